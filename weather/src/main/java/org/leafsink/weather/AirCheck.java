package org.leafsink.weather;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.sun.ClearSky;
import org.leafsink.text.Numbers;

/** Holds temperature and humidity against what the place and the season allow. */
record AirCheck(Origin origin, List<WeatherMonth> months) {
  private static final List<Condition> TEMPERATURE = List.of(Condition.TEMPERATURE_C);

  /** The warmest months lie near this many °C times the season's warmth. */
  private static final double WARM_SLOPE_C = 40;

  /** The coldest months lie near this many °C times the season's warmth, less about 30. */
  private static final double COLD_SLOPE_C = 45;

  private static final double HOTTEST_MEAN_C = 43;
  private static final double WIDEST_DAILY_RANGE_K = 35;

  /** Air at a wrong unit of deficit is saturated even in the light of this photon flux. */
  private static final double SUNSHINE = 1000;

  private enum Verdict {
    SOUND,
    DOUBTFUL,
    IMPOSSIBLE
  }

  /** Refuses air that cannot be, and returns what is only unlikely. */
  List<String> doubts() {
    String fahrenheit = origin.stating(Condition.TEMPERATURE_C, "degF");
    String humidity = origin.stating(origin.read(LightAndDryness.DRYNESS), "UNIT");
    return Stream.of(
            judge(
                AirCheck::swing,
                TEMPERATURE,
                month ->
                    "swings by " + Numbers.whole(month.dailyRangeK()) + " degrees on a usual day",
                "If it is in tenths of a degree, divide it by 10."),
            judge(
                AirCheck::heat,
                TEMPERATURE,
                month -> average(month) + ", too warm for the place and season,",
                "If it is in Fahrenheit, give "
                    + fahrenheit
                    + ". If it is in tenths of a degree, divide it by 10."),
            judge(
                AirCheck::cold,
                TEMPERATURE,
                month -> average(month) + ", too cold for the place and season,",
                "Check that it was not converted from Fahrenheit twice or scaled by 10, and that"
                    + " the latitude is right."),
            judge(
                AirCheck::dryness,
                LightAndDryness.DRYNESS,
                month ->
                    "gives a mean relative humidity of only "
                        + Numbers.digits(month.meanHumidityPercent(0), 2)
                        + " %",
                "State its true unit, as in " + humidity + "."),
            judge(
                AirCheck::dampness,
                LightAndDryness.DRYNESS,
                month -> "leaves the air nearly saturated even in sunshine",
                "State its true unit, as in " + humidity + "."))
        .flatMap(Optional::stream)
        .toList();
  }

  private static String average(WeatherMonth month) {
    return "averages " + Numbers.digits(month.meanCelsius(), 3) + " degrees Celsius";
  }

  private Optional<String> judge(
      Function<WeatherMonth, Verdict> test,
      List<Condition> subject,
      Function<WeatherMonth, String> finding,
      String remedy) {
    Map<Verdict, List<WeatherMonth>> sorted =
        months.stream()
            .filter(month -> month.daysOfTemperature() > 0)
            .collect(Collectors.groupingBy(test));
    Function<List<WeatherMonth>, String> text =
        wrong ->
            origin.about(subject)
                + " "
                + finding.apply(wrong.get(0))
                + " in "
                + WeatherCheck.named(wrong)
                + ". "
                + remedy;
    List<WeatherMonth> impossible = sorted.get(Verdict.IMPOSSIBLE);
    if (impossible != null) {
      throw new InputException(text.apply(impossible));
    }
    return Optional.ofNullable(sorted.get(Verdict.DOUBTFUL)).map(text);
  }

  private static Verdict above(double value, double doubtful, double impossible) {
    return value > impossible
        ? Verdict.IMPOSSIBLE
        : value > doubtful ? Verdict.DOUBTFUL : Verdict.SOUND;
  }

  private static Verdict swing(WeatherMonth month) {
    return above(month.dailyRangeK(), WIDEST_DAILY_RANGE_K, WIDEST_DAILY_RANGE_K);
  }

  private static Verdict heat(WeatherMonth month) {
    if (month.meanCelsius() > HOTTEST_MEAN_C) {
      return Verdict.IMPOSSIBLE;
    }
    if (!month.hasLatitude()) {
      // The light shows how high the sun gets, unless the whole month is overcast.
      double season = 1.5 * month.bright() / ClearSky.PPFD.at(1);
      return month.daysOfLight() >= 5 && month.meanCelsius() > WARM_SLOPE_C * season + 6
          ? Verdict.DOUBTFUL
          : Verdict.SOUND;
    }
    double spellK = month.daysOfTemperature() < 5 ? 4 : 0;
    return above(month.meanCelsius() - WARM_SLOPE_C * month.season() - spellK, 6, 18);
  }

  /** Values that were divided by 10 are cool, and hardly change in a day. */
  private static Verdict cold(WeatherMonth month) {
    double belowK = COLD_SLOPE_C * month.season() - month.meanCelsius();
    boolean flat =
        month.dailyRangeK() > 0 && month.dailyRangeK() < 2 && month.daysOfTemperature() >= 5;
    return above(belowK, flat ? 30 : 41, month.hasLatitude() ? 46 : Double.POSITIVE_INFINITY);
  }

  private static Verdict dryness(WeatherMonth month) {
    return above(-month.meanHumidityPercent(0), month.daysOfTemperature() >= 5 ? -8 : -2, -2);
  }

  private static Verdict dampness(WeatherMonth month) {
    return above(
        month.meanHumidityPercent(SUNSHINE),
        month.daysOfTemperature() >= 5 ? 92 : 99,
        Double.POSITIVE_INFINITY);
  }
}
