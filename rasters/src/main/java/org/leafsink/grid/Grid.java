package org.leafsink.grid;

import java.util.List;
import java.util.stream.DoubleStream;
import org.leafsink.crs.Crs;
import org.leafsink.input.InputException;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/** A lattice of cells or pixels on the Earth. */
public record Grid(Crs crs, Affine affine, int cols, int rows) {
  /** The most cells of a grid that we write; its map then fits a classic TIFF. */
  public static final long MOST_CELLS = 500_000_000;

  private static final int MOST_SIDE = 100_000;

  /** The equator has 36 tiles of 4800 such pixels. */
  private static final double MODIS_LEAST_PIXEL_M = 2 * Math.PI * Crs.MODIS_RADIUS_M / (36 * 4800);

  /** Returns the grid over a box, snapped outward to multiples of the cell size. */
  public static Grid covering(Crs crs, Envelope box, double cellSize) {
    // The allowance keeps 0.3 / 0.1 from adding a cell.
    double left = Math.floor(box.getMinX() / cellSize + 1e-9);
    double top = Math.ceil(box.getMaxY() / cellSize - 1e-9);
    double cols = Math.max(1, Math.ceil(box.getMaxX() / cellSize - 1e-9) - left);
    double rows = Math.max(1, top - Math.floor(box.getMinY() / cellSize + 1e-9));
    checkSize(cols, rows);
    return new Grid(
        crs,
        Affine.northUp(left * cellSize, top * cellSize, cellSize, cellSize),
        (int) cols,
        (int) rows);
  }

  /** Refuses a grid that is too large to write. */
  public static void checkSize(double cols, double rows) {
    if (!(cols * rows <= MOST_CELLS && Math.max(cols, rows) <= MOST_SIDE)) {
      throw new InputException(
          "the grid would be too large: "
              + Numbers.whole(cols)
              + " x "
              + Numbers.whole(rows)
              + " cells, where the limit is 500 million and 100,000 a side. Choose a larger cell"
              + " size or a smaller region.");
    }
  }

  /**
   * Returns the grid on MODIS's sphere if it is sinusoidal with MODIS's pixels, and else itself.
   * Earth Engine labels that grid as WGS 84, which would misplace it by tens of kilometres.
   */
  public Grid withModisSphere() {
    double quarters = Math.abs(affine.xPerCol()) * crs.metresPerUnit() / MODIS_LEAST_PIXEL_M;
    if (DoubleStream.of(1, 2, 4).noneMatch(size -> Math.abs(quarters / size - 1) < 1e-5)
        || !crs.wkt().contains("PROJECTION[\"Sinusoidal")) {
      return this;
    }
    double[] origin = {0, 0};
    crs.fromLonLat(origin);
    return Math.hypot(origin[0], origin[1]) < 1 && crs.metresPerUnit() == 1
        ? new Grid(Crs.MODIS, affine, cols, rows)
        : this;
  }

  /** Returns the same cells with rows from north to south and columns from west to east. */
  public Grid northUp() {
    boolean flipCols = affine.isAxisParallel() && affine.xPerCol() < 0;
    boolean flipRows = affine.isAxisParallel() && affine.yPerRow() > 0;
    if (!flipCols && !flipRows) {
      return this;
    }
    Affine flipped =
        affine.from(flipCols ? cols : 0, flipRows ? rows : 0, flipCols ? -1 : 1, flipRows ? -1 : 1);
    return new Grid(crs, flipped, cols, rows);
  }

  /** Returns the window of all cells. */
  public Window window() {
    return new Window(0, 0, cols, rows);
  }

  /** Returns the grid that has n × n cells for each of ours within a window. */
  public Grid refined(Window part, int n) {
    return new Grid(
        crs,
        affine.from(part.col(), part.row(), 1.0 / n, 1.0 / n),
        part.width() * n,
        part.height() * n);
  }

  /** Returns a cell's nominal side in metres. */
  public double cellSizeM() {
    return Math.sqrt(Math.abs(affine.determinant())) * crs.metresPerUnit();
  }

  /** Converts interleaved column, row positions to longitude and latitude in place. */
  public void toLonLat(double[] xy) {
    affine.toMap(xy);
    crs.toLonLat(xy);
  }

  /** Converts interleaved longitudes and latitudes to column, row positions in place. */
  public void fromLonLat(double[] xy) {
    crs.fromLonLat(xy);
    affine.toPixels(xy);
  }

  /** Converts interleaved column, row positions to those of another grid in place. */
  public void toPixelsOf(Grid other, double[] xy) {
    affine.toMap(xy);
    crs.transform(xy, other.crs);
    other.affine.toPixels(xy);
  }

  /** Returns the longitude and latitude of a cell's centre. */
  public double[] centre(int col, int row) {
    double[] point = {col + 0.5, row + 0.5};
    toLonLat(point);
    return point;
  }

  /** Returns a window of another grid's lattice that holds this whole grid, with a margin. */
  public Window shadowOn(Grid other) {
    return shadowOn(other, 0.005);
  }

  /**
   * Returns a window of another grid's lattice that holds this whole grid, with a margin of the
   * given share of its size.
   */
  public Window shadowOn(Grid other, double margin) {
    int steps = margin > 0 ? 32 : 256;
    double[] xy = new double[2 * (steps + 1) * (steps + 1)];
    for (int i = 0; i < xy.length / 2; i++) {
      int step = i / (steps + 1);
      xy[2 * i] = (double) cols * (i % (steps + 1)) / steps;
      xy[2 * i + 1] = (double) rows * step / steps;
    }
    toPixelsOf(other, xy);
    Envelope box = new Envelope();
    for (int i = 0; i < xy.length; i += 2) {
      if (Double.isFinite(xy[i] + xy[i + 1])) {
        box.expandToInclude(
            Math.max(-1e8, Math.min(1e8, xy[i])), Math.max(-1e8, Math.min(1e8, xy[i + 1])));
      }
    }
    if (box.isNull()) {
      return new Window(0, 0, 0, 0);
    }
    // Taking off a hair keeps an edge that lies on the lattice from adding a pixel.
    box.expandBy(box.getWidth() * (margin - 1e-10), box.getHeight() * (margin - 1e-10));
    return Window.between(
        (int) Math.floor(box.getMinX()),
        (int) Math.floor(box.getMinY()),
        (int) Math.ceil(box.getMaxX()),
        (int) Math.ceil(box.getMaxY()));
  }

  /** Returns a text that is equal for equal grids. */
  public String identity() {
    return crs.epsg()
        + crs.wkt()
        + List.of(
            affine.x0(),
            affine.xPerCol(),
            affine.xPerRow(),
            affine.y0(),
            affine.yPerCol(),
            affine.yPerRow())
        + cols
        + "x"
        + rows;
  }

  /** Returns the cell that holds a place; it is empty if there is none. */
  public Window cellAt(double lat, double lon) {
    double[] xy = {lon, lat};
    fromLonLat(xy);
    return Math.abs(xy[0]) + Math.abs(xy[1]) < 1e9
        ? new Window((int) Math.floor(xy[0]), (int) Math.floor(xy[1]), 1, 1).intersect(window())
        : new Window(0, 0, 0, 0);
  }
}
