package org.leafsink.interpolation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How plots' values differ with distance: an exponential model with a nugget. The nugget is what
 * even adjacent plots do not share, from sampling and from their blurred positions.
 *
 * @param sill the variance that fades with distance, by a factor of e over {@code rangeM}
 */
public record Variogram(double nugget, double sill, double rangeM) {
  /** With fewer plots no structure is fitted, and all their variance is nugget. */
  public static final int LEAST_PLOTS = 20;

  private static final int LAGS = 30;
  private static final double LONGEST_LAG_M = 150_000;
  private static final long MOST_PAIRS = 30_000_000;

  /** Returns the covariance of two different plots, or of a plot and a cell. */
  public double covariance(double squaredDistanceM2) {
    return sill * StrictMath.exp(-Math.sqrt(squaredDistanceM2) / rangeM);
  }

  /** Fits half the mean squared difference in each lag by least squares, weighted by pairs/lag. */
  public static Variogram fit(Sites sites, double[] values) {
    int n = sites.count();
    double extent = Math.hypot(span(sites.x()), span(sites.y()));
    double longest = Math.min(LONGEST_LAG_M, extent / 2);
    double[][] lags = new double[LAGS][3];
    int stride = (int) ((long) n * n / MOST_PAIRS) + 1;
    for (int a = 0; a < n; a += stride) {
      for (int b = 0; b < n; b++) {
        double squared = sites.squaredM2(a, b);
        if (a != b && squared < longest * longest) {
          double[] lag = lags[Math.min(LAGS - 1, (int) (LAGS * Math.sqrt(squared) / longest))];
          lag[0]++;
          lag[1] += Math.sqrt(squared);
          lag[2] += (values[a] - values[b]) * (values[a] - values[b]) / 2;
        }
      }
    }
    List<Lag> found =
        Arrays.stream(lags)
            .filter(lag -> lag[0] > 0)
            .map(
                lag ->
                    new Lag(
                        lag[1] / lag[0],
                        lag[2] / lag[0],
                        lag[0] / Math.max(lag[1] / lag[0], longest / LAGS / 2)))
            .toList();
    if (n < LEAST_PLOTS || found.size() < 3) {
      return new Variogram(org.hipparchus.stat.StatUtils.variance(values), 0, LONGEST_LAG_M);
    }
    return IntStream.rangeClosed(0, 120)
        .mapToObj(i -> withRange(found, longest / LAGS * StrictMath.pow(2.0 * LAGS, i / 120.0)))
        .min(Comparator.comparingDouble(model -> model.misfit(found)))
        .orElseThrow();
  }

  private record Lag(double distanceM, double semivariance, double weight) {
    double rise(double rangeM) {
      return 1 - StrictMath.exp(-distanceM / rangeM);
    }
  }

  private static double span(double[] values) {
    return Arrays.stream(values).max().orElse(0) - Arrays.stream(values).min().orElse(0);
  }

  /** For a given range the model is linear. Neither of its parts may be negative. */
  private static Variogram withRange(List<Lag> lags, double rangeM) {
    Function<ToDoubleFunction<Lag>, Double> sum =
        term -> lags.stream().mapToDouble(lag -> lag.weight() * term.applyAsDouble(lag)).sum();
    double total = sum.apply(lag -> 1);
    double meanRise = sum.apply(lag -> lag.rise(rangeM)) / total;
    double mean = sum.apply(Lag::semivariance) / total;
    double sill =
        sum.apply(lag -> (lag.rise(rangeM) - meanRise) * lag.semivariance())
            / sum.apply(lag -> Math.pow(lag.rise(rangeM) - meanRise, 2));
    if (!(sill > 0)) {
      return new Variogram(mean, 0, rangeM);
    }
    return mean >= sill * meanRise
        ? new Variogram(mean - sill * meanRise, sill, rangeM)
        : new Variogram(
            0,
            sum.apply(lag -> lag.rise(rangeM) * lag.semivariance())
                / sum.apply(lag -> Math.pow(lag.rise(rangeM), 2)),
            rangeM);
  }

  private double misfit(List<Lag> lags) {
    return lags.stream()
        .mapToDouble(
            lag ->
                lag.weight() * Math.pow(nugget + sill * lag.rise(rangeM) - lag.semivariance(), 2))
        .sum();
  }
}
