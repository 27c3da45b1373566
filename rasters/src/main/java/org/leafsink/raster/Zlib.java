package org.leafsink.raster;

import com.fulcrumgenomics.jlibdeflate.LibdeflateChecksum;
import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Unpacks and checks zlib streams. It uses libdeflate where that runs, and the JDK elsewhere. The
 * JDK also judges every stream that libdeflate refuses, so the outcome never depends on which is in
 * use.
 */
public final class Zlib {
  private static final boolean HAS_LIBDEFLATE = loadsLibdeflate();

  private Zlib() {}

  private static boolean loadsLibdeflate() {
    try {
      new LibdeflateDecompressor().close();
      return true;
    } catch (LinkageError | RuntimeException e) {
      // There is no build for this system, or the temporary folder may not hold programs.
      return false;
    }
  }

  /**
   * Unpacks the first {@code length} bytes of {@code in}, and returns how many bytes of {@code out}
   * it filled.
   *
   * @throws DataFormatException if the stream is damaged, cut short, or too long for {@code out}
   */
  public static int inflate(byte[] in, int length, byte[] out) throws DataFormatException {
    if (!HAS_LIBDEFLATE) {
      return inflateByJdk(in, length, out);
    }
    try (LibdeflateDecompressor libdeflate = new LibdeflateDecompressor()) {
      return libdeflate.zlibDecompressEx(in, 0, length, out, 0, out.length).outputBytesProduced();
    } catch (LibdeflateException e) {
      return inflateByJdk(in, length, out);
    }
  }

  static int inflateByJdk(byte[] in, int length, byte[] out) throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(in, 0, length);
      int filled = inflater.inflate(out);
      // Reading to the end is what verifies the checksum.
      if (!inflater.finished() && (inflater.inflate(new byte[1]) > 0 || !inflater.finished())) {
        throw new DataFormatException();
      }
      return filled;
    } finally {
      inflater.end();
    }
  }

  /** Returns the checksum that ends a zlib stream of some bytes. */
  public static int adler32(byte[] bytes) {
    return HAS_LIBDEFLATE ? LibdeflateChecksum.adler32(bytes) : adler32ByJdk(bytes);
  }

  static int adler32ByJdk(byte[] bytes) {
    Adler32 checksum = new Adler32();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }
}
