package org.leafsink.interpolation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;

/**
 * Ordinary kriging over a point's nearest plots, and the error of any weights, under one variogram.
 * An instance serves one thread; it remembers the sets of plots that it has met.
 */
public final class Kriging implements Weigher {
  /** Each set of plots costs the cube of its size. */
  public static final int MOST_NEIGHBOURS = 64;

  private static final int MOST_SETS = 2000;

  private final Sites sites;
  private final Variogram variogram;
  private final Map<java.nio.IntBuffer, double[][]> covariances = new HashMap<>();
  private final Map<java.nio.IntBuffer, double[][]> inverses = new HashMap<>();
  private final double[] toPoint = new double[MOST_NEIGHBOURS + 1];

  /** Prepares for some plots. */
  public Kriging(Sites sites, Variogram variogram) {
    this.sites = sites;
    this.variogram = variogram;
  }

  /**
   * {@inheritDoc} The rare negative weight is set to zero, so that a velocity stays a mean of its
   * plots' and can never be negative.
   */
  @Override
  public void weigh(int[] plots, double[] squaredDistancesM2, int count, double[] weights) {
    double[][] inverse = remembered(inverses, plots, count, this::inverse);
    for (int k = 0; k < count; k++) {
      toPoint[k] = variogram.covariance(squaredDistancesM2[k]) / scale();
    }
    toPoint[count] = 1;
    for (int k = 0; k < count; k++) {
      weights[k] = Math.max(0, dot(inverse[k], toPoint, count + 1));
    }
    Weigher.normalize(weights, count);
  }

  /** Returns the variance of the difference between a weighted mean and a plot at the point. */
  public double errorVariance(
      int[] plots, double[] squaredDistancesM2, int count, double[] weights) {
    double[][] among = remembered(covariances, plots, count, this::covariances);
    double variance = variogram.nugget() + variogram.sill();
    for (int k = 0; k < count; k++) {
      variance +=
          weights[k]
              * (dot(among[k], weights, count) - 2 * variogram.covariance(squaredDistancesM2[k]));
    }
    return Math.max(0, variance);
  }

  private static double[][] remembered(
      Map<java.nio.IntBuffer, double[][]> known,
      int[] plots,
      int count,
      Function<int[], double[][]> maker) {
    if (known.size() > MOST_SETS) {
      known.clear();
    }
    int[] set = Arrays.copyOf(plots, count);
    return known.computeIfAbsent(java.nio.IntBuffer.wrap(set), unused -> maker.apply(set));
  }

  private double[][] covariances(int[] plots) {
    double[][] matrix = new double[plots.length][plots.length];
    for (int a = 0; a < plots.length; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a][b] =
            variogram.covariance(sites.squaredM2(plots[a], plots[b]))
                + (a == b ? variogram.nugget() : 0);
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  private double scale() {
    return Math.max(Double.MIN_NORMAL, variogram.nugget() + variogram.sill());
  }

  private double[][] inverse(int[] plots) {
    int n = plots.length;
    double[][] among = covariances(plots);
    double[][] system = new double[n + 1][n + 1];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        // A trace on the diagonal keeps plots at one place, or of one value, solvable.
        system[a][b] = among[a][b] / scale() + (a == b ? 1e-8 : 0);
      }
      system[a][n] = 1;
      system[n][a] = 1;
    }
    return new LUDecomposition(new Array2DRowRealMatrix(system, false))
        .getSolver()
        .getInverse()
        .getData();
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
