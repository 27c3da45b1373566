package org.leafsink.interpolation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The variance of a weighted sum over very many places, under an exponential variogram.
 *
 * <p>Adding the covariances of all pairs of cells would take their number squared. The same
 * variance is the integral, over the variogram's spectrum, of the squared Fourier transform of the
 * weights; and a transform is a plain sum, which tiles can add up. The integral is taken over waves
 * that are evenly spaced in the logarithm of their length, each turned by the golden angle.
 */
public final class Spectrum {
  /** How many waves stand for the spectrum. */
  public static final int WAVES = 384;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final double[] edgesPerM = new double[WAVES + 1];
  private final double[][] perM = new double[2][WAVES];

  /** Spans waves from far longer than the longest range down to about three cells. */
  public Spectrum(double longestRangeM, double cellSizeM) {
    double least = 0.03 / Math.max(longestRangeM, cellSizeM);
    Arrays.setAll(
        edgesPerM, k -> least * StrictMath.pow(2 / cellSizeM / least, (double) k / WAVES));
    for (int k = 0; k < WAVES; k++) {
      double number = Math.sqrt(edgesPerM[k] * edgesPerM[k + 1]);
      perM[0][k] = number * StrictMath.cos(k * GOLDEN_ANGLE);
      perM[1][k] = number * StrictMath.sin(k * GOLDEN_ANGLE);
    }
  }

  /** Returns each wave's cosine, and then each one's sine, at a position along x (0) or y (1). */
  public double[] phases(int axis, double positionM) {
    double[] phases = new double[2 * WAVES];
    for (int k = 0; k < WAVES; k++) {
      phases[k] = StrictMath.cos(perM[axis][k] * positionM);
      phases[WAVES + k] = StrictMath.sin(perM[axis][k] * positionM);
    }
    return phases;
  }

  /** Adds {@code weight} times the complex product of two sets of phases to a transform. */
  public static void addProduct(double[] transform, double weight, double[] a, double[] b) {
    for (int k = 0; k < WAVES; k++) {
      transform[k] += weight * (a[k] * b[k] - a[WAVES + k] * b[WAVES + k]);
      transform[WAVES + k] += weight * (a[k] * b[WAVES + k] + a[WAVES + k] * b[k]);
    }
  }

  /** Returns the variance of a sum, from its weights' transform and the sum of their squares. */
  public double variance(Variogram variogram, double[] transform, double squares) {
    // The share of the sill in waves shorter than a given one.
    DoubleUnaryOperator beyond =
        number -> 1 / Math.sqrt(1 + Math.pow(number * variogram.rangeM(), 2));
    double sum = beyond.applyAsDouble(edgesPerM[WAVES]) * squares;
    for (int k = 0; k < WAVES; k++) {
      sum +=
          (beyond.applyAsDouble(edgesPerM[k]) - beyond.applyAsDouble(edgesPerM[k + 1]))
              * (transform[k] * transform[k] + transform[WAVES + k] * transform[WAVES + k]);
    }
    return variogram.nugget() * squares + variogram.sill() * sum;
  }
}
