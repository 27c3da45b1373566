package org.leafsink.grid;

import java.util.List;
import java.util.function.Consumer;

/**
 * The corners of a window's cells in another plane, such as a source's pixels.
 *
 * <p>Projecting every corner would take longer than reading the data. Instead each patch of 16 × 16
 * cells is interpolated quadratically from nine exact points, and checked at two more. A patch that
 * misses by more than a millionth of its size is projected exactly. Patches are anchored to the
 * grid, so a corner has the same bits in every window.
 */
public final class Corners {
  private static final int PATCH = 16;
  private static final int STEP = PATCH / 2;
  private static final int PROBE_COL = 3;

  /** At one probe alone, the errors along the rows and along the columns can cancel. */
  private static final int[] PROBE_ROWS = {3, 13};

  private static final double TOLERANCE = 1e-6;

  private final Window window;
  private final double[] xs;
  private final double[] ys;

  /** Maps the corners of some cells; {@code mapping} converts column, row pairs in place. */
  public Corners(Window cells, Consumer<double[]> mapping) {
    window = new Window(cells.col(), cells.row(), cells.width() + 1, cells.height() + 1);
    xs = new double[window.size()];
    ys = new double[window.size()];
    List<Window> patches = window.blocks(PATCH, PATCH);
    Window last = patches.get(patches.size() - 1);
    // Neighbouring patches share the nodes between them.
    Window lattice =
        Window.between(
            patches.get(0).col() / STEP,
            patches.get(0).row() / STEP,
            last.right() / STEP + 1,
            last.bottom() / STEP + 1);
    double[] points = points(lattice, patches);
    mapping.accept(points);
    double[] nodes = new double[22];
    for (int i = 0; i < patches.size(); i++) {
      Window patch = patches.get(i);
      for (int row = 0; row < 3; row++) {
        System.arraycopy(
            points,
            2 * lattice.index(patch.col() / STEP, patch.row() / STEP + row),
            nodes,
            6 * row,
            6);
      }
      System.arraycopy(points, 2 * (lattice.size() + 2 * i), nodes, 18, 4);
      if (isSmooth(nodes)) {
        interpolate(patch, nodes, 0, xs);
        interpolate(patch, nodes, 1, ys);
      } else {
        project(patch.intersect(window), mapping);
      }
    }
  }

  /** Returns the column and row of each node, and then of each patch's probes. */
  private static double[] points(Window lattice, List<Window> patches) {
    double[] points = new double[2 * (lattice.size() + 2 * patches.size())];
    int at = 0;
    for (int row = lattice.row(); row < lattice.bottom(); row++) {
      for (int col = lattice.col(); col < lattice.right(); col++) {
        points[at++] = (double) col * STEP;
        points[at++] = (double) row * STEP;
      }
    }
    for (Window patch : patches) {
      for (int row : PROBE_ROWS) {
        points[at++] = patch.col() + PROBE_COL;
        points[at++] = patch.row() + row;
      }
    }
    return points;
  }

  private static boolean isSmooth(double[] nodes) {
    double size = Math.min(distance(nodes, 0, 4), distance(nodes, 0, 12));
    return miss(nodes, 0) <= TOLERANCE * size && miss(nodes, 1) <= TOLERANCE * size;
  }

  private static double miss(double[] nodes, int probe) {
    int row = PROBE_ROWS[probe];
    double miss = 0;
    for (int axis = 0; axis < 2; axis++) {
      double guess =
          quadratic(
              down(nodes, axis, row),
              down(nodes, 2 + axis, row),
              down(nodes, 4 + axis, row),
              PROBE_COL);
      miss += Math.abs(guess - nodes[18 + 2 * probe + axis]);
    }
    return miss;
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

  /** Writes a square of corners, row by row, given its first and how many lie along a side. */
  public void points(int col, int row, int side, double[] x, double[] y) {
    for (int down = 0; down < side; down++) {
      int from = window.index(col, row + down);
      for (int across = 0; across < side; across++) {
        x[down * side + across] = xs[from + across];
        y[down * side + across] = ys[from + across];
      }
    }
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
