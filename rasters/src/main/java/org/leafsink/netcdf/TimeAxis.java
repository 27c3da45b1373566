package org.leafsink.netcdf;

import java.time.DateTimeException;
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
        || !calendar.matches("|standard|(proleptic_)?gregorian|julian")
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

  private static int part(Matcher matcher, int group) {
    return Integer.parseInt(Objects.requireNonNullElse(matcher.group(group), "0"));
  }
}
