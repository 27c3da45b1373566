package org.leafsink.table;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;

/**
 * A table's times, as people write them: year first, as digits alone, with a month's name, as a
 * spreadsheet's serial number, or year last where some day past the 12th shows the order. A column
 * {@code date} may stand beside the time of day.
 */
public final class TimeColumn {
  /** The names under which the column is found. */
  public static final String SPELLINGS =
      "time|timestamp|datetime|date_time|time_utc|timestamp_utc|datetime_utc"
          + "|time_start|timestamp_start|time_end|timestamp_end";

  private static final Pattern EPOCH_SECONDS = Pattern.compile("1[0-8]\\d{8}");
  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:.*");

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(\\d{1,4})([-/.])(\\d\\d?)\\2(\\d{1,4})(?:(?:T|,?\\h+)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d{1,9})?))?"
              + "\\h*([AP]M)?\\h*(Z|UTC|GMT|[ECMP][SD]T|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  private final TableReader table;
  private final TableReader.Column time;
  private final TableReader.Column date;
  private @Nullable Order order;

  private enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    UNCLEAR
  }

  /** A time on the table's own clock, and that clock's offset from UTC if the table gives it. */
  public record Stamp(LocalDateTime clock, Optional<ZoneOffset> offset) {
    /** Returns the instant, taking {@code otherwise} as the offset where there is none. */
    public Instant instant(ZoneOffset otherwise) {
      return clock.toInstant(offset.orElse(otherwise));
    }
  }

  /** Finds the columns. */
  public TimeColumn(TableReader table) {
    this(table, table.column(SPELLINGS), table.column("date"), "");
  }

  /**
   * Reads the given columns; the date need not exist.
   *
   * @param pattern what the table says of its dates, such as "MM/DD/YYYY", or ""
   */
  public TimeColumn(
      TableReader table, TableReader.Column time, TableReader.Column date, String pattern) {
    this.table = table;
    this.time = time;
    this.date = date;
    order =
        pattern.matches("(?i)mm?\\Wdd?\\W.*")
            ? Order.MONTH_FIRST
            : pattern.matches("(?i)dd?\\Wmm?\\W.*") ? Order.DAY_FIRST : null;
  }

  /** Returns the column's name in the table. */
  public String name() {
    return table.names().get(time.index());
  }

  /** Returns the row's time as it is written; "" for a blank. */
  public String text() {
    String text = table.text(time);
    return date.exists() && TIME_OF_DAY.matcher(text).matches()
        ? DateForms.plain(table.text(date)) + " " + text
        : text;
  }

  /** Reads the row's time. */
  public Stamp read() {
    String text = text();
    if (EPOCH_SECONDS.matcher(text).matches()) {
      // Seconds since 1970. A date and hour of ten digits would start with 19 or 20.
      return new Stamp(
          LocalDateTime.ofEpochSecond(Long.parseLong(text), 0, ZoneOffset.UTC),
          Optional.of(ZoneOffset.UTC));
    }
    Matcher parts = TIME.matcher(DateForms.plain(text));
    if (parts.matches() && (parts.group(1).length() == 4 || parts.group(4).length() == 4)) {
      try {
        return new Stamp(
            day(parts).atStartOfDay().plusNanos(nanosOfDay(parts)), offset(parts.group(9)));
      } catch (DateTimeException e) {
        throw refusal("which does not exist. Correct it.");
      }
    }
    throw refusal("which is no date and time. Write it as in 2019-06-01 10:30.");
  }

  private InputException refusal(String causeAndRemedy) {
    return table.problem("the time is " + Faults.quote(text()) + ", " + causeAndRemedy);
  }

  private LocalDate day(Matcher parts) {
    int first = Integer.parseInt(parts.group(1));
    int second = Integer.parseInt(parts.group(3));
    int third = Integer.parseInt(parts.group(4));
    if (parts.group(1).length() == 4) {
      return LocalDate.of(first, second, third);
    }
    if (order == null) {
      order = parts.group(2).equals(".") ? Order.DAY_FIRST : findOrder();
    }
    if (order == Order.UNCLEAR) {
      throw refusal(
          "whose day and month read two ways. Write the year first, as in 2019-06-01 10:30.");
    }
    return order == Order.DAY_FIRST
        ? LocalDate.of(third, second, first)
        : LocalDate.of(third, first, second);
  }

  private Order findOrder() {
    Set<Order> shown = new HashSet<>();
    try (TableReader again = table.reopened()) {
      TimeColumn times = new TimeColumn(again, time, date, "");
      again.forEachRow(
          () -> {
            Matcher parts = TIME.matcher(times.text());
            if (parts.matches() && parts.group(1).length() <= 2) {
              if (Integer.parseInt(parts.group(1)) > 12) {
                shown.add(Order.DAY_FIRST);
              } else if (Integer.parseInt(parts.group(3)) > 12) {
                shown.add(Order.MONTH_FIRST);
              }
            }
          });
    }
    return shown.size() == 1 ? shown.iterator().next() : Order.UNCLEAR;
  }

  /** Spreadsheets and pandas leave out the time of midnight, and loggers write it as 24:00. */
  private static long nanosOfDay(Matcher parts) {
    if (parts.group(5) == null) {
      return 0;
    }
    int hour = Integer.parseInt(parts.group(5));
    int minute = Integer.parseInt(parts.group(6));
    double second =
        parts.group(7) == null ? 0 : Double.parseDouble(parts.group(7).replace(',', '.'));
    String half = parts.group(8);
    if (minute > 59 || second >= 60 || hour + minute / 60.0 > (half == null ? 24 : 12.99)) {
      throw new DateTimeException("no time of day");
    }
    hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    return Math.round((hour * 3600 + minute * 60 + second) * 1e9);
  }

  private Optional<ZoneOffset> offset(@Nullable String written) {
    if (written == null) {
      return zoneNamed(name().replaceFirst(".*_", ""));
    }
    return written.matches("[+-].*") ? Optional.of(ZoneOffset.of(written)) : zoneNamed(written);
  }

  /** Returns the offset of UTC or of a zone of the contiguous US, by its letters, such as PST. */
  public static Optional<ZoneOffset> zoneNamed(String letters) {
    String zone = letters.toUpperCase(Locale.ROOT);
    if (zone.matches("Z|UTC|GMT")) {
      return Optional.of(ZoneOffset.UTC);
    }
    if (!zone.matches("[ECMP][SD]T")) {
      return Optional.empty();
    }
    int standardH = -5 - "ECMP".indexOf(zone.charAt(0));
    return Optional.of(ZoneOffset.ofHours(zone.endsWith("DT") ? standardH + 1 : standardH));
  }
}
