package org.leafsink.weather;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.jobs.Warning;
import org.leafsink.text.Numbers;

/**
 * Holds weather against the sun and the season, month by month. Every grid and table passes through
 * it. What cannot be is refused, and what is only unlikely draws a warning. The manual's page on
 * weather checks gives the samples from which the bounds come.
 */
public final class WeatherCheck {
  private final Origin origin;
  private final RainCheck rain;
  private final List<WeatherMonth> months = new ArrayList<>();

  /** Starts with no weather. */
  public WeatherCheck(Origin origin) {
    this.origin = origin;
    rain = new RainCheck(origin);
  }

  /** Adds the wanted months of a place's weather. */
  public WeatherCheck add(
      Intervals intervals, double latitude, double longitude, Predicate<YearMonth> wanted) {
    months.addAll(WeatherMonth.of(SampledWeather.of(intervals), latitude, longitude, wanted));
    float[] mm = intervals.columns().getOrDefault(Condition.RAIN_MM, new float[0]);
    for (int i = 0; i < mm.length; i++) {
      if (wanted.test(
          YearMonth.from(
              LocalDate.ofEpochDay(Math.floorDiv(intervals.middleS(i), Intervals.DAY_S))))) {
        rain.add(intervals.middleS(i), intervals.stepS(), mm[i]);
      }
    }
    return this;
  }

  /**
   * Checks those of a table's light, temperature, humidity and rain that have been read so far,
   * each place under its own sun.
   */
  public static List<Warning> of(Measurements table, Whereabouts given) {
    if (table.clock().isEmpty()) {
      return List.of();
    }
    LightAndDryness alternatives = new LightAndDryness(table);
    double[] none = DoubleStream.generate(() -> Double.NaN).limit(table.size()).toArray();
    boolean hasLight = LightAndDryness.LIGHT.stream().anyMatch(table::wasRead);
    double[] ppfd = hasLight ? alternatives.light(Condition.PPFD_UMOL_M2_S).orElseThrow() : none;
    double[] celsius =
        table.wasRead(Condition.TEMPERATURE_C) ? table.column(Condition.TEMPERATURE_C) : none;
    double[] vpdKpa =
        alternatives
            .dryness()
            .filter(table::wasRead)
            .map(from -> alternatives.deficitKpa(from, celsius))
            .orElse(none);
    WeatherCheck check =
        new WeatherCheck(
            table.origin("Check --utc-offset-h, which is negative in America, and --longitude."));
    double[] mm =
        table.wasRead(Condition.RAIN_MM) ? table.column(Condition.RAIN_MM) : new double[0];
    boolean rough = false;
    for (int[] rows : table.rowsByPlace().values()) {
      Measurements part = table.select(rows, stamp -> stamp);
      RowClock clock = part.clock().orElseThrow();
      if (clock.stepS() > 0 && clock.stepS() <= Intervals.LONGEST_STEP_S) {
        Whereabouts place = given.or(part.whereabouts());
        boolean hasClock = !Double.isNaN(place.utcOffsetH() + place.longitude());
        rough |= !hasClock || Double.isNaN(place.latitude());
        SampledWeather samples =
            new SampledWeather(
                clock.middlesS(place.utcOffsetH()),
                clock.stepS(),
                at(rows, ppfd),
                at(rows, celsius),
                at(rows, vpdKpa));
        check.months.addAll(
            WeatherMonth.of(
                samples,
                place.latitude(),
                hasClock ? place.longitude() : Double.NaN,
                month -> true));
        IntStream.range(0, mm.length == 0 ? 0 : rows.length)
            .forEach(i -> check.rain.add(samples.middlesS()[i], samples.stepS(), mm[rows[i]]));
      }
    }
    List<Warning> found = new ArrayList<>(check.judge());
    if (hasLight && rough) {
      found.add(
          Warning.Kind.NOTE.of(
              "The weather was only roughly checked against the sun. Give --latitude, --longitude"
                  + " and --utc-offset-h for the whole check."));
    }
    return found;
  }

  private static double[] at(int[] rows, double[] column) {
    return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
  }

  /** Refuses the first thing that cannot be, and else returns what is doubtful. */
  public List<Warning> judge() {
    List<String> doubts = new ArrayList<>();
    ClockCheck clock = new ClockCheck(origin, months);
    clock.requireDarkNights();
    doubts.addAll(new LightCheck(origin, months).doubts());
    doubts.addAll(clock.doubts());
    doubts.addAll(new AirCheck(origin, months).doubts());
    return Stream.concat(doubts.stream().map(Warning.Kind.DOUBTFUL::of), rain.judge().stream())
        .toList();
  }

  /** Names some months, as in "2019-06 and 3 other months". */
  static String named(List<WeatherMonth> months) {
    return months.get(0)
        + (months.size() > 1 ? " and " + Numbers.count(months.size() - 1, "other month") : "");
  }
}
