package org.leafsink.pipeline.layers.lai;

import java.util.Arrays;
import org.leafsink.grid.Window;

/**
 * Keeps the greatest LAI of each pixel of a slice, and counts its marks, in loops that Java can run
 * on several pixels at once. They need an array for each row, and one int for each value: one more
 * than the bits of an LAI, which order as it does, or a negative number that holds a mark's step.
 */
final class GreatestLai {
  private static final int COUNT_BITS = 7;

  /** The counts must be moved out after this many dates. */
  static final int MOST_DATES = (1 << COUNT_BITS) - 1;

  private static final int ABSENT = Integer.MIN_VALUE;
  private final Window slice;
  private final int[][] best;
  private final int[][] counts;
  private final int[] line;

  GreatestLai(Window slice) {
    this.slice = slice;
    best = new int[slice.height()][slice.width()];
    counts = new int[slice.height()][slice.width()];
    line = new int[slice.width()];
  }

  private static int encoded(float lai) {
    return lai >= 0
        ? 1 + Float.floatToRawIntBits(lai + 0f)
        : ABSENT | 1 << (COUNT_BITS * (-1 - (int) lai));
  }

  /** Takes a date of codes over a part of the slice. */
  void add(LaiDate.Coded date, Window part) {
    int[] table = new int[date.meanings().length];
    for (int code = 0; code < table.length; code++) {
      table[code] = encoded(date.meanings()[code]);
    }
    Arrays.fill(line, ABSENT);
    for (int row = 0; row < part.height(); row++) {
      lookUp(date, table, row * part.width(), part.col() - slice.col(), part.width());
      takeLine(part.row() - slice.row() + row);
    }
  }

  /** Takes a date over the whole slice, whose marks have been counted already. */
  void add(float[] date) {
    for (int row = 0; row < best.length; row++) {
      for (int i = 0; i < line.length; i++) {
        float lai = date[row * line.length + i];
        line[i] = lai >= 0 ? encoded(lai) : ABSENT;
      }
      takeLine(row);
    }
  }

  private void lookUp(LaiDate.Coded date, int[] table, int from, int to, int count) {
    for (int i = 0; i < count; i++) {
      line[to + i] = table[date.code(from + i)];
    }
  }

  private void takeLine(int row) {
    int[] rowBest = best[row];
    int[] rowCounts = counts[row];
    for (int i = 0; i < line.length; i++) {
      int mark = line[i] & (line[i] >> 31);
      // This keeps the greater of the two. Math.max would take one pixel at a time.
      int lack = rowBest[i] - (line[i] - mark);
      rowBest[i] -= lack & (lack >> 31);
      rowCounts[i] += mark;
    }
  }

  /** Adds the counts to tallies of 16 bits for each reason, and starts them anew. */
  void moveCounts(long[] tallies, int offset) {
    for (int row = 0; row < counts.length; row++) {
      moveRow(counts[row], tallies, offset + row * line.length);
    }
  }

  private static void moveRow(int[] row, long[] tallies, int to) {
    for (int i = 0; i < row.length; i++) {
      tallies[to + i] += count(row[i], 0) | count(row[i], 1) | count(row[i], 2) | count(row[i], 3);
      row[i] = 0;
    }
  }

  private static long count(int counts, int reason) {
    return (long) (counts >> (COUNT_BITS * reason) & MOST_DATES) << (16 * reason);
  }

  /** Writes the result over the slice, with NaN where no date has LAI. */
  float[] values(float[] into) {
    for (int row = 0; row < best.length; row++) {
      decode(best[row], into, row * line.length);
    }
    return into;
  }

  private static void decode(int[] row, float[] into, int to) {
    for (int i = 0; i < row.length; i++) {
      into[to + i] = row[i] == 0 ? Float.NaN : Float.intBitsToFloat(row[i] - 1);
    }
  }
}
