package org.leafsink.plots;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.leafsink.input.Faults;
import org.leafsink.input.Tally;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** Reads the plain plot table: one row for each species on each plot, with a count of its trees. */
public final class PlotTable {
  /** The columns that the table must have. */
  public static final List<String> COLUMNS =
      List.of("plot", PositionColumns.LAT, PositionColumns.LON, "spcd", "count");

  private PlotTable() {}

  /** Reads the plots in the order of their names. Rows of one plot and species add up. */
  public static Inventory read(TableSource source) {
    Map<String, Plot> plots = new TreeMap<>();
    Tally leftOut = new Tally();
    try (TableReader table = new TableReader(source, COLUMNS)) {
      TableReader.Column id = table.column("plot");
      TableReader.Column spcd = table.column("spcd");
      TableReader.Column count = table.column("count");
      PositionColumns position = new PositionColumns(table);
      table.forEachRow(
          () -> {
            Plot here = position.plot(table.identifier(id));
            Plot plot = plots.computeIfAbsent(here.id(), unused -> here);
            if (Double.compare(plot.lat(), here.lat()) != 0
                || Double.compare(plot.lon(), here.lon()) != 0) {
              throw table.problem(
                  "plot "
                      + Faults.quote(here.id())
                      + " has another position on an earlier row. Give all rows of a plot one"
                      + " position, and each plot its own name.");
            }
            int code = table.requiredCode(spcd, 801);
            double trees = table.number(count, true);
            if (trees < 0) {
              throw table.unexpected(count, "a count that is not negative");
            }
            if (Double.isNaN(trees)) {
              leftOut.add("rows_with_blank_weight", 1);
            } else {
              plot.weights().merge(code, trees, Double::sum);
            }
          });
    }
    return new Inventory(List.copyOf(plots.values()), leftOut);
  }
}
