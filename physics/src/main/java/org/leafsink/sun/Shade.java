package org.leafsink.sun;

/** The dimming of light by leaves, after Beer's law. */
public final class Shade {
  /** The extinction coefficient of Delaria and Cohen (2020). */
  public static final double USUAL_EXTINCTION = 0.4;

  private static final double EULER = 0.5772156649015329;

  /** The power series of Ein(x)/x: (−1)^k / ((k + 1) (k + 1)!). */
  private static final double[] EIN_SERIES = einSeries();

  private Shade() {}

  private static double[] einSeries() {
    double[] series = new double[64];
    double factorial = 1;
    for (int k = 0; k < series.length; k++) {
      factorial *= k + 1;
      series[k] = (k % 2 == 0 ? 1 : -1) / ((k + 1) * factorial);
    }
    return series;
  }

  /**
   * Returns the mean of 1 − exp(−light) over the leaves of a canopy, in which light falls from
   * {@code atTop} as exp(−optical depth). In closed form it is a difference of Ein.
   */
  public static double meanSaturation(double atTop, double depth) {
    return depth < 1e-6
        ? 1 - StrictMath.exp(-atTop)
        : (ein(atTop) - ein(atTop * StrictMath.exp(-depth))) / depth;
  }

  /** The integral of (1 − exp(−t))/t from 0 to x, to about 1e-9. */
  private static double ein(double x) {
    if (x > 18) {
      return StrictMath.log(x) + EULER;
    }
    double sum = 0;
    for (int k = Math.min(EIN_SERIES.length - 1, 12 + (int) (3 * x)); k >= 0; k--) {
      sum = sum * x + EIN_SERIES[k];
    }
    return sum * x;
  }

  /**
   * Returns the area of sunlit leaves that would take up as much as a shaded canopy, if conductance
   * fell with the light. An extinction of zero stands for no shading, and gives the LAI itself.
   */
  public static double litLai(double extinction, double lai) {
    return extinction == 0 ? lai : -StrictMath.expm1(-extinction * lai) / extinction;
  }

  /** Returns the optical depth under some leaf area. Twilight is taken as coming from overhead. */
  public static double depth(double extinction, double laiAbove, double cosZenith) {
    return extinction * laiAbove / (cosZenith > 0 ? cosZenith : 1);
  }
}
