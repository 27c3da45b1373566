package org.leafsink.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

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
    for (int start = 0; start + rowBytes <= bytes.length; start += rowBytes) {
      if (predictor == HORIZONTAL) {
        addUp(block, start, start + rowBytes, sampleBytes, samples * sampleBytes);
      } else if (predictor == FLOATING && sampleBytes == 4 && samples == 1) {
        undoFloats(block, start, planes);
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

  /** The case of our own maps, which later stages read back. */
  private static void undoFloats(ByteBuffer block, int start, byte[] planes) {
    byte[] bytes = block.array();
    int sum = 0;
    for (int i = 0; i < planes.length; i++) {
      sum += bytes[start + i];
      planes[i] = (byte) sum;
    }
    int n = planes.length / 4;
    for (int i = 0; i < n; i++) {
      block.putInt(
          start + 4 * i,
          planes[i] << 24
              | (planes[n + i] & 0xff) << 16
              | (planes[2 * n + i] & 0xff) << 8
              | (planes[3 * n + i] & 0xff));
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
    byte[] planes = new byte[4 * width + 1];
    for (int start = 0; start < values.length; start += width) {
      row(values, start, noData, planes, out);
    }
    return out;
  }

  private static void row(float[] values, int start, float noData, byte[] planes, byte[] out) {
    int width = planes.length / 4;
    for (int i = 0; i < width; i++) {
      float value = values[start + i];
      int bits = Float.floatToRawIntBits(Float.isNaN(value) ? noData : value);
      planes[1 + i] = (byte) (bits >> 24);
      planes[1 + width + i] = (byte) (bits >> 16);
      planes[1 + 2 * width + i] = (byte) (bits >> 8);
      planes[1 + 3 * width + i] = (byte) bits;
    }
    for (int i = 0; i < 4 * width; i++) {
      out[4 * start + i] = (byte) (planes[i + 1] - planes[i]);
    }
  }
}
