package org.leafsink.column;

import java.util.List;
import org.leafsink.leaf.Cafe;
import org.leafsink.leaf.SurfaceLayer;

/**
 * Turbulent mixing in and above the canopy (Wolfe and Thornton 2011; Delaria and Cohen 2020).
 *
 * @param timescaleRatio transport time over the Lagrangian timescale; above 1
 */
public record Mixing(double middayFrictionMPerS, double nightFrictionMPerS, double timescaleRatio) {
  private static final double RESIDUAL_EXCHANGE_S = 14 * 86_400;

  double frictionCmPerS(double hour) {
    double phase = (hour / 24 - 0.52) / 0.2;
    return 100
        * (nightFrictionMPerS
            + (middayFrictionMPerS - nightFrictionMPerS) * StrictMath.exp(-phase * phase));
  }

  /**
   * Returns the share of the diffusivity that is left near the sources: the near-field correction.
   */
  public double nearField() {
    double decay = StrictMath.exp(-timescaleRatio);
    return (1 - decay) * StrictMath.pow((timescaleRatio - 1) / (timescaleRatio - 1 + decay), 1.5);
  }

  /** Returns the eddy diffusivity in cm²/s under some leaf area. */
  double inCanopy(Canopy canopy, double laiAbove, double frictionCmPerS) {
    return nearField()
        * 1.25
        * 1.25
        * 0.3
        * 100
        * canopy.heightM()
        * Cafe.frictionBelow(frictionCmPerS, laiAbove);
  }

  /** Returns it from the canopy's top box upward. */
  static double aboveCanopy(double middleCm, double frictionCmPerS) {
    return SurfaceLayer.KARMAN * frictionCmPerS * middleCm;
  }

  /** Returns the velocity of the slow exchange with the top box, which is the residual layer. */
  static double withResidualCmPerS(double heightCm) {
    return heightCm / RESIDUAL_EXCHANGE_S;
  }

  /** Returns how long air stays in the canopy at a friction velocity. */
  public double residenceTimeS(Canopy canopy, List<Double> topsM, double frictionMPerS) {
    return 100
        * canopy.heightM()
        * canopy.slices(topsM).stream()
            .mapToDouble(
                slice -> slice.depthCm() / inCanopy(canopy, slice.laiAbove(), 100 * frictionMPerS))
            .sum();
  }
}
