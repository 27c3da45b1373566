package org.leafsink.tiff;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.DataFormatException;
import org.leafsink.raster.Zlib;

/** The usual TIFF compressions. Each refuses a block that does not decode to its full length. */
final class Decompression {
  static final int NONE = 1;
  static final int DEFLATE = 8;

  static final int LZW = 5;
  private static final int OLD_DEFLATE = 32946;
  static final int PACKBITS = 32773;
  private static final int ZSTD = 50000;
  private static final int LZW_CLEAR = 256;
  private static final int LZW_END = 257;

  private Decompression() {}

  static boolean supports(int compression) {
    return Set.of(NONE, DEFLATE, LZW, OLD_DEFLATE, PACKBITS, ZSTD).contains(compression);
  }

  /** Returns the most bytes that a block of some length can decode to, by its format's design. */
  static long mostBytes(int compression, int length) {
    long ratio =
        switch (compression) {
          case PACKBITS -> 64;
          case LZW -> 4096;
          case ZSTD -> 32768;
          default -> 1032;
        };
    return ratio * length;
  }

  /** Decodes a block into {@code out}, of which at least {@code needed} bytes must be filled. */
  static void decode(int compression, byte[] in, byte[] out, int needed) throws IOException {
    int length;
    try {
      length =
          switch (compression) {
            case LZW -> lzw(in, out);
            case PACKBITS -> packBits(in, out);
            case ZSTD -> new ZstdDecompressor().decompress(in, 0, in.length, out, 0, out.length);
            default -> Zlib.inflate(in, in.length, out);
          };
    } catch (DataFormatException | RuntimeException e) {
      throw new IOException("a block of pixels cannot be decompressed", e);
    }
    if (length < needed) {
      throw new IOException("a block of pixels is incomplete");
    }
  }

  /** Each table entry is kept as the place in the output where its string already stands. */
  private static int lzw(byte[] in, byte[] out) throws DataFormatException {
    int[] starts = new int[4096];
    int[] lengths = new int[4096];
    int free = LZW_END + 1;
    int width = 9;
    int written = 0;
    int previous = 0;
    int bits = 0;
    int held = 0;
    int at = 0;
    while (written < out.length) {
      for (; held < width && at < in.length; held += 8) {
        bits = bits << 8 | (in[at++] & 0xff);
      }
      held -= width;
      int code = held < 0 ? LZW_END : bits >>> held & ((1 << width) - 1);
      if (code == LZW_END) {
        break;
      }
      if (code == LZW_CLEAR) {
        free = LZW_END + 1;
        width = 9;
        previous = 0;
        continue;
      }
      if (previous > 0 && free < starts.length) {
        starts[free] = written - previous;
        lengths[free++] = previous + 1;
        width += free + 1 == 1 << width && width < 12 ? 1 : 0;
      }
      if (code >= free) {
        throw new DataFormatException();
      }
      if (code < LZW_CLEAR) {
        out[written] = (byte) code;
        previous = 1;
      } else {
        previous = Math.min(lengths[code], out.length - written);
        // The newest entry ends with its own first byte, so the last byte is copied after the rest.
        System.arraycopy(out, starts[code], out, written, previous - 1);
        out[written + previous - 1] = out[starts[code] + previous - 1];
      }
      written += previous;
    }
    return written;
  }

  private static int packBits(byte[] in, byte[] out) {
    int written = 0;
    int at = 0;
    while (at < in.length && written < out.length) {
      int header = in[at++];
      if (header >= 0) {
        System.arraycopy(in, at, out, written, header + 1);
        at += header + 1;
        written += header + 1;
      } else if (header != -128) {
        Arrays.fill(out, written, written + 1 - header, in[at++]);
        written += 1 - header;
      }
    }
    return written;
  }
}
