package org.leafsink.picture;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.leafsink.tiff.FastDeflate;

/** Packs a map's values for a web page to unpack. */
public final class PackedValues {
  private PackedValues() {}

  /**
   * Rounds floats to their first 20 bits, which keeps three digits, and returns three zlib streams
   * in Base64: the first, second and third byte of every value.
   */
  public static List<String> of(float[] values) {
    byte[][] planes = new byte[3][(values.length + 7) & ~7];
    for (int i = 0; i < values.length; i++) {
      int bits = Float.floatToIntBits(values[i]) + 0x800;
      planes[0][i] = (byte) (bits >> 24);
      planes[1][i] = (byte) (bits >> 16);
      planes[2][i] = (byte) (bits >> 8 & 0xf0);
    }
    return Arrays.stream(planes)
        .map(FastDeflate::compress)
        .map(Base64.getEncoder()::encodeToString)
        .toList();
  }
}
