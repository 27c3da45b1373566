package org.leafsink.regrid;

/**
 * Areas inside a polygon by Green's theorem: the area of set pixels is ∮ F dy, where F counts the
 * set pixels to the left in the same row. The work grows with the outline, not with the area.
 *
 * <p>Heights are fixed-point integers. The count from the window's edge then cancels exactly around
 * a cell, so the result is the same in every window, and an empty or full cell is exactly so.
 */
final class EdgeIntegrals {
  /** An edge has three integrals: over all pixels, the valid ones, and the members. */
  static final int SIZE = 3;

  private static final int FRACTION_BITS = 36;
  private static final double ONE = 1L << FRACTION_BITS;

  private final BitPlanes planes;
  private final int[] validBefore;
  private final int[] membersBefore;
  private final boolean allValid;
  private final int stride;
  private final int firstRow;
  private final int firstWord;

  EdgeIntegrals(BitPlanes planes) {
    this.planes = planes;
    stride = planes.words.width();
    firstRow = planes.words.row();
    firstWord = planes.words.col();
    validBefore = runningCounts(planes.valid);
    membersBefore = runningCounts(planes.member);
    allValid = validBefore[planes.valid.length] == 64 * planes.valid.length;
  }

  /** Counts run on from row to row; a constant in each row cancels like the window's edge. */
  private static int[] runningCounts(long[] words) {
    int[] counts = new int[words.length + 1];
    for (int i = 0; i < words.length; i++) {
      counts[i + 1] = counts[i] + Long.bitCount(words[i]);
    }
    return counts;
  }

  /** Writes the three integrals of an edge. They may overflow; their sum around a cell does not. */
  void integrate(double fromX, double fromY, double toX, double toY, long[] into, int at) {
    boolean down = fromY < toY;
    double x0 = down ? fromX : toX;
    double x1 = down ? toX : fromX;
    long y0 = (long) Math.floor((down ? fromY : toY) * ONE);
    long y1 = (long) Math.floor((down ? toY : fromY) * ONE);
    double slope = (x1 - x0) / (double) (y1 - y0);
    double least = down == fromX < toX ? x0 : x1;
    double most = down == fromX < toX ? x1 : x0;
    long all = 0;
    long valid = 0;
    long members = 0;
    double x = x0;
    for (long y = y0; y < y1; ) {
      int row = (int) (y >> FRACTION_BITS);
      long nextY = Math.min(y1, (row + 1L) << FRACTION_BITS);
      double nextX = nextY == y1 ? x1 : x0 + (double) (nextY - y0) * slope;
      nextX = nextX < least ? least : nextX > most ? most : nextX;
      double left = slope < 0 ? nextX : x;
      double right = slope < 0 ? x : nextX;
      long rise = nextY - y;
      int col = (int) Math.floor(left);
      int word = (row - firstRow) * stride + (col >> 6) - firstWord;
      long within = (long) (((left - col) + (right - col)) / 2 * (double) rise);
      all += col * rise + within;
      members +=
          before(planes.member, membersBefore, word, col) * rise
              + ((int) (right - col) == 0
                  ? within & -(planes.member[word] >>> col & 1)
                  : across(planes.member, word, col, left - col, right - col, rise, within));
      if (!allValid) {
        valid +=
            before(planes.valid, validBefore, word, col) * rise
                + across(planes.valid, word, col, left - col, right - col, rise, within);
      }
      x = nextX;
      y = nextY;
    }
    int sign = down ? 1 : -1;
    into[at] = sign * all;
    into[at + 1] = sign * (allValid ? all : valid);
    into[at + 2] = sign * members;
  }

  /** Returns the running count of set pixels before a column. */
  private static int before(long[] bits, int[] counts, int word, int col) {
    return counts[word] + Long.bitCount(bits[word] & ((1L << col) - 1));
  }

  /**
   * Integrates what F gains from column {@code col} on, over the part of an edge in one row, which
   * runs from {@code left} to {@code right}, counted from that column. {@code within} is the answer
   * if all is set.
   */
  private static long across(
      long[] bits, int word, int col, double left, double right, long rise, long within) {
    int bit = col & 63;
    int last = (int) right;
    if (last == 0 || bit + last < 63) {
      long span = (2L << last) - 1;
      long set = bits[word] >>> bit & span;
      if (set == 0 || set == span) {
        return set == 0 ? 0 : within;
      }
    }
    double integral = 0;
    int count = 0;
    for (int i = 0; i <= last; i++) {
      int set = (int) (bits[word + ((bit + i) >> 6)] >>> (bit + i) & 1);
      double from = i == 0 ? left : i;
      double to = i == last ? right : i + 1;
      integral += (to - from) * (count + set * ((from + to) / 2 - i));
      count += set;
    }
    return count == last + 1 ? within : (long) (integral / (right - left) * (double) rise);
  }
}
