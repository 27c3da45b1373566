package org.leafsink.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.leafsink.raster.Zlib;

/**
 * A narrow DEFLATE encoder (RFC 1950 and 1951): one Huffman code, and runs of one byte as its only
 * matches. Predicted floats hold little else, so it packs them about as well as zlib at a fraction
 * of the time. Its bytes are also the same on every machine, whichever zlib Java has there.
 */
public final class FastDeflate {
  private static final int SYMBOLS = 286;
  private static final int END = 256;

  /** Bytes are taken in groups of four, and this many groups at a time. */
  private static final int PIECE = 1024;

  /** In groups. */
  private static final int LONGEST_RUN = 64;

  /** Four codes of this length are shorter than a word. */
  private static final int LONGEST_CODE = 14;

  private final IntBuffer in;

  /** The piece in work, between the group that came before it and a zero. */
  private final int[] groups = new int[PIECE + 2];

  private final int[] counts = new int[SYMBOLS];

  /** Each symbol's code, reversed for writing, above its length in the low four bits. */
  private final int[] codes = new int[SYMBOLS];

  private long[] out = {};
  private long writtenBits;

  private FastDeflate(byte[] bytes) {
    in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }

  /** Compresses bytes, whose number is a positive multiple of eight, to a zlib stream. */
  public static byte[] compress(byte[] bytes) {
    FastDeflate encoder = new FastDeflate(bytes);
    int pieces = (bytes.length / 4 - 1) / PIECE + 1;
    // The code is fitted to a sample of a long input, which gives nearly the same code.
    int stride = Math.min(7, 1 + pieces / 16);
    for (int piece = stride / 2; piece < pieces; piece += stride) {
      encoder.count(encoder.load(piece));
    }
    encoder.start(stride);
    for (int piece = 0; piece < pieces; piece++) {
      encoder.write(encoder.load(piece));
    }
    return encoder.finish(Zlib.adler32(bytes));
  }

  /** Brings a piece into {@code groups}, and returns where it ends there. */
  private int load(int piece) {
    int from = piece * PIECE;
    int count = Math.min(PIECE, in.limit() - from);
    in.get(from, groups, 1, count);
    // No run may start the stream.
    groups[0] = from > 0 ? in.get(from - 1) : ~groups[1] << 24;
    groups[1 + count] = 0;
    return 1 + count;
  }

  /** Returns whether two groups from here repeat the byte before them. */
  private boolean startsRun(int at) {
    int same = (groups[at - 1] >>> 24) * 0x01010101;
    return ((groups[at] ^ same) | (groups[at + 1] ^ same)) == 0;
  }

  /** Returns how many groups long the run is that starts here. */
  private int run(int from, int end) {
    int most = Math.min(end, from + LONGEST_RUN);
    int at = from + 1;
    while (at < most && groups[at] == groups[from]) {
      at++;
    }
    return at - from;
  }

  private static int extraBits(int bytes) {
    return Math.max(0, 29 - Integer.numberOfLeadingZeros(bytes - 3));
  }

  private static int symbol(int bytes) {
    return 257 + 4 * extraBits(bytes) + ((bytes - 3) >> extraBits(bytes));
  }

  private void count(int end) {
    for (int at = 1; at < end; ) {
      if (startsRun(at)) {
        int run = run(at, end);
        counts[symbol(4 * run)]++;
        at += run;
      } else {
        int group = groups[at++];
        counts[group & 0xff]++;
        counts[group >>> 8 & 0xff]++;
        counts[group >>> 16 & 0xff]++;
        counts[group >>> 24]++;
      }
    }
  }

  private void write(int end) {
    reserve(4 * LONGEST_CODE * PIECE);
    for (int at = literals(1, end); at < end; at = literals(at, end)) {
      int run = run(at, end);
      int extra = extraBits(4 * run);
      code(symbol(4 * run));
      // The one distance code, for a distance of one, is a single zero bit.
      bits((4 * run - 3) & ((1 << extra) - 1), extra + 1);
      at += run;
    }
  }

  /** Writes the groups up to the next run, and returns where it starts. */
  private int literals(int from, int end) {
    // This does the work of code() and bits() in local variables and without a branch.
    int to = (int) (writtenBits >> 6);
    int held = (int) writtenBits & 63;
    long word = out[to];
    int at = from;
    for (; at < end && !startsRun(at); at++) {
      int a = codes[groups[at] & 0xff];
      int b = codes[groups[at] >>> 8 & 0xff];
      int c = codes[groups[at] >>> 16 & 0xff];
      int d = codes[groups[at] >>> 24];
      int half = (a & 15) + (b & 15);
      long four = (a >>> 4 | b >>> 4 << (a & 15)) | (long) (c >>> 4 | d >>> 4 << (c & 15)) << half;
      word |= four << held;
      out[to] = word;
      int sum = held + half + (c & 15) + (d & 15);
      long full = -(sum >> 6);
      word = (word & ~full) | (four >>> -held & full);
      to += sum >> 6;
      held = sum & 63;
    }
    out[to] = word;
    writtenBits = 64L * to + held;
    return at;
  }

  private void code(int symbol) {
    bits(codes[symbol] >>> 4, codes[symbol] & 15);
  }

  private void bits(long value, int count) {
    int to = (int) (writtenBits >> 6);
    out[to] |= value << writtenBits;
    out[to + 1] = value >>> 1 >>> ~writtenBits;
    writtenBits += count;
  }

  /** Makes room for some more bits, and for the end of the stream. */
  private void reserve(long bits) {
    int words = (int) ((writtenBits + bits) / 64) + 8;
    if (words > out.length) {
      out = Arrays.copyOf(out, words + words / 8);
    }
  }

  /** Builds the code and writes the headers, giving every code length in four plain bits. */
  private void start(int stride) {
    // A symbol that the sample lacks may still occur, so each gets a code of about the longest
    // length.
    int least = stride == 1 ? 0 : 1 + (Arrays.stream(counts).sum() >> (LONGEST_CODE - 1));
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      counts[symbol] = Math.max(counts[symbol], least);
    }
    counts[END] = Math.max(1, least);
    int[] lengths = lengths(counts.clone());
    int[] next = firstCodes(lengths);
    long size = 0;
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      int length = lengths[symbol];
      if (length > 0) {
        codes[symbol] = Integer.reverse(next[length]++) >>> (32 - length) << 4 | length;
        size += (long) counts[symbol] * (length + (symbol > END ? 6 : 0));
      }
    }
    reserve(stride * size + 4 * LONGEST_CODE * PIECE);
    bits(0x0178, 16);
    bits(0b101, 3);
    bits(SYMBOLS - 257, 5);
    bits(0, 5);
    bits(19 - 4, 4);
    for (int i = 0; i < 19; i++) {
      bits(i < 3 ? 0 : 4, 3);
    }
    for (int symbol = 0; symbol <= SYMBOLS; symbol++) {
      bits(Integer.reverse(symbol < SYMBOLS ? lengths[symbol] : 1) >>> 28, 4);
    }
  }

  /** Returns the first code of each length. */
  private static int[] firstCodes(int[] lengths) {
    int[] first = new int[LONGEST_CODE + 2];
    for (int length : lengths) {
      first[length + 1]++;
    }
    first[1] = 0;
    for (int length = 2; length <= LONGEST_CODE; length++) {
      first[length] = (first[length - 1] + first[length]) << 1;
    }
    return first;
  }

  /** Huffman's code lengths; the counts are flattened until no code is too long. */
  private static int[] lengths(int[] counts) {
    while (true) {
      long[] leaves = new long[SYMBOLS];
      int n = 0;
      for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        leaves[n] = (long) counts[symbol] << 9 | symbol;
        n += counts[symbol] > 0 ? 1 : 0;
      }
      sort(leaves, n);
      int[] depths = depths(leaves, n);
      if (depths[0] <= LONGEST_CODE) {
        int[] lengths = new int[SYMBOLS];
        for (int i = 0; i < n; i++) {
          lengths[(int) leaves[i] & 511] = depths[i];
        }
        return lengths;
      }
      Arrays.setAll(counts, symbol -> (counts[symbol] + 3) / 4);
    }
  }

  /** Shell's sort. Java takes longer to compile its own than this takes for all tiles of a run. */
  private static void sort(long[] values, int n) {
    for (int gap = 121; gap > 0; gap /= 3) {
      for (int i = gap; i < n; i++) {
        long value = values[i];
        int at = i;
        for (; at >= gap && values[at - gap] > value; at -= gap) {
          values[at] = values[at - gap];
        }
        values[at] = value;
      }
    }
  }

  /** Joins the two lightest nodes until one is left. Leaves come sorted, and so do the joins. */
  private static int[] depths(long[] leaves, int n) {
    long[] weights = new long[2 * n - 1];
    int[] parents = new int[weights.length];
    for (int i = 0; i < n; i++) {
      weights[i] = leaves[i] >> 9;
    }
    int leaf = 0;
    int inner = n;
    for (int node = n; node < weights.length; node++) {
      for (int k = 0; k < 2; k++) {
        int child =
            leaf < n && (inner == node || weights[leaf] <= weights[inner]) ? leaf++ : inner++;
        weights[node] += weights[child];
        parents[child] = node;
      }
    }
    int[] depths = new int[weights.length];
    for (int node = weights.length - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    return depths;
  }

  private byte[] finish(int checksum) {
    code(END);
    bits(0, (int) -writtenBits & 7);
    bits(Integer.toUnsignedLong(Integer.reverseBytes(checksum)), 32);
    int words = (int) (writtenBits >> 6);
    byte[] stream = new byte[(int) (writtenBits >> 3)];
    ByteBuffer.wrap(stream).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().put(out, 0, words);
    for (int at = 8 * words; at < stream.length; at++) {
      stream[at] = (byte) (out[words] >> (8 * at));
    }
    return stream;
  }
}
