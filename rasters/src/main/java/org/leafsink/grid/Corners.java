package org.leafsink.grid;

import java.util.function.Consumer;

/**
 * The corners of a window's cells in another plane, such as a source's pixels.
 *
 * <p>Projecting every corner would take longer than reading the data. Instead each patch of 16 × 16
 * cells is interpolated quadratically from nine exact points, and checked at a tenth. A patch that
 * misses by more than a millionth of its size is projected exactly. Patches are anchored to the
 * grid, so a corner has the same bits in every window.
 */
public final class Corners {
  private static final int PATCH = 16;
  private static final int PROBE_COL = 3;
  private static final int PROBE_ROW = 13;
  private static final double TOLERANCE = 1e-6;

  private final Window window;
  private final double[] xs;
  private final double[] ys;

  /** Maps the corners of some cells; {@code mapping} converts column, row pairs in place. */
  public Corners(Window cells, Consumer<double[]> mapping) {
    window = new Window(cells.col(), cells.row(), cells.width() + 1, cells.height() + 1);
    xs = new double[window.size()];
    ys = new double[window.size()];
    for (Window patch : window.blocks(PATCH, PATCH)) {
      double[] nodes = new double[20];
      for (int i = 0; i < 9; i++) {
        int nodeRow = i / 3;
        nodes[2 * i] = patch.col() + i % 3 * (PATCH / 2.0);
        nodes[2 * i + 1] = patch.row() + nodeRow * (PATCH / 2.0);
      }
      nodes[18] = patch.col() + PROBE_COL;
      nodes[19] = patch.row() + PROBE_ROW;
      mapping.accept(nodes);
      if (isSmooth(nodes)) {
        interpolate(patch, nodes, 0, xs);
        interpolate(patch, nodes, 1, ys);
      } else {
        project(patch.intersect(window), mapping);
      }
    }
  }

  private static boolean isSmooth(double[] nodes) {
    double size = Math.min(distance(nodes, 0, 4), distance(nodes, 0, 12));
    double miss = 0;
    for (int axis = 0; axis < 2; axis++) {
      double guess =
          quadratic(
              down(nodes, axis, PROBE_ROW),
              down(nodes, 2 + axis, PROBE_ROW),
              down(nodes, 4 + axis, PROBE_ROW),
              PROBE_COL);
      miss += Math.abs(guess - nodes[18 + axis]);
    }
    return miss <= TOLERANCE * size;
  }

  private static double distance(double[] xy, int a, int b) {
    return Math.abs(xy[a] - xy[b]) + Math.abs(xy[a + 1] - xy[b + 1]);
  }

  private static double down(double[] nodes, int first, int step) {
    return quadratic(nodes[first], nodes[first + 6], nodes[first + 12], step);
  }

  /** The parabola through values at steps 0, 8 and 16. */
  private static double quadratic(double start, double middle, double end, int step) {
    double t = step * (2.0 / PATCH);
    return start + t * (middle - start + (t - 1) * (end - middle - (middle - start)) / 2);
  }

  private void interpolate(Window patch, double[] nodes, int axis, double[] into) {
    Window part = patch.intersect(window);
    for (int row = part.row(); row < part.bottom(); row++) {
      double start = down(nodes, axis, row - patch.row());
      double middle = down(nodes, 2 + axis, row - patch.row());
      double end = down(nodes, 4 + axis, row - patch.row());
      int at = window.index(part.col(), row);
      for (int i = 0; i < part.width(); i++) {
        into[at + i] = quadratic(start, middle, end, part.col() + i - patch.col());
      }
    }
  }

  private void project(Window part, Consumer<double[]> mapping) {
    double[] xy = new double[2 * part.width()];
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int i = 0; i < part.width(); i++) {
        xy[2 * i] = part.col() + i;
        xy[2 * i + 1] = row;
      }
      mapping.accept(xy);
      for (int i = 0; i < part.width(); i++) {
        xs[window.index(part.col() + i, row)] = xy[2 * i];
        ys[window.index(part.col() + i, row)] = xy[2 * i + 1];
      }
    }
  }

  /** Writes a cell's four corners, starting at its first and going along its row. */
  public void quad(int col, int row, double[] x, double[] y) {
    int top = window.index(col, row);
    int bottom = top + window.width();
    x[0] = xs[top];
    y[0] = ys[top];
    x[1] = xs[top + 1];
    y[1] = ys[top + 1];
    x[2] = xs[bottom + 1];
    y[2] = ys[bottom + 1];
    x[3] = xs[bottom];
    y[3] = ys[bottom];
  }

  /**
   * Returns the least x and y, and then the greatest, among the corners of some cells; NaN if any
   * is.
   */
  public double[] bounds(Window cells) {
    double[] bounds = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
    for (int row = cells.row(); row <= cells.bottom(); row++) {
      int from = window.index(cells.col(), row);
      widen(bounds, 0, xs, from, from + cells.width());
      widen(bounds, 1, ys, from, from + cells.width());
    }
    return bounds;
  }

  private static void widen(double[] bounds, int axis, double[] values, int first, int last) {
    double least = bounds[axis];
    double most = bounds[2 + axis];
    double sum = 0;
    for (int i = first; i <= last; i++) {
      least = values[i] < least ? values[i] : least;
      most = values[i] > most ? values[i] : most;
      sum += values[i];
    }
    bounds[axis] = Double.isNaN(sum) ? Double.NaN : least;
    bounds[2 + axis] = most;
  }
}
