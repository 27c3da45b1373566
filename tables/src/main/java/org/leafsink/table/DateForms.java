package org.leafsink.table;

import java.time.LocalDateTime;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rewrites the forms of dates whose order is certain as 2019-06-01 10:30. */
final class DateForms {
  private static final List<String> MONTHS =
      Stream.of(Month.values()).map(month -> month.name().toLowerCase(Locale.ROOT)).toList();

  /** Digits without separators, in the date, the time of day or both. */
  private static final Pattern COMPACT =
      Pattern.compile("(\\d{4})-?(\\d\\d)-?(\\d\\d)[ T_:]?(\\d\\d):?(\\d\\d)(?::?00|\\.0+)?(Z?)");

  private static final Pattern COMPACT_HOUR =
      Pattern.compile("((?:19|20)\\d\\d)-?([01]\\d)-?([0-3]\\d)[ T_]?([0-2]\\d)(?:\\.0)?(Z?)");
  private static final Pattern COMPACT_DAY =
      Pattern.compile("((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)");

  /** Days since a spreadsheet's day zero, from 1954 to 2064. */
  private static final Pattern SERIAL = Pattern.compile("[2-5]\\d{4}([.,]\\d+)?");

  private static final LocalDateTime SPREADSHEET_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

  private static final String GAP = "[-/.,\\h]*";
  private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]*\\h+)?";
  private static final String DAY = "(?<day>\\d\\d?)(?:st|nd|rd|th)?";
  private static final String MONTH = "(?<month>[a-z]{3,9})";
  private static final String YEAR = "(?<year>\\d{4})";
  private static final String CLOCK = "(?:(?:[T:]|,?\\h+(?:at\\h+)?)(?<clock>\\d.*))?";
  private static final List<Pattern> NAMED =
      Stream.of(
              DAY + GAP + MONTH + GAP + YEAR,
              MONTH + GAP + DAY + "[-/.,\\h]+" + YEAR,
              YEAR + GAP + MONTH + GAP + DAY)
          .map(date -> Pattern.compile(WEEKDAY + date + CLOCK))
          .toList();

  private DateForms() {}

  /** Returns a text that is in none of these forms as it is. */
  static String plain(String text) {
    Matcher digits = COMPACT.matcher(text);
    if (digits.matches()) {
      return digits.replaceFirst("$1-$2-$3 $4:$5$6");
    }
    if (digits.usePattern(COMPACT_HOUR).matches()) {
      return digits.replaceFirst("$1-$2-$3 $4:00$5");
    }
    if (digits.usePattern(COMPACT_DAY).matches()) {
      return digits.replaceFirst("$1-$2-$3");
    }
    return SERIAL.matcher(text).matches() ? ofSerial(text) : ofMonthName(text);
  }

  /** A serial with five decimals is good to a second, so it is rounded to a near minute. */
  private static String ofSerial(String text) {
    double seconds = 86_400 * Double.parseDouble(text.replace(',', '.'));
    long minute = 60 * Math.round(seconds / 60);
    int decimals = Math.max(0, text.length() - "43617.".length());
    boolean nearMinute =
        Math.abs(seconds - minute) <= Math.max(0.5, 43_200 / Math.pow(10, decimals));
    LocalDateTime time = SPREADSHEET_ZERO.plusSeconds(nearMinute ? minute : Math.round(seconds));
    return time.toString().replaceFirst("T00:00$", "");
  }

  private static String ofMonthName(String text) {
    for (Pattern form : NAMED) {
      Matcher parts = form.matcher(text);
      if (parts.matches()) {
        String start = parts.group("month").toLowerCase(Locale.ROOT);
        for (int month = 1; month <= 12; month++) {
          if (MONTHS.get(month - 1).startsWith(start)) {
            String clock = parts.group("clock");
            return parts.group("year")
                + "-"
                + month
                + "-"
                + parts.group("day")
                + (clock == null ? "" : " " + clock);
          }
        }
      }
    }
    return text;
  }
}
