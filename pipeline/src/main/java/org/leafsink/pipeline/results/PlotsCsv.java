package org.leafsink.pipeline.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.leafsink.crs.Crs;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.plots.Plot;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.table.CsvText;

/** The table of each current plot with live trees, and why it is used or not. */
public final class PlotsCsv implements Output.OfPlan {
  private static final String NAME = "plots.csv";

  /** Reads the used plots from an output folder, without their trees. */
  public static List<PlotVelocity> readUsed(Path dir) {
    return SavedRow.read(dir.resolve(NAME)).stream()
        .filter(row -> Boolean.parseBoolean(row.text("used")))
        .map(
            row ->
                new PlotVelocity(
                    new Plot(
                        row.text("plot"), row.number("lat"), row.number("lon"), new TreeMap<>()),
                    row.number("covered_share"),
                    row.number("vd_day_cm_s"),
                    row.number("vd_night_cm_s"),
                    PlotVelocity.Use.USED))
        .toList();
  }

  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return List.of(NAME);
  }

  @Override
  public void write(PlannedRun run, OutputFolder folder) throws IOException {
    Crs crs = run.region().grid().crs();
    CsvText csv =
        new CsvText()
            .row(
                List.of(
                    "plot",
                    "lat",
                    "lon",
                    "x",
                    "y",
                    "covered_share",
                    "vd_day_cm_s",
                    "vd_night_cm_s",
                    "used",
                    "reason",
                    "label"));
    for (PlotVelocity rated : run.plots().all()) {
      Plot plot = rated.plot();
      double[] xy = {plot.lon(), plot.lat()};
      crs.fromLonLat(xy);
      String reason = rated.isUsed() ? "" : rated.use().name().toLowerCase(Locale.ROOT);
      csv.row(
          List.of(
              plot.id(),
              plot.lat(),
              plot.lon(),
              xy[0],
              xy[1],
              rated.coveredShare(),
              rated.vdDayCmPerS(),
              rated.vdNightCmPerS(),
              rated.isUsed(),
              reason,
              run.label()));
    }
    folder.write(NAME, csv.toString());
  }
}
