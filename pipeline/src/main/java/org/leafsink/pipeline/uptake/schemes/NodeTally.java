package org.leafsink.pipeline.uptake.schemes;

import java.util.EnumMap;
import java.util.Map;

/**
 * One value for each of some nodes in the hour in hand, with its weighted sums over the hours so
 * far.
 */
final class NodeTally {
  private final double[] now;
  private final Map<HourSum, double[]> sums = new EnumMap<>(HourSum.class);

  NodeTally(int nodes) {
    now = new double[nodes];
  }

  /** Returns the values of the hour in hand, to be set. */
  double[] now() {
    return now;
  }

  /** Adds a multiple of those to a sum. */
  void add(HourSum sum, double weight) {
    double[] running = sums.computeIfAbsent(sum, unused -> new double[now.length]);
    for (int node = 0; node < running.length; node++) {
      running[node] += weight * now[node];
    }
  }

  double sum(HourSum sum, int node) {
    double[] running = sums.get(sum);
    return running == null ? 0 : running[node];
  }
}
