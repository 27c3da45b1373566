package org.leafsink.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.leafsink.tiff.FastDeflate;

/** Packs a map's values for a web page to unpack. */
public final class PackedValues {
  private final byte[][] planes;

  /** Starts with a number of values that are all NaN. */
  public PackedValues(int size) {
    planes = new byte[3][(size + 7) & ~7];
    fill(planes[0], size, 0x7f);
    fill(planes[1], size, 0xc0);
  }

  /** Copying is fast before Java has compiled anything, and its own loop for filling is not. */
  private static void fill(byte[] plane, int size, int value) {
    Arrays.fill(plane, 0, Math.min(size, 1), (byte) value);
    for (int filled = 1; filled < size; filled += Math.min(filled, size - filled)) {
      System.arraycopy(plane, 0, plane, filled, Math.min(filled, size - filled));
    }
  }

  /**
   * Rounds floats to their first 20 bits, which keeps three digits, and returns three zlib streams
   * in Base64: the first, second and third byte of every value.
   */
  public static List<String> of(float[] values) {
    PackedValues packed = new PackedValues(values.length);
    packed.set(values, 0, 0, values.length);
    return packed.streams().stream().map(stream -> new String(stream, ISO_8859_1)).toList();
  }

  /** Takes {@code count} values from a place in an array to a place among its own. */
  public void set(float[] values, int from, int to, int count) {
    byte[] first = planes[0];
    byte[] second = planes[1];
    byte[] third = planes[2];
    for (int i = 0; i < count; i++) {
      int bits = Float.floatToIntBits(values[from + i]) + 0x800;
      first[to + i] = (byte) (bits >> 24);
      second[to + i] = (byte) (bits >> 16);
      third[to + i] = (byte) (bits >> 8 & 0xf0);
    }
  }

  /** Returns the streams that {@link #of} describes, as the bytes of their text. */
  public List<byte[]> streams() {
    return Arrays.stream(planes)
        .map(FastDeflate::compress)
        .map(Base64.getEncoder()::encode)
        .toList();
  }
}
