package org.leafsink.raster;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the date in the name of a product's file or band. */
public final class Dates {
  private static final String YEAR = "((?:19|20)\\d\\d)";
  private static final Pattern DAY_OF_YEAR =
      Pattern.compile("(?:(?<![A-Za-z])A|doy)" + YEAR + "([0-3]\\d\\d)(?:0{6})?(?!\\d)");
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(?<!\\d)"
              + YEAR
              + "(?:[-_.m]?)([01]\\d)[-_.]?([0-3]\\d)(?:[T_]([0-2]\\d):?([0-5]\\d):?(\\d\\d)?)?(?!\\d)");

  private Dates() {}

  /** Returns the first date, as in A2019177, doy2019177, 2019-06-26 or 20190626T1543; else null. */
  public static @Nullable LocalDateTime in(String name) {
    try {
      Matcher ordinal = DAY_OF_YEAR.matcher(name);
      if (ordinal.find()) {
        return LocalDate.ofYearDay(part(ordinal, 1), part(ordinal, 2)).atStartOfDay();
      }
      Matcher date = CALENDAR.matcher(name);
      return date.find()
          ? LocalDateTime.of(
              part(date, 1),
              part(date, 2),
              part(date, 3),
              part(date, 4),
              part(date, 5),
              part(date, 6))
          : null;
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static int part(Matcher matcher, int group) {
    String digits = matcher.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
