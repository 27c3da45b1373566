package org.leafsink.tiff;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Adler32;

/**
 * A narrow DEFLATE encoder (RFC 1950 and 1951): one Huffman code, and runs of one byte as its only
 * matches. Predicted floats hold little else, so it packs them about as well as zlib at a fraction
 * of the time. Its bytes are also the same on every machine, whichever zlib Java has there.
 */
public final class FastDeflate {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int SYMBOLS = 286;
  private static final int END = 256;
  private static final int LONGEST_RUN = 256;

  /** Java optimizes many short calls sooner than one long loop. */
  private static final int MOST_LITERALS = 1024;

  /** Four codes of this length and seven pending bits fit one word. */
  private static final int LONGEST_CODE = 14;

  private final byte[] in;
  private final int[] counts = new int[SYMBOLS];

  /** Each symbol's code, reversed for writing, above its length in the low four bits. */
  private final int[] codes = new int[SYMBOLS];

  private byte[] out = {};
  private int written;
  private long pending;
  private int pendingBits;

  private FastDeflate(byte[] in) {
    this.in = in;
  }

  /** Compresses bytes, whose number is a positive multiple of eight, to a zlib stream. */
  public static byte[] compress(byte[] bytes) {
    FastDeflate encoder = new FastDeflate(bytes);
    for (int at = 0; at < bytes.length; ) {
      at = encoder.count(at);
    }
    encoder.start();
    for (int at = 0; at < bytes.length; ) {
      at = encoder.write(at);
    }
    return encoder.finish();
  }

  /** Returns whether the word here repeats the byte before it. */
  private boolean repeats(int at) {
    return at > 0 && (long) WORDS.get(in, at) == (in[at - 1] & 0xffL) * 0x0101010101010101L;
  }

  /** Returns how many bytes from here, in whole words, repeat the byte before. */
  private int run(int at) {
    if (!repeats(at)) {
      return 0;
    }
    int most = Math.min(LONGEST_RUN, in.length - at);
    int same = Arrays.mismatch(in, at, at + most, in, at - 1, at - 1 + most);
    return same < 0 ? most : same & ~7;
  }

  private static int extraBits(int run) {
    return Math.max(0, 29 - Integer.numberOfLeadingZeros(run - 3));
  }

  private static int symbol(int run) {
    return 257 + 4 * extraBits(run) + ((run - 3) >> extraBits(run));
  }

  /** Counts one run, or the literal bytes up to the next, and returns where they end. */
  private int count(int from) {
    int run = run(from);
    if (run > 0) {
      counts[symbol(run)]++;
      return from + run;
    }
    int at = from;
    for (int end = Math.min(in.length, from + MOST_LITERALS); at < end && !repeats(at); at += 8) {
      long word = (long) WORDS.get(in, at);
      countFour((int) word);
      countFour((int) (word >>> 32));
    }
    return at;
  }

  private void countFour(int bytes) {
    counts[bytes & 0xff]++;
    counts[bytes >>> 8 & 0xff]++;
    counts[bytes >>> 16 & 0xff]++;
    counts[bytes >>> 24]++;
  }

  /** Writes what {@link #count} has counted. */
  private int write(int at) {
    int run = run(at);
    if (run == 0) {
      return literals(at);
    }
    code(symbol(run));
    // The one distance code, for a distance of one, is a single zero bit.
    bits((run - 3) & ((1 << extraBits(run)) - 1), extraBits(run) + 1);
    return at + run;
  }

  /** Does the work of {@link #code} and {@link #bits} in local variables, which is faster. */
  private int literals(int from) {
    long word = pending;
    int held = pendingBits;
    int to = written;
    int at = from;
    for (int end = Math.min(in.length, from + MOST_LITERALS);
        at < end && ((at & 7) != 0 || !repeats(at));
        at += 4) {
      int a = codes[in[at] & 0xff];
      int b = codes[in[at + 1] & 0xff];
      int c = codes[in[at + 2] & 0xff];
      int d = codes[in[at + 3] & 0xff];
      word |= (long) (a >>> 4 | b >>> 4 << (a & 15)) << held;
      held += (a & 15) + (b & 15);
      word |= (long) (c >>> 4 | d >>> 4 << (c & 15)) << held;
      held += (c & 15) + (d & 15);
      WORDS.set(out, to, word);
      to += held >> 3;
      word >>>= held & ~7;
      held &= 7;
    }
    pending = word;
    pendingBits = held;
    written = to;
    return at;
  }

  private void code(int symbol) {
    pending |= (long) (codes[symbol] >>> 4) << pendingBits;
    pendingBits += codes[symbol] & 15;
  }

  /** Adds bits, and moves all whole bytes to the output. */
  private void bits(int value, int count) {
    pending |= (long) value << pendingBits;
    pendingBits += count;
    WORDS.set(out, written, pending);
    written += pendingBits >> 3;
    pending >>>= pendingBits & ~7;
    pendingBits &= 7;
  }

  /** Builds the code and writes the headers, giving every code length in four plain bits. */
  private void start() {
    counts[END] = 1;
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
    out = new byte[(int) (size / 8) + 256];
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

  private byte[] finish() {
    code(END);
    bits(0, -pendingBits & 7);
    Adler32 checksum = new Adler32();
    checksum.update(in);
    bits(Integer.reverseBytes((int) checksum.getValue()), 32);
    return Arrays.copyOf(out, written);
  }
}
