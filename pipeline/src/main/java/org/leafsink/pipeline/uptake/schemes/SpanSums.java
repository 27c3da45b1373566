package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.List;

/**
 * The weighted sums of velocity, in m/s, that one span gives a tile's forest. Each has a row for
 * each forest cell.
 *
 * @param open over the hours in which the leaves open further than the cell's floor
 * @param floor over the other hours
 * @param wideOpen over all hours, as if the leaves were always wide open
 * @param meanDayNmolPerS all cells' mean uptake, split among the 24 hours of mean solar time
 */
record SpanSums(SumRows open, SumRows floor, SumRows wideOpen, double[] meanDayNmolPerS) {
  SpanSums(int cells) {
    this(new SumRows(cells), new SumRows(cells), new SumRows(cells), new double[24]);
  }

  void clear() {
    List.of(open, floor, wideOpen).forEach(SumRows::clear);
    Arrays.fill(meanDayNmolPerS, 0);
  }

  /** Returns a sum over all hours, at the velocity that each really has. */
  double actual(int row, HourSum sum) {
    return open.at(row, sum) + floor.at(row, sum);
  }
}
