package org.leafsink.weather;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.leafsink.jobs.Warning;
import org.leafsink.table.TimeColumn;
import org.leafsink.text.Numbers;

/** Measurements over time, in order, with one row for each time. */
public final class TimeSeries {
  private final Measurements values;
  private final boolean typical;

  /** Reads the times, and the columns that hold some measures. */
  public TimeSeries(TableLayout layout, List<Measure> wanted) {
    this(read(layout, wanted));
  }

  /** Reads a table that may hold several places. */
  static List<TimeSeries> byPlace(TableLayout layout, List<Measure> wanted) {
    return read(layout, wanted).byPlace().stream().map(TimeSeries::new).toList();
  }

  private static Measurements read(TableLayout layout, List<Measure> wanted) {
    return new Measurements(new TableRows(layout, wanted, true, table -> () -> {}));
  }

  private TimeSeries(Measurements table) {
    RowClock clock = table.clock().orElseThrow();
    typical = isTypicalYear(clock, table.dialect());
    int first = clock.stamps().get(0).clock().getYear();
    int year = Year.isLeap(first) ? first + 1 : first;
    Optional<ZoneOffset> stated =
        Optional.of(table.whereabouts().utcOffsetH())
            .filter(hours -> !hours.isNaN() && Double.isNaN(clock.utcOffsetH()))
            .map(hours -> ZoneOffset.ofTotalSeconds((int) Math.round(3600 * hours)));
    UnaryOperator<TimeColumn.Stamp> settled =
        stamp ->
            new TimeColumn.Stamp(
                typical ? inYear(stamp.clock(), year, clock.stamping()) : stamp.clock(),
                stamp.offset().or(() -> stated));
    int[] order = order(table, clock.stamps().stream().map(settled).toList());
    values = table.select(order, settled);
    if (order.length < table.size()) {
      values.note(
          Warning.Kind.NOTE.of(
              Numbers.count(table.size() - order.length, "repeated row") + " counted once."));
    }
  }

  /** Returns one row for each time, in order. A row gets from its repeats whatever it lacks. */
  private static int[] order(Measurements table, List<TimeColumn.Stamp> stamps) {
    SortedMap<Instant, Integer> rows = new TreeMap<>();
    for (int row = 0; row < stamps.size(); row++) {
      if (stamps.get(row).offset().isPresent() != stamps.get(0).offset().isPresent()) {
        throw table.problem(
            row, "only some times have an offset from UTC. Give it for all or for none.");
      }
      Integer earlier = rows.putIfAbsent(stamps.get(row).instant(ZoneOffset.UTC), row);
      if (earlier != null) {
        if (!table.agree(earlier, row)) {
          throw table.problem(
              row,
              "the time is that of "
                  + table.place(earlier)
                  + " again, with other values. "
                  + whyRepeated(table, stamps));
        }
        table.complete(earlier, row);
      }
    }
    return rows.values().stream().mapToInt(row -> row).toArray();
  }

  private static String whyRepeated(Measurements table, List<TimeColumn.Stamp> stamps) {
    if (stamps.stream().allMatch(stamp -> stamp.clock().toLocalTime().equals(LocalTime.MIDNIGHT))) {
      return "No column gives the time of day; name it hour.";
    }
    if (table.byPlace().size() > 1) {
      return "The table holds several places; keep one.";
    }
    return stamps.stream().distinct().count() < 0.9 * stamps.size()
        ? "Keep one row for each time. If the rows are of several places, add the columns latitude"
            + " and longitude."
        : "Keep one row for each time, on a clock without daylight saving.";
  }

  /** Moves a time to another year. The end of an interval at midnight stays with the day before. */
  private static LocalDateTime inYear(LocalDateTime time, int year, Stamping stamping) {
    int back = stamping == Stamping.END ? 1 : 0;
    return time.minusMinutes(back).withYear(year).plusMinutes(back);
  }

  /** A typical year runs once through the calendar, with each month from a year of its own. */
  private static boolean isTypicalYear(RowClock clock, Dialect dialect) {
    List<LocalDateTime> times = clock.stamps().stream().map(TimeColumn.Stamp::clock).toList();
    boolean forward =
        IntStream.range(1, times.size())
            .allMatch(
                i ->
                    inYear(times.get(i), 2001, clock.stamping())
                        .isAfter(inYear(times.get(i - 1), 2001, clock.stamping())));
    boolean jumpsBack =
        IntStream.range(1, times.size()).anyMatch(i -> times.get(i).isBefore(times.get(i - 1)));
    return forward && (dialect == Dialect.TMY3 || (jumpsBack && times.size() >= 365 * 8));
  }

  /** Returns whether it is a typical year, which has been put into one year of 365 days. */
  public boolean isTypicalYear() {
    return typical;
  }

  /** Returns the rows' times. */
  public List<TimeColumn.Stamp> stamps() {
    return values.clock().orElseThrow().stamps();
  }

  /** Returns where the times lie in their rows' intervals. */
  public Stamping stamping() {
    return values.clock().orElseThrow().stamping();
  }

  /** Returns whether a condition is a reading at the end of its row's interval, and no mean. */
  public boolean isReadAtEnd(Condition condition) {
    return values.dialect().readsAtEnd()
        && stamping() == Stamping.END
        && !LightAndDryness.LIGHT.contains(condition)
        && condition != Condition.RAIN_MM;
  }

  /** Returns the rows' values. */
  public Measurements values() {
    return values;
  }
}
