package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;

/**
 * Rows of one number for each {@link HourSum}, in one flat array. A row stands for a cell or an
 * hour.
 */
final class SumRows {
  private static final int WIDTH = HourSum.values().length;

  private final double[] values;

  /** Starts with zeros. */
  SumRows(int rows) {
    this(new double[WIDTH * rows]);
  }

  private SumRows(double[] values) {
    this.values = values;
  }

  @SuppressWarnings("EnumOrdinal") // The order is this class's own affair, and is never stored.
  private static int place(int row, HourSum sum) {
    return WIDTH * row + sum.ordinal();
  }

  double at(int row, HourSum sum) {
    return values[place(row, sum)];
  }

  void set(int row, HourSum sum, double value) {
    values[place(row, sum)] = value;
  }

  /** Adds a multiple of another's row to one of its own. */
  void add(int row, double factor, SumRows other, int otherRow) {
    for (int k = 0; k < WIDTH; k++) {
      values[WIDTH * row + k] += factor * other.values[WIDTH * otherRow + k];
    }
  }

  /** Makes a row a running sum: an earlier row of its own, plus a multiple of another's. */
  void run(int row, int earlierRow, double factor, SumRows other, int otherRow) {
    for (int k = 0; k < WIDTH; k++) {
      values[WIDTH * row + k] =
          values[WIDTH * earlierRow + k] + factor * other.values[WIDTH * otherRow + k];
    }
  }

  void clear() {
    Arrays.fill(values, 0);
  }

  SumRows copy() {
    return new SumRows(values.clone());
  }
}
