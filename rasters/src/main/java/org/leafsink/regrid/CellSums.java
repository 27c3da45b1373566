package org.leafsink.regrid;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.leafsink.grid.Window;

/**
 * What regridding has gathered for a window of cells. With a for the share of a cell that a valid
 * pixel covers, and w for the pixel's weight: {@code valid} is Σa, {@code weight} Σa·w and {@code
 * sum} Σa·w·value.
 *
 * @param classes the share of each class for a majority, or of one that is watched
 * @param counts the source's counters, summed over the pixels under the cells
 */
public record CellSums(
    Window cells,
    double[] valid,
    double[] sum,
    double[] weight,
    SortedMap<Integer, double[]> classes,
    double[] counts) {
  /** The most counters that a source may have. */
  public static final int COUNTERS = 6;

  /** Shares that differ by less than this are equal, so that rounding decides nothing. */
  public static final double MARGIN = 1e-9;

  /** Starts with nothing gathered. */
  public CellSums(Window cells) {
    this(
        cells,
        new double[cells.size()],
        new double[cells.size()],
        new double[cells.size()],
        new TreeMap<>(),
        new double[COUNTERS]);
  }

  /** Returns the means; NaN where less than {@code minValidShare} of a cell is valid. */
  public float[] means(double minValidShare) {
    float[] means = new float[valid.length];
    double least = Math.max(Double.MIN_VALUE, minValidShare - MARGIN);
    for (int i = 0; i < means.length; i++) {
      means[i] = valid[i] >= least ? (float) (sum[i] / weight[i]) : Float.NaN;
    }
    return means;
  }

  /** Returns the class that covers most of each cell; of equals, the lowest. */
  public float[] majorities(double minValidShare) {
    float[] winners = cells.noValues();
    double[] most = new double[winners.length];
    classes.forEach(
        (code, shares) -> {
          for (int i = 0; i < winners.length; i++) {
            if (shares[i] > most[i] + MARGIN && isValid(i, minValidShare)) {
              most[i] = shares[i];
              winners[i] = code;
            }
          }
        });
    return winners;
  }

  /** Returns whether enough of a cell is valid for it to have a value. */
  public boolean isValid(int cell, double minValidShare) {
    return valid[cell] > 0 && valid[cell] >= minValidShare - MARGIN;
  }

  double[] sharesOf(int code) {
    return classes.computeIfAbsent(code, unused -> new double[valid.length]);
  }

  /** Adds a share of what another window has gathered for one cell to one of ours. */
  void add(int cell, CellSums other, int otherCell, double share) {
    valid[cell] += share * other.valid[otherCell];
    sum[cell] += share * other.sum[otherCell];
    weight[cell] += share * other.weight[otherCell];
    if (!other.classes.isEmpty()) {
      other.classes.forEach((code, shares) -> sharesOf(code)[cell] += share * shares[otherCell]);
    }
  }

  void addCounts(CellSums other) {
    Arrays.setAll(counts, k -> counts[k] + other.counts[k]);
  }
}
