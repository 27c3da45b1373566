package org.leafsink.fia;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.input.Scratch;
import org.leafsink.input.Tally;
import org.leafsink.plots.Inventory;
import org.leafsink.plots.Plot;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** Reads the live trees of current plots from FIA DataMart tables, of one state or many. */
public final class FiaReader {
  /** Counts current forest plots that the tree tables do not mention, as a cut file leaves them. */
  public static final String FOREST_WITHOUT_RECORDS = "forest_plots_without_tree_records";

  /** Counts trees whose plot is in no plot table. */
  public static final String ORPHAN_TREES = "trees_of_unknown_plots";

  /** Counts tree records that a join or a second download has repeated. */
  public static final String REPEATED_TREES = "trees_repeated";

  /** Counts plot records that a join or a second download has repeated. */
  public static final String REPEATED_VISITS = "visits_repeated";

  /** Counts files that have the content of an earlier one. */
  public static final String REPEATED_FILES = "files_repeated";

  private static final Pattern PLOT_TABLE = Pattern.compile("(?i)([a-z]{2}_|entire_)?plot");
  private static final Pattern TREE_TABLE = Pattern.compile("(?i)([a-z]{2}_|entire_)?tree");
  private static final int LIVE = 1;

  private final Tally leftOut = new Tally();
  private final CurrentVisits visits = new CurrentVisits(leftOut);
  private final Weighting weighting;

  /** A current visit, and what the tree tables have said of it so far. */
  private static final class Stand {
    final CurrentVisits.Visit visit;
    final Set<String> seenTrees = new HashSet<>();
    boolean hasRecords;
    boolean hasLiveTrees;

    Stand(CurrentVisits.Visit visit) {
      this.visit = visit;
    }
  }

  private FiaReader(Weighting weighting) {
    this.weighting = weighting;
  }

  /** Reads CSV, zip or SQLite files. The plots come in the order of their CN. */
  public static Inventory read(
      List<Path> plotFiles, List<Path> treeFiles, Weighting weighting, IntPredicate wantedYear) {
    FiaReader reader = new FiaReader(weighting);
    Problems problems = new Problems();
    try (Scratch scratch = new Scratch()) {
      for (Path file : reader.withoutRepeats(plotFiles)) {
        problems.check(
            () ->
                TableSource.in(file, PLOT_TABLE, scratch)
                    .forEach(table -> reader.visits.read(table, wantedYear)));
      }
      Map<String, Stand> current = new HashMap<>();
      reader.visits.choose().forEach((cn, visit) -> current.put(cn, new Stand(visit)));
      for (Path file : reader.withoutRepeats(treeFiles)) {
        problems.check(
            () ->
                TableSource.in(file, TREE_TABLE, scratch)
                    .forEach(table -> reader.readTrees(table, current)));
      }
      problems.throwIfAny();
      if (!current.isEmpty() && current.values().stream().noneMatch(stand -> stand.hasRecords)) {
        throw new InputException(
            treeFiles.get(0)
                + ": no tree's PLT_CN is the CN of a current plot in "
                + plotFiles.get(0)
                + ". Use plot and tree tables of the same state and download.");
      }
      return reader.inventory(current);
    }
  }

  private List<Path> withoutRepeats(List<Path> files) {
    List<Path> kept = new ArrayList<>();
    for (Path file : files) {
      if (kept.stream().anyMatch(earlier -> sameContent(earlier, file))) {
        leftOut.add(REPEATED_FILES, 1);
      } else {
        kept.add(file);
      }
    }
    return kept;
  }

  private static boolean sameContent(Path a, Path b) {
    try {
      return Files.size(a) == Files.size(b) && Files.mismatch(a, b) < 0;
    } catch (IOException e) {
      // Reading the table will name what is wrong.
      return false;
    }
  }

  /**
   * A tree is known by its own CN, or by its number on its subplot. The other columns guard against
   * a CN that a join has taken from another table.
   */
  private static Predicate<Stand> repeats(TableReader table) {
    TableReader.Column cnColumn = table.column("CN");
    TableReader.Column tree = table.column("TREE");
    TableReader.Column subp = table.column("SUBP");
    TableReader.Column spcd = table.column("SPCD");
    TableReader.Column dia = table.column("DIA");
    return stand -> {
      String cn = table.text(cnColumn);
      String number = table.text(tree);
      String subplot = table.text(subp);
      boolean known =
          (!cn.isEmpty() && !cn.equals(stand.visit.plot().id()) && !cn.contains("+"))
              || !(number.isEmpty() || subplot.isEmpty());
      return known
          && !stand.seenTrees.add(
              cn + "," + subplot + "," + number + "," + table.text(spcd) + "," + table.text(dia));
    };
  }

  private void readTrees(TableSource source, Map<String, Stand> current) {
    List<String> required = List.of("PLT_CN", "STATUSCD", "SPCD", "TPA_UNADJ", "DIA");
    int needed =
        switch (weighting) {
          case COUNT -> 3;
          case STEMS -> 4;
          case BASAL_AREA -> 5;
        };
    try (TableReader table = new TableReader(source, required.subList(0, needed))) {
      TableReader.Column plotCn = table.column("PLT_CN");
      TableReader.Column status = table.column("STATUSCD");
      TableReader.Column spcd = table.column("SPCD");
      TableReader.Column perAcre = table.column("TPA_UNADJ");
      TableReader.Column diameter = table.column("DIA");
      Predicate<Stand> isRepeat = repeats(table);
      table.forEachRow(
          () -> {
            String cn = table.identifier(plotCn);
            Stand stand = current.get(cn);
            if (stand == null) {
              leftOut.add(visits.knows(cn) ? "trees_of_other_visits" : ORPHAN_TREES, 1);
              return;
            }
            stand.hasRecords = true;
            if (table.code(status, LIVE) != LIVE) {
              leftOut.add("trees_not_live", 1);
              return;
            }
            if (isRepeat.test(stand)) {
              leftOut.add(REPEATED_TREES, 1);
              return;
            }
            stand.hasLiveTrees = true;
            int species = table.requiredCode(spcd, 801);
            double weight =
                switch (weighting) {
                  case COUNT -> 1;
                  case STEMS -> measure(table, perAcre);
                  case BASAL_AREA ->
                      measure(table, perAcre) * Math.pow(measure(table, diameter), 2);
                };
            if (Double.isNaN(weight)) {
              leftOut.add("trees_with_blank_weight", 1);
            } else {
              stand.visit.plot().weights().merge(species, weight, Double::sum);
            }
          });
    }
  }

  private static double measure(TableReader table, TableReader.Column column) {
    double value = table.number(column, false);
    if (value < 0) {
      throw table.unexpected(column, "a number that is not negative, or a blank");
    }
    return value;
  }

  private Inventory inventory(Map<String, Stand> current) {
    List<Plot> plots = new ArrayList<>();
    for (Stand stand : current.values()) {
      if (stand.hasLiveTrees) {
        plots.add(stand.visit.plot());
      } else {
        boolean unmentioned = stand.visit.forest() && !stand.hasRecords;
        leftOut.add(unmentioned ? FOREST_WITHOUT_RECORDS : "plots_without_live_trees", 1);
      }
    }
    plots.sort(Comparator.comparing(Plot::id));
    return new Inventory(List.copyOf(plots), leftOut);
  }
}
