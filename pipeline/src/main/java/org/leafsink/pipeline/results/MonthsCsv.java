package org.leafsink.pipeline.results;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.uptake.MonthSums;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.table.CsvText;
import org.leafsink.weather.Span;

/** The tables of a period: each month by zone and by species, and the region's mean day. */
public final class MonthsCsv implements Output {
  private static final String BY_ZONE = "monthly_totals.csv";
  private static final String BY_SPECIES = "monthly_species.csv";
  private static final String MEAN_DAY = "mean_day.csv";
  private static final String DEPOSITION = "deposition_kg_n";
  static final String WET_SOIL = "deposition_wet_soil_kg_n";

  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return maps.stream().anyMatch(map -> map.role() == Layer.Role.MONTH)
        ? List.of(BY_ZONE, BY_SPECIES, MEAN_DAY)
        : List.of();
  }

  @Override
  public void write(FinishedRun run, OutputFolder folder) throws IOException {
    MonthSums sums = run.totals().months().orElseThrow();
    Period period = run.record().settings().period().orElseThrow();
    List<String> months = period.months().stream().map(YearMonth::toString).toList();
    List<Span> spans = period.spans();
    boolean dries = run.record().settings().hasDryingSoil();
    List<String> header =
        new ArrayList<>(
            List.of(
                "zone",
                "kind",
                "id",
                "month",
                "hours",
                DEPOSITION,
                "deposition_kg_n_ha",
                "deposition_per_forest_kg_n_ha",
                "label"));
    header.addAll(dries ? List.of(WET_SOIL) : List.of());
    CsvText zones = new CsvText().row(header);
    List<Zones.Row> rows = run.totals().zones().rows();
    for (int row = 0; row < rows.size(); row++) {
      for (int month = 0; month < months.size(); month++) {
        ZoneTotals.Deposited deposited =
            run.totals().sums().zone(row).deposited(sums.kgNitrogen(row)[month]);
        List<Object> fields =
            new ArrayList<>(
                List.of(
                    rows.get(row).name(),
                    rows.get(row).kind(),
                    rows.get(row).id(),
                    months.get(month),
                    spans.get(month).hours(),
                    deposited.kgN(),
                    deposited.kgNPerHa(),
                    deposited.kgNPerHaOfForest(),
                    run.label()));
        fields.addAll(
            dries
                ? List.of(sums.kgNitrogen(row)[month] + sums.lostKgNitrogen(row)[month])
                : List.of());
        zones.row(fields);
      }
    }
    CsvText species =
        new CsvText().row(List.of("spcd", "name", "month", "deposition_kg_n", "share", "label"));
    run.totals()
        .species()
        .kgByMonth()
        .forEach(
            (spcd, kg) ->
                IntStream.range(0, kg.length)
                    .forEach(
                        month ->
                            species.row(
                                List.of(
                                    spcd,
                                    run.totals().nameOf(spcd),
                                    months.get(month),
                                    kg[month],
                                    kg[month] / sums.kgNitrogen(Zones.REGION)[month],
                                    run.label()))));
    CsvText day = new CsvText().row(List.of("solar_hour", "uptake_kg_n_h", "label"));
    IntStream.range(0, 24)
        .forEach(hour -> day.row(List.of(hour, sums.kgNitrogenPerH(hour), run.label())));
    folder.write(BY_ZONE, zones.toString());
    folder.write(BY_SPECIES, species.toString());
    folder.write(MEAN_DAY, day.toString());
  }

  /** What a zone has had deposited in the period's part of a month. */
  public record Row(Zones.Row zone, YearMonth month, double hours, double kgN) {}

  /** Returns whether a run's folder has these tables. */
  public static boolean isIn(RunRecord run) {
    return run.outputs().containsAll(List.of(BY_ZONE, BY_SPECIES));
  }

  /** Reads each zone's months from an output folder, the region's first. */
  public static List<Row> read(Path dir) {
    Path file = dir.resolve(BY_ZONE);
    try {
      return SavedRow.read(file).stream()
          .map(
              row ->
                  new Row(
                      new Zones.Row(row.text("kind"), row.text("zone"), row.text("id")),
                      YearMonth.parse(row.text("month")),
                      row.number("hours"),
                      row.number(DEPOSITION)))
          .toList();
    } catch (DateTimeException e) {
      throw new InputException(
          file
              + " has been changed: a month is not written as in 2019-06. Run leafsink again to"
              + " restore it.");
    }
  }

  /** Reads the region's kg N in each month from an output folder. */
  public static List<Double> readRegion(Path dir) {
    return readRegion(dir, DEPOSITION);
  }

  /**
   * Reads the kg N that the region would have had in each month without drought, from a run whose
   * soil dries.
   */
  public static List<Double> readRegionOnWetSoil(Path dir) {
    return readRegion(dir, WET_SOIL);
  }

  private static List<Double> readRegion(Path dir, String column) {
    return regionRows(dir).map(row -> row.number(column)).toList();
  }

  /** Reads the region's deposition in each month, also by hectare, from an output folder. */
  public static List<ZoneTotals.Deposited> readDeposited(Path dir) {
    return regionRows(dir)
        .map(
            row ->
                new ZoneTotals.Deposited(
                    row.number("deposition_kg_n"),
                    row.number("deposition_kg_n_ha"),
                    row.number("deposition_per_forest_kg_n_ha")))
        .toList();
  }

  private static Stream<SavedRow> regionRows(Path dir) {
    return SavedRow.read(dir.resolve(BY_ZONE)).stream()
        .filter(row -> row.text("kind").equals("region"));
  }

  /** Reads each species' kg N over the whole period from an output folder, by its FIA code. */
  public static Map<Integer, Double> readSpecies(Path dir) {
    return SavedRow.read(dir.resolve(BY_SPECIES)).stream()
        .collect(
            Collectors.toMap(
                row -> (int) row.number("spcd"),
                row -> row.number("deposition_kg_n"),
                Double::sum));
  }

  /** Reads the region's kg N/h in each hour of mean solar time from an output folder. */
  public static List<Double> readMeanDay(Path dir) {
    return SavedRow.read(dir.resolve(MEAN_DAY)).stream()
        .map(row -> row.number("uptake_kg_n_h"))
        .toList();
  }
}
