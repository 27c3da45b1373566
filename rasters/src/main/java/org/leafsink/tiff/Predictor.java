package org.leafsink.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** TIFF's predictors: 2 stores differences of numbers, 3 differences of their bytes by rank. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here wraps a whole array.
final class Predictor {
  static final int HORIZONTAL = 2;
  static final int FLOATING = 3;

  private Predictor() {}

  /** Restores rows of {@code rowBytes} bytes in place, leaving them in the buffer's byte order. */
  static void undo(int predictor, ByteBuffer block, int rowBytes, int sampleBytes, int samples) {
    byte[] bytes = block.array();
    byte[] planes = new byte[predictor == FLOATING ? rowBytes : 0];
    int[] floats = new int[planes.length / 4];
    IntBuffer ints = block.asIntBuffer();
    for (int start = 0; start + rowBytes <= bytes.length; start += rowBytes) {
      if (predictor == HORIZONTAL) {
        addUp(block, start, start + rowBytes, sampleBytes, samples * sampleBytes);
      } else if (predictor == FLOATING && sampleBytes == 4 && samples == 1) {
        undoFloats(bytes, start, floats);
        ints.put(start / 4, floats);
      } else if (predictor == FLOATING) {
        addUp(block, start, start + rowBytes, 1, samples);
        System.arraycopy(bytes, start, planes, 0, rowBytes);
        int count = rowBytes / sampleBytes;
        for (int rank = 0; rank < sampleBytes; rank++) {
          int to =
              start + (block.order().equals(ByteOrder.BIG_ENDIAN) ? rank : sampleBytes - 1 - rank);
          for (int i = 0; i < count; i++) {
            bytes[to + i * sampleBytes] = planes[rank * count + i];
          }
        }
      }
    }
  }

  /** The case of our own maps, which later stages read back. It adds up the four planes at once. */
  private static void undoFloats(byte[] bytes, int start, int[] row) {
    int n = row.length;
    int first = 0;
    int second = 0;
    int third = 0;
    int fourth = 0;
    for (int i = 0; i < n; i++) {
      first += bytes[start + i];
      second += bytes[start + n + i];
      third += bytes[start + 2 * n + i];
      fourth += bytes[start + 3 * n + i];
      row[i] = first << 24 | (second & 0xff) << 16 | (third & 0xff) << 8 | (fourth & 0xff);
    }
    // Each plane goes on from the end of the one before, and no byte may carry into the next.
    int middle = ((first + second) & 0xff) << 8;
    int outer = (first & 0xff) << 16 | ((first + second + third) & 0xff);
    for (int i = 0; i < n; i++) {
      row[i] =
          (((row[i] & 0xff00ff00) + middle) & 0xff00ff00)
              | (((row[i] & 0x00ff00ff) + outer) & 0x00ff00ff);
    }
  }

  private static void addUp(ByteBuffer block, int from, int to, int size, int stride) {
    for (int at = from + stride; at < to; at += size) {
      switch (size) {
        case 1 -> block.put(at, (byte) (block.get(at) + block.get(at - stride)));
        case 2 -> block.putShort(at, (short) (block.getShort(at) + block.getShort(at - stride)));
        case 4 -> block.putInt(at, block.getInt(at) + block.getInt(at - stride));
        default -> block.putLong(at, block.getLong(at) + block.getLong(at - stride));
      }
    }
  }

  /** Applies the floating-point predictor to rows of values, writing NaN as {@code noData}. */
  static byte[] ofFloats(float[] values, int width, float noData) {
    byte[] out = new byte[4 * values.length];
    for (int start = 0; start < values.length; start += width) {
      row(values, start, width, noData, out);
    }
    return out;
  }

  private static void row(float[] values, int start, int width, float noData, byte[] out) {
    // Each plane of bytes goes on from the last byte of the plane before.
    int before = bits(values[start + width - 1], noData) >>> 8;
    for (int i = 0; i < width; i++) {
      int bits = bits(values[start + i], noData);
      int at = 4 * start + i;
      out[at] = (byte) ((bits >> 24) - (before >> 24));
      out[at + width] = (byte) ((bits >> 16) - (before >> 16));
      out[at + 2 * width] = (byte) ((bits >> 8) - (before >> 8));
      out[at + 3 * width] = (byte) (bits - before);
      before = bits;
    }
  }

  private static int bits(float value, float noData) {
    return Float.floatToRawIntBits(Float.isNaN(value) ? noData : value);
  }
}
