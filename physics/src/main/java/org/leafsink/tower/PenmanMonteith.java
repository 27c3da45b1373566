package org.leafsink.tower;

import org.leafsink.leaf.SoilBucket;
import org.leafsink.physics.Air;
import org.leafsink.physics.Leaf;

/** The Penman–Monteith equation, inverted to give a canopy's conductance from its heat fluxes. */
public final class PenmanMonteith {
  private static final double AIR_HEAT_J_PER_KG_K = 1004.8;
  private static final double DRY_AIR_J_PER_KG_K = 287.06;
  private static final double WATER_OVER_AIR = 0.622;

  private PenmanMonteith() {}

  /** Returns the resistance to heat of the air and the leaves' boundary layer (Thom 1972). */
  public static double aerodynamicSPerM(double windMPerS, double frictionMPerS) {
    return windMPerS / (frictionMPerS * frictionMPerS)
        + 6.2 * StrictMath.pow(frictionMPerS, -0.667);
  }

  /**
   * Returns the surface's conductance to water vapour, the soil's included. The sum of the two
   * fluxes stands for the available energy. Fluxes that no surface could give yield a negative or
   * infinite result.
   */
  public static double conductanceMPerS(
      double sensibleWPerM2, double latentWPerM2, double vpdKpa, Air air, double aerodynamicSPerM) {
    double celsius = air.temperatureK() - Air.FREEZING_K;
    double vaporisationJPerKg = 2.501e6 - 2370 * celsius;
    double psychrometricPaPerK =
        AIR_HEAT_J_PER_KG_K * air.pressurePa() / (WATER_OVER_AIR * vaporisationJPerKg);
    double densityKgPerM3 = air.pressurePa() / (DRY_AIR_J_PER_KG_K * air.temperatureK());
    // Multiplied through by the resistance, so that one of zero is no special case.
    return latentWPerM2
        * psychrometricPaPerK
        / (aerodynamicSPerM
                * (slopePaPerK(celsius) * sensibleWPerM2 - psychrometricPaPerK * latentWPerM2)
            + densityKgPerM3 * AIR_HEAT_J_PER_KG_K * 1000 * vpdKpa);
  }

  /** The slope of Magnus's curve of saturation, 611.2 exp(17.62 T / (243.12 + T)) Pa. */
  private static double slopePaPerK(double celsius) {
    double shifted = 243.12 + celsius;
    return 611.2 * StrictMath.exp(17.62 * celsius / shifted) * 17.62 * 243.12 / (shifted * shifted);
  }

  /**
   * Returns the NO2 velocity per ground area that a conductance to water allows, behind the median
   * resistance of the mesophyll.
   */
  public static double no2CmPerS(double waterCmPerS, double lai) {
    return Leaf.vdCmPerS(
        waterCmPerS / SoilBucket.WATER_OVER_NO2, Leaf.MEDIAN_MESOPHYLL_S_PER_CM / lai);
  }
}
