package org.leafsink.physics;

/** A leaf's resistances to NO2 (Delaria 2020, chapter 4). */
public final class Leaf {
  /** The median over the study's species. */
  public static final double MEDIAN_MESOPHYLL_S_PER_CM = 0.6;

  /** From conductance to water to that to NO2, in air of 20 °C and 1 atm, with a ratio of 1/1.6. */
  private static final double CM_PER_S_PER_MMOL_M2_S = 0.001503;

  private Leaf() {}

  /**
   * Returns a leaf's resistance: its boundary layer, then stomata and inside beside the cuticle.
   */
  public static double resistance(
      double boundary, double stomatal, double internal, double cuticle) {
    return boundary + 1 / (1 / (stomatal + internal) + 1 / cuticle);
  }

  /**
   * Returns the velocity through stomata and mesophyll in series, with no uptake by the cuticle.
   */
  public static double vdCmPerS(double stomatalCmPerS, double mesophyllSPerCm) {
    return 1 / resistance(0, 1 / stomatalCmPerS, mesophyllSPerCm, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the velocity through stomata and mesophyll in series, from a stomatal conductance to
   * water vapour. The two errors are taken to be independent.
   */
  public static Estimate vdCmPerS(Estimate waterMmolPerM2S, Estimate mesophyllSPerCm) {
    double stomatal = CM_PER_S_PER_MMOL_M2_S * waterMmolPerM2S.value();
    double vd = vdCmPerS(stomatal, mesophyllSPerCm.value());
    double ofStomata =
        CM_PER_S_PER_MMOL_M2_S
            * waterMmolPerM2S.sd()
            / Math.pow(1 + stomatal * mesophyllSPerCm.value(), 2);
    return new Estimate(vd, Math.hypot(ofStomata, vd * vd * mesophyllSPerCm.sd()));
  }
}
