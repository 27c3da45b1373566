package org.leafsink.tiff;

import java.io.Serializable;
import org.leafsink.grid.Window;

/**
 * One tile of a map, compressed and ready for its file. It can be made on any thread or machine.
 *
 * @param compressed the tile's bytes; empty if it holds no data
 * @param half the tile at half the resolution, for the overview above it; empty likewise
 */
public record EncodedTile(Window window, byte[] compressed, Statistics statistics, float[] half)
    implements Serializable {
  /** The side of a tile, in cells. */
  public static final int SIDE = 256;

  /** Encodes the values over one of a grid's {@link #SIDE}-cell tiles; NaN is no data. */
  public static EncodedTile of(Window window, float[] values, MapFormat format) {
    Statistics statistics = Statistics.of(values);
    if (statistics.count() == 0) {
      return new EncodedTile(window, new byte[0], statistics, new float[0]);
    }
    float[] padded = values;
    if (values.length < SIDE * SIDE) {
      Window whole = new Window(window.col(), window.row(), SIDE, SIDE);
      padded = whole.noValues();
      window.copy(values, whole, padded);
    }
    return new EncodedTile(
        window, compress(padded, format), statistics, halve(padded, format.classes()));
  }

  static byte[] compress(float[] padded, MapFormat format) {
    if (!format.classes()) {
      return FastDeflate.compress(Predictor.ofFloats(padded, SIDE, format.noData()));
    }
    byte[] bytes = new byte[padded.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (Float.isNaN(padded[i]) ? format.noData() : (int) padded[i]);
    }
    return FastDeflate.compress(bytes);
  }

  /** Averages the values of each 2 × 2 cells; of classes, takes the first that has one. */
  private static float[] halve(float[] values, boolean classes) {
    int side = SIDE / 2;
    float[] half = new float[side * side];
    for (int i = 0; i < half.length; i++) {
      int at = i / side * 2 * SIDE + i % side * 2;
      double sum = (double) values[at] + values[at + 1] + values[at + SIDE] + values[at + SIDE + 1];
      int count = 4;
      if (classes || Double.isNaN(sum)) {
        sum = 0;
        count = 0;
        for (int k = 0; k < 4 && !(classes && count > 0); k++) {
          float value = values[at + k / 2 * SIDE + k % 2];
          if (!Float.isNaN(value)) {
            sum += value;
            count++;
          }
        }
      }
      half[i] = (float) (sum / count);
    }
    return half;
  }
}
