package org.leafsink.pipeline.uptake.schemes;

import java.util.Optional;
import org.leafsink.pipeline.layers.Limit;

/**
 * One number that a cell carries from hour to hour and from month to month, such as the water in
 * its soil. A cell has one under each of its sites. What the memory costs is found by summing the
 * hours both with it and without it.
 */
interface Memory {
  /** A response whose opening depends on the hours that have passed. */
  interface Remembering extends Response {
    /** Returns the number as it stands after those hours. */
    double state();
  }

  /** Returns the number before the first hour. */
  double start();

  /** Returns a cell's state as it is mapped, such as millimetres of water. */
  double shown(int cell, double state);

  /** Returns the limit that is blamed for what the memory costs. */
  Limit limit();

  /** Returns a cell's response from some state on. It takes the place of all the cell's parts. */
  Remembering response(int cell, double state);

  /**
   * Returns a faster way than the plain loop to sum a span. It also gives the sums {@code without}
   * memory.
   */
  default Optional<Summation> shortcut(ForestSpan forest, SpanSums without) {
    return Optional.empty();
  }
}
