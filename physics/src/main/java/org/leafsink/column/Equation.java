package org.leafsink.column;

import java.util.List;
import java.util.SortedMap;

/**
 * One reaction among numbered species.
 *
 * @param line where its file has it; 0 if it has no file
 * @param reactants none, one or two, of which the second may be {@link #PEROXY_SUM}
 * @param change what it makes of each species, less what it uses
 */
record Equation(int line, List<Integer> reactants, SortedMap<Integer, Double> change) {
  /** Stands for the sum of all peroxy radicals, which scales a rate and is not used up. */
  static final int PEROXY_SUM = -1;

  /** Returns how much of something it makes, given how much each species holds. */
  double net(double[] bySpecies) {
    return change.entrySet().stream()
        .mapToDouble(each -> each.getValue() * bySpecies[each.getKey()])
        .sum();
  }
}
