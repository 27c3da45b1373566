package org.leafsink.regrid;

import java.util.Arrays;
import org.leafsink.grid.Window;

/**
 * Adds footprints to one tile of cells. Sums are exact. The part of a cell that several footprints
 * saw between them is judged on 8 × 8 points, and held between the greatest single part and their
 * sum.
 */
final class FootprintTile {
  private final Window tile;
  private final CellSums sums;
  private final double[] greatest;
  private final long[] seen;
  private final Coverage coverage = new Coverage();
  private double[] x = new double[16];
  private double[] y = new double[16];

  FootprintTile(Window tile) {
    this.tile = tile;
    sums = new CellSums(tile);
    greatest = new double[tile.size()];
    seen = new long[tile.size()];
  }

  /** Adds a footprint whose corners run in the order of their angles. */
  void add(double[] cornerX, double[] cornerY, double value, double weight) {
    System.arraycopy(cornerX, 0, x, 0, 4);
    System.arraycopy(cornerY, 0, y, 0, 4);
    int n = clip(4, true, tile.col(), 1);
    n = clip(n, true, tile.right(), -1);
    n = clip(n, false, tile.row(), 1);
    n = clip(n, false, tile.bottom(), -1);
    if (n < 3) {
      return;
    }
    coverage.measure(x, y, n);
    Window box =
        new Window(coverage.col(), coverage.row(), coverage.width(), coverage.height())
            .intersect(tile);
    for (int row = box.row(); row < box.bottom(); row++) {
      for (int col = box.col(); col < box.right(); col++) {
        double area = coverage.area(col - coverage.col(), row - coverage.row());
        if (area > 0) {
          int cell = tile.index(col, row);
          sums.valid()[cell] += area;
          sums.weight()[cell] += area * weight;
          sums.sum()[cell] += area * weight * value;
          greatest[cell] = Math.max(greatest[cell], area);
          if (greatest[cell] < 1 - CellSums.MARGIN && seen[cell] != -1) {
            seen[cell] |= pointsInside(cornerX, cornerY, col, row);
          }
        }
      }
    }
  }

  private static long pointsInside(double[] x, double[] y, int col, int row) {
    long inside = 0;
    for (int point = 0; point < 64; point++) {
      // Each point has its own x and its own y, so that edges along the grid are judged to 1/64.
      double px = col + (point + 0.5) / 64;
      double py = row + (point % 8 * 8 + (point >> 3) + 0.5) / 64;
      boolean in = true;
      for (int k = 0; k < 4 && in; k++) {
        int next = (k + 1) % 4;
        in = (x[next] - x[k]) * (py - y[k]) >= (y[next] - y[k]) * (px - x[k]);
      }
      inside |= in ? 1L << point : 0;
    }
    return inside;
  }

  /** Keeps the part of the polygon on one side of a line (Sutherland and Hodgman). */
  private int clip(int n, boolean vertical, double line, int side) {
    double[] keptX = new double[x.length];
    double[] keptY = new double[y.length];
    int kept = 0;
    for (int i = 0; i < n; i++) {
      int next = (i + 1) % n;
      double from = side * ((vertical ? x[i] : y[i]) - line);
      double to = side * ((vertical ? x[next] : y[next]) - line);
      if (from >= 0) {
        keptX[kept] = x[i];
        keptY[kept++] = y[i];
      }
      if (from * to < 0) {
        double t = from / (from - to);
        keptX[kept] = vertical ? line : x[i] + t * (x[next] - x[i]);
        keptY[kept++] = vertical ? y[i] + t * (y[next] - y[i]) : line;
      }
    }
    x = keptX;
    y = keptY;
    return kept;
  }

  void copyTo(CellSums target) {
    double[] valid = new double[tile.size()];
    Arrays.setAll(
        valid,
        i -> Math.max(greatest[i], Math.min(sums.valid()[i], Long.bitCount(seen[i]) / 64.0)));
    tile.copy(valid, target.cells(), target.valid());
    tile.copy(sums.sum(), target.cells(), target.sum());
    tile.copy(sums.weight(), target.cells(), target.weight());
  }
}
