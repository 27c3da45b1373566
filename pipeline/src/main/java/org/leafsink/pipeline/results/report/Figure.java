package org.leafsink.pipeline.results.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.leafsink.grid.Window;
import org.leafsink.jobs.Typeset;
import org.leafsink.picture.Canvas;
import org.leafsink.picture.Picture;
import org.leafsink.picture.Svg;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.text.Numbers;

/**
 * Lays out maps of one grid as a figure for a paper, and draws it as PNG or SVG. The maps of a row
 * share a colour bar.
 */
final class Figure {
  private static final int MAP_SIDE = 1800;
  private static final int PANEL_SIDE = 1000;
  private static final int LEFT = 170;
  private static final int MARGIN = 40;
  private static final int GAP = 50;
  private static final int LEGEND_WIDTH = 400;
  private static final int LEAST_WIDTH = 1750;
  private static final int LEAST_ROW = 560;
  private static final int BAR = 56;
  private static final int TIP = 44;
  private static final int ZONE_GREY = 17;

  private final List<List<Panel>> rows;
  private final Furniture furniture;
  private final String noForest;
  private final MapView first;
  private final List<String> title;
  private final List<String> subtitle;
  private final double pixelsPerCell;
  private final int mapWidth;
  private final int mapHeight;
  private final double[] bottomLongitudes;
  private final double[] leftLatitudes;
  private final int headingHeight;
  private final int width;
  private final int top;
  private final int rowHeight;
  private final int height;

  Figure(
      String title, String subtitle, List<List<Panel>> rows, Furniture furniture, String noForest) {
    this.rows = rows;
    this.furniture = furniture;
    this.noForest = noForest;
    first = rows.get(0).get(0).view();
    int columns = rows.get(0).size();
    Window sample = first.window();
    int longer = Math.max(sample.width(), sample.height());
    double zoom =
        columns > 1
            ? (double) PANEL_SIDE / longer
            : longer > MAP_SIDE * 0.75 ? 1 : (double) MAP_SIDE / longer;
    pixelsPerCell = zoom / first.step();
    mapWidth = (int) Math.max(1, Math.round(sample.width() * zoom));
    mapHeight = (int) Math.max(1, Math.round(sample.height() * zoom));
    bottomLongitudes = degrees(true);
    leftLatitudes = degrees(false);
    headingHeight = columns > 1 ? 60 : 0;
    width = Math.max(LEAST_WIDTH, left(columns) + LEGEND_WIDTH);
    this.title = Picture.Type.LARGE.wrap(title, width - LEFT - MARGIN);
    this.subtitle = Picture.Type.NORMAL.wrap(subtitle, width - LEFT - MARGIN);
    top = MARGIN + 68 * this.title.size() + 50 * this.subtitle.size() + 36;
    rowHeight = headingHeight + Math.max(mapHeight, LEAST_ROW) + 76;
    height = top + rows.size() * rowHeight + 150;
  }

  /** Returns where a column starts. A narrow map still leaves room for its heading. */
  private int left(int column) {
    return LEFT + column * (Math.max(mapWidth, headingHeight > 0 ? 400 : 0) + GAP);
  }

  byte[] png() {
    Picture picture = new Picture(width, height, palette());
    draw(picture);
    return picture.png();
  }

  byte[] svg(Svg.Images images) {
    Svg svg = new Svg(width, height, palette(), images);
    draw(svg);
    return svg.bytes();
  }

  private int[] palette() {
    int[] colours = new int[2 * Panel.COLOURS];
    for (List<Panel> row : rows) {
      MapView view = row.get(0).view();
      for (int i = 0; i < Panel.COLOURS; i++) {
        colours[Panel.firstColour(view) - Picture.GREYS + i] =
            view.scale().ramp().at((i + 0.5) / Panel.COLOURS);
      }
    }
    return colours;
  }

  private void draw(Canvas canvas) {
    int y = MARGIN;
    for (String line : title) {
      canvas.text(LEFT, y, Canvas.Anchor.START, Picture.Type.LARGE, line);
      y += 68;
    }
    for (String line : subtitle) {
      canvas.text(LEFT, y, Canvas.Anchor.START, Picture.Type.NORMAL, line);
      y += 50;
    }
    for (int row = 0; row < rows.size(); row++) {
      List<Panel> panels = rows.get(row);
      int mapTop = top + row * rowHeight + headingHeight;
      for (int column = 0; column < panels.size(); column++) {
        Canvas.Box box = new Canvas.Box(left(column), mapTop, mapWidth, mapHeight);
        drawMap(canvas, panels.get(column), box);
        drawDegrees(canvas, box, true, true);
        drawDegrees(canvas, box, false, column == 0);
      }
      drawColourBar(canvas, panels, left(panels.size()), mapTop);
    }
    drawKey(canvas, top + rows.size() * rowHeight + 40);
  }

  private void drawMap(Canvas canvas, Panel panel, Canvas.Box box) {
    if (!panel.heading().isEmpty()) {
      canvas.text(
          box.x(),
          box.y() - headingHeight,
          Canvas.Anchor.START,
          Picture.Type.NORMAL,
          panel.heading());
    }
    canvas.image(box, panel.pixels(), first.window().width());
    List<double[]> outline = placed(furniture.outline().stream(), box);
    canvas.rings(
        placed(furniture.zones().stream().flatMap(zone -> zone.rings().stream()), box),
        headingHeight > 0 && furniture.zones().size() > 200 ? 1 : 2,
        ZONE_GREY,
        box,
        outline);
    canvas.rings(outline, 3, Picture.BLACK - 3, box, List.of());
    frame(canvas, box);
  }

  /** Brings rings from cells to pixels, without the points that would fall on the pixel before. */
  private List<double[]> placed(Stream<double[]> rings, Canvas.Box box) {
    return rings
        .map(
            ring -> {
              double[] xy = new double[ring.length];
              int kept = 0;
              for (int i = 0; i < ring.length; i += 2) {
                double x = box.x() + ring[i] * pixelsPerCell;
                double y = box.y() + ring[i + 1] * pixelsPerCell;
                if (kept == 0 || Math.abs(x - xy[kept - 2]) + Math.abs(y - xy[kept - 1]) >= 2) {
                  xy[kept++] = x;
                  xy[kept++] = y;
                }
              }
              return Arrays.copyOf(xy, kept);
            })
        .toList();
  }

  private static void frame(Canvas canvas, Canvas.Box box) {
    int x = box.x() - 1;
    int y = box.y() - 1;
    int right = x + box.width() + 2;
    int bottom = y + box.height() + 2;
    stroke(canvas, new double[] {x, y, right, y, right, bottom, x, bottom});
  }

  private static void stroke(Canvas canvas, double[] ring) {
    canvas.rings(
        List.of(ring),
        2,
        Picture.BLACK,
        new Canvas.Box(0, 0, Short.MAX_VALUE, Short.MAX_VALUE),
        List.of());
  }

  /**
   * Returns the longitude of each pixel along a map's bottom, or the latitude of each along its
   * left.
   */
  private double[] degrees(boolean longitudes) {
    double[] degrees = new double[longitudes ? mapWidth : mapHeight];
    double[] points = new double[2 * degrees.length];
    for (int i = 0; i < degrees.length; i++) {
      points[2 * i] = longitudes ? i / pixelsPerCell : 0;
      points[2 * i + 1] = (longitudes ? mapHeight : i) / pixelsPerCell;
    }
    first.grid().toLonLat(points);
    Arrays.setAll(degrees, i -> points[2 * i + (longitudes ? 0 : 1)]);
    return degrees;
  }

  /** Marks round longitudes along the bottom, or latitudes along the left. */
  private void drawDegrees(Canvas canvas, Canvas.Box box, boolean longitudes, boolean numbered) {
    double[] degrees = longitudes ? bottomLongitudes : leftLatitudes;
    double step =
        Numbers.roundStep(
            Math.abs(degrees[degrees.length - 1] - degrees[0])
                * (headingHeight > 0 ? 180 : 260)
                / degrees.length,
            true);
    for (int i = 1; i < degrees.length; i++) {
      if (Math.abs(Math.floor(degrees[i] / step) - Math.floor(degrees[i - 1] / step)) == 1) {
        double mark = Math.rint(degrees[i] / step) * step;
        String text =
            Numbers.digits(Math.abs(mark), 7)
                + "°"
                + (longitudes ? "EW" : "NS").charAt(mark < 0 ? 1 : 0);
        if (longitudes) {
          canvas.fill(box.x() + i, box.y() + mapHeight, 2, 14, Picture.BLACK);
          canvas.text(
              box.x() + i,
              box.y() + mapHeight + 20,
              Canvas.Anchor.MIDDLE,
              Picture.Type.SMALL,
              text);
        } else {
          canvas.fill(box.x() - 14, box.y() + i, 14, 2, Picture.BLACK);
          if (numbered) {
            canvas.text(
                box.x() - 20, box.y() + i - 16, Canvas.Anchor.END, Picture.Type.SMALL, text);
          }
        }
      }
    }
  }

  /** Draws a row's scale, with a pointed end where values lie beyond it. */
  private void drawColourBar(Canvas canvas, List<Panel> panels, int x, int mapTop) {
    MapView view = panels.get(0).view();
    int y = mapTop + 70 + TIP;
    int length = Math.min(900, Math.max(mapHeight, LEAST_ROW) - 70 - 2 * TIP);
    int low = Panel.firstColour(view);
    int high = low + Panel.COLOURS - 1;
    canvas.text(
        x,
        mapTop,
        Canvas.Anchor.START,
        Picture.Type.NORMAL,
        view.unit().isEmpty() ? "ratio" : Typeset.of(view.unit()));
    byte[] ramp = new byte[Panel.COLOURS];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = (byte) (high - i);
    }
    canvas.image(new Canvas.Box(x, y, BAR, length), ramp, 1);
    int above = panels.stream().anyMatch(Panel::hasValuesAboveScale) ? TIP : 0;
    int below = panels.stream().anyMatch(Panel::hasValuesBelowScale) ? TIP : 0;
    double middle = x + BAR / 2.0;
    int end = y + length;
    canvas.polygon(new double[] {x, y + 1, middle, y - above, x + BAR, y + 1}, high);
    canvas.polygon(new double[] {x, end - 1, middle, end + below, x + BAR, end - 1}, low);
    stroke(
        canvas,
        new double[] {
          x, y, middle, y - above, x + BAR, y, x + BAR, end, middle, end + below, x, end
        });
    List<Double> ticks = view.scale().ticks();
    int last = Integer.MAX_VALUE;
    for (int i = 0; i < ticks.size(); i++) {
      int at = y + (int) Math.round(length * (1 - view.scale().position(ticks.get(i))));
      boolean isTop = i == ticks.size() - 1;
      canvas.fill(x + BAR, at - 1, 14, 2, Picture.BLACK);
      if (isTop || (last - at >= 40 && at - y >= 40)) {
        last = at;
        canvas.text(
            x + BAR + 24,
            at - 23,
            Canvas.Anchor.START,
            Picture.Type.NORMAL,
            (isTop && above > 0 ? "≥ " : i == 0 && below > 0 ? "≤ " : "")
                + Numbers.digits(ticks.get(i), 3).replace('-', '−'));
      }
    }
  }

  /** Draws the scale bar, the north arrow and the two greys in one line. */
  private void drawKey(Canvas canvas, int y) {
    double km = furniture.barKm(400 / pixelsPerCell);
    int length = (int) Math.round(km / furniture.cellKm() * pixelsPerCell);
    canvas.fill(LEFT, y + 18, length, 10, Picture.BLACK);
    int x = label(canvas, LEFT + length, y, Numbers.digits(km, 4) + " km");
    if (furniture.needsArrow()) {
      double sin = StrictMath.sin(Math.toRadians(furniture.northDeg()));
      double cos = StrictMath.cos(Math.toRadians(furniture.northDeg()));
      double[] arrow = {0, -46, 18, 46, 0, 26, -18, 46};
      for (int i = 0; i < arrow.length; i += 2) {
        double across = arrow[i];
        arrow[i] = x + 30 + across * cos - arrow[i + 1] * sin;
        arrow[i + 1] = y + 22 + across * sin + arrow[i + 1] * cos;
      }
      canvas.polygon(arrow, Picture.BLACK);
      x = label(canvas, x + 60, y, "N");
    }
    for (int grey : List.of(Panel.noForest(first), Panel.NO_VALUE)) {
      canvas.fill(x, y, BAR, 44, grey);
      frame(canvas, new Canvas.Box(x, y, BAR, 44));
      x = label(canvas, x + BAR, y, grey == Panel.NO_VALUE ? "no value" : noForest);
    }
  }

  /** Names what ends at x, and returns where the next thing starts. */
  private static int label(Canvas canvas, int x, int y, String text) {
    canvas.text(x + 20, y, Canvas.Anchor.START, Picture.Type.NORMAL, text);
    return x + 80 + Picture.Type.NORMAL.width(text);
  }
}
