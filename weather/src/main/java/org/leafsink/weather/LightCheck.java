package org.leafsink.weather;

import java.util.List;
import org.leafsink.input.InputException;
import org.leafsink.sun.ClearSky;
import org.leafsink.text.Numbers;

/** Holds the light of the bright hours against that of a clear sky. */
record LightCheck(Origin origin, List<WeatherMonth> months) {
  /** Snow, height and the edges of clouds can lift light to 1.4 times our clear sky. */
  private static final double MOST_RATIO = 1.6;

  /** The clear sky is least exact with the sun at the horizon, by about this in µmol/m²/s. */
  private static final double SLACK = 60;

  /** No five days are darker than this share of the clear sky. */
  private static final double LEAST_RATIO = 0.1;

  /** A storm can darken fewer days further, so only light that is all but absent is refused. */
  private static final double LEAST_IN_STORM = 0.02;

  /** Bright hours with less than this under a clear sky show too little. */
  static final double TWILIGHT = 150;

  /** Bright hours with less than this under a clear sky are those of winter. */
  private static final double WINTER = 1250;

  /** Refuses light that no sky can give, and returns what only the darkest weather would. */
  List<String> doubts() {
    for (WeatherMonth month : months) {
      if (month.bright() > MOST_RATIO * month.mostClearBright() + SLACK) {
        throw new InputException(
            describe(List.of(month), "is more sunlight than the sun can give"));
      }
    }
    List<WeatherMonth> judged =
        months.stream()
            .filter(month -> month.daysOfLight() > 0 && month.clearBright() > TWILIGHT)
            .toList();
    List<WeatherMonth> dark =
        judged.stream()
            .filter(month -> month.bright() < least(month) * month.clearBright())
            .toList();
    if (!dark.isEmpty()) {
      throw new InputException(describe(dark, "is too dark to be sunlight"));
    }
    List<WeatherMonth> dim =
        judged.stream()
            .filter(month -> month.bright() < usualLeast(month) * month.clearBright())
            .toList();
    return dim.isEmpty()
        ? List.of()
        : List.of(describe(dim, "is too dim for all but the cloudiest sunlight"));
  }

  private static double least(WeatherMonth month) {
    return month.daysOfLight() < 5 ? LEAST_IN_STORM : LEAST_RATIO;
  }

  /** The longer a record is, the surer it is to have some sun. */
  private static double usualLeast(WeatherMonth month) {
    boolean winter = month.clearBright() < WINTER;
    if (month.daysOfLight() >= 20) {
      return winter ? 0.4 : 0.6;
    }
    return month.daysOfLight() < 5 ? LEAST_RATIO : winter ? 0.25 : 0.38;
  }

  private String describe(List<WeatherMonth> wrong, String verdict) {
    WeatherMonth month = wrong.get(0);
    double ratio = month.bright() / month.mostClearBright();
    return origin.about(LightAndDryness.LIGHT)
        + " "
        + verdict
        + " in "
        + WeatherCheck.named(wrong)
        + ". Its bright hours have "
        + Numbers.digits(month.bright() / ClearSky.UMOL_PER_SOLAR_J, 3)
        + " W/m2, which is "
        + Numbers.digits(ratio, 2)
        + " times a clear sky's"
        + (month.hasLatitude() ? " there. " : " with the sun overhead. ")
        + LightSlip.explain(ratio, origin.read(LightAndDryness.LIGHT), origin)
        + (month.hasLatitude() && ratio > 0.2 && ratio < 5
            ? " A wrong sign of the latitude, or a wrong month, can do this too."
            : "");
  }
}
