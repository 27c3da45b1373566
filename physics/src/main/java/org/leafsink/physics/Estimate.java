package org.leafsink.physics;

/** A value with its standard deviation. Either is NaN where it is not known. */
public record Estimate(double value, double sd) {
  /** Stands for no estimate. */
  public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

  /** The half-width of a central 90 % interval of a normal distribution, in standard deviations. */
  public static final double Z_90 = 1.6448536269514722;

  /** Returns this times an independent factor of mean 1 and the given standard deviation. */
  public Estimate withRelativeError(double relativeSd) {
    return new Estimate(
        value, Math.sqrt(sd * sd + (value * value + sd * sd) * relativeSd * relativeSd));
  }

  /**
   * Returns the low (−1) or high (+1) end of a 90 % interval. A positive value is taken as the mean
   * of a lognormal distribution, so that a large error does not reach below zero.
   */
  public double end90(int side) {
    if (!(value > 0)) {
      return value + side * Z_90 * sd;
    }
    double variance = StrictMath.log1p(sd * sd / (value * value));
    return value * StrictMath.exp(side * Z_90 * Math.sqrt(variance) - variance / 2);
  }
}
