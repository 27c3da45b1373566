package org.leafsink.picture;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.leafsink.tiff.FastDeflate;

/** Packs a map's values for a web page to unpack. */
public final class PackedValues {
  private static final int BATCH = 4096;

  private PackedValues() {}

  /**
   * Rounds floats to their first 20 bits, which keeps three digits, and returns three zlib streams
   * in Base64: the first, second and third byte of every value.
   */
  public static List<String> of(float[] values) {
    byte[][] planes = new byte[3][(values.length + 7) & ~7];
    // Java optimizes many short calls sooner than one long loop.
    for (int from = 0; from < values.length; from += BATCH) {
      split(values, from, Math.min(values.length, from + BATCH), planes);
    }
    return Arrays.stream(planes)
        .map(FastDeflate::compress)
        .map(Base64.getEncoder()::encodeToString)
        .toList();
  }

  private static void split(float[] values, int from, int to, byte[][] planes) {
    byte[] first = planes[0];
    byte[] second = planes[1];
    byte[] third = planes[2];
    for (int i = from; i < to; i++) {
      int bits = Float.floatToIntBits(values[i]) + 0x800;
      first[i] = (byte) (bits >> 24);
      second[i] = (byte) (bits >> 16);
      third[i] = (byte) (bits >> 8 & 0xf0);
    }
  }
}
