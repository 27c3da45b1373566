package org.leafsink.leaf;

/** Water vapour over a plane surface of water. */
public final class Humidity {
  private Humidity() {}

  /** Returns the saturation pressure, as in the program of Delaria and Cohen (2020). */
  public static double saturationPa(double temperatureC) {
    return 613.65 * StrictMath.exp(17.502 * temperatureC / (240.97 + temperatureC));
  }

  /** Returns the vapour pressure deficit. */
  public static double deficitKpa(double temperatureC, double relativePercent) {
    return saturationPa(temperatureC) / 1000 * (1 - relativePercent / 100);
  }
}
