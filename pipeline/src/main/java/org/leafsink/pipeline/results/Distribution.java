package org.leafsink.pipeline.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import org.leafsink.grid.Window;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.tiff.EncodedTile;

/** How a map's values are distributed, kept as counts of the leading 16 of their 32 bits. */
public final class Distribution {
  private static final int BINS = 1 << 16;

  /** For each bin, how many values lie in the bins before it. */
  private final int[] before = new int[BINS + 1];

  private final List<Window> tiles = new ArrayList<>();
  private final Function<Window, float[]> source;

  /** Reads the map once, and also hands each tile's values to {@code reader}. */
  public Distribution(MapFolder layers, String path, BiConsumer<Window, float[]> reader) {
    source = tile -> layers.tile(path, tile);
    for (Window tile : layers.band(path).grid().window().tiles(EncodedTile.SIDE)) {
      float[] values = source.apply(tile);
      if (count(values)) {
        tiles.add(tile);
        reader.accept(tile, values);
      }
    }
    accumulate(before);
  }

  private static void accumulate(int[] counts) {
    for (int bin = 0; bin < BINS; bin++) {
      counts[bin + 1] += counts[bin];
    }
  }

  private boolean count(float[] values) {
    boolean any = false;
    for (float value : values) {
      if (!Float.isNaN(value)) {
        before[(rank(value) >>> 16) + 1]++;
        any = true;
      }
    }
    return any;
  }

  /** Maps a value to bits that, read as unsigned, sort as the values do. */
  private static int rank(float value) {
    int bits = Float.floatToRawIntBits(value);
    return bits ^ (bits >> 31 | Integer.MIN_VALUE);
  }

  private static float value(int rank) {
    return Float.intBitsToFloat(rank < 0 ? rank & Integer.MAX_VALUE : ~rank);
  }

  /** Returns how many cells have a value. */
  public int count() {
    return before[BINS];
  }

  /** Returns about how many values are below one, taking them as even within a bin. */
  public double countBelow(double value) {
    int rank = rank((float) value);
    int bin = rank >>> 16;
    return before[bin] + (before[bin + 1] - before[bin]) * ((rank & 0xffff) / (double) BINS);
  }

  /** Returns how many values are zero or negative. */
  public int countNotPositive() {
    return before[(rank(0) >>> 16) + 1];
  }

  /**
   * Returns the value that a share of the values of some maps lie below, to within 1 %; NaN if
   * there is none.
   *
   * @param positiveOnly whether to leave out zero and less
   */
  static double quantile(List<Distribution> maps, double share, boolean positiveOnly) {
    IntToLongFunction below = bin -> maps.stream().mapToLong(map -> map.before[bin]).sum();
    long first = positiveOnly ? maps.stream().mapToLong(Distribution::countNotPositive).sum() : 0;
    long index = (long) (first + (below.applyAsLong(BINS) - first) * share);
    int bin = 0;
    for (int stride = BINS; stride > 0; stride /= 2) {
      if (bin + stride <= BINS && below.applyAsLong(bin + stride) <= index) {
        bin += stride;
      }
    }
    return bin == BINS ? Double.NaN : value(bin << 16);
  }

  /** Returns the exact median, reading the map once more; NaN if it has no value. */
  public double median() {
    if (count() == 0) {
      return Double.NaN;
    }
    int[] middles = {(count() - 1) / 2, count() / 2};
    int[] bins = {bin(before, middles[0]), bin(before, middles[1])};
    int[][] fine = new int[2][BINS + 1];
    for (Window tile : tiles) {
      float[] values = source.apply(tile);
      countWithin(values, bins[0], fine[0]);
      if (bins[1] != bins[0]) {
        countWithin(values, bins[1], fine[1]);
      }
    }
    if (bins[1] == bins[0]) {
      fine[1] = fine[0].clone();
    }
    double sum = 0;
    for (int k = 0; k < 2; k++) {
      accumulate(fine[k]);
      sum += value(bins[k] << 16 | bin(fine[k], middles[k] - before[bins[k]]));
    }
    return sum / 2;
  }

  private static void countWithin(float[] values, int bin, int[] fine) {
    for (float value : values) {
      int rank = rank(value);
      if (rank >>> 16 == bin) {
        fine[(rank & 0xffff) + 1]++;
      }
    }
  }

  private static int bin(int[] before, int index) {
    int bin = 0;
    while (before[bin + 1] <= index) {
      bin++;
    }
    return bin;
  }
}
