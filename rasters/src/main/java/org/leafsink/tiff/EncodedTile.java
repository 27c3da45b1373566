package org.leafsink.tiff;

import java.io.Serializable;
import org.leafsink.grid.Window;

/**
 * One tile of a map, compressed and ready for its file. It can be made on any thread or machine.
 *
 * @param compressed the tile's bytes; empty if it holds no data
 * @param half the tile at half the resolution, for the overview above it; empty if it holds no data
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
    for (int row = 0; row < side; row++) {
      halveRow(values, classes, row, half);
    }
    return half;
  }

  private static void halveRow(float[] values, boolean classes, int row, float[] half) {
    for (int i = row * SIDE / 2, at = 2 * row * SIDE; at < (2 * row + 1) * SIDE; i++, at += 2) {
      double sum = (double) values[at] + values[at + 1] + values[at + SIDE] + values[at + SIDE + 1];

      boolean none =
          Float.isNaN(values[at])
              && Float.isNaN(values[at + 1])
              && Float.isNaN(values[at + SIDE])
              && Float.isNaN(values[at + SIDE + 1]);
      half[i] =
          none || !(classes || Double.isNaN(sum)) ? (float) (sum / 4) : ofSome(values, classes, at);
    }
  }

  private static float ofSome(float[] values, boolean classes, int at) {
    double sum = 0;
    int count = 0;
    for (int k = 0; k < 4 && !(classes && count > 0); k++) {
      float value = values[at + (k >> 1) * SIDE + (k & 1)];
      if (!Float.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return (float) (sum / count);
  }
}
