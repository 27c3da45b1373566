package org.leafsink.leaf;

/**
 * Wesely's (1989) bulk resistances of a surface, in s/m per ground area. They contain the leaf area
 * already, so their conductance must never be multiplied by LAI. A closed path is infinite.
 */
public record Wesely(
    double stomatalSPerM,
    double mesophyllSPerM,
    double cuticleSPerM,
    double convectionSPerM,
    double lowerCanopySPerM,
    double canopyAirSPerM,
    double groundSPerM) {
  private static final int WINTER = 4;

  /** What is on the leaves. */
  public enum Wetness {
    DRY,
    DEW,
    RAIN
  }

  /**
   * Evaluates the scheme.
   *
   * @param season 1 midsummer, 2 autumn, 3 late autumn after frost, 4 snow, 5 spring
   */
  public static Wesely of(
      Gas gas,
      LandUse landUse,
      int season,
      double temperatureC,
      double irradianceWPerM2,
      double slopeRad,
      Wetness wetness) {
    LandUse.Row row = landUse.in(season);
    double henry = gas.henryMPerAtm;
    double stomatal =
        gas.waterOverGas
            * row.stomata()
            / opening(temperatureC, irradianceWPerM2)
            * (wetness == Wetness.DRY ? 1 : 3);
    double cuticle = gas.surfaceResistance(henry, row.cuticle(), row.cuticle());
    if (wetness != Wetness.DRY && season != WINTER) {
      double wetToO3 =
          1 / (1 / (wetness == Wetness.DEW ? 3000.0 : 1000.0) + 1 / (3 * row.cuticle()));
      cuticle =
          gas == Gas.O3
              ? wetToO3
              : 1 / (1 / (3 * cuticle) + 1e-7 * henry + gas.reactivity / wetToO3);
    }
    double frost = temperatureC < 0 ? 1000 * StrictMath.exp(-temperatureC - 4) : 0;
    return new Wesely(
        stomatal,
        gas.mesophyllSPerM(henry),
        cuticle + frost,
        100 * (1 + 1000 / (irradianceWPerM2 + 10)) / (1 + 1000 * slopeRad),
        gas.surfaceResistance(henry, row.lowerSo2(), row.lowerO3()) + frost,
        row.canopyAir(),
        gas.surfaceResistance(henry, row.groundSo2(), row.groundO3()) + frost);
  }

  /** Returns stomatal conductance as a share of its greatest; zero outside 0 to 40 °C. */
  public static double opening(double temperatureC, double irradianceWPerM2) {
    return Math.max(0, temperatureC * (40 - temperatureC) / 400)
        / (1 + Math.pow(200 / (irradianceWPerM2 + 0.1), 2));
  }

  /** Returns the four paths in parallel, held between 10 and 9999 s/m. */
  public double surfaceSPerM() {
    double conductance =
        1 / (stomatalSPerM + mesophyllSPerM)
            + 1 / cuticleSPerM
            + 1 / (convectionSPerM + lowerCanopySPerM)
            + 1 / (canopyAirSPerM + groundSPerM);
    return Math.max(10, Math.min(9999, 1 / conductance));
  }
}
