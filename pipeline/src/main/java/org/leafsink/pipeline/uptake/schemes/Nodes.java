package org.leafsink.pipeline.uptake.schemes;

import java.util.stream.IntStream;

/**
 * Fixed values from zero up, evenly spaced in ln(1 + value / scale), at which something smooth is
 * computed once for many cells.
 *
 * @param step between nodes, in that logarithm
 */
record Nodes(double scale, double step) {
  /**
   * The four nodes around a value, for a cubic through them.
   *
   * @param along the value's position after the first, counted in nodes
   */
  record Cubic(int first, double along) {
    /** Returns how many nodes from the first on have a weight: just one at zero. */
    int count() {
      return along == 0 ? 1 : 4;
    }

    /** Returns Lagrange's weight of the node that is some steps after the first. */
    double weight(int steps) {
      double t = along;
      return switch (steps) {
        case 0 -> -(t - 1) * (t - 2) * (t - 3) / 6;
        case 1 -> t * (t - 2) * (t - 3) / 2;
        case 2 -> -t * (t - 1) * (t - 3) / 2;
        default -> t * (t - 1) * (t - 2) / 6;
      };
    }
  }

  double value(int node) {
    return scale * StrictMath.expm1(node * step);
  }

  double[] firstValues(int count) {
    return IntStream.range(0, count).mapToDouble(this::value).toArray();
  }

  /** Returns where a value lies, counted in nodes. One below zero lies at zero. */
  double position(double value) {
    return StrictMath.log1p(Math.max(0, value) / scale) / step;
  }

  Cubic around(double value) {
    double position = position(value);
    int first = Math.max(0, (int) position - 1);
    return new Cubic(first, position - first);
  }
}
