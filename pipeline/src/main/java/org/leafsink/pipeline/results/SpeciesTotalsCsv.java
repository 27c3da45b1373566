package org.leafsink.pipeline.results;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.uptake.UptakeSums;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;
import org.leafsink.table.CsvText;

/** The table of each species that takes anything up, the greatest first. */
public final class SpeciesTotalsCsv implements Output.OneText {
  /** Its name in a run's folder. */
  public static final String NAME = "species_totals.csv";

  /** A species with its uptake in the region, and its shares of the whole from 0 to 1. */
  public record Row(
      SavedSpecies species,
      double uptakeDayKgNPerH,
      double uptakeNightKgNPerH,
      double shareDay,
      double shareNight) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String text(FinishedRun run) {
    SpeciesTable table = run.plots().table();
    UptakeSums sums = run.totals().sums();
    CsvText csv =
        new CsvText()
            .row(
                List.of(
                    "spcd",
                    "name",
                    "vd_day_cm_s",
                    "vd_night_cm_s",
                    "day_basis",
                    "night_basis",
                    "uptake_day_kg_n_h",
                    "uptake_night_kg_n_h",
                    "share_day",
                    "share_night",
                    "label"));
    ZoneTotals region = sums.region();
    for (Species species :
        table.byCode().values().stream()
            .sorted(
                Comparator.comparingDouble(
                    each -> -sums.species().kgNitrogenPerH(each, TimeOfDay.DAY)))
            .toList()) {
      double day = sums.species().kgNitrogenPerH(species, TimeOfDay.DAY);
      double night = sums.species().kgNitrogenPerH(species, TimeOfDay.NIGHT);
      if (day != 0 || night != 0) {
        csv.row(
            List.of(
                species.spcd(),
                species.name(),
                species.day().cmPerS(),
                species.night().cmPerS(),
                species.day().basis(),
                species.night().basis(),
                day,
                night,
                day / region.kgNitrogenPerH(TimeOfDay.DAY),
                night / region.kgNitrogenPerH(TimeOfDay.NIGHT),
                run.label()));
      }
    }
    return csv.toString();
  }

  /** Reads the table of an output folder. */
  public static List<Row> read(Path dir) {
    return SavedRow.read(dir.resolve(NAME)).stream()
        .map(
            row ->
                new Row(
                    SavedSpecies.of(row),
                    row.number("uptake_day_kg_n_h"),
                    row.number("uptake_night_kg_n_h"),
                    row.number("share_day"),
                    row.number("share_night")))
        .toList();
  }
}
