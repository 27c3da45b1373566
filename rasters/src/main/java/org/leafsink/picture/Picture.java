package org.leafsink.picture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.leafsink.tiff.FastDeflate;

/**
 * A picture of 256 colours with black lettering, saved as PNG. It does without Java's desktop
 * libraries, which need fonts and native code that servers often lack.
 */
public final class Picture {
  /** The first colours run from white to black; the rest are the caller's. */
  public static final int GREYS = 32;

  public static final int BLACK = GREYS - 1;

  private static final int DOTS_PER_METRE = 11_811;
  private static final int LETTERS = 224;
  private static final List<byte[]> GLYPHS = readGlyphs();

  private final int width;
  private final int height;
  private final byte[] palette = new byte[3 * 256];

  /** The rows as PNG wants them, each after a byte that says it is not filtered. */
  private final byte[] rows;

  /** A size of lettering. */
  public enum Type {
    SMALL(0),
    NORMAL(1),
    LARGE(2);

    private final int first;

    Type(int place) {
      first = place * LETTERS;
    }

    private byte[] glyph(int letter) {
      return GLYPHS.get(first + (letter < 32 || letter > 255 ? '?' : letter) - 32);
    }

    /** Returns the width of a text in pixels. */
    public int width(String text) {
      return text.codePoints().map(letter -> glyph(letter)[0]).sum();
    }
  }

  /** Starts a white picture, at least as wide as asked, with further colours as 0xRRGGBB. */
  public Picture(int leastWidth, int height, int[] colours) {
    width = leastWidth | 7;
    this.height = height;
    rows = new byte[(width + 1) * height];
    for (int i = 0; i < GREYS + colours.length; i++) {
      int rgb = i < GREYS ? (255 - 255 * i / BLACK) * 0x010101 : colours[i - GREYS];
      System.arraycopy(
          new byte[] {(byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb}, 0, palette, 3 * i, 3);
    }
  }

  private static List<byte[]> readGlyphs() {
    try (InputStream in =
        new GZIPInputStream(
            requireNonNull(Picture.class.getResourceAsStream("glyphs.gz")), 1 << 16)) {
      byte[] all = in.readAllBytes();
      List<byte[]> glyphs = new ArrayList<>();
      for (int at = 0; at < all.length; at += 2 + all[at] * all[at + 1]) {
        glyphs.add(Arrays.copyOfRange(all, at, at + 2 + all[at] * all[at + 1]));
      }
      return glyphs;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sets a pixel, if it is in the picture. */
  public void set(int x, int y, int colour) {
    if (x >= 0 && x < width && y >= 0 && y < height) {
      rows[y * (width + 1) + 1 + x] = (byte) colour;
    }
  }

  /** Fills a rectangle. */
  public void fill(int x, int y, int across, int down, int colour) {
    for (int i = 0; i < across * down; i++) {
      set(x + i % across, y + i / across, colour);
    }
  }

  /** Writes a line of text on white, from its top left corner. */
  public void write(int x, int y, Type type, String text) {
    int left = x;
    for (int letter : text.codePoints().toArray()) {
      byte[] glyph = type.glyph(letter);
      for (int i = 0; i < glyph.length - 2; i++) {
        if (glyph[i + 2] != 0) {
          set(left + i % glyph[0], y + i / glyph[0], (glyph[i + 2] & 0xff) * BLACK / 255);
        }
      }
      left += glyph[0];
    }
  }

  /** Returns the picture as a PNG of 300 dots per inch. */
  public byte[] png() {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    chunk(
        png,
        "IHDR",
        ByteBuffer.allocate(13).putInt(width).putInt(height).put(new byte[] {8, 3}).array());
    chunk(png, "PLTE", palette);
    chunk(
        png,
        "pHYs",
        ByteBuffer.allocate(9).putInt(DOTS_PER_METRE).putInt(DOTS_PER_METRE).put((byte) 1).array());
    chunk(png, "IDAT", FastDeflate.compress(rows));
    chunk(png, "IEND", new byte[0]);
    return png.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream png, String name, byte[] data) {
    byte[] chunk = new byte[data.length + 12];
    ByteBuffer bytes =
        ByteBuffer.wrap(chunk).putInt(data.length).put(name.getBytes(UTF_8)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk, 4, data.length + 4);
    bytes.putInt((int) checksum.getValue());
    png.writeBytes(chunk);
  }
}
