package org.leafsink.regrid;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.leafsink.grid.Window;

/**
 * The area that each of some cells shares with each pixel under it, in pixels. It depends on the
 * two grids alone, so it serves any values and any gaps. Once it is filled, threads may share it.
 */
final class Weights {
  private final Window pixels;
  private int cellCount;

  /** For each footprint: its cell among the sums, its whole area, and where its overlaps end. */
  private final int[] cells;

  private final double[] totals;
  private final int[] ends;

  /** For each footprint, its valid share if no pixel has a gap: 1, but for rounding. */
  private final double[] covered;

  /** For each overlap: its footprint, its pixel within {@link #pixels}, and its area. */
  private char[] owners;

  private int[] places;

  private double[] areas;

  /** Measures the usable cells of a part. */
  Weights(CellShapes shapes, CellShapes.Part part) {
    pixels = part.pixels();
    Window window = part.cells();
    cells = new int[window.size()];
    totals = new double[cells.length];
    ends = new int[cells.length];
    places = new int[pixels.size() + 2 * cells.length];
    areas = new double[places.length];
    owners = new char[places.length];
    covered = new double[cells.length];
    Coverage coverage = new Coverage();
    for (int row = window.row(); row < window.bottom(); row++) {
      for (int col = window.col(); col < window.right(); col++) {
        int cell = shapes.cells().index(col, row);
        if (shapes.usable()[cell]) {
          shapes.measure(col, row, coverage);
          add(cell, coverage);
        }
      }
    }
  }

  private void add(int cell, Coverage coverage) {
    int end = start(cellCount);
    int most = end + coverage.width() * coverage.height();
    if (most > places.length) {
      places = Arrays.copyOf(places, most + most / 2);
      areas = Arrays.copyOf(areas, places.length);
      owners = Arrays.copyOf(owners, places.length);
    }
    double all = 0;
    for (int down = 0; down < coverage.height(); down++) {
      int first = pixels.index(coverage.col(), coverage.row() + down);
      for (int across = 0; across < coverage.width(); across++) {
        double area = coverage.area(across, down);
        if (area > 0) {
          places[end] = first + across;
          owners[end] = (char) cellCount;
          areas[end++] = area;
          all += area;
        }
      }
    }
    cells[cellCount] = cell;
    covered[cellCount] = all / coverage.total();
    totals[cellCount] = coverage.total();
    ends[cellCount++] = end;
  }

  private int start(int footprint) {
    return footprint == 0 ? 0 : ends[footprint - 1];
  }

  /** Returns the window over which all arrays of pixels run. */
  Window pixels() {
    return pixels;
  }

  long bytes() {
    return 24L * cells.length + 14L * places.length;
  }

  /** Gathers the sums of pixels that all weigh the same, and are NaN where not valid. */
  void gather(float[] values, CellSums sums) {
    // One flat loop is faster than a short one for each cell. A gap then shows as NaN.
    double[] products = products(values);
    double[] validShares = sums.valid();
    double[] weightShares = sums.weight();
    double[] sumShares = sums.sum();
    for (int i = 0; i < cellCount; i++) {
      if (Double.isNaN(products[i])) {
        gatherAroundGaps(i, values, sums);
      } else if (covered[i] > 0) {
        validShares[cells[i]] = weightShares[cells[i]] = covered[i];
        sumShares[cells[i]] = products[i] / totals[i];
      }
    }
  }

  private double[] products(float[] values) {
    double[] products = new double[cellCount];
    for (int at = 0, end = start(cellCount); at < end; at++) {
      products[owners[at]] += areas[at] * values[places[at]];
    }
    return products;
  }

  private void gatherAroundGaps(int footprint, float[] values, CellSums sums) {
    double valid = 0;
    double sum = 0;
    for (int at = start(footprint); at < ends[footprint]; at++) {
      float value = values[places[at]];
      if (!Float.isNaN(value)) {
        valid += areas[at];
        sum += areas[at] * value;
      }
    }
    if (valid > 0) {
      int cell = cells[footprint];
      sums.valid()[cell] = sums.weight()[cell] = valid / totals[footprint];
      sums.sum()[cell] = sum / totals[footprint];
    }
  }

  /** Gathers the sums of pixels that each have a weight. */
  void gather(float[] values, float[] weights, CellSums sums) {
    int at = 0;
    for (int i = 0; i < cellCount; i++) {
      double valid = 0;
      double weight = 0;
      double sum = 0;
      for (int end = ends[i]; at < end; at++) {
        float value = values[places[at]];
        if (!Float.isNaN(value)) {
          double weighed = areas[at] * weights[places[at]];
          valid += areas[at];
          weight += weighed;
          sum += weighed * value;
        }
      }
      if (valid > 0) {
        sums.valid()[cells[i]] = valid / totals[i];
        sums.weight()[cells[i]] = weight / totals[i];
        sums.sum()[cells[i]] = sum / totals[i];
      }
    }
  }

  /** Adds each valid pixel's share of a cell to the array of its class. */
  void gatherClasses(float[] values, DoubleFunction<double[]> sharesOf) {
    for (int i = 0; i < cellCount; i++) {
      for (int at = start(i); at < ends[i]; at++) {
        float value = values[places[at]];
        if (!Float.isNaN(value)) {
          sharesOf.apply(value)[cells[i]] += areas[at] / totals[i];
        }
      }
    }
  }

  /** Returns the share of each pixel that lies under the cells. */
  double[] used() {
    double[] used = new double[pixels.size()];
    for (int at = 0, end = start(cellCount); at < end; at++) {
      used[places[at]] += areas[at];
    }
    return used;
  }
}
