package org.leafsink.pipeline.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.plots.Inventory;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.plots.Priorities;
import org.leafsink.species.Names;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesLayers;
import org.leafsink.species.SpeciesTable;
import org.leafsink.text.Columns;
import org.leafsink.text.Numbers;

/** How many plots a species table admits, and what measuring more species would add. */
public final class SpeciesCoverage {
  private static final int NEXT_SPECIES = 8;

  private SpeciesCoverage() {}

  /** Returns the lines to print. */
  public static List<String> of(PlotRun run) {
    SpeciesLayers layers = run.species().load();
    Inventory inventory = run.inventory();
    if (inventory.plots().isEmpty()) {
      throw new InputException(
          run.settings().files().get(0)
              + " has no plot with live trees. Check the tables and inventory.years.");
    }
    SpeciesTable table = layers.resolve(inventory.shares().keySet());
    List<String> lines = new ArrayList<>(report(run, table, layers.names(), "The table"));
    Map<Integer, Species> specific = new TreeMap<>(table.byCode());
    specific.values().removeIf(species -> species.day().basis().equals("generic"));
    // With generic rows every plot is admitted, and what matters is where they stand in.
    if (specific.size() < table.byCode().size()
        && table.byCode().size() == inventory.shares().size()) {
      lines.add("");
      lines.addAll(
          report(
              run,
              new SpeciesTable(specific),
              layers.names(),
              "Without its generic day values, the table"));
    }
    if (layers.groupsByCode()) {
      lines.add(Warning.Kind.NOTE.of(Names.GROUP_BY_CODE).line());
    }
    return lines;
  }

  private static List<String> report(PlotRun run, SpeciesTable table, Names names, String subject) {
    Inventory inventory = run.inventory();
    double least = run.settings().minCoveredShare();
    Map<Integer, Double> shares = inventory.shares();
    int all = inventory.plots().size();
    long used =
        inventory.plots().stream()
            .filter(plot -> PlotVelocity.of(plot, table, least).isUsed())
            .count();
    String headline =
        subject
            + " admits "
            + Numbers.whole((double) used)
            + " of "
            + Numbers.count(all, "plot")
            + " ("
            + percent((double) used / all)
            + "). It has "
            + table.byCode().size()
            + " of their "
            + shares.size()
            + " species, with "
            + percent(
                table.byCode().keySet().stream()
                    .mapToDouble(spcd -> shares.getOrDefault(spcd, 0.0))
                    .sum())
            + " of the trees' weight.";
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("spcd", "name", "share of trees", "plots added", "plots admitted")));
    for (Priorities.Next next :
        Priorities.of(inventory, table.byCode().keySet(), least, NEXT_SPECIES)) {
      rows.add(
          List.of(
              String.valueOf(next.spcd()),
              names.of(next.spcd()).common(),
              percent(shares.getOrDefault(next.spcd(), 0.0)),
              Numbers.whole((double) (next.plotsUsed() - used)),
              Numbers.whole(next.plotsUsed())
                  + " ("
                  + percent((double) next.plotsUsed() / all)
                  + ")"));
      used = next.plotsUsed();
    }
    return rows.size() == 1
        ? List.of(headline)
        : Stream.concat(
                Stream.of(
                    headline,
                    "Measuring these next, each after those above it, would admit the most:"),
                Columns.aligned(rows).stream())
            .toList();
  }

  private static String percent(double share) {
    return Numbers.format("%.1f %%", 100 * share);
  }
}
