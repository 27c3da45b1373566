package org.leafsink.pipeline.layers.lai;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Window;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;

/**
 * One date of LAI, and the rules that screen it.
 *
 * @param screens the flags that it has and that are to be used
 * @param scale the factor from stored numbers to LAI
 */
record LaiDate(Band band, List<Screen> screens, double scale) {
  /** A band of flags, and how to read them. */
  record Screen(Band flags, QualityRule rule) {
    /** Sets the poor pixels of a window to one. */
    void markPoor(Window window, byte[] poor) {
      byte[] isPoor = new byte[256];
      for (int code = 0; code < isPoor.length; code++) {
        isPoor[code] = (byte) (rule.isGood(code) ? 0 : 1);
      }
      byte[] bytes = flags.pixels().readBytes(window);
      float[] floats = bytes == null ? flags.pixels().read(window) : new float[0];
      for (int i = 0; i < poor.length; i++) {
        int code = bytes != null ? bytes[i] : Float.isNaN(floats[i]) ? 255 : (int) floats[i];
        poor[i] |= isPoor[code & 0xff];
      }
    }
  }

  /** The reasons for leaving a pixel out. Screening marks reason k by the value −1 − k. */
  static final List<String> REASONS =
      List.of("pixels_fill", "pixels_urban", "pixels_poor_quality", "pixels_out_of_range");

  static final float FILL = -1;
  static final float URBAN = -2;
  static final float POOR_QUALITY = -3;
  static final float OUT_OF_RANGE = -4;

  /** Above the densest canopy in any LAI product. */
  static final double MOST_LAI = 15;

  /** Returns the LAI that a stored number means, or the mark of why it means none. */
  float classify(float stored) {
    Encoding encoding = band.encoding();
    double lai = stored * scale + encoding.offset();

    // The code 250 marks towns.
    if (LaiFiles.isFillCode(lai)) {
      return Math.rint(lai > 200 ? lai : lai * 10) == 250 ? URBAN : FILL;
    }
    if (!encoding.isData(stored)) {
      return FILL;
    }
    boolean counts = encoding.type() != Encoding.Type.FLOAT && Math.abs(scale - 0.1) < 1e-6;
    return lai < 0 || lai > MOST_LAI || (counts && stored > 100) ? OUT_OF_RANGE : (float) lai;
  }

  /**
   * A window of a band of bytes. The second half of the meanings is for poor pixels, which are too
   * many and too scattered to branch on.
   *
   * @param poor one for each poor pixel; empty if nothing is screened
   */
  record Coded(byte[] counts, byte[] poor, float[] meanings) {
    /** Returns the place of a pixel's meaning. */
    int code(int pixel) {
      return (poor.length > 0 ? poor[pixel] << 8 : 0) | (counts[pixel] & 0xff);
    }

    boolean hasOutOfRange() {
      for (byte count : counts) {
        if (meanings[count & 0xff] == OUT_OF_RANGE) {
          return true;
        }
      }
      return false;
    }
  }

  /** Reads a window as codes, if the band holds plain bytes. */
  @Nullable Coded coded(Window window) {
    byte[] counts = band.pixels().readBytes(window);
    if (counts == null) {
      return null;
    }
    float[] meanings = new float[512];
    for (int count = 0; count < 256; count++) {
      meanings[count] = classify(count);
      meanings[256 + count] = doubted(meanings[count]);
    }
    return new Coded(counts, poor(window), meanings);
  }

  private byte[] poor(Window window) {
    byte[] poor = new byte[screens.isEmpty() ? 0 : window.size()];
    screens.forEach(screen -> screen.markPoor(window, poor));
    return poor;
  }

  /** Writes the screened LAI of a window, with the marks above where there is none. */
  void read(Window window, float[] lai) {
    Coded coded = coded(window);
    if (coded != null) {
      for (int i = 0; i < lai.length; i++) {
        lai[i] = coded.meanings[coded.code(i)];
      }
      return;
    }
    byte[] poor = poor(window);
    float[] stored = band.pixels().read(window);
    for (int i = 0; i < stored.length; i++) {
      lai[i] = poor.length > 0 && poor[i] > 0 ? doubted(classify(stored[i])) : classify(stored[i]);
    }
  }

  private static float doubted(float lai) {
    return lai >= 0 ? POOR_QUALITY : lai;
  }
}
