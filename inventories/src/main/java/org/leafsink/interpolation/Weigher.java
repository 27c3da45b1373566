package org.leafsink.interpolation;

/** Turns the distances to a point's nearest plots into weights that add up to one. */
public interface Weigher {
  /** Writes the weights of the first {@code count} plots. */
  void weigh(int[] plots, double[] squaredDistancesM2, int count, double[] weights);

  /** Scales weights to add up to one. */
  static void normalize(double[] weights, int count) {
    double total = 0;
    for (int k = 0; k < count; k++) {
      total += weights[k];
    }
    double scale = 1 / total;
    for (int k = 0; k < count; k++) {
      weights[k] *= scale;
    }
  }
}
