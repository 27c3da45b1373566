package org.leafsink.weather;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;

/**
 * The weather of one place.
 *
 * @param latitude NaN if no table says, as is {@code longitude}
 * @param typical whether it is a typical year, which serves any
 */
public record Station(
    Origin origin,
    double latitude,
    double longitude,
    Intervals intervals,
    boolean typical,
    List<Warning> notes) {
  /**
   * What a run wants of its tables.
   *
   * @param given the settings that take the place of columns, by their conditions
   * @param utcOffsetH of a clock that the table does not state; NaN if it is not given
   * @param positions of stations, by a part of their names
   */
  public record Wanted(
      List<Condition> conditions,
      Map<Condition, String> given,
      double utcOffsetH,
      Map<String, Whereabouts> positions) {
    /**
     * Returns what the user says of a station: the entry that is its identifier in a table of
     * several, or else the longest that is in its name.
     */
    Whereabouts of(String name) {
      String lower = name.toLowerCase(Locale.ROOT);
      return positions.entrySet().stream()
          .filter(entry -> lower.contains(entry.getKey().toLowerCase(Locale.ROOT)))
          .max(
              Comparator.comparingInt(
                  entry ->
                      lower.endsWith("(" + entry.getKey().toLowerCase(Locale.ROOT) + ")")
                          ? Integer.MAX_VALUE
                          : entry.getKey().length()))
          .map(Map.Entry::getValue)
          .orElse(Whereabouts.UNKNOWN)
          .or(new Whereabouts(Double.NaN, Double.NaN, utcOffsetH));
    }
  }

  /** Reads some tables. One may hold several places, and several may hold one. */
  public static List<Station> read(List<TableLayout> layouts, Wanted wanted, Workers workers) {
    Map<String, List<StationTable>> byPosition = new LinkedHashMap<>();
    workers.map(layouts, layout -> StationTable.read(layout, wanted)).stream()
        .flatMap(List::stream)
        .forEach(
            table ->
                byPosition
                    .computeIfAbsent(table.position(), unused -> new ArrayList<>())
                    .add(table));
    return byPosition.values().stream()
        .map(tables -> new JoinedTables(tables).station(wanted))
        .toList();
  }

  boolean isPlaced() {
    return !Double.isNaN(latitude + longitude);
  }

  /** Returns its name for messages. */
  public String source() {
    return origin.source();
  }

  /**
   * Returns the intervals whose middles lie in a span. A typical year has no 29 February, and lends
   * it the 28th.
   */
  Intervals in(Span span) {
    int year =
        Instant.ofEpochSecond(intervals.middleS(intervals.count() / 2))
            .atOffset(ZoneOffset.UTC)
            .getYear();
    long yearS = 365L * Intervals.DAY_S;
    return intervals.in(
        span,
        time ->
            !typical
                ? time
                : intervals.startS()
                    + Math.floorMod(
                        LocalDateTime.ofEpochSecond(time, 0, ZoneOffset.UTC)
                                .withYear(Year.isLeap(year) ? year + 1 : year)
                                .toEpochSecond(ZoneOffset.UTC)
                            - intervals.startS(),
                        yearS));
  }
}
