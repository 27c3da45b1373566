package org.leafsink.leaf;

/** A gas, with the properties that each scheme tabulates for it. Not every scheme has every gas. */
public enum Gas {
  NO2(1.6, 0.01, 0.1, 0.088, 0.01, 0.62, 1.19),
  O3(1.6, 0.01, 1, 0.088, 0.01, 0.66, 1.14),
  NO(1.3, 0.003, 0, 0.11, 0.002, Double.NaN, Double.NaN),
  HNO3(1.9, 1e14, 0, 0.074, 1e14, Double.NaN, Double.NaN),
  PAN(2.6, 3.6, 0.1, 0.054, 3.6, Double.NaN, Double.NaN),
  /** Alkyl nitrates. Their Henry constant was tuned to a canopy velocity, and is no solubility. */
  RONO2(Double.NaN, Double.NaN, 0.1, 0.047, 1e8, Double.NaN, Double.NaN);

  /** From Wesely (1989): water's diffusivity over the gas's, its Henry constant, its reactivity. */
  final double waterOverGas;

  final double henryMPerAtm;
  final double reactivity;

  /** From Wolfe and Thornton (2011). */
  final double diffusivityCm2PerS;

  final double cafeHenryMPerAtm;

  /** From Stella et al. (2013): the gas's diffusivity over water's, and (Sc/Pr)^(2/3). */
  final double gasOverWater;

  final double schmidtFactor;

  Gas(
      double waterOverGas,
      double henryMPerAtm,
      double reactivity,
      double diffusivityCm2PerS,
      double cafeHenryMPerAtm,
      double gasOverWater,
      double schmidtFactor) {
    this.waterOverGas = waterOverGas;
    this.henryMPerAtm = henryMPerAtm;
    this.reactivity = reactivity;
    this.diffusivityCm2PerS = diffusivityCm2PerS;
    this.cafeHenryMPerAtm = cafeHenryMPerAtm;
    this.gasOverWater = gasOverWater;
    this.schmidtFactor = schmidtFactor;
  }

  /** Converts a conductance to water vapour to one to this gas; NaN except for NO2 and O3. */
  public double conductanceFromWater(double conductance) {
    return gasOverWater * conductance;
  }

  /**
   * Wesely's mesophyll resistance. It is in s/m, a hundredth of what the same number is in s/cm.
   */
  double mesophyllSPerM(double henry) {
    return mesophyllSPerM(henry, reactivity);
  }

  static double mesophyllSPerM(double henry, double reactivity) {
    return 1 / (henry / 3000 + 100 * reactivity);
  }

  /** Wesely's resistance of a surface, from its resistances to soluble SO2 and to reactive O3. */
  double surfaceResistance(double henry, double toSo2, double toO3) {
    return surfaceResistance(henry, reactivity, toSo2, toO3);
  }

  static double surfaceResistance(double henry, double reactivity, double toSo2, double toO3) {
    return 1 / (1e-5 * henry / toSo2 + reactivity / toO3);
  }
}
