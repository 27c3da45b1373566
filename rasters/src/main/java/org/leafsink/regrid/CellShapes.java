package org.leafsink.regrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Corners;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/**
 * The footprints of a window's cells on a source's pixels. An instance serves one thread.
 *
 * <p>A straight footprint is the quadrilateral through a cell's corners. A curved one has each edge
 * on the parabola through its ends and its middle, and ground area per pixel that changes linearly
 * across it. A cell that this cannot describe, as at a pole or on the edge of the source's map, is
 * {@link #rough}.
 */
final class CellShapes {
  private static final int PART_SIDE = 32;

  /** A footprint longer than this straddles the edge of the source's world map. */
  private static final double TORN_M = 5e6;

  /**
   * How far an outline may stray from its edge, as a share of the edge's length. A straight edge of
   * 500 m strays as far from a parallel in middle latitudes.
   */
  private static final double STRAY = 8e-6;

  /** An edge whose middle lies farther from its chord's, for its length, is no parabola. */
  private static final double MOST_BEND = 0.003;

  /** Between the halves of a cell that touches a pole, area per pixel changes by its own mean. */
  private static final double MOST_AREA_CHANGE = 1.01;

  private static final int MOST_CORNERS = 4 * ((int) Math.sqrt(MOST_BEND / STRAY) + 2);

  /** The way round a cell's 3 × 3 points, which are numbered row by row. */
  private static final int[] RING = {0, 1, 2, 5, 8, 7, 6, 3, 0};

  private final Window cells;
  private final boolean[] usable;
  private final boolean curved;
  private final double tornPixels;
  private final Window extent;

  /** Of the cells, or if they are curved, of their quarters. */
  private final Corners corners;

  private final Window quarters;
  private final double[] quarterAreasM2;
  private final List<Window> rough = new ArrayList<>();
  private final double[] x = new double[MOST_CORNERS];
  private final double[] y = new double[MOST_CORNERS];
  private final double[] pointX = new double[9];
  private final double[] pointY = new double[9];
  private final double[] density = new double[4];

  /** Some cells, and a window that holds all the pixels under the usable ones. */
  record Part(Window cells, Window pixels) {}

  /** Finds the footprints of the wanted cells, for a mosaic. */
  CellShapes(Mosaic<?> mosaic, Grid target, Window cells, boolean[] wanted, boolean curved) {
    Grid source = mosaic.lattice();
    this.cells = cells;
    this.curved = curved;
    usable = wanted.clone();
    extent = mosaic.extent();
    tornPixels = TORN_M / source.cellSizeM();
    quarters = cells.refined(2);
    Grid points = curved ? target.refined(target.window(), 2) : target;
    corners = new Corners(curved ? quarters : cells, xy -> points.toPixelsOf(source, xy));
    quarterAreasM2 = curved ? CellAreas.squareMetres(points, quarters) : new double[0];
    for (int row = cells.row(); curved && row < cells.bottom(); row++) {
      strikeOutRough(row);
    }
  }

  /** Returns the corners of straight cells. */
  Corners corners() {
    return corners;
  }

  /** Returns which cells are wanted and have a footprint, once {@link #parts} has been called. */
  boolean[] usable() {
    return usable;
  }

  /** Returns the window of all cells. */
  Window cells() {
    return cells;
  }

  /** Returns the wanted cells that must be cut into smaller ones. */
  List<Window> rough() {
    return rough;
  }

  /** Cuts the cells into parts that span few enough pixels, without those beside the mosaic. */
  List<Part> parts(long mostPixels) {
    List<Part> parts = new ArrayList<>();
    cells.tiles(PART_SIDE).forEach(part -> cut(part, mostPixels, parts));
    return parts;
  }

  private void cut(Window part, long mostPixels, List<Part> parts) {
    Window pixels = pixelsUnder(part);
    if (pixels.intersect(extent).isEmpty()) {
      return;
    }
    int longer = Math.max(part.width(), part.height());
    if (longer == 1 || (long) pixels.width() * pixels.height() <= mostPixels) {
      parts.add(new Part(part, pixels));
    } else {
      for (Window smaller : part.tiles(Integer.highestOneBit(longer - 1))) {
        cut(smaller, mostPixels, parts);
      }
    }
  }

  /** Measures a usable cell. */
  void measure(int col, int row, Coverage coverage) {
    if (!curved) {
      corners.quad(col, row, x, y);
      coverage.measure(x, y, 4);
      return;
    }
    load(col, row);
    int count = 0;
    for (int edge = 0; edge < 8; edge += 2) {
      count = trace(RING[edge], RING[edge + 1], RING[edge + 2], count);
    }
    double acrossX = (pointX[5] - pointX[3]) / 2;
    double acrossY = (pointY[5] - pointY[3]) / 2;
    double downX = (pointX[7] - pointX[1]) / 2;
    double downY = (pointY[7] - pointY[1]) / 2;
    double determinant = acrossX * downY - acrossY * downX;
    double across = changeAcross();
    double down = changeDown();
    coverage.measure(
        x,
        y,
        count,
        new Coverage.Slope(
            pointX[4],
            pointY[4],
            (across * downY - down * acrossY) / determinant,
            (down * acrossX - across * downX) / determinant));
  }

  /** Adds an edge's points but its last to the outline. Both cells beside it get the same ones. */
  private int trace(int from, int middle, int to, int count) {
    double runX = pointX[to] - pointX[from];
    double runY = pointY[to] - pointY[from];
    double bendX = pointX[middle] - (pointX[from] + pointX[to]) / 2;
    double bendY = pointY[middle] - (pointY[from] + pointY[to]) / 2;
    double stray = Math.abs(bendX * runY - bendY * runX) / (runX * runX + runY * runY);
    int steps = (int) Math.sqrt(stray / STRAY) + 1;
    // Chords cut off 1 / steps² of the bulge, so their ends are moved out to keep its area.
    double bulge = steps == 1 ? 0 : 4.0 * steps * steps / (steps * steps - 1);
    for (int i = 0; i < steps; i++) {
      double t = (double) i / steps;
      x[count + i] = pointX[from] + t * (runX + bulge * (1 - t) * bendX);
      y[count + i] = pointY[from] + t * (runY + bulge * (1 - t) * bendY);
    }
    return count + steps;
  }

  /** Takes up a curved cell's nine points, and the ground area per pixel of its quarters. */
  private void load(int col, int row) {
    corners.points(2 * col, 2 * row, 3, pointX, pointY);
    for (int k = 0; k < 4; k++) {
      int at = (k >> 1) * 3 + (k & 1);
      double twice =
          (pointX[at + 4] - pointX[at]) * (pointY[at + 3] - pointY[at + 1])
              - (pointX[at + 3] - pointX[at + 1]) * (pointY[at + 4] - pointY[at]);
      density[k] =
          quarterAreasM2[quarters.index(2 * col + (k & 1), 2 * row + (k >> 1))] / Math.abs(twice);
    }
  }

  private double densitySum() {
    return density[0] + density[1] + density[2] + density[3];
  }

  private double changeAcross() {
    return 2 * (density[1] + density[3] - density[0] - density[2]) / densitySum();
  }

  private double changeDown() {
    return 2 * (density[2] + density[3] - density[0] - density[1]) / densitySum();
  }

  private void strikeOutRough(int row) {
    for (int col = cells.col(); col < cells.right(); col++) {
      int cell = cells.index(col, row);
      if (usable[cell]) {
        load(col, row);
        usable[cell] = isSmooth();
        if (!usable[cell] && mayReachMosaic(col, row)) {
          rough.add(new Window(col, row, 1, 1));
        }
      }
    }
  }

  private boolean isSmooth() {
    for (int edge = 0; edge < 8; edge += 2) {
      int from = RING[edge];
      int to = RING[edge + 2];
      double runX = pointX[to] - pointX[from];
      double runY = pointY[to] - pointY[from];
      double bendX = pointX[RING[edge + 1]] - (pointX[from] + pointX[to]) / 2;
      double bendY = pointY[RING[edge + 1]] - (pointY[from] + pointY[to]) / 2;
      if (!(bendX * bendX + bendY * bendY < MOST_BEND * MOST_BEND * (runX * runX + runY * runY))) {
        return false;
      }
    }
    return Math.abs(changeAcross()) + Math.abs(changeDown()) <= MOST_AREA_CHANGE;
  }

  private boolean mayReachMosaic(int col, int row) {
    if (densitySum() == 0 || Arrays.stream(pointX).allMatch(Double::isNaN)) {
      return false;
    }
    double[] box = corners.bounds(new Window(col, row, 1, 1).refined(2));
    return !isNear(box)
        || !around(box, box[2] - box[0] + box[3] - box[1]).intersect(extent).isEmpty();
  }

  /** No cell within a box that passes this can be torn or far away. */
  private boolean isNear(double[] box) {
    return 2 * (box[2] - box[0] + box[3] - box[1]) < tornPixels
        && Math.max(Math.max(-box[0], box[2]), Math.max(-box[1], box[3])) < 1 << 25;
  }

  /** Returns the pixels around the usable cells, striking out cells that have no footprint. */
  private Window pixelsUnder(Window part) {
    if (isWhollyUsable(part)) {
      double[] box = corners.bounds(curved ? part.refined(2) : part);
      if (isNear(box)) {
        return around(box);
      }
    }
    double[] box = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
    int side = curved ? 3 : 2;
    int last = side * side - 1;
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int col = part.col(); col < part.right(); col++) {
        int cell = cells.index(col, row);
        if (usable[cell]) {
          corners.points((side - 1) * col, (side - 1) * row, side, x, y);
          double span =
              Math.abs(x[last] - x[0])
                  + Math.abs(y[last] - y[0])
                  + Math.abs(x[last - side + 1] - x[side - 1])
                  + Math.abs(y[last - side + 1] - y[side - 1]);
          usable[cell] = span < tornPixels && Math.abs(x[0]) + Math.abs(y[0]) < 1 << 26;
          for (int k = 0; k <= last && usable[cell]; k++) {
            box[0] = x[k] < box[0] ? x[k] : box[0];
            box[1] = y[k] < box[1] ? y[k] : box[1];
            box[2] = x[k] > box[2] ? x[k] : box[2];
            box[3] = y[k] > box[3] ? y[k] : box[3];
          }
        }
      }
    }
    return box[0] > box[2] ? new Window(0, 0, 0, 0) : around(box);
  }

  /** A curved edge may bulge beyond its three points. */
  private Window around(double[] box) {
    return around(box, curved ? MOST_BEND * (box[2] - box[0] + box[3] - box[1]) : 0);
  }

  private static Window around(double[] box, double margin) {
    return Window.between(
        (int) Math.floor(box[0] - margin),
        (int) Math.floor(box[1] - margin),
        (int) Math.floor(box[2] + margin) + 1,
        (int) Math.floor(box[3] + margin) + 1);
  }

  private boolean isWhollyUsable(Window part) {
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int at = cells.index(part.col(), row); at < cells.index(part.right(), row); at++) {
        if (!usable[at]) {
          return false;
        }
      }
    }
    return true;
  }
}
