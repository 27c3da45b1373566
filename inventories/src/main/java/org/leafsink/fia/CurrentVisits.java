package org.leafsink.fia;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.leafsink.input.Tally;
import org.leafsink.plots.Plot;
import org.leafsink.plots.PositionColumns;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/**
 * Chooses each location's current visit from FIA plot tables. The choice is made here and not from
 * the trees, or a burnt plot would fall back to the trees that it used to have.
 */
final class CurrentVisits {
  private static final List<String> COLUMNS =
      List.of(
          "CN",
          "INVYR",
          "STATECD",
          "UNITCD",
          "COUNTYCD",
          "PLOT",
          "LAT|LAT_PUBLIC",
          "LON|LON_PUBLIC");
  private static final int OFF_PANEL_YEAR = 9999;
  private static final int FOREST = 1;
  private static final int NOT_SAMPLED = 3;

  private final Map<String, String> known = new HashMap<>();
  private final List<Visit> eligible = new ArrayList<>();
  private final Set<Integer> annualStates = new HashSet<>();
  private final Tally leftOut;

  /** One row of a plot table. */
  record Visit(Plot plot, int state, String location, int year, boolean periodic, boolean forest) {}

  CurrentVisits(Tally leftOut) {
    this.leftOut = leftOut;
  }

  void read(TableSource source, IntPredicate wantedYear) {
    try (TableReader table = new TableReader(source, COLUMNS)) {
      TableReader.Column cn = table.column("CN");
      TableReader.Column invyr = table.column("INVYR");
      TableReader.Column statecd = table.column("STATECD");
      TableReader.Column unitcd = table.column("UNITCD");
      TableReader.Column countycd = table.column("COUNTYCD");
      TableReader.Column number = table.column("PLOT");
      TableReader.Column statusColumn = table.column("PLOT_STATUS_CD");
      TableReader.Column kindColumn = table.column("KINDCD");
      PositionColumns position = new PositionColumns(table);
      table.forEachRow(
          () -> {
            String id = table.identifier(cn);
            String visit =
                table.text(invyr)
                    + ","
                    + table.text(statecd)
                    + ","
                    + table.text(unitcd)
                    + ","
                    + table.text(countycd)
                    + ","
                    + table.text(number);
            String earlier = known.put(id, visit);
            if (visit.equals(earlier)) {
              leftOut.add(FiaReader.REPEATED_VISITS, 1);
              return;
            }
            if (earlier != null) {
              throw table.problem(
                  "CN "
                      + id
                      + " is a duplicate, but of another plot or year. (A spreadsheet keeps only"
                      + " 15 digits of a CN; if one saved this file, download it again.)");
            }
            int year = table.requiredCode(invyr, 2019);
            int status = table.code(statusColumn, FOREST);
            if (year == OFF_PANEL_YEAR) {
              leftOut.add("visits_off_panel", 1);
            } else if (status == NOT_SAMPLED) {
              leftOut.add("visits_not_sampled", 1);
            } else if (!wantedYear.test(year)) {
              leftOut.add("visits_outside_years", 1);
            } else {
              int state = table.requiredCode(statecd, 6);
              String location =
                  state
                      + "-"
                      + table.code(unitcd, 1)
                      + "-"
                      + table.requiredCode(countycd, 93)
                      + "-"
                      + table.requiredCode(number, 58266);
              int kind = table.code(kindColumn, 1);
              boolean periodic = kind == 0 || kind == 4;
              if (kind >= 0 && !periodic) {
                annualStates.add(state);
              }
              eligible.add(
                  new Visit(position.plot(id), state, location, year, periodic, status == FOREST));
            }
          });
    }
  }

  /** Returns whether any plot table has this visit, current or not. */
  boolean knows(String cn) {
    return known.containsKey(cn);
  }

  /** Returns the current visits by CN. Of two in one year, the greater CN wins. */
  Map<String, Visit> choose() {
    Comparator<Visit> order =
        Comparator.comparingInt(Visit::year)
            .thenComparingInt(v -> v.plot().id().length())
            .thenComparing(v -> v.plot().id());
    Map<String, Visit> byLocation = new HashMap<>();
    for (Visit visit : eligible) {
      if (visit.periodic() && annualStates.contains(visit.state())) {
        leftOut.add("visits_periodic", 1);
      } else {
        leftOut.add("visits_superseded", byLocation.containsKey(visit.location()) ? 1 : 0);
        byLocation.merge(visit.location(), visit, (a, b) -> order.compare(a, b) > 0 ? a : b);
      }
    }
    Map<String, Visit> byCn = new HashMap<>();
    byLocation.values().forEach(visit -> byCn.put(visit.plot().id(), visit));
    return byCn;
  }
}
