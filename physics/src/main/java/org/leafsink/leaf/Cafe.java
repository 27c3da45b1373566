package org.leafsink.leaf;

import org.leafsink.physics.Leaf;

/**
 * The leaf network of the CAFE model (Wolfe and Thornton 2011), in s/cm per one-sided leaf area. A
 * closed path is infinite.
 */
public record Cafe(
    double boundarySPerCm, double stomatalSPerCm, double mesophyllSPerCm, double cuticleSPerCm) {
  private static final double VISCOSITY_CM2_PER_S = 0.146;
  private static final double WATER_DIFFUSIVITY_CM2_PER_S = 0.14;
  private static final double COLDEST_C = -5;
  private static final double BEST_C = 15;
  private static final double HOTTEST_C = 40;

  /**
   * All that the network needs to know of a gas.
   *
   * @param reactivity Wesely's f0, from 0 to 1
   */
  public record Solute(double diffusivityCm2PerS, double henryMPerAtm, double reactivity) {
    private static Solute of(Gas gas) {
      return new Solute(gas.diffusivityCm2PerS, gas.cafeHenryMPerAtm, gas.reactivity);
    }

    private double surfaceSPerCm(double toOzone) {
      return Gas.surfaceResistance(henryMPerAtm, reactivity, toOzone, toOzone);
    }
  }

  /** Evaluates a leaf in its own light and friction velocity. */
  public static Cafe of(
      Gas gas,
      double frictionCmPerS,
      double leafWidthCm,
      double ppfdUmolPerM2S,
      double temperatureC,
      double vpdKpa) {
    return of(Solute.of(gas), frictionCmPerS, leafWidthCm, ppfdUmolPerM2S, temperatureC, vpdKpa);
  }

  /** Returns a leaf's resistances to any gas, given by its properties rather than by name. */
  public static Cafe of(
      Solute gas,
      double frictionCmPerS,
      double leafWidthCm,
      double ppfdUmolPerM2S,
      double temperatureC,
      double vpdKpa) {
    double parWPerM2 = ppfdUmolPerM2S / 2.92;
    double warmth =
        Math.max(0, (temperatureC - COLDEST_C) / (BEST_C - COLDEST_C))
            * StrictMath.pow(
                Math.max(0, (HOTTEST_C - temperatureC) / (HOTTEST_C - BEST_C)),
                (HOTTEST_C - BEST_C) / (BEST_C - COLDEST_C));
    double stomatal =
        7.4
            * (1 + 44 / parWPerM2)
            * WATER_DIFFUSIVITY_CM2_PER_S
            / gas.diffusivityCm2PerS
            / (warmth * Math.max(0, 1 - 0.1 * vpdKpa));
    return new Cafe(
        boundarySPerCm(gas.diffusivityCm2PerS, frictionCmPerS, leafWidthCm),
        stomatal,
        Gas.mesophyllSPerM(gas.henryMPerAtm, gas.reactivity) / 100,
        gas.surfaceSPerCm(40));
  }

  /** Returns the friction velocity under some leaf area, in the unit of that above the canopy. */
  public static double frictionBelow(double above, double laiAbove) {
    return above * StrictMath.exp(-laiAbove / 2);
  }

  /** Returns the resistance of a leaf's boundary layer. */
  public static double boundarySPerCm(Gas gas, double frictionCmPerS, double leafWidthCm) {
    return boundarySPerCm(gas.diffusivityCm2PerS, frictionCmPerS, leafWidthCm);
  }

  /**
   * Returns the resistance of a leaf's boundary layer to a gas of any diffusivity. It is infinite
   * or NaN in still air, so the friction velocity must be positive.
   */
  public static double boundarySPerCm(
      double diffusivityCm2PerS, double frictionCmPerS, double leafWidthCm) {
    return VISCOSITY_CM2_PER_S
        / (diffusivityCm2PerS * frictionCmPerS)
        * Math.sqrt(leafWidthCm * frictionCmPerS / VISCOSITY_CM2_PER_S);
  }

  /** Returns the velocity of uptake by the ground, per ground area. */
  public static double groundCmPerS(Gas gas) {
    return groundCmPerS(Solute.of(gas));
  }

  /** Returns the velocity at which the ground takes up any gas, per ground area. */
  public static double groundCmPerS(Solute gas) {
    return 1 / (20 + gas.surfaceSPerCm(2));
  }

  /** Returns the whole leaf's resistance. */
  public double totalSPerCm() {
    return Leaf.resistance(boundarySPerCm, stomatalSPerCm, mesophyllSPerCm, cuticleSPerCm);
  }
}
