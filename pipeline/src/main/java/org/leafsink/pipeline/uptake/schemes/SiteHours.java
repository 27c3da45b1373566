package org.leafsink.pipeline.uptake.schemes;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leafsink.sun.Sun;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;

/**
 * The weather of one span at one place. Intervals with gaps are left out, and others stand in for
 * them.
 */
final class SiteHours {
  private static final long HOUR_S = 3600;

  private final Intervals intervals;
  private final double longitude;

  /** For each hour, its index among the intervals. */
  private final int[] complete;

  /** For each interval, the share of the span that it stands for. */
  private final double[] shares;

  private final Hour[] hours;
  private final Column resistanceSPerM;
  private final Column rainMm;

  /** One condition's values by interval; empty where the weather lacks the condition. */
  private record Column(float[] values) {
    double at(int interval) {
      return values.length == 0 ? Double.NaN : values[interval];
    }
  }

  /**
   * @param suns in the middle of each interval
   * @param given what the run file gives for whatever the intervals lack
   */
  SiteHours(
      Intervals intervals,
      List<Sun> suns,
      GivenWeather.AtCell given,
      double longitude,
      double latitude) {
    this.intervals = intervals;
    this.longitude = longitude;
    shares = intervals.shares().orElseThrow();
    complete = IntStream.range(0, shares.length).filter(i -> shares[i] > 0).toArray();
    resistanceSPerM = column(Condition.AERODYNAMIC_RESISTANCE_S_M);
    rainMm = column(Condition.RAIN_MM);
    Column celsius = column(Condition.TEMPERATURE_C);
    Column ppfd = column(Condition.PPFD_UMOL_M2_S);
    Column vpdKpa = column(Condition.VPD_KPA);
    Column humidityPercent = column(Condition.RELATIVE_HUMIDITY_PERCENT);
    Column soilWaterMpa = column(Condition.SOIL_WATER_MPA);
    Column season = column(Condition.SEASON);
    Sun.Place place = Sun.Place.of(latitude, longitude);
    hours = new Hour[complete.length];
    for (int k = 0; k < hours.length; k++) {
      int i = complete[k];
      double cosZenith = suns.get(i).cosZenith(place);
      double air = given.celsius(celsius.at(i));
      boolean sameDay = k > 0 && day(i) == day(complete[k - 1]);
      hours[k] =
          new Hour(
              air,
              given.ppfdUmolPerM2S(ppfd.at(i), cosZenith),
              given.vpdKpa(vpdKpa.at(i), humidityPercent.at(i), air),
              given.soilWaterMpa(soilWaterMpa.at(i)),
              cosZenith,
              sameDay ? hours[k - 1].month() : LocalDate.ofEpochDay(day(i)).getMonthValue(),
              (int) season.at(i));
    }
  }

  private Column column(Condition condition) {
    return new Column(intervals.columns().getOrDefault(condition, new float[0]));
  }

  private long day(int interval) {
    return Math.floorDiv(intervals.middleS(interval), Intervals.DAY_S);
  }

  int count() {
    return hours.length;
  }

  Hour hour(int index) {
    return hours[index];
  }

  /**
   * Turns a value for each of its hours into the mean of each UTC hour of a span. A gap gets the
   * mean of the others at its time of day, as in the sums.
   */
  double[] inHoursOf(Span span, double[] values) {
    int stepS = intervals.stepS();
    int perDay = Intervals.DAY_S / stepS;
    double[] usual = new double[perDay];
    int[] counts = new int[perDay];
    for (int k = 0; k < complete.length; k++) {
      usual[complete[k] % perDay] += values[k];
      counts[complete[k] % perDay]++;
    }
    double[] all = new double[intervals.count()];
    Arrays.setAll(all, i -> usual[i % perDay] / counts[i % perDay]);
    for (int k = 0; k < complete.length; k++) {
      all[complete[k]] = values[k];
    }
    double[] byHour = new double[(int) span.hours()];
    for (int hour = 0; hour < byHour.length; hour++) {
      long fromS = span.startS() + hour * HOUR_S - intervals.startS();
      for (long i = Math.floorDiv(fromS, stepS); i * stepS < fromS + HOUR_S; i++) {
        long sharedS = Math.min((i + 1) * stepS, fromS + HOUR_S) - Math.max(i * stepS, fromS);
        // Intervals that do not start on the hour leave a part of the span's first or last one.
        byHour[hour] +=
            all[(int) Math.max(0, Math.min(all.length - 1, i))] * (double) sharedS / HOUR_S;
      }
    }
    return byHour;
  }

  /** Returns the share of the span that an hour stands for, with the gaps at its time of day. */
  double share(int index) {
    return shares[complete[index]];
  }

  /** Returns the seconds that an hour stands for, with the gaps at its time of day. */
  double standsForS(int index) {
    return share(index) * intervals.count() * intervals.stepS();
  }

  /**
   * Returns an hour's rain, with that of the intervals that were left out next to it. Missing rain
   * counts as none.
   */
  double rainMm(int index) {
    int end = index + 1 < complete.length ? complete[index] + 1 : intervals.count();
    double sum = 0;
    for (int i = index == 0 ? 0 : complete[index - 1] + 1; i < end; i++) {
      sum += rainMm.at(i) > 0 ? rainMm.at(i) : 0;
    }
    return sum;
  }

  double stepH() {
    return intervals.stepS() / 3600.0;
  }

  /** Returns the middle of an hour in mean solar time, which may be below 0 or above 24. */
  double solarHour(int index) {
    return Math.floorMod(intervals.middleS(complete[index]), Intervals.DAY_S) / 3600.0
        + longitude / 15;
  }

  /** Returns an hour's aerodynamic resistance, or {@code otherwise} if the weather has none. */
  double resistanceSPerM(int index, double otherwise) {
    double hourly = resistanceSPerM.at(complete[index]);
    return Double.isNaN(hourly) ? otherwise : hourly;
  }

  /** Spreads an amount over those of the 24 hours of mean solar time that an hour covers. */
  void addToDay(int index, double amount, double[] day) {
    double stepH = stepH();
    double from = solarHour(index) - stepH / 2;
    for (int hour = (int) Math.floor(from); hour < from + stepH; hour++) {
      day[Math.floorMod(hour, 24)] +=
          amount * (Math.min(from + stepH, hour + 1) - Math.max(from, hour)) / stepH;
    }
  }
}
