package org.leafsink.pipeline.uptake.schemes;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.sun.Sun;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;

/**
 * The complete intervals of one span at one place, each with its weight in the sums that a cell
 * needs.
 */
final class SiteHours {
  /** The sums that are weighted by the day's NO2 field, and by the night's, over the whole span. */
  static final int BY_DAY_FIELD = 0;

  static final int BY_NIGHT_FIELD = 1;

  /**
   * The means over the hours of the day maps and the night maps. The next two are the same, with
   * any daily cycle of NO2.
   */
  static final int DAY = 2;

  static final int NIGHT = 3;
  static final int DAY_CYCLED = 4;
  static final int NIGHT_CYCLED = 5;

  /**
   * The first of three parts of {@link #BY_DAY_FIELD}: those blamed on temperature, dry air and dry
   * soil.
   */
  static final int BLAMED = 6;

  /** The number of sums. */
  static final int SUMS = 9;

  final int count;

  /** For each interval, its weights in the sums before {@link #BLAMED}. */
  final double[] weights;

  private final Hour[] hours;
  private final double[] resistancesSPerM;
  private final double[] solarHours;
  private final double stepH;

  SiteHours(
      Intervals intervals,
      RunWeather weather,
      DailyCycle cycle,
      GivenWeather.AtCell given,
      double longitude,
      double latitude) {
    double[] shares = intervals.shares().orElseThrow();
    int[] complete = IntStream.range(0, shares.length).filter(i -> shares[i] > 0).toArray();
    List<Sun> suns = weather.suns(intervals);
    Sun.Place place = Sun.Place.of(latitude, longitude);
    count = complete.length;
    stepH = intervals.stepS() / 3600.0;
    hours = new Hour[count];
    weights = new double[BLAMED * count];
    solarHours = new double[count];
    resistancesSPerM = new double[count];
    float[][] columns =
        Stream.of(
                Condition.TEMPERATURE_C,
                Condition.PPFD_UMOL_M2_S,
                Condition.VPD_KPA,
                Condition.RELATIVE_HUMIDITY_PERCENT,
                Condition.SOIL_WATER_MPA,
                Condition.SEASON,
                Condition.AERODYNAMIC_RESISTANCE_S_M)
            .map(condition -> intervals.columns().getOrDefault(condition, new float[0]))
            .toArray(float[][]::new);
    double midday = weather.settings.middayHour();
    double dayH = weather.settings.localHours().get(1) - weather.settings.localHours().get(0);
    for (int k = 0; k < count; k++) {
      int i = complete[k];
      Hour hour = new Hour();
      hours[k] = hour;
      long middle = intervals.middleS(i);
      hour.cosZenith = suns.get(i).cosZenith(place);
      hour.month =
          k > 0 && middle / Intervals.DAY_S == intervals.middleS(complete[k - 1]) / Intervals.DAY_S
              ? hours[k - 1].month
              : LocalDate.ofEpochDay(Math.floorDiv(middle, Intervals.DAY_S)).getMonthValue();
      hour.celsius = value(columns[0], i);
      hour.ppfdUmolPerM2S = value(columns[1], i);
      hour.vpdKpa = value(columns[2], i);
      hour.soilWaterMpa = value(columns[4], i);
      hour.season = (int) value(columns[5], i);
      given.complete(hour, value(columns[3], i));
      resistancesSPerM[k] = value(columns[6], i);
      solarHours[k] = Math.floorMod(middle, Intervals.DAY_S) / 3600.0 + longitude / 15;
      weigh(k, shares[i], cycle, midday, dayH);
    }
    normalize(DAY, DAY_CYCLED);
    normalize(NIGHT, NIGHT_CYCLED);
  }

  private static double value(float[] column, int index) {
    return column.length == 0 ? Double.NaN : column[index];
  }

  private void weigh(int k, double share, DailyCycle cycle, double midday, double dayH) {
    int at = BLAMED * k;
    boolean sunUp = hours[k].cosZenith > 0;
    weights[at + BY_DAY_FIELD] =
        share
            * (cycle.isGiven()
                ? cycle.mean(solarHours[k] - stepH / 2, solarHours[k] + stepH / 2)
                : sunUp ? 1 : 0);
    weights[at + BY_NIGHT_FIELD] = cycle.isGiven() || sunUp ? 0 : share;
    for (int window = 0; window < 2; window++) {
      double middle = window == 0 ? midday : 0;
      double half = (window == 0 ? dayH : DailyCycle.NIGHT_H) / 2;
      double hour = solarHours[k] - 24 * Math.rint((solarHours[k] - middle) / 24);
      double from = Math.max(hour - stepH / 2, middle - half);
      double to = Math.min(hour + stepH / 2, middle + half);
      if (to > from) {
        weights[at + DAY + window] = share * (to - from);
        weights[at + DAY_CYCLED + window] =
            share * (to - from) * (cycle.isGiven() ? cycle.mean(from, to) : 1);
      }
    }
  }

  private void normalize(int sum, int cycled) {
    double all = 0;
    for (int at = sum; at < weights.length; at += BLAMED) {
      all += weights[at];
    }
    for (int at = 0; at < weights.length; at += BLAMED) {
      weights[at + sum] /= all;
      weights[at + cycled] /= all;
    }
  }

  Hour hour(int k) {
    return hours[k];
  }

  /** Returns an interval's own aerodynamic resistance, or NaN if the weather has none. */
  double resistanceSPerM(int k) {
    return resistancesSPerM[k];
  }

  /** Gives an interval's weights in all sums, for foliage that it opens so far. */
  void weights(int k, Response response, double opening, double[] into, int at) {
    System.arraycopy(weights, BLAMED * k, into, at, BLAMED);
    if (hours[k].cosZenith > 0) {
      double[] shares = new double[SUMS - BLAMED];
      response.blame(hours[k], opening, shares);
      for (int i = 0; i < shares.length; i++) {
        into[at + BLAMED + i] = shares[i] * into[at + BY_DAY_FIELD];
      }
    } else {
      Arrays.fill(into, at + BLAMED, at + SUMS, 0);
    }
  }

  /** Spreads an amount over those of the 24 hours of mean solar time that an interval covers. */
  void addToDay(int k, double amount, double[] day) {
    double from = solarHours[k] - stepH / 2;
    for (int hour = (int) Math.floor(from); hour < from + stepH; hour++) {
      day[Math.floorMod(hour, 24)] +=
          amount * (Math.min(from + stepH, hour + 1) - Math.max(from, hour)) / stepH;
    }
  }
}
