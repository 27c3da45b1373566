package org.leafsink.netcdf;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafsink.raster.Encoding;

/** Decodes CF times, such as "days since 2000-01-01", in any unit, zone and calendar. */
final class TimeAxis {
  private static final int DAY_S = 86_400;
  private static final Pattern UNITS =
      Pattern.compile(
          "(?<count>[\\d.]+\\s*)?(?<unit>[a-z_]+?)s?\\s+(?:since|after|from|ref)\\s+(?<year>\\d{1,4})(?:-?(?<month>\\d\\d?)(?:-?(?<day>\\d\\d?))?)?(?:["
              + " t_]+(?<hour>\\d\\d?)(?::?(?<minute>\\d\\d?)(?::?(?<second>\\d\\d?(?:\\.\\d*)?))?)?)?"
              + "\\s*(?:z|utc?|gmt)?\\s*(?:(?<sign>[+-]?)(?<zoneHour>\\d\\d?)(?::?(?<zoneMinute>\\d\\d))?)?\\s*(?:utc|gmt)?");
  private static final Map<String, Double> SECONDS =
      Map.of(
          "n(s|anosec(ond)?)",
          1e-9,
          "u(s|sec)|microsec(ond)?",
          1e-6,
          "m(s|sec)|millisec(ond)?",
          1e-3,
          "s|sec(ond)?",
          1.0,
          "min(ute)?",
          60.0,
          "h|hr|hour",
          3600.0,
          "d|day",
          (double) DAY_S,
          "week",
          7.0 * DAY_S,
          "common_year",
          365.0 * DAY_S);

  /** The Julian calendar's number for 1 January 1970 of ours. */
  private static final long EPOCH_IN_JULIAN = ModelCalendar.JULIAN.number(1969, 12, 19);

  private final Matcher units;
  private final @Nullable ModelCalendar model;
  private final boolean proleptic;

  private TimeAxis(Matcher units, String calendar) {
    this.units = units;
    proleptic = calendar.startsWith("proleptic");
    model =
        switch (calendar) {
          case "noleap", "no_leap", "365_day", "365_days" -> ModelCalendar.NO_LEAP;
          case "all_leap", "366_day", "366_days" -> ModelCalendar.ALL_LEAP;
          case "360_day", "360_days" -> ModelCalendar.EVEN;
          case "julian" -> ModelCalendar.JULIAN;
          case "", "standard", "gregorian", "proleptic_gregorian", "utc", "tai" -> null;
          default -> throw new DateTimeException("an unknown calendar");
        };
  }

  /** Returns whether a variable's unit is one of dates. */
  static boolean hasDates(Variable variable) {
    return variable.text("units").matches("(?is).*\\s(since|after|from|ref|as)\\s+[\\d%].*");
  }

  /** Returns whether a name is that of a time, with or without dates. */
  static boolean namesTime(String name) {
    return name.matches("(?i)(.*/)?(.*time.?|tstep|t|date|day|month|year|subset_index)");
  }

  /** Returns a variable's times in UTC; empty if they have no date in a calendar that we know. */
  static List<LocalDateTime> decode(Variable variable) {
    return decode(variable, variable);
  }

  /**
   * Returns numbers, such as bounds, as times in UTC, by the unit and calendar of another variable;
   * empty if they have no date in a calendar that we know.
   */
  static List<LocalDateTime> decode(Variable numbers, Variable axis) {
    Encoding encoding = numbers.encoding();
    return decode(
        Arrays.stream(numbers.read())
            .map(stored -> stored * encoding.scale() + encoding.offset())
            .toArray(),
        axis.text("units"),
        axis.text("calendar"));
  }

  static List<LocalDateTime> decode(double[] values, String unit, String calendar) {
    Matcher units = UNITS.matcher(unit.toLowerCase(Locale.ROOT));
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      return List.of();
    }
    try {
      if (unit.equals("day as %Y%m%d.%f")) {
        return Arrays.stream(values).mapToObj(TimeAxis::spelledOut).toList();
      }
      return units.matches()
          ? Arrays.stream(values)
              .mapToObj(new TimeAxis(units, calendar.toLowerCase(Locale.ROOT))::time)
              .toList()
          : List.of();
    } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
      return List.of();
    }
  }

  /** CDO writes 20190701.5 for noon on that day. */
  private static LocalDateTime spelledOut(double value) {
    int day = (int) value;
    return LocalDate.of(day / 10_000, day / 100 % 100, day % 100)
        .atStartOfDay()
        .plusSeconds(Math.round((value - day) * DAY_S));
  }

  private LocalDateTime time(double stored) {
    double value = stored * part("count", 1);
    double zoneMinutes =
        ("-".equals(units.group("sign")) ? -1 : 1)
            * (60 * part("zoneHour", 0) + part("zoneMinute", 0));
    long seconds =
        Math.round(
            3600 * part("hour", 0)
                + 60 * (part("minute", 0) - zoneMinutes)
                + part("second", 0)
                + sinceOrigin(value));
    long day = dayNumber(0) + Math.floorDiv(seconds, DAY_S);
    return (model == null ? LocalDate.ofEpochDay(day) : model.date(day))
        .atStartOfDay()
        .plusSeconds(Math.floorMod(seconds, DAY_S));
  }

  /** Months and years are the calendar's, as their writers mean them, and not of a fixed length. */
  private double sinceOrigin(double value) {
    String unit = requireNonNull(units.group("unit"));
    if (unit.matches("(calendar_)?(mon(th)?|year|yr)")) {
      double months = unit.contains("mon") ? value : 12 * value;
      int whole = Math.toIntExact((long) Math.floor(months + 1e-4));
      return DAY_S
          * (dayNumber(whole)
              - dayNumber(0)
              + Math.max(0, months - whole) * (double) (dayNumber(whole + 1) - dayNumber(whole)));
    }
    return value
        * SECONDS.entrySet().stream()
            .filter(each -> unit.matches(each.getKey()) || (unit + "s").matches(each.getKey()))
            .findFirst()
            .orElseThrow(() -> new DateTimeException("an unknown unit"))
            .getValue();
  }

  /** Returns the number of the origin's day, or of the same day some months later. */
  private long dayNumber(int monthsLater) {
    YearMonth month =
        YearMonth.of((int) part("year", 0), (int) part("month", 1)).plusMonths(monthsLater);
    int day = (int) part("day", 1);
    if (model != null) {
      return model.number(month.getYear(), month.getMonthValue(), day);
    }
    long gregorian = month.atDay(1).toEpochDay() + day - 1;
    // The standard calendar is the Julian one until October 1582.
    return proleptic || gregorian >= LocalDate.of(1582, 10, 15).toEpochDay()
        ? gregorian
        : ModelCalendar.JULIAN.number(month.getYear(), month.getMonthValue(), day)
            - EPOCH_IN_JULIAN;
  }

  private double part(String name, double otherwise) {
    String text = units.group(name);
    return text == null ? otherwise : Double.parseDouble(text);
  }
}
