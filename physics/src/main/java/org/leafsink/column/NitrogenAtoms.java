package org.leafsink.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Infers each species' nitrogen from the reactions, as a mechanism holds no formulas.
 *
 * <p>NO and NO2 hold one atom. Ozone, OH, HO2 and whatever no reaction makes hold none. From there,
 * a reaction whose reactants are known tells what its remaining product holds. Some reactions drop
 * their nitrogen, and would lend it to a plain product, so the least counts are always settled
 * first.
 */
final class NitrogenAtoms {
  private final List<Equation> equations;
  private final double[] atoms;

  private NitrogenAtoms(List<String> species, List<Equation> equations) {
    this.equations = equations;
    atoms = new double[species.size()];
    equations.forEach(
        equation ->
            equation
                .change()
                .forEach(
                    (changed, change) ->
                        atoms[changed] = change > 0 ? Double.NaN : atoms[changed]));
    Map.of("NO", 1, "NO2", 1, "O3", 0, "OH", 0, "HO2", 0)
        .forEach(
            (name, count) -> {
              if (species.contains(name)) {
                atoms[species.indexOf(name)] = count;
              }
            });
  }

  static double[] of(List<String> species, List<Equation> equations) {
    NitrogenAtoms counts = new NitrogenAtoms(species, equations);
    boolean learning = true;
    while (learning) {
      learning = counts.settle(true) || counts.settle(false);
    }
    return Arrays.stream(counts.atoms).map(count -> Double.isNaN(count) ? 0 : count).toArray();
  }

  /** Settles the species with the least implied count, and returns whether there were any. */
  private boolean settle(boolean productsOnly) {
    NavigableMap<Long, List<Integer>> byCount = new TreeMap<>();
    for (Equation equation : equations) {
      List<Integer> unknown = new ArrayList<>();
      double left = 0;
      double yield = 0;
      boolean products = true;
      for (Map.Entry<Integer, Double> each : equation.change().entrySet()) {
        if (Double.isNaN(atoms[each.getKey()])) {
          unknown.add(each.getKey());
          yield += each.getValue();
          products &= each.getValue() > 0;
        } else {
          left -= each.getValue() * atoms[each.getKey()];
        }
      }
      boolean tells =
          unknown.size() == 1
              ? products || !productsOnly
              : !unknown.isEmpty() && products && Math.abs(left) < 1e-9;
      if (tells && left / yield > -1e-9) {
        byCount
            .computeIfAbsent(Math.round(left / yield), unused -> new ArrayList<>())
            .addAll(unknown);
      }
    }
    if (byCount.isEmpty()) {
      return false;
    }
    byCount
        .firstEntry()
        .getValue()
        .forEach(counted -> atoms[counted] = (double) byCount.firstKey());
    return true;
  }
}
