package org.leafsink.interpolation;

/** Inverse-distance weighting (Shepard's method) over a point's nearest plots. */
public record InverseDistance(double power) implements Weigher {
  private static final double LEAST_DISTANCE_M = 1;

  @Override
  public void weigh(int[] plots, double[] squaredDistancesM2, int count, double[] weights) {
    // Java takes several roots at once in a loop that does nothing else.
    if (power == 1) {
      for (int k = 0; k < count; k++) {
        weights[k] = 1 / Math.sqrt(squaredDistancesM2[k]);
      }
    }
    // This is Weigher.normalize with its sum in the loop, which spares every cell a pass.
    double total = 0;
    for (int k = 0; k < count; k++) {
      if (power != 1 || weights[k] > 1 / LEAST_DISTANCE_M) {
        weights[k] = weight(squaredDistancesM2[k]);
      }
      total += weights[k];
    }
    double scale = 1 / total;
    for (int k = 0; k < count; k++) {
      weights[k] *= scale;
    }
  }

  double weight(double squaredDistanceM2) {
    double distanceM = Math.sqrt(squaredDistanceM2);
    if (distanceM < LEAST_DISTANCE_M) {
      distanceM = LEAST_DISTANCE_M;
    }
    if (power == 1) {
      return 1 / distanceM;
    }
    // StrictMath gives the same bits on every machine.
    return power == 2 ? 1 / (distanceM * distanceM) : StrictMath.pow(distanceM, -power);
  }
}
