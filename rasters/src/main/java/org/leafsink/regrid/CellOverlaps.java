package org.leafsink.regrid;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leafsink.grid.Corners;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/**
 * How the cells of a window lie in those of a grid that is no finer. It serves fields that come one
 * cell at a time and are too many to keep, where a {@link Regridder} takes whole maps.
 */
public final class CellOverlaps {
  /** For each of the window's cells, where its parts start in the two arrays that follow. */
  private final int[] starts;

  private final int[] slots;
  private final double[] shares;
  private final int[] targets;

  /** Takes one part of a cell. */
  public interface PartVisitor {
    /**
     * Takes the index among {@link #targets} of a cell of the grid, and the share of it that the
     * part covers.
     */
    void visit(int slot, double share);
  }

  /**
   * Measures the wanted cells. Parts beyond the target grid are dropped. A grid in degrees is also
   * tried a full turn east and west.
   */
  public CellOverlaps(Grid source, Window cells, boolean[] wanted, Grid target) {
    Corners corners = new Corners(cells, xy -> source.toPixelsOf(target, xy));
    Coverage coverage = new Coverage();
    Map<Integer, Integer> slotOfTarget = new LinkedHashMap<>();
    IntStream.Builder allSlots = IntStream.builder();
    DoubleStream.Builder allShares = DoubleStream.builder();
    double[] x = new double[4];
    double[] y = new double[4];
    double[] turnedX = new double[4];
    int mostTurns = target.crs().isGeographic() ? 1 : 0;
    double turnCols = 360 / target.affine().xPerCol();
    starts = new int[cells.size() + 1];
    for (int cell = 0; cell < cells.size(); cell++) {
      starts[cell + 1] = starts[cell];
      corners.quad(cells.col() + cell % cells.width(), cells.row() + cell / cells.width(), x, y);
      if (!wanted[cell] || Double.isNaN(x[0] + x[1] + x[2] + x[3])) {
        continue;
      }
      for (int turns = -mostTurns; turns <= mostTurns; turns++) {
        for (int i = 0; i < 4; i++) {
          // A cell that lies across the 180th meridian keeps all its corners on one side.
          turnedX[i] =
              mostTurns == 0
                  ? x[i]
                  : x[i] + turnCols * (turns - Math.rint((x[i] - x[0]) / turnCols));
        }
        if (isBeside(turnedX, target)) {
          continue;
        }
        coverage.measure(turnedX, y, 4);
        Window box =
            new Window(coverage.col(), coverage.row(), coverage.width(), coverage.height())
                .intersect(target.window());
        for (int row = box.row(); row < box.bottom(); row++) {
          for (int col = box.col(); col < box.right(); col++) {
            double area = coverage.area(col - coverage.col(), row - coverage.row());
            if (area > 0) {
              allSlots.add(
                  slotOfTarget.computeIfAbsent(
                      target.window().index(col, row), unused -> slotOfTarget.size()));
              allShares.add(area * groundPerPixelArea(target, row, (y[0] + y[2]) / 2));
              starts[cell + 1]++;
            }
          }
        }
      }
    }
    slots = allSlots.build().toArray();
    shares = allShares.build().toArray();
    targets = slotOfTarget.keySet().stream().mapToInt(index -> index).toArray();
  }

  private static boolean isBeside(double[] x, Grid target) {
    return Math.max(Math.max(x[0], x[1]), Math.max(x[2], x[3])) <= 0
        || Math.min(Math.min(x[0], x[1]), Math.min(x[2], x[3])) >= target.cols();
  }

  /** In a cell of degrees, the side nearer the equator holds more of the ground. */
  private static double groundPerPixelArea(Grid target, int row, double y) {
    if (!target.crs().isGeographic()) {
      return 1;
    }
    DoubleUnaryOperator latitude =
        at -> Math.toRadians(target.affine().y0() + at * target.affine().yPerRow());
    double from = latitude.applyAsDouble(row);
    double to = latitude.applyAsDouble(row + 1);
    return StrictMath.cos(latitude.applyAsDouble(Math.max(row, Math.min(row + 1, y))))
        * (to - from)
        / (StrictMath.sin(to) - StrictMath.sin(from));
  }

  /** Returns the indices in the target grid of the cells that the window reaches. */
  public int[] targets() {
    return targets;
  }

  /** Visits the parts of one of the window's cells. */
  public void forEachPart(int cell, PartVisitor visitor) {
    for (int part = starts[cell]; part < starts[cell + 1]; part++) {
      visitor.visit(slots[part], shares[part]);
    }
  }
}
