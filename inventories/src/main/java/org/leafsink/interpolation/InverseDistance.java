package org.leafsink.interpolation;

/** Inverse-distance weighting (Shepard's method) over a point's nearest plots. */
public record InverseDistance(double power) {
  private static final double LEAST_DISTANCE_M = 1;

  /** Returns a plot's weight before the weights are scaled to add up to one. */
  public double weight(double squaredDistanceM2) {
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
