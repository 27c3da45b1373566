package org.leafsink.regrid;

import org.leafsink.grid.Window;

/**
 * Areas inside a polygon by Green's theorem: the area of set pixels is ∮ F dy, where F counts the
 * set pixels to the left in the same row. The work grows with the outline, not with the area.
 *
 * <p>Positions are fixed-point integers. The count from the window's edge then cancels exactly
 * around a cell, so the result is the same in every window, and an empty or full cell is exactly
 * so.
 */
final class EdgeIntegrals {
  /** An edge has three integrals: over all pixels, the valid ones, and the members. */
  static final int SIZE = 3;

  private static final int FRACTION_BITS = 36;
  private static final long ONE = 1L << FRACTION_BITS;
  private static final long FRACTION = ONE - 1;

  private final Plane valid;
  private final Plane members;
  private final boolean allValid;

  EdgeIntegrals(BitPlanes planes) {
    valid = new Plane(planes.words, planes.valid);
    members = new Plane(planes.words, planes.member);
    allValid = valid.before[planes.valid.length] == 64 * planes.valid.length;
  }

  /** Writes the three integrals of an edge. They may overflow; their sum around a cell does not. */
  void integrate(double fromX, double fromY, double toX, double toY, long[] into, int at) {
    boolean down = fromY < toY;
    long x0 = fixed(down ? fromX : toX);
    long x1 = fixed(down ? toX : fromX);
    long y0 = fixed(down ? fromY : toY);
    long y1 = fixed(down ? toY : fromY);
    // The edge has a head in its first row, then crosses whole rows, and has a tail in its last.
    long head = Math.min(y1 - y0, ONE - (y0 & FRACTION));
    int rows = (int) ((y1 - y0 - head) >> FRACTION_BITS);
    long tail = (y1 - y0 - head) & FRACTION;
    double slope = (double) (x1 - x0) / (double) (y1 - y0);
    long enter = head == y1 - y0 ? x1 : x0 + (long) ((double) head * slope);
    long step = rows == 0 ? 0 : (long) (slope * ONE);
    long leave = enter + rows * step;
    int row = (int) (y0 >> FRACTION_BITS);
    int sign = down ? 1 : -1;
    into[at] =
        sign
            * (ofAll(x0, enter, head)
                + rows * (enter + (step >> 1))
                + step * (rows * (rows - 1L) / 2)
                + ofAll(leave, x1, tail));
    into[at + 1] =
        allValid
            ? into[at]
            : sign
                * (valid.part(row, x0, enter, head)
                    + valid.rows(row + 1, rows, enter, step)
                    + valid.part(row + 1 + rows, leave, x1, tail));
    into[at + 2] =
        sign
            * (members.part(row, x0, enter, head)
                + members.rows(row + 1, rows, enter, step)
                + members.part(row + 1 + rows, leave, x1, tail));
  }

  private static long fixed(double position) {
    return (long) Math.floor(position * ONE);
  }

  /** Integrates the part of an edge in one row, with all pixels set. */
  private static long ofAll(long fromX, long toX, long rise) {
    long col = Math.min(fromX, toX) >> FRACTION_BITS;
    return col * rise + times(((fromX + toX) >> 1) - col * ONE, rise);
  }

  private static long times(long length, long rise) {
    return Math.multiplyHigh(length << 3, rise << (61 - FRACTION_BITS));
  }

  /** One bit for each pixel, with the count of those that are set before each word. */
  private static final class Plane {
    private final long[] bits;
    private final int[] before;
    private final int stride;
    private final int origin;

    /** Counts run on from row to row; a constant in each row cancels like the window's edge. */
    Plane(Window words, long[] bits) {
      this.bits = bits;
      stride = words.width();
      origin = words.index(0, 0);
      before = new int[bits.length + 1];
      for (int i = 0; i < bits.length; i++) {
        before[i + 1] = before[i] + Long.bitCount(bits[i]);
      }
    }

    /** Integrates the part of an edge in one row. */
    long part(int row, long fromX, long toX, long rise) {
      if (rise == 0) {
        return 0;
      }
      long left = Math.min(fromX, toX);
      long width = Math.abs(toX - fromX);
      int col = (int) (left >> FRACTION_BITS);
      int word = origin + row * stride + (col >> 6);
      long even =
          count(word, col) * rise
              + (times((left & FRACTION) + (width >> 1), rise) & -(bits[word] >>> col & 1));
      return mayChange(bits[word], col, (left & FRACTION) + width)
          ? even + times(bends(word, left, width), rise)
          : even;
    }

    /** Integrates an edge across whole rows, in each of which it moves by a step. */
    long rows(int first, int count, long fromX, long step) {
      long sum = 0;
      long left = Math.min(fromX, fromX + step);
      long width = Math.abs(step);
      for (int row = first; row < first + count; row++, left += step) {
        int col = (int) (left >> FRACTION_BITS);
        int word = origin + row * stride + (col >> 6);
        sum +=
            count(word, col) * ONE
                + (((left & FRACTION) + (width >> 1)) & -(bits[word] >>> col & 1));
        if (mayChange(bits[word], col, (left & FRACTION) + width)) {
          sum += bends(word, left, width);
        }
      }
      return sum;
    }

    /** Returns F at the start of a column. */
    private int count(int word, int col) {
      return before[word] + Long.bitCount(bits[word] & ((1L << col) - 1));
    }

    /** Returns whether pixels may differ within a length from the start of a column. */
    private static boolean mayChange(long word, int col, long length) {
      long last = length >> FRACTION_BITS;
      long from = word >>> col;
      return (((from ^ from >>> 1) & ((1L << last) - 1)) | ((col & 63) + last) >> 6) != 0;
    }

    /**
     * F bends wherever the pixels change. Returns what that adds to its mean over a stretch of a
     * row: a triangle from each bend to the right end.
     */
    private long bends(int word, long left, long width) {
      int first = (int) (left >> FRACTION_BITS) & 63;
      long right = (left & FRACTION) + width;
      double squares = 0;
      long last = bits[word] >>> first & 1;
      for (int i = 1; i * ONE <= right; i++) {
        long set = bits[word + ((first + i) >> 6)] >>> (first + i) & 1;
        double beyond = (double) (right - i * ONE);
        squares += (double) (set - last) * beyond * beyond;
        last = set;
      }
      return (long) (squares / (2 * (double) width));
    }
  }
}
