package org.leafsink.pipeline.tiles;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leafsink.grid.Window;
import org.leafsink.input.Tally;

/**
 * Adds up tiles in the grid's order, whatever the order in which they arrive, so that a total has
 * the same bits on any number of threads. Only tiles that have arrived early are held.
 */
final class SumsInOrder {
  private final Deque<Window> due;
  private final Map<Window, Sums> early = new HashMap<>();
  private final Tally leftOut = new Tally();
  private final Sums sums = new Sums();

  SumsInOrder(List<Window> tiles) {
    due = new ArrayDeque<>(tiles);
  }

  synchronized void add(Window tile, Tally tileLeftOut, Sums tileSums) {
    leftOut.addAll(tileLeftOut);
    early.put(tile, tileSums);
    while (early.containsKey(due.peek())) {
      sums.addAll(requireNonNull(early.remove(due.remove())));
    }
  }

  Tally leftOut() {
    return leftOut;
  }

  Sums sums() {
    return sums;
  }
}
