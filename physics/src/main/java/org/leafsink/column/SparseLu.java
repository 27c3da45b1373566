package org.leafsink.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Solves sparse linear systems of one pattern, one for each box, all at once. The order of
 * elimination and its fill-in are worked out once, by Markowitz's rule on the diagonal. Each entry
 * is an array over the boxes, so that the inner loops are plain vector arithmetic.
 */
final class SparseLu {
  private final Map<Long, double[]> entries = new HashMap<>();
  private final List<Pivot> pivots = new ArrayList<>();
  private final int boxes;

  /**
   * One step of elimination.
   *
   * @param diagonal holds its reciprocal once it is factorized
   * @param updated the entry in each of the rows below and each of the columns to the right
   */
  private record Pivot(
      int index,
      double[] diagonal,
      int[] rows,
      double[][] below,
      int[] columns,
      double[][] right,
      double[][][] updated) {}

  /** Takes, for each row, the columns that may not be zero. The diagonal never is. */
  SparseLu(List<BitSet> pattern, int boxes) {
    this.boxes = boxes;
    int size = pattern.size();
    BitSet[] inRow = new BitSet[size];
    BitSet[] inColumn = new BitSet[size];
    Arrays.setAll(inRow, i -> new BitSet());
    Arrays.setAll(inColumn, i -> new BitSet());
    for (int i = 0; i < size; i++) {
      int row = i;
      pattern.get(row).stream()
          .filter(column -> column != row)
          .forEach(
              column -> {
                inRow[row].set(column);
                inColumn[column].set(row);
              });
    }
    long[] cost = new long[size];
    Arrays.setAll(cost, i -> (long) inRow[i].cardinality() * inColumn[i].cardinality());
    for (int step = 0; step < size; step++) {
      int best = 0;
      for (int i = 1; i < size; i++) {
        best = cost[i] < cost[best] ? i : best;
      }
      Pivot pivot = pivot(best, inColumn[best].stream().toArray(), inRow[best].stream().toArray());
      for (int row : pivot.rows) {
        inRow[row].or(inRow[best]);
        inRow[row].clear(best);
        inRow[row].clear(row);
      }
      for (int column : pivot.columns) {
        inColumn[column].or(inColumn[best]);
        inColumn[column].clear(best);
        inColumn[column].clear(column);
      }
      IntStream.concat(IntStream.of(pivot.rows), IntStream.of(pivot.columns))
          .forEach(i -> cost[i] = (long) inRow[i].cardinality() * inColumn[i].cardinality());
      cost[best] = Long.MAX_VALUE;
      pivots.add(pivot);
    }
  }

  private Pivot pivot(int index, int[] rows, int[] columns) {
    return new Pivot(
        index,
        entry(index, index),
        rows,
        IntStream.of(rows).mapToObj(row -> entry(row, index)).toArray(double[][]::new),
        columns,
        entries(index, columns),
        IntStream.of(rows).mapToObj(row -> entries(row, columns)).toArray(double[][][]::new));
  }

  private double[][] entries(int row, int[] columns) {
    return IntStream.of(columns).mapToObj(column -> entry(row, column)).toArray(double[][]::new);
  }

  /**
   * Returns an entry of the pattern, to be added to between {@link #reset} and {@link #factorize}.
   */
  double[] entry(int row, int column) {
    return entries.computeIfAbsent(row * 1_000_003L + column, unused -> new double[boxes]);
  }

  /** Makes the matrix the identity. */
  void reset() {
    entries.values().forEach(entry -> Arrays.fill(entry, 0));
    pivots.forEach(pivot -> Arrays.fill(pivot.diagonal, 1));
  }

  void factorize() {
    for (Pivot pivot : pivots) {
      for (int k = 0; k < boxes; k++) {
        pivot.diagonal[k] = 1 / pivot.diagonal[k];
      }
      for (int i = 0; i < pivot.rows.length; i++) {
        multiply(pivot.below[i], pivot.diagonal);
        for (int j = 0; j < pivot.columns.length; j++) {
          subtractProduct(pivot.updated[i][j], pivot.below[i], pivot.right[j]);
        }
      }
    }
  }

  /** Returns whether every pivot of the factorized matrix is positive. */
  boolean hasPositivePivots() {
    return pivots.stream().allMatch(pivot -> isPositive(pivot.diagonal));
  }

  private static boolean isPositive(double[] values) {
    for (double value : values) {
      if (!(value > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Turns right-hand sides, by row and box, into the solutions. */
  void solve(double[][] x) {
    for (Pivot pivot : pivots) {
      for (int i = 0; i < pivot.rows.length; i++) {
        subtractProduct(x[pivot.rows[i]], pivot.below[i], x[pivot.index]);
      }
    }
    for (int step = pivots.size() - 1; step >= 0; step--) {
      Pivot pivot = pivots.get(step);
      for (int j = 0; j < pivot.columns.length; j++) {
        subtractProduct(x[pivot.index], pivot.right[j], x[pivot.columns[j]]);
      }
      multiply(x[pivot.index], pivot.diagonal);
    }
  }

  private static void multiply(double[] target, double[] factor) {
    for (int k = 0; k < target.length; k++) {
      target[k] *= factor[k];
    }
  }

  private static void subtractProduct(double[] target, double[] a, double[] b) {
    for (int k = 0; k < target.length; k++) {
      target[k] -= a[k] * b[k];
    }
  }
}
