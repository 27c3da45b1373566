package org.leafsink.pipeline.results;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.PeriodPart;
import org.leafsink.pipeline.uptake.MonthSums;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.table.CsvText;
import org.leafsink.text.Json;

/** The tables of a period's seasons and years, by zone. */
public final class PartsCsv implements Output {
  private static final String SEASONS = "seasonal_totals.csv";
  private static final String YEARS = "yearly_totals.csv";

  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return maps.stream().anyMatch(map -> map.role() == Layer.Role.MONTH)
        ? List.of(SEASONS, YEARS)
        : List.of();
  }

  @Override
  public void write(FinishedRun run, OutputFolder folder) throws IOException {
    Period period = run.record().settings().period().orElseThrow();
    folder.write(SEASONS, table(run, "season", PeriodPart.seasons(period)));
    folder.write(YEARS, table(run, "year", PeriodPart.years(period)));
  }

  private static String table(FinishedRun run, String kind, List<PeriodPart> parts) {
    List<Zones.Row> zones = run.totals().zones().rows();
    MonthSums months = run.totals().months().orElseThrow();
    CsvText csv = new CsvText();
    for (int row = 0; row < zones.size(); row++) {
      Zones.Row zone = zones.get(row);
      for (int i = 0; i < parts.size(); i++) {
        PartTotal total = PartTotal.of(run.totals(), row, parts.get(i));
        Map<String, Object> fields =
            Json.object("zone", zone.name(), "kind", zone.kind(), "id", zone.id());
        fields.putAll(PartsJson.fields(kind, total));
        fields.put("label", run.label());
        if (run.record().settings().hasDryingSoil()) {
          fields.put(
              MonthsCsv.WET_SOIL,
              total.deposited().kgN() + parts.get(i).sum(months.lostKgNitrogen(row)));
        }
        if (row == 0 && i == 0) {
          csv.row(List.copyOf(fields.keySet()));
        }
        csv.row(List.copyOf(fields.values()));
      }
    }
    return csv.toString();
  }
}
