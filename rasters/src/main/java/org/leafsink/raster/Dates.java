package org.leafsink.raster;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the date in the name of a product's file or band. */
public final class Dates {
  private static final String YEAR = "((?:19|20)\\d\\d)";
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
  static final String MONTH_NAME =
      "(?i)(?<![a-z])("
          + MONTHS.replace(' ', '|')
          + ")(?:uary|ruary|ch|il|e|y|ust|t?ember|t|ober)?(?![a-z])";
  private static final Pattern DAY_OF_YEAR =
      Pattern.compile("(?:(?<![A-Za-z])A|doy)" + YEAR + "([0-3]\\d\\d)(?:0{6})?(?!\\d)");
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(?<!\\d)"
              + YEAR
              + "(?:[-_.m]?)([01]\\d)[-_.]?([0-3]\\d)(?:[T_]([0-2]\\d):?([0-5]\\d):?(\\d\\d)?)?(?!\\d)");
  private static final Pattern YEAR_FIRST =
      Pattern.compile(
          "(?<!\\d)"
              + YEAR
              + "(?:[-_.mM]?(0[1-9]|1[0-2])(?![\\dA-Za-z])|[-_. ]?"
              + MONTH_NAME
              + ")");
  private static final Pattern MONTH_FIRST =
      Pattern.compile(
          "(?:(?<![\\dA-Za-z]|\\d[-_.])(0[1-9]|1[0-2])[-_.]?|(?<=\\d_)(0[1-9]|1[0-2])|"
              + MONTH_NAME
              + "[-_. ]?)"
              + YEAR
              + "(?!\\d)");
  private static final Pattern YEAR_ALONE =
      Pattern.compile("(?<![\\dA-Za-z])" + YEAR + "(?![\\dA-Za-z])");

  private Dates() {}

  /**
   * Returns when the data were observed; else null. That is the first date, as in A2019177,
   * doy2019177, 2019-06-26 or 20190626T1543, or the first day of a month, as in 2019-06, 062019 or
   * Jun2019. A date that follows an earlier month or year is that of processing, and is passed
   * over.
   */
  public static @Nullable LocalDateTime in(String name) {
    try {
      Matcher ordinal = DAY_OF_YEAR.matcher(name);
      if (ordinal.find()) {
        return LocalDate.ofYearDay(part(ordinal, 1), part(ordinal, 2)).atStartOfDay();
      }
      Matcher date = CALENDAR.matcher(name);
      if (!date.find()) {
        return month(name);
      }
      LocalDateTime time =
          LocalDateTime.of(
              part(date, 1),
              part(date, 2),
              part(date, 3),
              part(date, 4),
              part(date, 5),
              part(date, 6));
      String before = name.substring(0, date.start());
      LocalDateTime month = month(before);
      if (month != null && YearMonth.from(month).isBefore(YearMonth.from(time))) {
        return month;
      }
      // A span of years may name the collection that a date belongs to.
      List<Integer> years =
          YEAR_ALONE.matcher(before).results().map(year -> part(year, 1)).toList();
      return !years.isEmpty() && Collections.max(years) < time.getYear() ? null : time;
    } catch (DateTimeException e) {
      return null;
    }
  }

  /**
   * Returns whether the date that {@link #in} finds is a whole month, rather than a day of it or
   * one end of a span of months.
   */
  public static boolean namesMonth(String name) {
    Matcher day = CALENDAR.matcher(name);
    LocalDateTime time = in(name);
    if (time == null || DAY_OF_YEAR.matcher(name).find()) {
      return false;
    }
    String withoutDays = CALENDAR.matcher(name).replaceAll("");
    if (Stream.of(YEAR_FIRST, MONTH_FIRST, Pattern.compile(MONTH_NAME))
        .anyMatch(
            month ->
                month.matcher(withoutDays).results().map(MatchResult::group).distinct().count()
                    > 1)) {
      return false;
    }
    return !day.find() || part(day, 1) != time.getYear() || part(day, 2) != time.getMonthValue();
  }

  private static @Nullable LocalDateTime month(String name) {
    Matcher yearFirst = YEAR_FIRST.matcher(name);
    if (yearFirst.find()) {
      return LocalDate.of(
              part(yearFirst, 1), part(yearFirst, 2) + monthNumber(yearFirst.group(3)), 1)
          .atStartOfDay();
    }
    Matcher monthFirst = MONTH_FIRST.matcher(name);
    return monthFirst.find()
        ? LocalDate.of(
                part(monthFirst, 4),
                part(monthFirst, 1) + part(monthFirst, 2) + monthNumber(monthFirst.group(3)),
                1)
            .atStartOfDay()
        : null;
  }

  private static int monthNumber(@Nullable String name) {
    return name == null ? 0 : MONTHS.indexOf(name.toLowerCase(Locale.ROOT)) / 4 + 1;
  }

  private static int part(MatchResult match, int group) {
    String digits = match.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /**
   * Returns a name without its dates and time stamps, which is the same for all files of a series.
   */
  public static String without(String name) {
    String rest = name;
    for (Pattern date : List.of(DAY_OF_YEAR, CALENDAR, YEAR_FIRST, MONTH_FIRST)) {
      rest = date.matcher(rest).replaceAll("");
    }
    return rest.replaceAll("(?<!\\d)" + YEAR + "\\d{9,10}(?!\\d)", "");
  }
}
