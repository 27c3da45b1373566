package org.leafsink.physics;

/** Uptake of NO2 by a forest (Delaria 2020, chapter 4). A flux is positive into the forest. */
public final class Uptake {
  private Uptake() {}

  /** Returns the uptake velocity per ground area: leaf velocity × LAI × forest fraction. */
  public static double velocityMPerS(double vdCmPerS, double lai, double forestFraction) {
    return vdCmPerS / 100 * lai * forestFraction;
  }

  /**
   * Returns the uptake velocity per ground area from one per area of forested ground, which holds
   * the leaves already. The forest fraction is from 0 to 1.
   */
  public static double bulkVelocityMPerS(double canopyCmPerS, double forestFraction) {
    return canopyCmPerS / 100 * forestFraction;
  }

  /** Returns a surface's velocity as seen through an aerodynamic resistance in series. */
  public static double behindMPerS(double resistanceSPerM, double surfaceMPerS) {
    return surfaceMPerS / (1 + resistanceSPerM * surfaceMPerS);
  }

  /**
   * Returns a canopy's velocity per area of forested ground.
   *
   * @param openMPerS its velocity with leaves that are wide open
   * @param floor the least opening, which is that of the night
   * @param opening from 0 to 1
   */
  public static double canopyMPerS(
      double openMPerS, double floor, double opening, double resistanceSPerM) {
    return behindMPerS(resistanceSPerM, openMPerS * Math.max(floor, opening));
  }

  /** Returns the flux: uptake velocity × concentration. */
  public static double fluxNmolPerM2S(double velocityMPerS, double no2Ppb, Air air) {
    return velocityMPerS * no2Ppb * air.molPerM3();
  }

  /** Returns the lifetime of NO2 against this uptake alone, or NaN where nothing is taken up. */
  public static double lifetimeH(double velocityMPerS, double mixingHeightM) {
    return velocityMPerS > 0 ? mixingHeightM / velocityMPerS / 3600 : Double.NaN;
  }

  /** Returns the nitrogen that an area takes up in an hour at the given flux. */
  public static double kgNitrogenPerH(double fluxNmolPerM2S, double areaM2) {
    return fluxNmolPerM2S * Constants.NITROGEN_G_PER_MOL * 1e-12 * areaM2 * 3600;
  }
}
