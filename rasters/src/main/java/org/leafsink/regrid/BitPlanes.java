package org.leafsink.regrid;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.leafsink.grid.Window;

/**
 * A window of class pixels reduced to two bits each: whether it is valid, and whether it is one of
 * the chosen classes. Rows are whole 64-bit words of the lattice, so windows combine by OR.
 */
final class BitPlanes implements ChunkCache.Chunk {
  /** Flags for a pixel; the second sits a byte higher so that eight pixels pack at once. */
  static final int VALID = 1;

  static final int MEMBER = 1 << 8;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The window, with words for columns. */
  final Window words;

  /** Empty in a cached chunk whose pixels are all valid. */
  long[] valid;

  final long[] member;

  BitPlanes(Window pixels) {
    words =
        Window.between(
            pixels.col() >> 6, pixels.row(), ((pixels.right() - 1) >> 6) + 1, pixels.bottom());
    valid = new long[words.size()];
    member = new long[words.size()];
  }

  /** Returns the flags of any two neighbouring bytes, given those of each byte. */
  static char[] pairs(int[] flags) {
    char[] pairs = new char[1 << 16];
    for (int pair = 0; pair < pairs.length; pair++) {
      pairs[pair] = (char) (flags[pair & 0xff] | flags[pair >> 8] << 1);
    }
    return pairs;
  }

  /** Adds pixels where none is valid yet; {@link #pairs} classifies the bytes. */
  void fill(Window part, byte[] codes, char[] pairs) {
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int col = part.col(); col < part.right(); col = (col | 63) + 1) {
        int count = Math.min(part.right(), (col | 63) + 1) - col;
        word(words.index(col >> 6, row), col & 63, codes, part.index(col, row), count, pairs);
      }
    }
  }

  private void word(int word, int shift, byte[] codes, int from, int count, char[] pairs) {
    long validBits = 0;
    long memberBits = 0;
    int i = 0;
    for (; i + 8 <= count; i += 8) {
      long bytes = (long) WORDS.get(codes, from + i);
      int eight =
          pairs[(char) bytes]
              | pairs[(char) (bytes >> 16)] << 2
              | pairs[(char) (bytes >> 32)] << 4
              | pairs[(char) (bytes >> 48)] << 6;
      validBits |= (long) (eight & 0xff) << i;
      memberBits |= (long) (eight >> 8) << i;
    }
    for (; i < count; i++) {
      int one = pairs[codes[from + i] & 0xff];
      validBits |= (long) (one & 1) << i;
      memberBits |= (long) (one >> 8 & 1) << i;
    }
    member[word] |= memberBits << shift & ~valid[word];
    valid[word] |= validBits << shift;
  }

  /** Halves the memory of a filled chunk, if it can. */
  BitPlanes compacted() {
    long all = -1;
    for (long word : valid) {
      all &= word;
    }
    if (all == -1) {
      valid = new long[0];
    }
    return this;
  }

  /** Adds the part of another window that lies in this one. */
  void include(BitPlanes other) {
    Window shared = words.intersect(other.words);
    for (int row = shared.row(); row < shared.bottom(); row++) {
      int from = other.words.index(shared.col(), row);
      int to = words.index(shared.col(), row);
      for (int i = 0; i < shared.width(); i++) {
        valid[to + i] |= other.valid.length == 0 ? -1 : other.valid[from + i];
        member[to + i] |= other.member[from + i];
      }
    }
  }

  @Override
  public long bytes() {
    return 8L * (valid.length + member.length);
  }
}
