package org.leafsink.fetch;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.raster.Dates;

/** How often a product has a new granule. */
enum Cadence {
  /** MODIS's composites start anew on each 1 January. */
  EIGHT_DAYS("date"),
  DAILY("day"),
  /** Instants. Each is averaged with the next, so the midnight that ends a span is needed too. */
  HOURLY("hour");

  private static final Pattern HOUR = Pattern.compile("\\.A\\d{8}\\.([01]\\d|2[0-3])00\\.");

  private final String noun;

  Cadence(String noun) {
    this.noun = noun;
  }

  String noun() {
    return noun;
  }

  /** Returns when the granule of a name starts. */
  Optional<LocalDateTime> startOf(String name) {
    Optional<LocalDateTime> day = Optional.ofNullable(Dates.in(name));
    Matcher hour = HOUR.matcher(name);
    return this != HOURLY
        ? day
        : day.filter(unused -> hour.find())
            .map(date -> date.withHour(Integer.parseInt(hour.group(1))));
  }

  /** Returns the last second that a search must cover. */
  LocalDateTime lastOf(FetchPeriod span) {
    return this == HOURLY ? span.end() : span.end().minusSeconds(1);
  }

  /** Returns whether a granule that starts at a time reaches into a span. */
  boolean reaches(LocalDateTime start, FetchPeriod span) {
    return !start.isAfter(lastOf(span))
        && !start.plusDays(this == EIGHT_DAYS ? 7 : 0).isBefore(span.start());
  }

  /** Returns the times within a span at which a granule is due to start, in order. */
  List<LocalDateTime> starts(FetchPeriod span) {
    return Stream.iterate(
            span.start(),
            time -> !time.isAfter(lastOf(span)),
            time -> time.plusHours(this == HOURLY ? 1 : 24))
        .filter(time -> this != EIGHT_DAYS || time.getDayOfYear() % 8 == 1)
        .toList();
  }
}
