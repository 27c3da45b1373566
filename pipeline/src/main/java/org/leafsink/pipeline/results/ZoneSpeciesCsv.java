package org.leafsink.pipeline.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.uptake.SpeciesUptake;
import org.leafsink.pipeline.uptake.Totals;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.table.CsvText;

/** The table of each species in each zone, the greatest of a zone first. */
public final class ZoneSpeciesCsv implements Output.OneText {
  private static final String NAME = "zone_species.csv";

  /** A species' part of a zone's uptake, from 0 to 1: of its period if it has one, else by day. */
  public record Part(String species, double share) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String text(FinishedRun run) {
    Totals totals = run.totals();
    boolean overPeriod = totals.periodH() > 0;
    List<TotalsCsv.Column> columns =
        new ArrayList<>(
            List.of(TotalsCsv.Column.UPTAKE_DAY_KG_N_H, TotalsCsv.Column.UPTAKE_NIGHT_KG_N_H));
    columns.addAll(overPeriod ? TotalsCsv.Column.OF_PERIOD : List.of());
    List<String> header = new ArrayList<>(List.of("zone", "kind", "id", "spcd", "name"));
    columns.forEach(column -> header.add(column.key()));
    header.addAll(List.of("share", "label"));
    CsvText csv = new CsvText().row(header);
    ToDoubleFunction<SpeciesUptake> amount =
        overPeriod ? SpeciesUptake::depositedKgN : SpeciesUptake::dayKgNPerH;
    List<Zones.Row> zones = totals.zones().rows();
    for (int row = 0; row < zones.size(); row++) {
      Zones.Row zone = zones.get(row);
      ZoneTotals whole = totals.sums().zone(row);
      double total = overPeriod ? whole.deposited().kgN() : whole.kgNitrogenPerH(TimeOfDay.DAY);
      totals.species().inZone(row).entrySet().stream()
          .sorted(Comparator.comparingDouble(entry -> -amount.applyAsDouble(entry.getValue())))
          .forEach(
              entry -> {
                SpeciesUptake uptake = entry.getValue();
                List<Object> fields =
                    new ArrayList<>(
                        List.of(
                            zone.name(),
                            zone.kind(),
                            zone.id(),
                            entry.getKey(),
                            totals.nameOf(entry.getKey()),
                            uptake.dayKgNPerH(),
                            uptake.nightKgNPerH()));
                if (overPeriod) {
                  ZoneTotals.Deposited deposited = whole.deposited(uptake.depositedKgN());
                  fields.addAll(
                      List.of(deposited.kgN(), deposited.kgNPerHa(), deposited.kgNPerHaOfForest()));
                }
                fields.addAll(List.of(amount.applyAsDouble(uptake) / total, run.label()));
                csv.row(fields);
              });
    }
    return csv.toString();
  }

  /** Reads the first few species of each zone. Folders of early releases have none. */
  public static Map<Zones.Row, List<Part>> readLeading(RunRecord record, int most) {
    Map<Zones.Row, List<Part>> leading = new LinkedHashMap<>();
    if (record.outputs().contains(NAME)) {
      SavedRow.forEach(
          record.dir().resolve(NAME),
          row -> {
            List<Part> parts =
                leading.computeIfAbsent(
                    new Zones.Row(row.text("kind"), row.text("zone"), row.text("id")),
                    unused -> new ArrayList<>());
            if (parts.size() < most) {
              parts.add(
                  new Part(
                      row.text("name").isEmpty() ? "species " + row.text("spcd") : row.text("name"),
                      row.number("share")));
            }
          });
    }
    return leading;
  }
}
