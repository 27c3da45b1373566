package org.leafsink.picture;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A figure as SVG, whose text and lines can be edited. Images are embedded as PNG. */
public final class Svg implements Canvas {
  /** Some viewers blur an image's pixels, so a small image is enlarged to about this size. */
  private static final int LEAST_IMAGE_SIDE = 1200;

  /** How far DejaVu Sans's baseline lies below the top of a line, as a share of its size. */
  private static final double ASCENT = 0.93;

  private final StringBuilder xml = new StringBuilder();

  private final Picture palette;
  private final Images images;

  /** What comes before {@link #xml}. Images are megabytes, and so never become text. */
  private final List<byte[]> pieces = new ArrayList<>();

  private int clips;

  /**
   * Remembers compressed images for the figures that show the same array, which must not change.
   */
  public static final class Images {
    private final Map<byte[], byte[]> byPixels =
        Collections.synchronizedMap(new IdentityHashMap<>());
  }

  /** Starts a white figure, with the colours that a {@link Picture} would have. */
  public Svg(int width, int height, int[] colours) {
    this(width, height, colours, new Images());
  }

  /** Starts a white figure that shares its embedded images with other figures. */
  public Svg(int width, int height, int[] colours, Images images) {
    this.images = images;
    palette = new Picture(1, 1, colours);
    xml.append(
            "<?xml version='1.0' encoding='UTF-8'?>\n"
                + "<svg xmlns='http://www.w3.org/2000/svg'"
                + " xmlns:xlink='http://www.w3.org/1999/xlink'")
        .append(
            " width='"
                + tenths(width * 72 / 300.0)
                + "pt' height='"
                + tenths(height * 72 / 300.0)
                + "pt'")
        .append(
            " viewBox='0 0 "
                + width
                + " "
                + height
                + "' font-family='DejaVu Sans, Verdana, sans-serif'>\n");
    fill(0, 0, width, height, 0);
  }

  private static String tenths(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    return (value < 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
  }

  private static String place(Box box) {
    return " x='"
        + box.x()
        + "' y='"
        + box.y()
        + "' width='"
        + box.width()
        + "' height='"
        + box.height()
        + "'";
  }

  @Override
  public void text(int x, int y, Anchor anchor, Picture.Type type, String text) {
    xml.append(
            "<text x='"
                + x
                + "' y='"
                + (y + Math.round(ASCENT * type.size()))
                + "' font-size='"
                + type.size())
        .append("' text-anchor='" + anchor.name().toLowerCase(Locale.ROOT) + "'>");
    text.codePoints().forEach(letter -> xml.append(escaped(letter)));
    xml.append("</text>\n");
  }

  /** XML has no way to write control characters or halves of a pair, so they become spaces. */
  private static String escaped(int letter) {
    return switch (letter) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case 0xfffe, 0xffff -> " ";
      default ->
          letter < ' ' || Character.getType(letter) == Character.SURROGATE
              ? " "
              : Character.toString(letter);
    };
  }

  @Override
  public void fill(int x, int y, int across, int down, int colour) {
    xml.append(
        "<rect" + place(new Box(x, y, across, down)) + " fill='" + palette.hex(colour) + "'/>\n");
  }

  @Override
  public void polygon(double[] ring, int colour) {
    path(List.of(ring), "fill='" + palette.hex(colour) + "'");
  }

  private void path(List<double[]> rings, String attributes) {
    xml.append("<path ").append(attributes).append(" d='");
    for (double[] ring : rings) {
      for (int i = 0; i < ring.length; i += 2) {
        xml.append(i == 0 ? 'M' : ' ')
            .append(Math.round(ring[i]))
            .append(',')
            .append(Math.round(ring[i + 1]));
      }
      xml.append(ring.length == 0 ? "" : "Z\n");
    }
    xml.append("'/>\n");
  }

  @Override
  public void image(Box box, byte[] pixels, int columns) {
    int rows = pixels.length / columns;
    int zoom = Math.max(1, LEAST_IMAGE_SIDE / Math.max(columns, rows));
    byte[] compressed = images.byPixels.get(pixels);
    if (compressed == null) {
      Picture picture = new Picture(columns * zoom, rows * zoom, new int[0]);
      picture.image(new Box(0, 0, columns * zoom, rows * zoom), pixels, columns);
      compressed = picture.compressed();
      images.byPixels.put(pixels, compressed);
    }

    // A picture is a little wider than asked, and what juts out is see-through.
    double width = (double) box.width() * (columns * zoom | 7) / (columns * zoom);
    xml.append(
            "<image x='"
                + box.x()
                + "' y='"
                + box.y()
                + "' width='"
                + tenths(width)
                + "' height='"
                + box.height())
        .append(
            "' preserveAspectRatio='none' image-rendering='optimizeSpeed'"
                + " style='image-rendering:pixelated' xlink:href='data:image/png;base64,");
    endPiece();
    pieces.add(
        Base64.getEncoder().encode(palette.png(columns * zoom | 7, rows * zoom, compressed, true)));
    xml.append("'/>\n");
  }

  private void endPiece() {
    pieces.add(xml.toString().getBytes(StandardCharsets.UTF_8));
    xml.setLength(0);
  }

  @Override
  public void rings(List<double[]> rings, int thickness, int colour, Box box, List<double[]> mask) {
    String id = "clip" + clips++;
    String clip = "";
    xml.append("<clipPath id='" + id + "'><rect" + place(box) + "/></clipPath>\n");
    if (!mask.isEmpty()) {
      xml.append("<clipPath id='" + id + "-mask'>");
      path(mask, "clip-rule='evenodd'");
      xml.append("</clipPath>\n");
      clip = " clip-path='url(#" + id + "-mask)'";
    }
    xml.append("<g clip-path='url(#" + id + ")'>");
    path(
        rings,
        "fill='none' stroke-linejoin='round' stroke='"
            + palette.hex(colour)
            + "' stroke-width='"
            + thickness
            + "'"
            + clip);
    xml.append("</g>\n");
  }

  /** Returns the file's content. */
  public byte[] bytes() {
    endPiece();
    byte[] end = "</svg>\n".getBytes(StandardCharsets.UTF_8);
    ByteBuffer all =
        ByteBuffer.allocate(pieces.stream().mapToInt(piece -> piece.length).sum() + end.length);
    pieces.forEach(all::put);
    return all.put(end).array();
  }
}
