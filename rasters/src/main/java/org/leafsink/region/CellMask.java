package org.leafsink.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    List<List<double[]>> inPixels = new ArrayList<>();
    for (List<double[]> polygon : polygons) {
      List<double[]> rings = polygon.stream().map(double[]::clone).toList();
      rings.forEach(grid.affine()::toPixels);
      inPixels.add(rings);
    }
    return of(grid.window(), inPixels);
  }

  /**
   * Marks the cells of a window at 0, 0 that lie in polygons whose rings are columns and rows. A
   * cell is in a polygon if it is in an odd number of its rings.
   */
  public static CellMask of(Window window, List<List<double[]>> polygons) {
    List<Window> boxes = polygons.stream().map(rings -> around(rings).intersect(window)).toList();
    Window box =
        boxes.stream()
            .filter(polygonBox -> !polygonBox.isEmpty())
            .reduce(
                (a, b) ->
                    Window.between(
                        Math.min(a.col(), b.col()),
                        Math.min(a.row(), b.row()),
                        Math.max(a.right(), b.right()),
                        Math.max(a.bottom(), b.bottom())))
            .orElse(new Window(0, 0, 0, 0));
    RowLists runs = new RowLists(box);
    for (int i = 0; i < boxes.size(); i++) {
      if (!boxes.get(i).isEmpty()) {
        addRuns(polygons.get(i), boxes.get(i), runs);
      }
    }
    return joined(box, runs);
  }

  private static CellMask joined(Window box, RowLists runs) {
    int[][] merged = new int[box.height()][];
    Arrays.setAll(merged, row -> merged(runs.sorted(box.row() + row)));
    return new CellMask(box, merged);
  }

  /** Returns the cells whose centres lie in the box around some rings; none if any point is NaN. */
  private static Window around(List<double[]> rings) {
    Envelope box = envelope(rings.stream().map(ring -> List.of(ring)).toList());
    return Window.between(
        after(box.getMinX()), after(box.getMinY()), after(box.getMaxX()), after(box.getMaxY()));
  }

  /** Returns the first cell whose centre is at or after a position. */
  private static int after(double position) {
    return Math.max(-1_000_000_000, Math.min(1_000_000_000, (int) Math.ceil(position - 0.5)));
  }

  /** Adds a polygon's runs within its box, each as its first column (high half) and its end. */
  private static void addRuns(List<double[]> rings, Window box, RowLists runs) {
    RowLists crossings = new RowLists(box);
    for (double[] xy : rings) {
      for (int i = 0; i < xy.length; i += 2) {
        int next = (i + 2) % xy.length;
        int top = xy[i + 1] < xy[next + 1] ? i : next;
        cross(xy, top, top == i ? next : i, box, crossings);
      }
    }
    for (int row = box.row(); row < box.bottom(); row++) {
      long[] cols = crossings.sorted(row);
      for (int i = 0; i + 1 < cols.length; i += 2) {
        runs.add(row, cols[i] << 32 | cols[i + 1]);
      }
    }
  }

  /** Adds the columns at which an edge crosses the rows' centre lines. */
  private static void cross(double[] xy, int top, int bottom, Window box, RowLists crossings) {
    double slope = (xy[bottom] - xy[top]) / (xy[bottom + 1] - xy[top + 1]);
    int end = Math.min(box.bottom(), after(xy[bottom + 1]));
    for (int row = Math.max(box.row(), after(xy[top + 1])); row < end; row++) {
      int col = after(xy[top] + (row + 0.5 - xy[top + 1]) * slope);
      crossings.add(row, Math.max(box.col(), Math.min(box.right(), col)));
    }
  }

  private static int[] merged(long[] runs) {
    int[] merged = new int[2 * runs.length];
    int length = 0;
    for (long run : runs) {
      int from = (int) (run >> 32);
      int to = (int) run;
      if (length > 0 && from <= merged[length - 1]) {
        merged[length - 1] = Math.max(merged[length - 1], to);
      } else if (from < to) {
        merged[length++] = from;
        merged[length++] = to;
      }
    }
    return Arrays.copyOf(merged, length);
  }

  /** Gathers a mask from runs of cells, in any order. */
  public static final class Builder {
    private final Window box;
    private final RowLists runs;

    /** Starts with no cell of a window marked. */
    public Builder(Window box) {
      this.box = box;
      runs = new RowLists(box);
    }

    /** Marks a row's columns from {@code from} up to, but not including, {@code to}. */
    public void add(int row, int from, int to) {
      runs.add(row, (long) from << 32 | to);
    }

    /** Returns the cells that have been marked. */
    public CellMask build() {
      return joined(box, runs);
    }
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
      // A class of a raster can have thousands of runs in a row, most of them in other windows.
      int found = Arrays.binarySearch(line, window.col());
      int first = (found >= 0 ? found : -found - 1) / 2 * 2;
      for (int i = first; i < line.length && line[i] < window.right(); i += 2) {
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

  /** Returns whether a cell is marked. */
  public boolean has(int col, int row) {
    if (row < box.row() || row >= box.bottom()) {
      return false;
    }
    int found = Arrays.binarySearch(runs[row - box.row()], col);
    return (found >= 0 ? found : -found - 2) % 2 == 0;
  }

  /** Returns how many cells both masks mark. */
  public long shared(CellMask other) {
    long count = 0;
    for (int row = Math.max(box.row(), other.box.row());
        row < Math.min(box.bottom(), other.box.bottom());
        row++) {
      count += shared(runs[row - box.row()], other.runs[row - other.box.row()]);
    }
    return count;
  }

  private static int shared(int[] a, int[] b) {
    int count = 0;
    for (int i = 0, j = 0; i < a.length && j < b.length; ) {
      count += Math.max(0, Math.min(a[i + 1], b[j + 1]) - Math.max(a[i], b[j]));
      if (a[i + 1] < b[j + 1]) {
        i += 2;
      } else {
        j += 2;
      }
    }
    return count;
  }

  /** Returns a text that is equal for masks of the same cells. */
  public String identity() {
    return box.row() + Arrays.deepToString(runs);
  }
}
