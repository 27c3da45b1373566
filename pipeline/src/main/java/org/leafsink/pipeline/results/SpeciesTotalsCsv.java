package org.leafsink.pipeline.results;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.uptake.SpeciesSums;
import org.leafsink.pipeline.uptake.SpeciesUptake;
import org.leafsink.species.Species;
import org.leafsink.table.CsvText;

/** The table of each species that has a value, the greatest first. */
public final class SpeciesTotalsCsv implements Output.OneText {
  /** Its name in a run's folder. */
  public static final String NAME = "species_totals.csv";

  private static final String STAND_IN_DAY = "stand_in_share_day";

  /**
   * A species with its uptake in the region, and its shares of the whole from 0 to 1.
   *
   * @param standInShareDay the share of the whole that it holds for trees without a value; NaN in
   *     the tables of early releases
   */
  public record Row(
      SavedSpecies species,
      double uptakeDayKgNPerH,
      double uptakeNightKgNPerH,
      double shareDay,
      double shareNight,
      double standInShareDay) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String text(FinishedRun run) {
    SpeciesSums sums = run.totals().species();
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
                    "label",
                    STAND_IN_DAY,
                    "stand_in_share_night"));
    if (!run.record().settings().usesSpecies()) {
      return csv.toString();
    }
    ByTime<Double> whole = ByTime.of(run.totals().sums().region()::kgNitrogenPerH);
    for (Species species :
        run.totals().table().byCode().values().stream()
            .sorted(Comparator.comparingDouble(each -> -sums.of(each).dayKgNPerH()))
            .toList()) {
      SpeciesUptake uptake = sums.of(species);
      csv.row(
          List.of(
              species.spcd(),
              species.name(),
              species.day().cmPerS(),
              species.night().cmPerS(),
              species.day().basis(),
              species.night().basis(),
              uptake.dayKgNPerH(),
              uptake.nightKgNPerH(),
              uptake.dayKgNPerH() / whole.day(),
              uptake.nightKgNPerH() / whole.night(),
              run.label(),
              sums.standingIn(species).dayKgNPerH() / whole.day(),
              sums.standingIn(species).nightKgNPerH() / whole.night()));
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
                    row.number("share_night"),
                    row.fields().containsKey(STAND_IN_DAY) ? row.number(STAND_IN_DAY) : Double.NaN))
        .toList();
  }
}
