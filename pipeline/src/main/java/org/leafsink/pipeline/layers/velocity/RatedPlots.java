package org.leafsink.pipeline.layers.velocity;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.leafsink.fia.FiaReader;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.input.Tally;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.settings.InventorySettings;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.plots.Inventory;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.species.BuiltInSpecies;
import org.leafsink.species.Names;
import org.leafsink.species.SpeciesLayers;
import org.leafsink.species.SpeciesTable;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Envelope;

/**
 * The run's plots, each rated against its species table.
 *
 * @param advice a sentence to append where plots are lacking, if the built-in table would add
 *     species; else ""
 */
public record RatedPlots(
    SpeciesLayers layers,
    SpeciesTable table,
    List<PlotVelocity> all,
    Tally leftOut,
    List<Caveat> caveats,
    String advice) {
  private static final String ADD_TO_BUILT_IN =
      " Your species table replaces the built-in one. To add to it instead, give --species built-in"
          + " --species FILE.csv, or species.table = [\"built-in\", \"FILE.csv\"].";

  /** Said wherever the built-in values are used. */
  public static final String RECONSTRUCTION =
      "The built-in species values are a reconstruction, not the study's published table; its night"
          + " values carry almost no species signal.";

  /** Returns the plots of a run that names no inventory. */
  public static RatedPlots none() {
    return new RatedPlots(
        new SpeciesLayers(List.of(), Names.NONE, List.of()),
        new SpeciesTable(Map.of()),
        List.of(),
        new Tally(),
        List.of(),
        "");
  }

  /**
   * Rates the plots. If they are {@code needed}, an inventory in which none qualifies is refused.
   */
  public static RatedPlots of(
      Inventory inventory, SpeciesLayers layers, InventorySettings settings, boolean needed) {
    Map<Integer, Double> shares = inventory.shares();
    SpeciesTable table = layers.resolve(shares.keySet());
    List<Caveat> caveats = new ArrayList<>();
    SpeciesTable builtIn =
        new SpeciesLayers(List.of(BuiltInSpecies.rows()), Names.NONE, List.of())
            .resolve(shares.keySet());
    String advice =
        builtIn.byCode().keySet().stream()
                .anyMatch(code -> shares.containsKey(code) && !table.byCode().containsKey(code))
            ? ADD_TO_BUILT_IN
            : "";
    if (table.sharesValuesWith(builtIn)) {
      caveats.add(Caveat.Kind.SPECIES.of(RECONSTRUCTION));
    }
    if (layers.groupsByCode()) {
      caveats.add(Caveat.Kind.SPECIES.of(Names.GROUP_BY_CODE));
    }
    List<PlotVelocity> all =
        inventory.plots().stream()
            .map(plot -> PlotVelocity.of(plot, table, settings.minCoveredShare()))
            .toList();
    Tally leftOut = new Tally();
    leftOut.addAll(inventory.leftOut());
    all.stream()
        .filter(plot -> !plot.isUsed())
        .forEach(plot -> leftOut.add("plots_" + plot.use().name().toLowerCase(Locale.ROOT), 1));
    RatedPlots rated = new RatedPlots(layers, table, all, leftOut, caveats, advice);
    if (needed && rated.used().isEmpty()) {
      String start = settings.files().get(0) + ": no plot qualifies";
      if (leftOut.get("plots_covered_share_too_low") == 0) {
        throw new InputException(
            start
                + ", as none has live trees, a weight and a position; left out: "
                + leftOut.counts()
                + ". Check the tables and inventory.years.");
      }
      throw new InputException(
          start
              + ": on none of "
              + Numbers.whole(all.size())
              + " do the table's species hold more than "
              + Numbers.digits(100 * settings.minCoveredShare(), 4)
              + " % of the weight. The commonest species missing from the table, by FIA code, are "
              + rated.commonestMissing(shares)
              + ". Add \"generic\" to species.table, or add them to your table; leafsink species"
              + " draft writes one to start from."
              + advice);
    }
    return rated;
  }

  /** Returns the plots that enter the maps. */
  public List<PlotVelocity> used() {
    return all.stream().filter(PlotVelocity::isUsed).toList();
  }

  private String commonestMissing(Map<Integer, Double> shares) {
    return shares.entrySet().stream()
        .filter(entry -> !table.byCode().containsKey(entry.getKey()))
        .limit(8)
        .map(entry -> entry.getKey() + " (" + Numbers.digits(100 * entry.getValue(), 2) + " %)")
        .collect(Collectors.joining(", "));
  }

  /** Refuses plots that lie far from the region but would lie in it, were a usual slip mended. */
  public void checkPositions(Region region, Path file) {
    Envelope box = region.lonLatBox();
    box.expandBy(3);
    Problems problems = new Problems();
    Set<String> told = new HashSet<>();
    for (PlotVelocity rated : all) {
      double lat = rated.plot().lat();
      double lon = rated.plot().lon();
      String slip =
          box.contains(lon, lat)
              ? ""
              : box.contains(-lon, lat)
                  ? "its longitude has lost its minus sign. Write longitudes west as negative."
                  : box.contains(lat, lon) || box.contains(-lat, lon)
                      ? "its latitude and longitude are swapped. Swap them back."
                      : box.contains(lon, -lat)
                          ? "its latitude has the wrong sign. Write latitudes north as positive."
                          : "";
      if (!slip.isEmpty() && told.add(slip)) {
        problems.add(
            file
                + ": plot "
                + Faults.quote(rated.plot().id())
                + " at latitude "
                + lat
                + ", longitude "
                + lon
                + " is far from the region, and "
                + slip);
      }
    }
    problems.throwIfAny();
  }

  /** Says what was found. */
  public Findings findings(InventorySettings settings) {
    Findings findings = new Findings();
    if (settings.files().isEmpty()) {
      return findings;
    }
    findings.leftOut().addAll(leftOut);
    findings.fact(
        (settings.table().isPresent() ? "plot table" : "FIA")
            + (settings.years().isEmpty() ? "" : " of the years " + settings.years())
            + ", "
            + Numbers.count(all.size(), "current plot")
            + " with live trees, "
            + Numbers.whole(used().size())
            + " used by "
            + settings.weight().name().toLowerCase(Locale.ROOT)
            + " with values for "
            + table.byCode().size()
            + " species");
    warnings(leftOut, all.size()).forEach(findings::warn);
    return findings;
  }

  /** Returns what is doubtful in an inventory. Every command that reads one says this. */
  public static List<Warning> warnings(Inventory inventory) {
    return warnings(inventory.leftOut(), inventory.plots().size());
  }

  private static List<Warning> warnings(Tally leftOut, int plots) {
    List<Warning> warnings = new ArrayList<>();
    double unmentioned = leftOut.get(FiaReader.FOREST_WITHOUT_RECORDS);
    if (unmentioned > 0.1 * (unmentioned + plots)) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              Numbers.whole(unmentioned)
                  + " current forest plots have no trees in the tree table. Check that it is"
                  + " complete, and of the same years as the plot table."));
    }
    if (leftOut.get(FiaReader.ORPHAN_TREES) > 0) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              Numbers.whole(leftOut.get(FiaReader.ORPHAN_TREES))
                  + " trees belong to plots that are not in the plot table. Check that it is"
                  + " complete."));
    }
    double repeated =
        leftOut.get(FiaReader.REPEATED_TREES)
            + leftOut.get(FiaReader.REPEATED_VISITS)
            + leftOut.get(FiaReader.REPEATED_FILES);
    if (repeated > 0) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "Repeated in the inventory, and counted once: "
                  + Numbers.count((long) leftOut.get(FiaReader.REPEATED_FILES), "file")
                  + ", "
                  + Numbers.count((long) leftOut.get(FiaReader.REPEATED_VISITS), "plot record")
                  + " and "
                  + Numbers.count((long) leftOut.get(FiaReader.REPEATED_TREES), "tree record")
                  + "."));
    }
    return warnings;
  }
}
