package org.leafsink.raster;

/**
 * What a band's stored numbers mean. Every reader describes its file by one of these, and {@link
 * #isData} alone decides which numbers count.
 *
 * @param noData the declared no-data value, or NaN if there is none or the reader has hidden it
 *     already
 * @param scale the factor to physical values; 1 where the file does not say
 * @param unit the unit as the file spells it, or ""
 * @param declaresFill whether the file names a number as its no-data value. NaN does not count, as
 *     many programs declare it by default.
 */
public record Encoding(
    Type type,
    float noData,
    float validMin,
    float validMax,
    double scale,
    double offset,
    String unit,
    boolean declaresFill) {
  /** No quantity that we read comes near this. */
  private static final float BEYOND_DATA = 1e29f;

  /** How numbers are stored. */
  public enum Type {
    BYTE,
    INTEGER,
    FLOAT
  }

  /** Builds an encoding whose only declared fill, if any, is {@code noData}. */
  public Encoding(
      Type type,
      float noData,
      float validMin,
      float validMax,
      double scale,
      double offset,
      String unit) {
    this(type, noData, validMin, validMax, scale, offset, unit, !Float.isNaN(noData));
  }

  /** Builds an encoding without a valid range. */
  public Encoding(Type type, double noData, double scale, double offset, String unit) {
    this(type, (float) noData, -Float.MAX_VALUE, Float.MAX_VALUE, scale, offset, unit);
  }

  /** Returns whether the file allows a stored number; it never allows NaN and infinities. */
  public boolean isValid(float stored) {
    return stored >= validMin && stored <= validMax && stored != noData;
  }

  /** Returns whether a stored number is valid and, where no fill is declared, is no usual one. */
  public boolean isData(float stored) {
    return isValid(stored)
        && (declaresFill ? Math.abs(stored) < BEYOND_DATA : !isUsualFill(stored));
  }

  /** Returns the physical value of a stored number. */
  public double value(float stored) {
    return stored * scale + offset;
  }

  /** Turns stored numbers into physical values in place, with NaN for those that are not valid. */
  void decode(float[] numbers) {
    float least = validMin;
    float most = validMax;
    float fill = noData;
    for (int i = 0; i < numbers.length; i++) {
      if (!(numbers[i] >= least && numbers[i] <= most && numbers[i] != fill)) {
        numbers[i] = Float.NaN;
      }
    }
    double factor = scale;
    double shift = offset;
    if (isScaled()) {
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = (float) (numbers[i] * factor + shift);
      }
    }
  }

  /** Turns the valid stored numbers that are no data into NaN, in place. */
  float[] hideUsualFills(float[] stored) {
    for (int i = 0; i < stored.length; i++) {
      // No usual fill lies between these, where nearly all data do.
      if ((stored[i] <= -999 || stored[i] >= BEYOND_DATA) && !isData(stored[i])) {
        stored[i] = Float.NaN;
      }
    }
    return stored;
  }

  /** Returns whether the file gives a scale or an offset. */
  public boolean isScaled() {
    return scale != 1 || offset != 0;
  }

  /** Returns this encoding with another no-data value. */
  public Encoding withNoData(double value) {
    return new Encoding(
        type,
        (float) value,
        validMin,
        validMax,
        scale,
        offset,
        unit,
        declaresFill || !Double.isNaN(value));
  }

  /** Returns this encoding with a valid range of stored numbers. An end that is NaN stays open. */
  public Encoding within(double min, double max) {
    return new Encoding(
        type,
        noData,
        min > -Float.MAX_VALUE ? (float) min : validMin,
        max < Float.MAX_VALUE ? (float) max : validMax,
        scale,
        offset,
        unit,
        declaresFill);
  }

  /** Returns the encoding whose values are {@code factor × value + shift}, in another unit. */
  public Encoding converted(double factor, double shift, String otherUnit) {
    return new Encoding(
        type,
        noData,
        validMin,
        validMax,
        scale * factor,
        offset * factor + shift,
        otherUnit,
        declaresFill);
  }

  /** Returns whether a stored number is one that files commonly use for no data without saying. */
  public static boolean isUsualFill(float stored) {
    return stored == -999
        || stored == -9999
        || stored == -99999
        || stored == -32768
        || stored == -32767
        || Math.abs(stored) >= BEYOND_DATA;
  }
}
