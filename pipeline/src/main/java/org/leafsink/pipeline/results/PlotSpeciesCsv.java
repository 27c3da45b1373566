package org.leafsink.pipeline.results;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;
import org.leafsink.table.CsvText;

/** The table of each species of the species table on each used plot. */
public final class PlotSpeciesCsv implements Output.OfPlan {
  private static final String NAME = "plot_species.csv";

  /** A species on a plot, with its share in the plot's velocity. */
  public record Share(String plot, SavedSpecies species, double share) {}

  /** Reads the table from an output folder. */
  public static List<Share> read(Path dir) {
    return SavedRow.read(dir.resolve(NAME)).stream()
        .map(row -> new Share(row.text("plot"), SavedSpecies.of(row), row.number("share")))
        .toList();
  }

  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return List.of(NAME);
  }

  @Override
  public void write(PlannedRun run, OutputFolder folder) throws IOException {
    SpeciesTable table = run.plots().table();
    CsvText csv =
        new CsvText()
            .row(
                List.of(
                    "plot",
                    "spcd",
                    "name",
                    "share",
                    "vd_day_cm_s",
                    "vd_night_cm_s",
                    "day_basis",
                    "night_basis",
                    "label"));
    for (PlotVelocity rated : run.plots().used()) {
      rated
          .shares(table)
          .forEach(
              (spcd, share) -> {
                Species species = requireNonNull(table.byCode().get(spcd));
                csv.row(
                    List.of(
                        rated.plot().id(),
                        spcd,
                        species.name(),
                        share,
                        species.day().cmPerS(),
                        species.night().cmPerS(),
                        species.day().basis(),
                        species.night().basis(),
                        run.label()));
              });
    }
    folder.write(NAME, csv.toString());
  }
}
