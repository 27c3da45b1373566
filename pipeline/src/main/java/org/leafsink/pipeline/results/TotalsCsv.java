package org.leafsink.pipeline.results;

import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.uptake.Totals;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.table.CsvText;

/** The table of totals: one row for the region, each zone, and the cells in no zone. */
public final class TotalsCsv implements Output.OneText {
  /** Its name in a run's folder. */
  public static final String NAME = "totals.csv";

  /** The columns that hold numbers, in their order. */
  public enum Column {
    AREA_KM2,
    FOREST_KM2,
    AREA_WITH_VALUE_KM2,
    FOREST_WITH_VALUE_KM2,
    UPTAKE_DAY_KG_N_H,
    UPTAKE_NIGHT_KG_N_H,
    MEAN_FLUX_DAY,
    MEAN_FLUX_NIGHT,
    LIFETIME_DAY_H,
    LIFETIME_NIGHT_H,
    UPTAKE_DAY_SD_KG_N_H,
    UPTAKE_DAY_LOW_KG_N_H,
    UPTAKE_DAY_HIGH_KG_N_H,
    UPTAKE_NIGHT_SD_KG_N_H,
    UPTAKE_NIGHT_LOW_KG_N_H,
    UPTAKE_NIGHT_HIGH_KG_N_H,
    DEPOSITION_KG_N,
    DEPOSITION_KG_N_HA,
    DEPOSITION_PER_FOREST_KG_N_HA,
    DEPOSITION_SD_KG_N,
    DEPOSITION_LOW_KG_N,
    DEPOSITION_HIGH_KG_N,
    UNCHANGED_UPTAKE_DAY_KG_N_H,
    UNCHANGED_UPTAKE_NIGHT_KG_N_H,
    UNCHANGED_DEPOSITION_KG_N;

    /** Those that every run has. */
    public static final List<Column> ALWAYS =
        List.copyOf(EnumSet.range(AREA_KM2, LIFETIME_NIGHT_H));

    /** Those that a run over a period adds. */
    public static final List<Column> OF_PERIOD =
        List.copyOf(EnumSet.range(DEPOSITION_KG_N, DEPOSITION_PER_FOREST_KG_N_HA));

    /** Returns its name in the header. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One row, with the columns that its run has. */
  public record Row(Zones.Row zone, Map<Column, Double> values) {
    /** Returns a value, or NaN where there is none. */
    public double get(Column column) {
      return values.getOrDefault(column, Double.NaN);
    }
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String text(FinishedRun run) {
    Totals totals = run.totals();
    FluxUnit unit = run.record().settings().fluxUnit();
    List<String> covers =
        run.record().totals().day().error().stream()
            .map(unused -> run.record().settings().uncertainty().covers())
            .toList();
    CsvText csv =
        new CsvText()
            .row(
                Stream.of(
                        List.of("zone", "kind", "id"),
                        values(totals, Zones.REGION, unit).keySet().stream()
                            .map(Column::key)
                            .toList(),
                        List.of("flux_unit", "label"),
                        covers.stream().map(unused -> "intervals_cover").toList())
                    .flatMap(List::stream)
                    .toList());
    List<Zones.Row> rows = totals.zones().rows();
    for (int i = 0; i < rows.size(); i++) {
      Zones.Row row = rows.get(i);
      csv.row(
          Stream.of(
                  List.of(row.name(), row.kind(), row.id()),
                  values(totals, i, unit).values(),
                  List.of(unit, run.label()),
                  covers)
              .flatMap(Collection::stream)
              .toList());
    }
    return csv.toString();
  }

  private static Map<Column, Double> values(Totals all, int row, FluxUnit unit) {
    ZoneTotals totals = all.sums().zone(row);
    Map<Column, Double> values = new EnumMap<>(Column.class);
    values.put(Column.AREA_KM2, totals.areaKm2());
    values.put(Column.FOREST_KM2, totals.forestKm2());
    values.put(Column.AREA_WITH_VALUE_KM2, totals.areaWithValueKm2());
    values.put(Column.FOREST_WITH_VALUE_KM2, totals.forestKm2(Status.COMPUTED));
    for (TimeOfDay time : TimeOfDay.values()) {
      values.put(
          time.pick(Column.UPTAKE_DAY_KG_N_H, Column.UPTAKE_NIGHT_KG_N_H),
          totals.kgNitrogenPerH(time));
      values.put(
          time.pick(Column.MEAN_FLUX_DAY, Column.MEAN_FLUX_NIGHT), totals.meanFlux(time, unit));
      values.put(time.pick(Column.LIFETIME_DAY_H, Column.LIFETIME_NIGHT_H), totals.lifetimeH(time));
      all.withError(row, time)
          .ifPresent(
              uptake -> {
                values.put(
                    time.pick(Column.UPTAKE_DAY_SD_KG_N_H, Column.UPTAKE_NIGHT_SD_KG_N_H),
                    uptake.sd());
                values.put(
                    time.pick(Column.UPTAKE_DAY_LOW_KG_N_H, Column.UPTAKE_NIGHT_LOW_KG_N_H),
                    uptake.end90(-1));
                values.put(
                    time.pick(Column.UPTAKE_DAY_HIGH_KG_N_H, Column.UPTAKE_NIGHT_HIGH_KG_N_H),
                    uptake.end90(1));
              });
    }
    all.deposited(row)
        .ifPresent(
            deposited -> {
              values.put(Column.DEPOSITION_KG_N, deposited.kgN());
              values.put(Column.DEPOSITION_KG_N_HA, deposited.kgNPerHa());
              values.put(Column.DEPOSITION_PER_FOREST_KG_N_HA, deposited.kgNPerHaOfForest());
            });
    all.depositedWithError(row)
        .ifPresent(
            deposited -> {
              values.put(Column.DEPOSITION_SD_KG_N, deposited.sd());
              values.put(Column.DEPOSITION_LOW_KG_N, deposited.end90(-1));
              values.put(Column.DEPOSITION_HIGH_KG_N, deposited.end90(1));
            });
    all.unchanged()
        .map(sums -> sums.zone(row))
        .ifPresent(
            before -> {
              values.put(Column.UNCHANGED_UPTAKE_DAY_KG_N_H, before.kgNitrogenPerH(TimeOfDay.DAY));
              values.put(
                  Column.UNCHANGED_UPTAKE_NIGHT_KG_N_H, before.kgNitrogenPerH(TimeOfDay.NIGHT));
              if (all.periodH() > 0) {
                values.put(Column.UNCHANGED_DEPOSITION_KG_N, before.deposited().kgN());
              }
            });
    return values;
  }

  /** Reads the table of an output folder. */
  public static List<Row> read(Path dir) {
    return SavedRow.read(dir.resolve(NAME)).stream().map(TotalsCsv::row).toList();
  }

  private static Row row(SavedRow saved) {
    Map<Column, Double> values = new EnumMap<>(Column.class);
    Stream.of(Column.values())
        .filter(
            column -> Column.ALWAYS.contains(column) || saved.fields().containsKey(column.key()))
        .forEach(column -> values.put(column, saved.number(column.key())));
    return new Row(new Zones.Row(saved.text("kind"), saved.text("zone"), saved.text("id")), values);
  }
}
