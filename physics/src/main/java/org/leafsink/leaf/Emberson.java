package org.leafsink.leaf;

import org.leafsink.sun.Shade;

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
    double light = meanLight(ppfdUmolPerM2S, 0);
    return new Response(
        light,
        warmth(temperatureC),
        ramp(vpdKpa, openVpdKpa, shutVpdKpa),
        ramp(soilWaterMpa, openSoilMpa, shutSoilMpa),
        light * stress(temperatureC, vpdKpa, soilWaterMpa));
  }

  /** Returns the light factor, averaged over all leaves of a canopy of some optical depth. */
  public double meanLight(double ppfdUmolPerM2S, double depth) {
    return Shade.meanSaturation(lightM2SPerUmol * ppfdUmolPerM2S, depth);
  }

  /** Returns the share of the opening that temperature, dry air and dry soil leave. */
  public double stress(double temperatureC, double vpdKpa, double soilWaterMpa) {
    return stress(airFactor(temperatureC, vpdKpa), ramp(soilWaterMpa, openSoilMpa, shutSoilMpa));
  }

  /** Returns that share from the factors of the air and of the soil, each from 0 to 1. */
  public double stress(double airFactor, double soilFactor) {
    return Math.max(leastShare, airFactor * soilFactor);
  }

  /** Returns the product of the factors of temperature and dry air. */
  public double airFactor(double temperatureC, double vpdKpa) {
    return warmth(temperatureC) * ramp(vpdKpa, openVpdKpa, shutVpdKpa);
  }

  private double warmth(double temperatureC) {
    double offBest = (temperatureC - bestC) / (bestC - coldestC);
    return Math.max(0, 1 - offBest * offBest);
  }

  private double ramp(double value, double open, double shut) {
    return leastShare + (1 - leastShare) * Math.max(0, Math.min(1, (shut - value) / (shut - open)));
  }
}
