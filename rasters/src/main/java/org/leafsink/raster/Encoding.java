package org.leafsink.raster;

/**
 * What a band's stored numbers mean.
 *
 * @param noData the declared no-data value, or NaN
 * @param scale the factor to physical values; 1 where the file does not say
 * @param unit the unit as the file spells it, or ""
 */
public record Encoding(
    Type type,
    float noData,
    float validMin,
    float validMax,
    double scale,
    double offset,
    String unit) {
  /** How numbers are stored. */
  public enum Type {
    BYTE,
    INTEGER,
    FLOAT
  }

  /** Builds an encoding without a valid range. */
  public Encoding(Type type, double noData, double scale, double offset, String unit) {
    this(type, (float) noData, -Float.MAX_VALUE, Float.MAX_VALUE, scale, offset, unit);
  }

  /** Returns whether a stored number is data; NaN and infinities never are. */
  public boolean isValid(float stored) {
    return stored >= validMin && stored <= validMax && stored != noData;
  }

  /** Returns whether the file gives a scale or an offset. */
  public boolean isScaled() {
    return scale != 1 || offset != 0;
  }

  /** Returns whether a stored number is one that files commonly use for no data without saying. */
  public static boolean isUsualFill(float stored) {
    return stored == -999
        || stored == -9999
        || stored == -99999
        || stored == -32768
        || stored == -32767
        || Math.abs(stored) >= 1e29f;
  }
}
