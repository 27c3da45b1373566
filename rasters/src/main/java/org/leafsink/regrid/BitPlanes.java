package org.leafsink.regrid;

import org.leafsink.grid.Window;

/**
 * A window of class pixels reduced to two bits each: whether it is valid, and whether it is one of
 * the chosen classes. Rows are whole 64-bit words of the lattice, so windows combine by OR.
 */
final class BitPlanes implements ChunkCache.Chunk {
  /** Flags for a pixel; the second sits a byte higher so that eight pixels pack at once. */
  static final int VALID = 1;

  static final int MEMBER = 1 << 8;

  /** The window, with words for columns. */
  final Window words;

  final long[] valid;
  final long[] member;

  BitPlanes(Window pixels) {
    words =
        Window.between(
            pixels.col() >> 6, pixels.row(), ((pixels.right() - 1) >> 6) + 1, pixels.bottom());
    valid = new long[words.size()];
    member = new long[words.size()];
  }

  /** Adds pixels where none is valid yet; {@code flags} classifies each byte. */
  void fill(Window part, byte[] codes, int[] flags) {
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int col = part.col(); col < part.right(); col = (col | 63) + 1) {
        int count = Math.min(part.right(), (col | 63) + 1) - col;
        word(words.index(col >> 6, row), col & 63, codes, part.index(col, row), count, flags);
      }
    }
  }

  private void word(int word, int shift, byte[] codes, int from, int count, int[] flags) {
    long validBits = 0;
    long memberBits = 0;
    int i = 0;
    for (; i + 8 <= count; i += 8) {
      int at = from + i;
      int eight =
          flags[codes[at] & 0xff]
              | flags[codes[at + 1] & 0xff] << 1
              | flags[codes[at + 2] & 0xff] << 2
              | flags[codes[at + 3] & 0xff] << 3
              | flags[codes[at + 4] & 0xff] << 4
              | flags[codes[at + 5] & 0xff] << 5
              | flags[codes[at + 6] & 0xff] << 6
              | flags[codes[at + 7] & 0xff] << 7;
      validBits |= (long) (eight & 0xff) << i;
      memberBits |= (long) (eight >> 8) << i;
    }
    for (; i < count; i++) {
      int one = flags[codes[from + i] & 0xff];
      validBits |= (long) (one & 1) << i;
      memberBits |= (long) (one >> 8) << i;
    }
    member[word] |= memberBits << shift & ~valid[word];
    valid[word] |= validBits << shift;
  }

  /** Adds the part of another window that lies in this one. */
  void include(BitPlanes other) {
    Window shared = words.intersect(other.words);
    for (int row = shared.row(); row < shared.bottom(); row++) {
      int from = other.words.index(shared.col(), row);
      int to = words.index(shared.col(), row);
      for (int i = 0; i < shared.width(); i++) {
        valid[to + i] |= other.valid[from + i];
        member[to + i] |= other.member[from + i];
      }
    }
  }

  @Override
  public long bytes() {
    return 16L * valid.length;
  }
}
