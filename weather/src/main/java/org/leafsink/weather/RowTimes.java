package org.leafsink.weather;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableTop;
import org.leafsink.table.TimeColumn;

/** Reads a row's time from one column, from a date beside a time of day, or from its parts. */
final class RowTimes {
  private static final String MONTH = "month|mo|mon";
  private static final String DAY = "day|dy|dd";
  private static final String MINUTE = "minute|min";

  private static final String SECOND = "second|sec";
  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):([0-5]\\d)(?::([0-5]\\d))?");

  /** Some networks name the time of day by its zone. */
  private static final String ZONE = "[ecmp][sd]t|utc|gmt";

  private static final Pattern HOUR_24 = Pattern.compile(".*[ T]24(:\\d.*)?|\\d{8}24(00)?");

  private final TableReader table;
  private final Stamping declared;
  private final Optional<ZoneOffset> zone;
  private final List<TimeColumn.Stamp> stamps = new ArrayList<>();

  /** Whether some row is at 24:00, some past it, and some at an hour 0. */
  private boolean endsAt24;

  private boolean passes24;
  private boolean hasHourZero;

  /** Whether the hours are written as loggers do, with 930 for 9:30. */
  private final boolean hundreds;

  private final Optional<TimeColumn> whole;
  private final Map<String, TableReader.Column> parts = new HashMap<>();

  RowTimes(TableLayout layout, TableReader table) {
    this.table = table;
    if (!areIn(layout)) {
      throw new InputException(
          layout
              + " has no column time. Name one so, give a year, month, day and hour, or say which"
              + " it is, as in "
              + layout.options().hint("time")
              + ".");
    }
    Optional<Heading> date = layout.find("date");
    Optional<Heading> ofDay =
        layout
            .find("time")
            .filter(
                heading ->
                    (date.isPresent() || hasParts(layout))
                        && layout.find(Vocabulary.HOUR).isEmpty()
                        && layout
                            .firstFields(heading)
                            .allMatch(
                                field ->
                                    field.matches("\\d{1,4}|\\d\\d?[.,]\\d+")
                                        || (date.isEmpty() && CLOCK.matcher(field).matches())));
    Optional<Heading> time =
        layout.find(Vocabulary.TIMES).filter(heading -> !ofDay.equals(Optional.of(heading)));
    Optional<Heading> hour =
        layout
            .find(Vocabulary.HOUR)
            .or(() -> ofDay)
            .or(() -> layout.find(ZONE).filter(unused -> time.isEmpty()));
    declared = stamping(layout);
    zone =
        Stream.of(time, hour)
            .flatMap(Optional::stream)
            .flatMap(
                heading ->
                    TimeColumn.zoneNamed(TableTop.normal(heading.title()).replaceFirst(".*_", ""))
                        .stream())
            .findFirst();
    hundreds =
        hour.stream()
            .flatMap(layout::firstFields)
            .anyMatch(field -> field.matches("\\d\\d?[0-5]\\d"));
    whole =
        time.or(() -> date.filter(unused -> !hasParts(layout)))
            .map(
                heading ->
                    new TimeColumn(
                        table,
                        heading.column(),
                        date.filter(unused -> time.isPresent())
                            .map(Heading::column)
                            .orElse(new TableReader.Column("date", -1)),
                        date.orElse(heading).unit()));
    if (time.isEmpty()) {
      Stream.of(Vocabulary.YEAR, MONTH, DAY, Vocabulary.DAY_OF_YEAR, MINUTE, SECOND)
          .forEach(
              part -> layout.find(part).ifPresent(heading -> parts.put(part, heading.column())));
      hour.ifPresent(heading -> parts.put(Vocabulary.HOUR, heading.column()));
    }
  }

  static boolean isPart(String name) {
    return name.matches(
        String.join("|", Vocabulary.TIMES)
            + "|"
            + String.join(
                "|",
                "date",
                Vocabulary.YEAR,
                MONTH,
                DAY,
                Vocabulary.DAY_OF_YEAR,
                Vocabulary.HOUR,
                ZONE,
                MINUTE,
                SECOND));
  }

  private static boolean hasParts(TableLayout layout) {
    return layout.find(Vocabulary.YEAR).isPresent()
        && (layout.find(Vocabulary.DAY_OF_YEAR).isPresent()
            || (layout.find(MONTH).isPresent() && layout.find(DAY).isPresent()));
  }

  static boolean areIn(TableLayout layout) {
    return layout.find(Vocabulary.TIMES).or(() -> layout.find("date")).isPresent()
        || hasParts(layout);
  }

  /**
   * Returns where the times lie in their intervals: as their column's name says, or else the
   * table's kind.
   */
  private static Stamping stamping(TableLayout layout) {
    String name = layout.find(Vocabulary.TIMES).map(Heading::called).orElse("");
    return name.endsWith("_start")
        ? Stamping.START
        : name.endsWith("_end")
            ? Stamping.END
            : name.matches(".*_mid(dle)?") ? Stamping.MIDDLE : layout.dialect().stamping();
  }

  /** Reads the current row's time. */
  void read() {
    TimeColumn.Stamp day =
        whole.map(TimeColumn::read).orElseGet(() -> new TimeColumn.Stamp(day(), Optional.empty()));
    boolean atMidnight = day.clock().toLocalTime().equals(LocalTime.MIDNIGHT);
    long seconds = 0;
    if (parts.containsKey(Vocabulary.HOUR) && atMidnight) {
      seconds = secondOfDay();
      endsAt24 |= seconds == Intervals.DAY_S;
      passes24 |= seconds > Intervals.DAY_S;
      hasHourZero |= seconds == 0;
    } else if (atMidnight) {
      boolean is24 = whole.filter(column -> HOUR_24.matcher(column.text()).matches()).isPresent();
      endsAt24 |= is24;
      hasHourZero |= !is24;
    }
    stamps.add(new TimeColumn.Stamp(day.clock().plusSeconds(seconds), day.offset().or(() -> zone)));
  }

  /**
   * Returns the times of all rows. Hours that run from 1 to 24 end at their stamps. Beside a
   * minute, as in 24:30, they count the hour that is under way.
   */
  RowClock clock() {
    if (passes24) {
      return new RowClock(
          stamps.stream()
              .map(stamp -> new TimeColumn.Stamp(stamp.clock().minusHours(1), stamp.offset()))
              .toList(),
          declared);
    }
    return new RowClock(
        stamps, endsAt24 && !hasHourZero && declared == Stamping.MIDDLE ? Stamping.END : declared);
  }

  private long secondOfDay() {
    TableReader.Column hour = requireNonNull(parts.get(Vocabulary.HOUR));
    String text = table.text(hour);
    Matcher clock =
        CLOCK.matcher(
            hundreds && text.matches("\\d{1,4}")
                ? ("00" + text).replaceFirst("0*?(\\d\\d?)(\\d\\d)$", "$1:$2")
                : text);
    if (!clock.matches() && !hundreds) {
      return 60
              * Math.round(
                  60 * part(Vocabulary.HOUR, 0, 24)
                      + (parts.containsKey(MINUTE) ? part(MINUTE, 0, 59) : 0))
          + (parts.containsKey(SECOND) ? Math.round(part(SECOND, 0, 60)) : 0);
    }
    long seconds =
        !clock.matches()
            ? Long.MAX_VALUE
            : 3600 * Long.parseLong(clock.group(1))
                + 60 * Long.parseLong(clock.group(2))
                + Long.parseLong(Objects.requireNonNullElse(clock.group(3), "0"));
    if (seconds > 24 * 3600) {
      throw table.unexpected(hour, "a time of day, such as " + (hundreds ? "1330" : "13:30"));
    }
    return seconds;
  }

  /** Without an hour, the fraction of a day of the year gives the time. */
  private LocalDateTime day() {
    try {
      int year = (int) part(Vocabulary.YEAR, 1800, 2300);
      if (parts.containsKey(MONTH) && parts.containsKey(DAY)) {
        return LocalDate.of(year, (int) part(MONTH, 1, 12), (int) part(DAY, 1, 31)).atStartOfDay();
      }
      double days = part(Vocabulary.DAY_OF_YEAR, 1, 367) - 1;
      return LocalDate.ofYearDay(year, 1)
          .atStartOfDay()
          .plusMinutes(
              Math.round(1440 * (parts.containsKey(Vocabulary.HOUR) ? Math.floor(days) : days)));
    } catch (DateTimeException e) {
      throw table.problem("its year, month and day are no date. Correct them.");
    }
  }

  private double part(String name, int min, int max) {
    TableReader.Column column = requireNonNull(parts.get(name));
    double value = table.number(column, false);
    if (!(value >= min && value <= max)) {
      throw table.unexpected(column, "a number from " + min + " to " + max);
    }
    return value;
  }
}
