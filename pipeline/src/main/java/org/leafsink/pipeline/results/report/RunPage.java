package org.leafsink.pipeline.results.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.RunTotals;
import org.leafsink.pipeline.results.TotalsCsv;
import org.leafsink.pipeline.results.UncountedLand;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.text.Numbers;

/** A run's page, made from its output folder alone. */
final class RunPage {

  static final String GREYS = "Light grey has no forest or no leaves; darker grey has no value.";

  private final RunRecord record;
  private final RunTotals totals;
  private final Page page;

  private RunPage(RunRecord record) {
    this.record = record;
    totals = record.totals();

    page =
        new Page(
            (record.settings().title().isEmpty() ? "NO₂ uptake by forests: " : "") + record.title(),
            record.settings().label());
  }

  /** Writes the report of the results that lie in {@code record.dir()}. */
  static void write(
      RunRecord record,
      List<MapView> views,
      Furniture furniture,
      OutputFolder folder,
      Workers workers)
      throws IOException {
    RunPage report = new RunPage(record);
    record.scenarios().ifPresent(effect -> new ScenarioSection(record, effect).addTo(report.page));
    record
        .settings()
        .period()
        .ifPresent(period -> new PeriodSections(record, period, views).addTo(report.page));
    report.headlines();
    report.results(views);
    record.monitors().ifPresent(summary -> new MonitorSections(record, summary).addTo(report.page));
    report.totals();
    if (record.settings().usesSpecies()) {
      new SpeciesSections(record, views).addTo(report.page);
    }
    report.gaps();
    report
        .page
        .section("Layers", List.of(), List.of())
        .maps(
            views.stream()
                .filter(
                    view ->
                        view.layer().role() != Layer.Role.MONTH && !report.page.shows(view.layer()))
                .toList());
    report.provenance();
    report.page.write(furniture, folder, workers);
  }

  private void results(List<MapView> views) {
    List<MapView> main =
        Maps.results(record.settings().fluxUnit()).stream()
            .map(map -> MapView.find(views, map))
            .toList();
    Optional<Period> period = record.settings().period();
    if (period.isPresent()) {
      page.section(
              "Day and night",
              List.of(
                  "These four maps show the mean day and the mean night of " + period.get() + "."),
              List.of())
          .maps(main);
      return;
    }
    page.section("Maps", List.of(GREYS), List.of()).maps(main);
    new TrustSection(record).addTo(page);
    if (totals.deposited().isPresent()) {
      page.section(
              "The period", List.of(), Caveat.texts(record.caveats(), Caveat.Kind.PERIOD::equals))
          .maps(views.stream().filter(view -> view.layer().role() == Layer.Role.PERIOD).toList());
    }
  }

  private String interval(RunTotals.Rates rates) {
    return rates
        .error()
        .map(error -> "; 90 % interval " + error.interval() + record.settings().intervalsCover())
        .orElse("");
  }

  private void headlines() {
    RunTotals.Rates day = totals.day();
    RunTotals.Rates night = totals.night();
    String mean = record.settings().period().map(period -> "; averaged over " + period).orElse("");
    page.headline(
        "Uptake at midday",
        Numbers.amount(day.uptakeKgNPerH()) + " kg N/h",
        "a rate, not a daily mean" + mean + interval(day));
    page.headline(
        "Uptake at night",
        Numbers.amount(night.uptakeKgNPerH()) + " kg N/h",
        (record.settings().nightFactor().isPresent()
                ? "from daytime NO2"
                : "from night NO2 or a daily cycle")
            + mean
            + interval(night));
    boolean overForest = !Double.isNaN(day.forestLifetimeH());
    page.headline(
        overForest ? "Lifetime over forested ground" : "Lifetime of the median cell",
        Numbers.amount(overForest ? day.forestLifetimeH() : day.medianLifetimeH()) + " h",
        "by day; "
            + Numbers.amount(overForest ? night.forestLifetimeH() : night.medianLifetimeH())
            + " h at night");
    page.headline(
        "Forest",
        Numbers.amount(totals.forestKm2()) + " km²",
        "of " + Numbers.amount(totals.areaKm2()) + " km²");
    if (record.settings().usesSpecies()) {
      page.headline("Plots used", Numbers.amount(totals.plotsUsed()), totals.plotsRead());
    }
    totals
        .deposited()
        .filter(unused -> record.settings().period().isEmpty())
        .ifPresent(
            deposited ->
                page.headline(
                    "Over the period",
                    Numbers.amount(deposited.kgN()) + " kg N",
                    totals.depositedOnForest().orElseThrow()));
  }

  private void totals() {
    FluxUnit unit = record.settings().fluxUnit();
    Map<TotalsCsv.Column, String> columns = new LinkedHashMap<>();
    if (totals.deposited().isPresent()) {
      columns.put(TotalsCsv.Column.DEPOSITION_KG_N, "Deposited, kg N");
      columns.put(TotalsCsv.Column.DEPOSITION_KG_N_HA, "kg N/ha of land");
      columns.put(TotalsCsv.Column.DEPOSITION_PER_FOREST_KG_N_HA, "kg N/ha of forest");
    }
    columns.put(TotalsCsv.Column.UPTAKE_DAY_KG_N_H, "Day, kg N/h");
    columns.put(TotalsCsv.Column.UPTAKE_NIGHT_KG_N_H, "Night, kg N/h");
    columns.put(TotalsCsv.Column.AREA_KM2, "Area, km²");
    columns.put(TotalsCsv.Column.FOREST_KM2, "Forest, km²");
    columns.put(TotalsCsv.Column.AREA_WITH_VALUE_KM2, "Area with a value, km²");
    columns.put(TotalsCsv.Column.FOREST_WITH_VALUE_KM2, "Forest with a value, km²");
    columns.put(TotalsCsv.Column.MEAN_FLUX_DAY, "Day flux, " + unit);
    columns.put(TotalsCsv.Column.MEAN_FLUX_NIGHT, "Night flux, " + unit);
    columns.put(TotalsCsv.Column.LIFETIME_DAY_H, "Day lifetime over all land, h");
    columns.put(TotalsCsv.Column.LIFETIME_NIGHT_H, "Night lifetime over all land, h");
    page.section(
            "Totals",
            List.of(
                "Mean flux is over all land with a value, forest or not. Lifetime is the mixing"
                    + " height over the mean uptake velocity of that land."),
            List.of())
        .rankedTable(
            Stream.concat(Stream.of("Zone"), columns.values().stream()).toList(),
            TotalsCsv.read(record.dir()).stream()
                .map(
                    row ->
                        Stream.<Object>concat(
                                Stream.of(row.zone().name()),
                                columns.keySet().stream().map(row::get))
                            .toList())
                .toList(),
            1,
            1);
  }

  private void gaps() {
    Map<String, Double> km2 = new LinkedHashMap<>();
    totals
        .forestKm2WithoutValue()
        .forEach((status, area) -> km2.put("No value: " + status.label(), area));
    km2.put("LAI borrowed from nearby forest", totals.forestKm2WithFilledLai());
    totals
        .forestKm2BeyondKm()
        .forEach((km, area) -> km2.put("More than " + km + " km from a used plot", area));
    page.section(
            "Gaps",
            List.of(
                "Forest without a value is missing from the totals. "
                    + Numbers.count(
                        totals.cellsByStatus().getOrDefault(Status.NO_LAND_COVER, 0L), "cell")
                    + " of "
                    + Numbers.amount((double) totals.cells())
                    + " have no land cover."
                    + UncountedLand.of(record)
                        .map(land -> " The forest classes leave out " + land.inWords() + ".")
                        .orElse("")),
            List.of())
        .table(
            List.of("Forest", "km²", "% of forest"),
            km2.entrySet().stream()
                .map(
                    gap ->
                        List.of(
                            gap.getKey(),
                            gap.getValue(),
                            100 * gap.getValue() / totals.forestKm2()))
                .toList());
  }

  private void provenance() {

    List<String> found = new ArrayList<>();
    record
        .found()
        .forEach(
            (name, input) -> {
              String leftOut =
                  input.leftOut().entrySet().stream()
                      .map(
                          count ->
                              count.getKey().replace('_', ' ')
                                  + " "
                                  + Numbers.whole(count.getValue().doubleValue()))
                      .collect(Collectors.joining(", "));
              found.add(
                  name.replace('_', ' ')
                      + ": "
                      + input.inWords()
                      + "."
                      + (leftOut.isEmpty() ? "" : " Counted: " + leftOut + "."));
            });
    page.verbatim("Inputs", found, List.of())
        .table(
            List.of("Setting", "File", "Bytes", "SHA-256"),
            record.inputs().stream()
                .map(
                    input ->
                        List.of(input.setting(), input.fileName(), input.bytes(), input.sha256()))
                .toList());
    page.section("Settings", List.of(), List.of())
        .table(
            List.of("Key", "Value"),
            record.settingsButPaths().entrySet().stream()
                .filter(setting -> !setting.getValue().isEmpty())
                .map(setting -> List.of(setting.getKey(), setting.getValue()))
                .toList());
    page.verbatim(
        "How to cite",
        Stream.concat(
                Stream.of(
                    "Method: Delaria et al. (2020), Atmos. Chem. Phys. 20, 14023,"
                        + " doi:10.5194/acp-20-14023-2020.",
                    "Software: leafsink "
                        + record.version()
                        + ". Cite each input product as its producer asks, and keep run.json, which"
                        + " fixes the settings and files."),
                record.settings().credits().stream())
            .toList(),
        List.of());
  }
}
