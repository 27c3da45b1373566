package org.leafsink.pipeline.results.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.RunTotals;
import org.leafsink.pipeline.results.SavedSpecies;
import org.leafsink.pipeline.results.SpeciesTotalsCsv;
import org.leafsink.pipeline.results.ZoneSpeciesCsv;
import org.leafsink.text.Numbers;

/** The parts of a run's page that say which trees do the work, and where. */
record SpeciesSections(RunRecord record, List<MapView> views) {
  private static final int LEADING = 3;

  void addTo(Page page) {
    inRegion(page);
    List<MapView> maps =
        views.stream().filter(view -> view.layer().role() == Layer.Role.SPECIES).toList();
    if (!maps.isEmpty()) {
      page.section(
              "Maps of single species",
              List.of("Light grey has none of the species; darker grey has no value."),
              List.of())
          .maps(maps);
    }
    byZone(page);
  }

  private void inRegion(Page page) {
    List<SpeciesTotalsCsv.Row> rows =
        SpeciesTotalsCsv.read(record.dir()).stream()
            .filter(row -> row.uptakeDayKgNPerH() != 0 || row.uptakeNightKgNPerH() != 0)
            .toList();
    double standIn = rows.stream().mapToDouble(SpeciesTotalsCsv.Row::standInShareDay).sum();
    List<String> header = new ArrayList<>(List.of("Species", "FIA code", "Day share, %"));
    header.addAll(standIn > 0 ? List.of("Of which for other trees, %") : List.of());
    header.addAll(List.of("Night share, %", "Day Vd, cm/s", "Basis", "Night Vd, cm/s", "Basis"));
    RunTotals totals = record.totals();
    page.section(
            "Species",
            List.of(
                "Species share a plot's leaves by "
                    + record.settings().plotWeightInWords()
                    + ". That is not their share of the leaf area, which no plot measures; leafsink"
                    + " sensitivity shows how the order changes with the choice.",
                rows.isEmpty()
                    ? "No species takes anything up."
                    : "Day uptake rests on values that are "
                        + totals.day().bases()
                        + "; night uptake on "
                        + totals.night().bases()
                        + "."),
            cautions(standIn))
        .rankedTable(header, rows.stream().map(row -> cells(row, standIn > 0)).toList(), 2, 0);
  }

  /** Folders of early releases do not say how much stands in. */
  private static List<String> cautions(double standIn) {
    if (standIn == 0) {
      return List.of();
    }
    return List.of(
        "Trees without a value are credited to the species beside them"
            + (Double.isNaN(standIn)
                ? ""
                : ", and hold " + Numbers.digits(100 * standIn, 2) + " % of the day's uptake")
            + ". So these shares are too large, and some species are missing. Add \"generic\" to"
            + " the species tables to count every tree under its own name.");
  }

  private static List<Object> cells(SpeciesTotalsCsv.Row row, boolean withStandIn) {
    SavedSpecies species = row.species();
    List<Object> cells =
        new ArrayList<>(
            List.of(species.name(), String.valueOf(species.spcd()), 100 * row.shareDay()));
    cells.addAll(withStandIn ? List.of(100 * row.standInShareDay()) : List.of());
    cells.addAll(
        List.of(
            100 * row.shareNight(),
            species.vdDayCmPerS(),
            species.dayBasis(),
            species.vdNightCmPerS(),
            species.nightBasis()));
    return cells;
  }

  private void byZone(Page page) {
    List<List<String>> rows = new ArrayList<>();
    ZoneSpeciesCsv.readLeading(record, LEADING)
        .forEach(
            (zone, parts) ->
                rows.add(
                    Stream.of(
                            Stream.of(zone.name()),
                            parts.stream()
                                .map(
                                    part ->
                                        part.species()
                                            + Numbers.format(", %.0f %%", 100 * part.share())),
                            Collections.nCopies(LEADING - parts.size(), "").stream())
                        .flatMap(cells -> cells)
                        .toList()));
    if (!rows.isEmpty()) {
      page.section(
              "Leading species in each zone",
              List.of(
                  "Each has its share of the zone's "
                      + (record.totals().deposited().isPresent() ? "deposition" : "uptake by day")
                      + ". A small zone rests on few plots, some of them outside it."),
              List.of())
          .table(List.of("Zone", "First", "Second", "Third"), rows);
    }
  }
}
