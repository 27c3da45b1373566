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
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.leafsink.grid.Window;
import org.leafsink.region.CellMask;
import org.leafsink.tiff.FastDeflate;

/**
 * A picture of 256 colours with black lettering, saved as PNG. It does without Java's desktop
 * libraries, which need fonts and native code that servers often lack.
 */
public final class Picture implements Canvas {
  /** The first colours run from white to black; the rest are the caller's. */
  public static final int GREYS = 32;

  public static final int BLACK = GREYS - 1;

  private static final int DOTS_PER_METRE = 11_811;

  /** By the size's place above 16 bits of character: the width, the height and the rows of ink. */
  private static final Map<Integer, byte[]> GLYPHS = readGlyphs();

  private final int width;
  private final int height;
  private final byte[] palette = new byte[3 * 256];

  /** The rows as PNG wants them, each after a byte that says it is not filtered. */
  private final byte[] rows;

  /** A size of lettering. */
  public enum Type {
    SMALL(0, 28),
    NORMAL(1, 38),
    LARGE(2, 52);
    private final int first;
    private final int size;

    Type(int place, int size) {
      first = place << 16;
      this.size = size;
    }

    private byte[] glyph(int letter) {
      byte[] glyph = letter > 0xffff ? null : GLYPHS.get(first + letter);
      return glyph != null
          ? glyph
          : requireNonNull(GLYPHS.get(first + (Character.isWhitespace(letter) ? ' ' : '?')));
    }

    /** Returns the size of the font in pixels. */
    public int size() {
      return size;
    }

    /** Returns the width of a text in pixels. */
    public int width(String text) {
      return text.codePoints().map(letter -> glyph(letter)[0]).sum();
    }

    /** Breaks a text into lines that fit a width, between words where it can. */
    public List<String> wrap(String text, int room) {
      List<String> lines = new ArrayList<>();
      String rest = text.strip().replaceAll("\\s+", " ");
      while (width(rest) > room) {
        int end = rest.offsetByCodePoints(0, 1);
        while (end < rest.length()
            && width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= room) {
          end = rest.offsetByCodePoints(end, 1);
        }
        int space = rest.lastIndexOf(' ', end);
        end = space > 0 ? space : end;
        lines.add(rest.substring(0, end));
        rest = rest.substring(end).strip();
      }
      if (!rest.isEmpty()) {
        lines.add(rest);
      }
      return lines;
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

  private static Map<Integer, byte[]> readGlyphs() {
    try (InputStream in =
        new GZIPInputStream(
            requireNonNull(Picture.class.getResourceAsStream("glyphs.gz")), 1 << 16)) {
      byte[] all = in.readAllBytes();
      Map<Integer, byte[]> glyphs = new HashMap<>();
      int place = -1;
      for (int at = 0; at < all.length; ) {
        int letter = (all[at] & 0xff) << 8 | (all[at + 1] & 0xff);
        int end = at + 4 + all[at + 2] * all[at + 3];
        place += letter == ' ' ? 1 : 0;
        glyphs.put(place << 16 | letter, Arrays.copyOfRange(all, at + 2, end));
        at = end;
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

  @Override
  public void fill(int x, int y, int across, int down, int colour) {
    int left = Math.max(0, x);
    int right = Math.min(width, x + across);
    int bottom = Math.min(height, y + down);
    for (int row = Math.max(0, y); row < bottom && left < right; row++) {
      int start = row * (width + 1) + 1;
      Arrays.fill(rows, start + left, start + right, (byte) colour);
    }
  }

  @Override
  public void text(int x, int y, Anchor anchor, Type type, String text) {
    int shift =
        switch (anchor) {
          case START -> 0;
          case MIDDLE -> type.width(text) / 2;
          case END -> type.width(text);
        };
    write(x - shift, y, type, text);
  }

  @Override
  public void polygon(double[] ring, int colour) {
    Window withFilterBytes = new Window(-1, 0, width + 1, height);
    inside(List.of(ring))
        .forEachRun(withFilterBytes, (from, to) -> Arrays.fill(rows, from, to, (byte) colour));
  }

  /** Returns the pixels whose centres lie in an odd number of rings. */
  private CellMask inside(List<double[]> rings) {
    return CellMask.of(new Window(0, 0, width, height), List.of(rings));
  }

  @Override
  public void image(Box box, byte[] colours, int columns) {
    int[] cols =
        IntStream.range(0, box.width())
            .map(x -> (int) ((x + 0.5) * columns / box.width()))
            .toArray();
    byte[] line = new byte[cols.length];
    int last = -1;
    for (int y = 0; y < box.height(); y++) {
      int row = (int) ((y + 0.5) * colours.length / columns / box.height());
      if (columns == line.length) {
        System.arraycopy(colours, row * columns, line, 0, columns);
      } else if (row != last) {
        pick(colours, row * columns, cols, line);
        last = row;
      }
      System.arraycopy(line, 0, rows, (box.y() + y) * (width + 1) + 1 + box.x(), line.length);
    }
  }

  private static void pick(byte[] from, int start, int[] places, byte[] to) {
    for (int i = 0; i < to.length; i++) {
      to[i] = from[start + places[i]];
    }
  }

  @Override
  public void rings(List<double[]> rings, int thickness, int colour, Box box, List<double[]> mask) {
    CellMask inside = inside(mask);
    for (double[] ring : rings) {
      for (int i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        double across = ring[i] - ring[j];
        double down = ring[i + 1] - ring[j + 1];
        int steps = 1 + (int) Math.max(Math.abs(across), Math.abs(down));
        for (int k = 0; k < steps; k++) {
          int x = (int) Math.floor(ring[j] + across * k / steps);
          int y = (int) Math.floor(ring[j + 1] + down * k / steps);
          if (x >= box.x()
              && x < box.x() + box.width()
              && y >= box.y()
              && y < box.y() + box.height()
              && (mask.isEmpty() || inside.has(x, y))) {
            dot(x - thickness / 2, y - thickness / 2, thickness, colour);
          }
        }
      }
    }
  }

  private void dot(int left, int top, int side, int colour) {
    for (int y = top; y < top + side; y++) {
      for (int x = left; x < left + side; x++) {
        set(x, y, colour);
      }
    }
  }

  /** Returns a colour as #rrggbb. */
  String hex(int colour) {
    return "#" + HexFormat.of().formatHex(palette, 3 * colour, 3 * colour + 3);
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
    return png(width, height, compressed(), false);
  }

  byte[] compressed() {
    return FastDeflate.compress(rows);
  }

  /** Returns any compressed rows as a PNG in these colours, with the first see-through if asked. */
  byte[] png(int across, int down, byte[] compressed, boolean clear) {
    ByteArrayOutputStream png = new ByteArrayOutputStream(compressed.length + 1024);
    png.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    chunk(
        png,
        "IHDR",
        ByteBuffer.allocate(13).putInt(across).putInt(down).put(new byte[] {8, 3}).array());
    chunk(png, "PLTE", palette);
    if (clear) {
      chunk(png, "tRNS", new byte[1]);
    }
    chunk(
        png,
        "pHYs",
        ByteBuffer.allocate(9).putInt(DOTS_PER_METRE).putInt(DOTS_PER_METRE).put((byte) 1).array());
    chunk(png, "IDAT", compressed);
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
