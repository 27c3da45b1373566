package org.leafsink.physics;

/** The air at the ground, as an ideal gas. */
public record Air(double temperatureK, double pressurePa) {
  private static final double GAS_CONSTANT_J_PER_MOL_K = 8.314462;

  /** Returns the molar density p/RT. */
  public double molPerM3() {
    return pressurePa / (GAS_CONSTANT_J_PER_MOL_K * temperatureK);
  }
}
