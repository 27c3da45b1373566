package org.leafsink.studies.column;

import java.util.List;

/**
 * A species or a family, whose amounts are added up.
 *
 * @param name in lower case, as columns have it
 * @param members their numbers in the network
 */
record SpeciesGroup(String name, List<Integer> members) {
  /** Returns their sum; NaN if there are none. */
  double sum(double[] bySpecies) {
    return members.isEmpty()
        ? Double.NaN
        : members.stream().mapToDouble(member -> bySpecies[member]).sum();
  }
}
