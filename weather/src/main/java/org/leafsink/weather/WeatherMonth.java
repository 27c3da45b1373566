package org.leafsink.weather;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.leafsink.leaf.Humidity;
import org.leafsink.sun.ClearSky;

/**
 * One month of one place's weather, set against its sun. A measure is NaN where too little is
 * known.
 */
final class WeatherMonth {
  /** The bright hours are those at this quantile of all hours, night included. */
  private static final double BRIGHT = 0.95;

  /** Of a place that is not known, the light is held against the darker of these latitudes. */
  private static final List<Double> FAR_LATITUDES = List.of(60.0, -45.0);

  /**
   * Light is capped at this share of the bright hours', so that dawn and dusk time it, not clouds.
   */
  private static final double TIMING_CAP = 0.12;

  /** The mean light of a clear day at the most, in µmol/m²/s. */
  private static final double SUMMER_DAY = 800;

  private static final int SEASON_LAG_S = 30 * Intervals.DAY_S;

  private final YearMonth month;
  private final SampledWeather samples;
  private final boolean hasLatitude;
  private final boolean hasClock;
  private final SunPath sun;

  /** The indices of the samples that have light, and of those that have a temperature. */
  private final int[] lit;

  private final int[] warmed;

  /** For each of those that have light, it and the clear sky's. */
  private final double[] light;

  private final double[] clear;

  private WeatherMonth(
      YearMonth month, SampledWeather samples, int[] indices, double latitude, double longitude) {
    this.month = month;
    this.samples = samples;
    hasLatitude = !Double.isNaN(latitude);
    hasClock = hasLatitude && !Double.isNaN(longitude);
    lit = Arrays.stream(indices).filter(i -> !Double.isNaN(samples.ppfdUmolPerM2S()[i])).toArray();
    warmed = Arrays.stream(indices).filter(i -> !Double.isNaN(samples.celsius()[i])).toArray();
    long middayS = month.atDay(15).toEpochDay() * Intervals.DAY_S + Intervals.DAY_S / 2;
    sun =
        hasLatitude
            ? new SunPath(latitude, hasClock ? longitude : 0)
            : FAR_LATITUDES.stream()
                .map(far -> new SunPath(far, 0))
                .min(Comparator.comparingDouble(path -> path.cosZenith(middayS)))
                .orElseThrow();
    light = Arrays.stream(lit).mapToDouble(i -> samples.ppfdUmolPerM2S()[i]).toArray();
    clear =
        Arrays.stream(lit)
            .mapToDouble(i -> sun.clearSky(samples.middlesS()[i], samples.stepS()))
            .toArray();
  }

  /**
   * Returns the wanted months of some samples.
   *
   * @param latitude NaN if it is not known
   * @param longitude NaN unless it is known and the samples' clock is UTC
   */
  static List<WeatherMonth> of(
      SampledWeather samples, double latitude, double longitude, Predicate<YearMonth> wanted) {
    return samples.byMonth().entrySet().stream()
        .filter(month -> wanted.test(month.getKey()))
        .map(
            month ->
                new WeatherMonth(month.getKey(), samples, month.getValue(), latitude, longitude))
        .toList();
  }

  boolean hasLatitude() {
    return hasLatitude;
  }

  boolean hasClock() {
    return hasClock;
  }

  /**
   * Returns how many days' worth of light it has; zero unless that covers every part of the day.
   */
  double daysOfLight() {
    return days(lit);
  }

  /**
   * Returns how many days' worth of temperatures it has; zero unless they cover every part of the
   * day.
   */
  double daysOfTemperature() {
    return days(warmed);
  }

  private double days(int[] indices) {
    long parts =
        Arrays.stream(indices)
            .map(
                i ->
                    Math.floorMod(samples.middlesS()[i], Intervals.DAY_S)
                        / Intervals.LONGEST_STEP_S)
            .distinct()
            .count();
    return parts * Intervals.LONGEST_STEP_S < Intervals.DAY_S
        ? 0
        : (double) indices.length * samples.stepS() / Intervals.DAY_S;
  }

  private static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** Returns the photon flux of the bright hours. */
  double bright() {
    return quantile(light, BRIGHT);
  }

  /** Returns that of a clear sky's bright hours; without a latitude, the least that it can be. */
  double clearBright() {
    return quantile(clear, BRIGHT);
  }

  /** Returns the most that a clear sky's bright hours can have. */
  double mostClearBright() {
    return hasLatitude && daysOfLight() > 0 ? clearBright() : ClearSky.PPFD.at(1);
  }

  /**
   * Returns the mean photon flux, and that part of it which falls with the sun well below the
   * horizon.
   */
  double meanLight() {
    return Arrays.stream(light).average().orElse(0);
  }

  double meanLightAtNight() {
    long reachS = Math.max(0, samples.stepS() - 3600) / 2;
    double sum = 0;
    for (int k = 0; k < lit.length; k++) {
      long middleS = samples.middlesS()[lit[k]];
      if (light[k] > 0
          && Math.max(sun.cosZenith(middleS - reachS), sun.cosZenith(middleS + reachS)) < -0.1) {
        sum += light[k];
      }
    }
    return sum / Math.max(1, lit.length);
  }

  /** Returns by how many hours the light centres after a clear sky's, from −12 to 12. */
  double lateH() {
    return Math.IEEEremainder(centreRad(light) - centreRad(clear), 2 * Math.PI) * 12 / Math.PI;
  }

  private double centreRad(double[] flux) {
    double cap =
        samples.stepS() > 3600 ? Double.POSITIVE_INFINITY : TIMING_CAP * quantile(flux, BRIGHT);
    return wave(lit, k -> Math.min(cap, flux[k])).peakRad();
  }

  /** The part of something that goes once round with the day, with its peak after solar noon. */
  record Wave(double amplitude, double peakRad) {}

  private Wave wave(int[] indices, IntToDoubleFunction value) {
    double cosine = 0;
    double sine = 0;
    for (int k = 0; k < indices.length; k++) {
      double angle = sun.hourAngleRad(samples.middlesS()[indices[k]]);
      cosine += value.applyAsDouble(k) * Math.cos(angle);
      sine += value.applyAsDouble(k) * Math.sin(angle);
    }
    return new Wave(2 * Math.hypot(cosine, sine) / indices.length, Math.atan2(sine, cosine));
  }

  Wave temperatureWave() {
    double mean = meanCelsius();
    return wave(warmed, k -> samples.celsius()[warmed[k]] - mean);
  }

  double meanCelsius() {
    return Arrays.stream(warmed)
        .mapToDouble(i -> samples.celsius()[i])
        .average()
        .orElse(Double.NaN);
  }

  /** Returns the median of the days' ranges of temperature. */
  double dailyRangeK() {
    Map<Long, DoubleSummaryStatistics> days = new HashMap<>();
    for (int i : warmed) {
      days.computeIfAbsent(samples.day(i), unused -> new DoubleSummaryStatistics())
          .accept(samples.celsius()[i]);
    }
    return quantile(
        days.values().stream().mapToDouble(day -> day.getMax() - day.getMin()).toArray(), 0.5);
  }

  /**
   * Returns the season's warmth, from 0 to nearly 1: a clear day's light a month earlier, as a
   * share of the most that there is anywhere. Without a latitude it is the least that it can be.
   */
  double season() {
    long middleS = samples.middlesS()[warmed[warmed.length / 2]];
    return sun.clearSky(middleS - SEASON_LAG_S, Intervals.DAY_S) / SUMMER_DAY;
  }

  /** Returns the mean relative humidity in per cent, of the hours with at least some light. */
  double meanHumidityPercent(double leastPpfd) {
    double[] percent =
        Arrays.stream(warmed)
            .filter(i -> leastPpfd == 0 || samples.ppfdUmolPerM2S()[i] >= leastPpfd)
            .mapToDouble(
                i -> 100 * (1 - samples.vpdKpa()[i] / Humidity.deficitKpa(samples.celsius()[i], 0)))
            .filter(Double::isFinite)
            .toArray();
    return percent.length * (double) samples.stepS() < 10 * 3600
        ? Double.NaN
        : Arrays.stream(percent).average().orElseThrow();
  }

  @Override
  public String toString() {
    return month.toString();
  }
}
