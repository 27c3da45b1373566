package org.leafsink.column;

import org.leafsink.physics.Air;

/**
 * What one box meets. Arrays are by species, and amounts are molecules.
 *
 * @param constants of each reaction
 * @param upCmPerS times its concentration is what mixing carries up through its top
 * @param downCmPerS times that of the box above is what mixing carries down
 * @param emittedPerCm2S by its leaves and the soil under it, per ground area
 * @param uptakeCmPerS by its leaves and any ground under it, per ground area
 */
record Box(
    Air air,
    double waterPerCm3,
    double[] constants,
    double upCmPerS,
    double downCmPerS,
    double[] emittedPerCm2S,
    double[] uptakeCmPerS,
    double[] advectedPerCm3) {
  /** How fast air cools with height when it is well mixed. */
  static final double LAPSE_K_PER_M = 0.00976;

  private static final double SCALE_HEIGHT_M_PER_K = 29.26;

  /** Returns the pressure at some height over that at the ground. */
  static double pressureShare(double heightM, double temperatureK) {
    return StrictMath.exp(-heightM / (SCALE_HEIGHT_M_PER_K * temperatureK));
  }

  /**
   * Returns the share of its full NO that soil emits under air of some temperature (Wolfe and
   * Thornton 2011).
   */
  static double soilActivity(double celsius) {
    return Math.max(0, Math.min(1, (0.84 * celsius + 3.6) / 30));
  }
}
