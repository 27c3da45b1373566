package org.leafsink.chamber;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;

/** The generalized extreme Studentized deviate test (Rosner 1983), at the 5 % level. */
public final class Outliers {
  private Outliers() {}

  /** One round of the test: the most extreme value left, its deviate, and the critical value. */
  record Round(int index, double deviate, double critical) {}

  /** Returns the indices of the outliers, looking for up to a quarter of the values or one. */
  public static List<Integer> in(double[] values) {
    List<Round> rounds = rounds(values);
    int count = rounds.size();
    while (count > 0 && !(rounds.get(count - 1).deviate() > rounds.get(count - 1).critical())) {
      count--;
    }
    return rounds.stream().limit(count).map(Round::index).toList();
  }

  static List<Round> rounds(double[] values) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
    List<Round> rounds = new ArrayList<>();
    while (left.size() >= 3 && rounds.size() < Math.max(1, values.length / 4)) {
      double[] present = left.stream().mapToDouble(i -> values[i]).toArray();
      double mean = StatUtils.mean(present);
      Integer extreme =
          Collections.max(left, Comparator.comparingDouble(i -> Math.abs(values[i] - mean)));
      int n = left.size();
      double t = new TDistribution(n - 2).inverseCumulativeProbability(1 - 0.05 / (2 * n));
      rounds.add(
          new Round(
              extreme,
              Math.abs(values[extreme] - mean) / Math.sqrt(StatUtils.variance(present)),
              (n - 1) * t / Math.sqrt((n - 2 + t * t) * n)));
      left.remove(extreme);
    }
    return rounds;
  }
}
