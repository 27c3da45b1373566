package org.leafsink.netcdf;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes CF times, such as "days since 2000-01-01". */
final class TimeAxis {
  private static final Pattern UNITS =
      Pattern.compile(
          "(?i)(day|hour|min|sec)[a-z]* since (\\d{1,4})-(\\d\\d?)-(\\d\\d?)(?:["
              + " T]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?)[.\\d]*)?)?)?\\s*(?:Z|UTC|([+-])(\\d\\d?):?(\\d\\d)?)?");

  private TimeAxis() {}

  /** Returns whether a variable is a time, in any calendar. */
  static boolean isTime(Variable variable) {
    return variable.text("units").contains(" since ")
        || variable.name().matches("(?i)time|date|day|month|year");
  }

  /** Returns the times in UTC; empty if they have no date in a calendar that we know. */
  static List<LocalDateTime> decode(Variable variable) {
    Matcher units = UNITS.matcher(variable.text("units"));
    String calendar = variable.text("calendar").toLowerCase(Locale.ROOT);
    double[] values = variable.read();
    if (!units.matches()
        || !calendar.matches("|standard|(proleptic_)?gregorian|julian|noleap|365_day|360_day")
        || !Arrays.stream(values).allMatch(Double::isFinite)) {
      return List.of();
    }
    int seconds =
        switch (units.group(1).toLowerCase(Locale.ROOT)) {
          case "day" -> 86400;
          case "hour" -> 3600;
          case "min" -> 60;
          default -> 1;
        };
    int zoneMinutes =
        ("-".equals(units.group(8)) ? -1 : 1) * (60 * part(units, 9) + part(units, 10));
    try {
      LocalDateTime origin =
          LocalDateTime.of(
                  part(units, 2),
                  part(units, 3),
                  part(units, 4),
                  part(units, 5),
                  part(units, 6),
                  part(units, 7))
              .minusMinutes(zoneMinutes);
      if (calendar.matches("noleap|36._day")) {
        return Arrays.stream(values)
            .mapToObj(
                value ->
                    inModelYears(origin, Math.round(value * seconds), calendar.equals("360_day")))
            .toList();
      }
      // AppEEARS says "julian" but counts ordinary days. Only origins before 1583 need the change.
      int year = origin.getYear() - (origin.getMonthValue() < 3 ? 1 : 0);
      int lagDays =
          origin.getYear() < 1583 && !calendar.startsWith("proleptic")
              ? year / 100 - year / 400 - 2
              : 0;
      return Arrays.stream(values)
          .mapToObj(value -> origin.plusDays(lagDays).plusSeconds(Math.round(value * seconds)))
          .toList();
    } catch (DateTimeException e) {
      return List.of();
    }
  }

  /** Counts in years of 365 days, or of twelve months of 30, whose 30 February is its last day. */
  private static LocalDateTime inModelYears(
      LocalDateTime origin, long seconds, boolean evenMonths) {
    int commonYear = 2001;
    long total = origin.toLocalTime().toSecondOfDay() + seconds;
    long days =
        Math.floorDiv(total, 86400)
            + (evenMonths
                ? 30 * (origin.getMonthValue() - 1) + origin.getDayOfMonth()
                : origin.withYear(commonYear).getDayOfYear())
            - 1;
    int length = evenMonths ? 360 : 365;
    int day = Math.floorMod(days, length);
    LocalDate month = LocalDate.of(commonYear, day / 30 % 12 + 1, 1);
    LocalDate date =
        evenMonths
            ? month.withDayOfMonth(Math.min(day % 30 + 1, month.lengthOfMonth()))
            : LocalDate.ofYearDay(commonYear, day + 1);
    return date.withYear(origin.getYear() + (int) Math.floorDiv(days, length))
        .atStartOfDay()
        .plusSeconds(Math.floorMod(total, 86400));
  }

  private static int part(Matcher matcher, int group) {
    return Integer.parseInt(Objects.requireNonNullElse(matcher.group(group), "0"));
  }
}
