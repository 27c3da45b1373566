package org.leafsink.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leafsink.physics.Estimate;

/** Predicts plots from the others, to learn how well an interpolation does. */
public final class CrossValidation {
  /** Of more plots than this, an even sample is held out. */
  private static final int MOST_HELD_OUT = 5000;

  private final Sites sites;
  private final double[] values;
  private final Kriging errors;
  private final List<Case> cases = new ArrayList<>();

  /** A held-out plot, the others nearest first, and the mean of all the others. */
  private record Case(int plot, int[] nearest, double meanOfOthers) {}

  /**
   * How a method did.
   *
   * @param explained the share of the values' variance that it explains; negative if it adds some
   * @param within90 the share of plots inside its 90 % intervals
   */
  public record Score(int plots, double rmse, double explained, double within90) {}

  /** Holds out each plot with all others in its square block; blocks of zero hold out only it. */
  public CrossValidation(Sites sites, double[] values, Variogram variogram, double blockM) {
    this.sites = sites;
    this.values = values;
    errors = new Kriging(sites, variogram);
    long[] blocks =
        IntStream.range(0, sites.count())
            .mapToLong(
                i ->
                    blockM == 0
                        ? i
                        : ((long) Math.floor(sites.x()[i] / blockM) << 32)
                            + (long) Math.floor(sites.y()[i] / blockM))
            .toArray();
    for (int i = 0; i < blocks.length; i += (blocks.length - 1) / MOST_HELD_OUT + 1) {
      int plot = i;
      int[] others =
          IntStream.range(0, blocks.length)
              .filter(other -> blocks[other] != blocks[plot])
              .toArray();
      if (others.length > 0) {
        Sites rest =
            new Sites(
                Arrays.stream(others).mapToDouble(k -> sites.x()[k]).toArray(),
                Arrays.stream(others).mapToDouble(k -> sites.y()[k]).toArray());
        new NearestPlots(rest, Kriging.MOST_NEIGHBOURS)
            .search(
                new double[] {sites.x()[plot]},
                new double[] {sites.y()[plot]},
                new boolean[] {true},
                (point, near, squared, count) ->
                    cases.add(
                        new Case(
                            plot,
                            IntStream.range(0, count)
                                .boxed()
                                .sorted(Comparator.comparingDouble(k -> squared[k]))
                                .mapToInt(k -> others[near[k]])
                                .toArray(),
                            Arrays.stream(others)
                                .mapToDouble(k -> values[k])
                                .average()
                                .orElseThrow())));
      }
    }
  }

  /** Scores the mean of all other plots, with the values' own spread as its interval. */
  public Score ofMean() {
    double variance = variance();
    return score(held -> new double[] {held.meanOfOthers(), variance});
  }

  /** Scores an interpolation, with intervals from the variogram. */
  public Score of(Weigher weigher, int neighbours) {
    return score(
        held -> {
          int count = Math.min(neighbours, held.nearest().length);
          double[] squared =
              Arrays.stream(held.nearest())
                  .mapToDouble(other -> sites.squaredM2(held.plot(), other))
                  .toArray();
          double[] weights = new double[count];
          weigher.weigh(held.nearest(), squared, count, weights);
          return new double[] {
            IntStream.range(0, count)
                .mapToDouble(k -> weights[k] * values[held.nearest()[k]])
                .sum(),
            errors.errorVariance(held.nearest(), squared, count, weights)
          };
        });
  }

  private double variance() {
    return org.hipparchus.stat.StatUtils.populationVariance(
        cases.stream().mapToDouble(held -> values[held.plot()]).toArray());
  }

  /** The predictor gives a value and the variance of its error. */
  private Score score(Function<Case, double[]> predictor) {
    double squares = 0;
    int within = 0;
    for (Case held : cases) {
      double[] predicted = predictor.apply(held);
      double error = predicted[0] - values[held.plot()];
      squares += error * error;
      within += Math.abs(error) <= Estimate.Z_90 * Math.sqrt(predicted[1]) + 1e-12 ? 1 : 0;
    }
    int n = cases.size();
    return new Score(
        n,
        Math.sqrt(squares / n),
        variance() > 1e-20 ? 1 - squares / n / variance() : Double.NaN,
        (double) within / n);
  }
}
