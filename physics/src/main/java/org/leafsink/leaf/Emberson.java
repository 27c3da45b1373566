package org.leafsink.leaf;

/**
 * The stomatal response of Emberson et al. (2000), as Delaria (2020, Eq 3.8 to 3.12) gives it.
 * Stomata start to close at the "open" thresholds, and reach their least opening at the "shut"
 * ones.
 */
public record Emberson(
    double greatestCmPerS,
    double leastShare,
    double lightM2SPerUmol,
    double coldestC,
    double bestC,
    double openVpdKpa,
    double shutVpdKpa,
    double openSoilMpa,
    double shutSoilMpa) {
  /** Ponderosa pine at Blodgett Forest. */
  public static final Emberson BLODGETT = new Emberson(0.3, 0.03, 0.001, 5, 20, 1.5, 4, -1, -2);

  /** Beech values, for the University of Michigan Biological Station. */
  public static final Emberson UMBS = new Emberson(0.2, 0.05, 0.001, 5, 16, 1.1, 3.1, -1, -1.9);

  /**
   * The four factors, each from 0 to 1, and the share of the greatest conductance that they give.
   */
  public record Response(
      double light, double temperature, double vpd, double soilWater, double opening) {}

  /** Evaluates the response. Each factor is bounded, so that two negatives cannot multiply. */
  public Response respond(
      double ppfdUmolPerM2S, double temperatureC, double vpdKpa, double soilWaterMpa) {
    double light = -StrictMath.expm1(-lightM2SPerUmol * ppfdUmolPerM2S);
    double temperature = Math.max(0, 1 - Math.pow((temperatureC - bestC) / (bestC - coldestC), 2));
    double vpd = ramp(vpdKpa, openVpdKpa, shutVpdKpa);
    double soil = ramp(soilWaterMpa, openSoilMpa, shutSoilMpa);
    return new Response(
        light, temperature, vpd, soil, light * Math.max(leastShare, temperature * vpd * soil));
  }

  private double ramp(double value, double open, double shut) {
    return leastShare + (1 - leastShare) * Math.max(0, Math.min(1, (shut - value) / (shut - open)));
  }
}
