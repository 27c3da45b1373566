package org.leafsink.regrid;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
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
    int shift = part.col() & 63;
    int length = (shift + part.width() + 63) / 64 * 8;
    byte[] validRow = new byte[length];
    byte[] memberRow = new byte[length];
    for (int row = part.row(); row < part.bottom(); row++) {
      classify(codes, part.index(part.col(), row), part.width(), pairs, validRow, memberRow);
      add(words.index(part.col() >> 6, row), shift, validRow, memberRow);
    }
  }

  /** Turns a row of codes into two rows of bits. */
  private static void classify(
      byte[] codes, int from, int count, char[] pairs, byte[] validRow, byte[] memberRow) {
    for (int i = 0; i < count / 8; i++) {
      long bytes = (long) WORDS.get(codes, from + 8 * i);
      int eight =
          pairs[(char) bytes]
              | pairs[(char) (bytes >> 16)] << 2
              | pairs[(char) (bytes >> 32)] << 4
              | pairs[(char) (bytes >> 48)] << 6;
      validRow[i] = (byte) eight;
      memberRow[i] = (byte) (eight >> 8);
    }
    int rest = 0;
    for (int i = count & ~7; i < count; i++) {
      rest |= (pairs[codes[from + i] & 0xff] & (VALID | MEMBER)) << (i & 7);
      validRow[i / 8] = (byte) rest;
      memberRow[i / 8] = (byte) (rest >> 8);
    }
  }

  /** Adds rows of bits that start some way into a word. */
  private void add(int first, int shift, byte[] validRow, byte[] memberRow) {
    long validBefore = 0;
    long memberBefore = 0;
    for (int i = 0; i < validRow.length / 8; i++) {
      long validBits = (long) WORDS.get(validRow, 8 * i);
      long memberBits = (long) WORDS.get(memberRow, 8 * i);
      member[first + i] |=
          (memberBits << shift | memberBefore >>> 1 >>> ~shift) & ~valid[first + i];
      valid[first + i] |= validBits << shift | validBefore >>> 1 >>> ~shift;
      validBefore = validBits;
      memberBefore = memberBits;
    }
  }

  boolean hasMember() {
    return Arrays.stream(member).anyMatch(word -> word != 0);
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
