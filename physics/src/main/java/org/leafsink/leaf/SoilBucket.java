package org.leafsink.leaf;

import org.leafsink.physics.Air;

/**
 * The water that trees can reach in their root zone. Rain fills it, and the canopy's own
 * transpiration empties it. Snow counts as rain when it falls.
 *
 * @param capacityMm the most that it holds, above zero
 */
public record SoilBucket(double capacityMm) {
  /** Stomata start to close once less than this share is left, by the rule of the EMEP model. */
  public static final double CLOSING_SHARE = 0.5;

  /** Water vapour passes stomata this many times as fast as NO2. */
  public static final double WATER_OVER_NO2 = 1.6;

  private static final double VAPOUR_J_PER_KG_K = 461.5;

  /** Returns the factor from 0 to 1 that takes the place of Emberson's for soil water. */
  public double factor(double waterMm) {
    return factorAtShare(waterMm / capacityMm);
  }

  /** Returns that factor for a soil that holds some share of its capacity. */
  public static double factorAtShare(double share) {
    return Math.min(1, share / CLOSING_SHARE);
  }

  /**
   * Returns the water that leaves a canopy whose velocity for NO2, per forested ground, is given.
   */
  public static double transpiredMm(
      double velocityMPerS, double vpdKpa, double temperatureC, double seconds) {
    return WATER_OVER_NO2
        * velocityMPerS
        * 1000
        * vpdKpa
        / (VAPOUR_J_PER_KG_K * (temperatureC + Air.FREEZING_K))
        * seconds;
  }

  /** Returns the water at the end of an interval. What does not fit drains away. */
  public double after(double waterMm, double rainMm, double transpiredMm) {
    return Math.min(capacityMm, Math.max(0, waterMm + rainMm - transpiredMm));
  }
}
