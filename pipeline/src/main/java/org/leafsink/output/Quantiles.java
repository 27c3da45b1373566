package org.leafsink.output;

import java.util.ArrayList;
import java.util.List;
import org.leafsink.grid.Window;
import org.leafsink.raster.Band;
import org.leafsink.tiff.EncodedTile;

/** Exact quantiles of a map in bounded memory, by counting the two halves of its values' bits. */
public final class Quantiles {
  private final Band band;
  private final int[] counts = new int[1 << 16];
  private final List<Window> tiles = new ArrayList<>();
  private long total;

  /** Reads the map once. */
  public Quantiles(Band band) {
    this.band = band;
    for (Window tile : band.grid().window().tiles(EncodedTile.SIDE)) {
      long before = total;
      for (float value : band.values(tile)) {
        if (!Float.isNaN(value)) {
          counts[rank(value) >>> 16]++;
          total++;
        }
      }
      if (total > before) {
        tiles.add(tile);
      }
    }
  }

  /** Maps a value to bits that, read as unsigned, sort as the values do. */
  private static int rank(float value) {
    int bits = Float.floatToRawIntBits(value);
    return bits < 0 ? ~bits : bits | Integer.MIN_VALUE;
  }

  private static float value(int rank) {
    return Float.intBitsToFloat(rank < 0 ? rank & Integer.MAX_VALUE : ~rank);
  }

  /** Returns the median, reading the map once more; NaN if it has no value. */
  public double median() {
    if (total == 0) {
      return Double.NaN;
    }
    long[] low = find(counts, (total - 1) / 2);
    long[] high = find(counts, total / 2);
    int[][] fine = new int[2][1 << 16];
    for (Window tile : tiles) {
      for (float value : band.values(tile)) {
        int rank = rank(value);
        if (rank >>> 16 == low[0]) {
          fine[0][rank & 0xffff]++;
        }
        if (rank >>> 16 == high[0]) {
          fine[1][rank & 0xffff]++;
        }
      }
    }
    return ((double) value((int) (low[0] << 16 | find(fine[0], low[1])[0]))
            + value((int) (high[0] << 16 | find(fine[1], high[1])[0])))
        / 2;
  }

  /** Returns the bin that holds the value of a rank, and the rank within that bin. */
  private static long[] find(int[] bins, long rank) {
    int bin = 0;
    long left = rank;
    for (; left >= bins[bin]; bin++) {
      left -= bins[bin];
    }
    return new long[] {bin, left};
  }
}
