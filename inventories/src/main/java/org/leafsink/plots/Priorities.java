package org.leafsink.plots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which species, if they had values, would admit the most plots. */
public final class Priorities {
  private Priorities() {}

  /** One more species, and how many plots are used with it and all before it. */
  public record Next(int spcd, int plotsUsed) {}

  /** Picks species one at a time, each admitting the most; of equals, the one with most weight. */
  public static List<Next> of(
      Inventory inventory, Set<Integer> covered, double minCoveredShare, int count) {
    List<Plot> plots =
        inventory.plots().stream().filter(plot -> !Double.isNaN(plot.lat())).toList();
    Map<Integer, Double> weights = inventory.shares();
    Set<Integer> have = new HashSet<>(covered);
    List<Next> picks = new ArrayList<>();
    while (picks.size() < count) {
      Map<Integer, Integer> gains = new HashMap<>();
      int used = 0;
      for (Plot plot : plots) {
        double total = plot.weights().values().stream().mapToDouble(w -> w).sum();
        double held =
            plot.weights().entrySet().stream()
                .filter(entry -> have.contains(entry.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
        if (PlotVelocity.isEnough(held / total, minCoveredShare)) {
          used++;
        } else {
          plot.weights()
              .forEach(
                  (spcd, weight) -> {
                    if (!have.contains(spcd)) {
                      gains.merge(
                          spcd,
                          PlotVelocity.isEnough((held + weight) / total, minCoveredShare) ? 1 : 0,
                          Integer::sum);
                    }
                  });
        }
      }
      // The shares come commonest first, and max keeps the first of equals.
      Optional<Integer> best =
          weights.keySet().stream()
              .filter(gains::containsKey)
              .max(Comparator.comparingInt(spcd -> gains.getOrDefault(spcd, 0)));
      if (best.isEmpty()) {
        break;
      }
      have.add(best.get());
      picks.add(new Next(best.get(), used + gains.getOrDefault(best.get(), 0)));
    }
    return picks;
  }
}
