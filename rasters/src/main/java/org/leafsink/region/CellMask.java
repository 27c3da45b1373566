package org.leafsink.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.locationtech.jts.geom.Envelope;

/** The cells of a grid whose centres lie in some polygons, kept as runs along each row. */
public final class CellMask {
  private final Window box;

  /** For each row of the box, pairs of a first column and the column after the last. */
  private final int[][] runs;

  private CellMask(Window box, int[][] runs) {
    this.box = box;
    this.runs = runs;
  }

  /** Returns the box around polygons, as {@link Feature#polygonsIn} gives them; NaN if any is. */
  public static Envelope envelope(List<List<double[]>> polygons) {
    Envelope box = new Envelope();
    for (List<double[]> polygon : polygons) {
      double[] shell = polygon.get(0);
      for (int i = 0; i < shell.length; i += 2) {
        if (Double.isNaN(shell[i] + shell[i + 1])) {
          return new Envelope(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        box.expandToInclude(shell[i], shell[i + 1]);
      }
    }
    return box;
  }

  /**
   * Marks the cells in any of the polygons, which are in the grid's CRS. A centre exactly on an
   * edge belongs to the polygon east or south of it, so that neighbours never share a cell.
   */
  public static CellMask of(Grid grid, List<List<double[]>> polygons) {
    if (polygons.isEmpty()) {
      return new CellMask(new Window(0, 0, 0, 0), new int[0][]);
    }
    Envelope envelope = envelope(polygons);
    double[] corners = {
      envelope.getMinX(), envelope.getMaxY(), envelope.getMaxX(), envelope.getMinY()
    };
    grid.affine().toPixels(corners);
    Window box =
        Window.between(after(corners[0]), after(corners[1]), after(corners[2]), after(corners[3]))
            .intersect(grid.window());
    List<List<int[]>> rows =
        Stream.<List<int[]>>generate(ArrayList::new).limit(box.height()).toList();
    for (List<double[]> polygon : polygons) {
      long[] crossings = crossings(grid, polygon, box);
      for (int i = 0; i + 1 < crossings.length; i += 2) {
        rows.get((int) (crossings[i] >> 32))
            .add(new int[] {(int) crossings[i], (int) crossings[i + 1]});
      }
    }
    return new CellMask(box, rows.stream().map(CellMask::merged).toArray(int[][]::new));
  }

  /** Returns the first cell whose centre is at or after a position. */
  private static int after(double position) {
    return (int) Math.max(-1e9, Math.min(1e9, Math.ceil(position - 0.5)));
  }

  /** Returns where rings cross the rows' centre lines, sorted, as row (high half) and column. */
  private static long[] crossings(Grid grid, List<double[]> rings, Window box) {
    java.util.stream.LongStream.Builder crossings = java.util.stream.LongStream.builder();
    for (double[] ring : rings) {
      double[] xy = ring.clone();
      grid.affine().toPixels(xy);
      for (int i = 0; i < xy.length; i += 2) {
        int next = (i + 2) % xy.length;
        int top = xy[i + 1] < xy[next + 1] ? i : next;
        int bottom = top == i ? next : i;
        double slope = (xy[bottom] - xy[top]) / (xy[bottom + 1] - xy[top + 1]);
        for (int row = Math.max(box.row(), after(xy[top + 1]));
            row < Math.min(box.bottom(), after(xy[bottom + 1]));
            row++) {
          int col = after(xy[top] + (row + 0.5 - xy[top + 1]) * slope);
          crossings.add((long) (row - box.row()) << 32 | Math.max(0, Math.min(grid.cols(), col)));
        }
      }
    }
    return crossings.build().sorted().toArray();
  }

  private static int[] merged(List<int[]> runs) {
    runs.sort(Comparator.comparingInt(run -> run[0]));
    int[] merged = new int[2 * runs.size()];
    int length = 0;
    for (int[] run : runs) {
      if (length > 0 && run[0] <= merged[length - 1]) {
        merged[length - 1] = Math.max(merged[length - 1], run[1]);
      } else if (run[0] < run[1]) {
        merged[length++] = run[0];
        merged[length++] = run[1];
      }
    }
    return Arrays.copyOf(merged, length);
  }

  /** Receives a run of marked cells as a range of an array over a window. */
  public interface RunVisitor {
    /** Takes the indices from {@code from} up to, but not including, {@code to}. */
    void visit(int from, int to);
  }

  /** Visits the marked cells within a window, row by row. */
  public void forEachRun(Window window, RunVisitor visitor) {
    Window shared = box.intersect(window);
    for (int row = shared.row(); shared.width() > 0 && row < shared.bottom(); row++) {
      int[] line = runs[row - box.row()];
      for (int i = 0; i < line.length; i += 2) {
        int from = Math.max(line[i], window.col());
        int to = Math.min(line[i + 1], window.right());
        if (from < to) {
          visitor.visit(window.index(from, row), window.index(to, row));
        }
      }
    }
  }

  /** Returns which cells of a window are marked. */
  public boolean[] in(Window window) {
    boolean[] marked = new boolean[window.size()];
    forEachRun(window, (from, to) -> Arrays.fill(marked, from, to, true));
    return marked;
  }

  /** Returns how many cells of a window are marked. */
  public long count(Window window) {
    long[] count = {0};
    forEachRun(window, (from, to) -> count[0] += to - from);
    return count[0];
  }

  /** Returns how many cells both masks mark. */
  public long shared(CellMask other) {
    long[] count = {0};
    Window whole = new Window(0, 0, Math.max(box.right(), other.box.right()), other.box.bottom());
    other.forEachRun(
        whole,
        (from, to) ->
            count[0] +=
                count(new Window(from % whole.width(), from / whole.width(), to - from, 1)));
    return count[0];
  }

  /** Returns a text that is equal for masks of the same cells. */
  public String identity() {
    return box.row() + Arrays.deepToString(runs);
  }
}
