package org.leafsink.region;

import java.util.Arrays;
import org.leafsink.grid.Window;

/** A list of numbers for each row of a window. Many short lists sort faster than one long one. */
final class RowLists {
  private static final long[] NONE = {};
  private final int firstRow;
  private final long[][] lists;
  private final int[] lengths;

  RowLists(Window window) {
    firstRow = window.row();
    lists = new long[window.height()][];
    lengths = new int[window.height()];
  }

  void add(int row, long value) {
    int at = row - firstRow;
    if (lengths[at] == 0) {
      lists[at] = new long[4];
    } else if (lengths[at] == lists[at].length) {
      lists[at] = Arrays.copyOf(lists[at], 2 * lengths[at]);
    }
    lists[at][lengths[at]++] = value;
  }

  /** Returns a row's numbers from the least to the greatest. */
  long[] sorted(int row) {
    int at = row - firstRow;
    if (lengths[at] == 0) {
      return NONE;
    }
    long[] list = Arrays.copyOf(lists[at], lengths[at]);
    Arrays.sort(list);
    return list;
  }
}
