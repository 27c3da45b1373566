package org.leafsink.pipeline.results.inspect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.input.Tally;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Colours;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.RunTotals;
import org.leafsink.pipeline.results.TotalsCsv;
import org.leafsink.pipeline.results.report.Figures;
import org.leafsink.pipeline.results.report.Furniture;
import org.leafsink.pipeline.results.report.Page;
import org.leafsink.pipeline.results.report.QgisProject;
import org.leafsink.pipeline.results.report.QgisStyles;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.table.CsvText;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.tiff.MapFormat;

/**
 * What changed from run A to run B: maps, totals by zone, month and species, settings and inputs.
 */
public final class Comparison {
  private static final String RECORD = "compare.json";
  private static final String TOTALS = "totals_change.csv";
  private static final String DIFFERENCES = "differences.csv";

  private static final String IN_A_ONLY = "cells_with_a_flux_in_a_only";
  private static final String IN_B_ONLY = "cells_with_a_flux_in_b_only";

  private final RunRecord a;
  private final RunRecord b;
  private final MapFolder layersA;
  private final MapFolder layersB;
  private final String label;
  private final List<Breakdown> breakdowns;

  /** Brings B's fluxes to A's unit. */
  private final double fluxFactor;

  /** Opens two output folders, which must be on one grid. */
  public Comparison(Path dirA, Path dirB) {
    a = RunRecord.read(dirA);
    b = RunRecord.read(dirB);
    if (!a.grid().equals(b.grid())) {
      throw new InputException(
          dirA
              + " and "
              + dirB
              + " are on different grids. Run both with the same region, CRS and cell size.");
    }
    layersA = new MapFolder(dirA);
    layersB = new MapFolder(dirB);
    label =
        Stream.of(a.settings().label(), b.settings().label())
            .filter(text -> !text.isEmpty())
            .distinct()
            .collect(Collectors.joining(", "));
    fluxFactor = a.settings().fluxUnit().from(1) / b.settings().fluxUnit().from(1);
    breakdowns =
        Stream.concat(MonthChanges.of(a, b).stream(), SpeciesChanges.of(a, b).stream()).toList();
  }

  private List<Layer> compared() {
    return Stream.concat(
            Maps.results(a.settings().fluxUnit()).stream(),
            Maps.ofPeriod("the period", a.settings().fluxUnit()).stream()
                .filter(map -> bothHavePeriods()))
        .toList();
  }

  private Layer change(Layer of, String ending, String formula, String unit, Colours colours) {
    return new Layer(
            of.pathEnding(ending + ".tif"),
            MapFormat.of(of.format().description() + formula, unit),
            Layer.Role.CHANGE,
            colours)
        .labelled(label);
  }

  private boolean bothHavePeriods() {
    return a.totals().deposited().isPresent() && b.totals().deposited().isPresent();
  }

  private static double depositedKg(RunRecord run) {
    return run.totals().deposited().orElseThrow().kgN();
  }

  private static String deposition(RunRecord run) {
    return RunTotals.nitrogen(depositedKg(run))
        + run.settings().period().map(period -> " in " + period).orElse("")
        + " ("
        + run.totals().depositedOnForest().orElseThrow()
        + ")";
  }

  /** Says what keeps the two runs from being compared like for like. */
  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (a.totals().deposited().isPresent() != b.totals().deposited().isPresent()) {
      boolean inA = a.totals().deposited().isPresent();
      notes.add(
          "Only "
              + (inA ? "A" : "B")
              + " has a total over a period, "
              + deposition(inA ? a : b)
              + ", so only day and night are compared. Its values for those are means of its"
              + " period.");
    }
    List<Long> days =
        Stream.of(a, b)
            .flatMap(run -> run.settings().period().stream())
            .map(period -> ChronoUnit.DAYS.between(period.start(), period.end()) + 1)
            .distinct()
            .toList();
    if (days.size() > 1) {
      notes.add(
          "The periods differ in length: "
              + Numbers.count(days.get(0), "day")
              + " in A and "
              + Numbers.count(days.get(1), "day")
              + " in B. The mean flux does not grow with the length, but the totals do.");
    }
    if (a.settings().usesSpecies() != b.settings().usesSpecies()) {
      notes.add(
          "Only "
              + (a.settings().usesSpecies() ? "A" : "B")
              + " splits its uptake among species, so they are not compared.");
    }
    return notes;
  }

  /** Writes the comparison into a folder, and returns a few lines that sum it up. */
  public List<String> write(Path dir, Workers workers, Progress progress) {
    if (Files.exists(dir.resolve(RunRecord.NAME))) {
      throw new InputException(
          dir + " holds a run's results. Give the comparison a folder of its own with --out.");
    }
    List<Layer> maps = new ArrayList<>();
    for (Layer map : compared()) {
      maps.add(
          change(map, "_difference", ": B - A", map.format().unit(), Colours.Change.DIFFERENCE));
      maps.add(change(map, "_ratio", ": B / A", "1", Colours.Change.RATIO));
    }
    List<String> paths = maps.stream().map(Layer::path).toList();
    List<String> names =
        Stream.of(
                paths,
                QgisStyles.styleNames(maps),
                Figures.names(maps),
                QgisProject.comparisonNames(a),
                breakdowns.stream().map(Breakdown::name).toList(),
                List.of(TOTALS, DIFFERENCES, RunRecord.REPORT, RECORD))
            .flatMap(List::stream)
            .toList();
    try (OutputFolder folder = OutputFolder.take(dir)) {
      List<String> ours = Manifest.filesOfOurs(dir, RECORD, names);
      folder.checkFree(names, ours, List.of());
      Tally tally =
          new TileJob(
                  "comparing",
                  this::compute,
                  maps,
                  layersA.band(Maps.STATUS.path()).grid(),
                  folder.staging())
              .writeMaps(workers, progress)
              .leftOut();
      List<MapView> views = MapView.of(new MapFolder(folder.staging()), maps, workers);
      QgisStyles.writeStyles(views, folder);
      Figures.writeChanges(views, a, b, folder, workers);
      QgisProject.writeComparison(a, b, label, views, folder);
      List<Change> zones = zones();
      List<List<String>> differences = Differences.between(a, b);
      folder.write(
          TOTALS,
          csv(
              List.of("zone", "kind", "id", "quantity", "a", "b", "difference", "ratio"),
              zones.stream().map(Change::fields).toList()));
      for (Breakdown part : breakdowns) {
        folder.write(part.name(), csv(part.header(), part.rows()));
      }
      folder.write(DIFFERENCES, csv(List.of("what", "a", "b"), differences));
      page(views, zones, differences, tally)
          .write(Furniture.read(a.dir(), views.get(0).grid()), folder, workers);
      Map<String, Object> record = Manifest.start(Version.NUMBER);
      record.putAll(
          Json.object(
              "a",
              a.dir().toAbsolutePath().normalize(),
              "b",
              b.dir().toAbsolutePath().normalize(),
              "label",
              label,
              IN_A_ONLY,
              (long) tally.get(IN_A_ONLY),
              IN_B_ONLY,
              (long) tally.get(IN_B_ONLY),
              "outputs",
              names));
      folder.write(RECORD, new Json(record).pretty());
      folder.commit(names, ours);
      return summary(dir, differences);
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(dir, e);
    }
  }

  private List<String> summary(Path dir, List<List<String>> differences) {
    List<String> lines =
        new ArrayList<>(
            List.of("Comparison" + (label.isEmpty() ? "" : " (" + label + ")") + " in " + dir));
    TimeOfDay.both()
        .forEach(
            period ->
                lines.add(
                    "  uptake by "
                        + period.key()
                        + ": "
                        + fromTo(period)
                        + " ("
                        + percent(period)
                        + ")"));
    if (bothHavePeriods()) {
      lines.add(
          "  over each one's period: "
              + deposition(a)
              + " to "
              + deposition(b)
              + ", "
              + percent(depositedKg(a), depositedKg(b)));
    }
    breakdowns.forEach(part -> lines.add("  " + part.summary()));
    String first =
        differences.stream().map(row -> row.get(0)).limit(8).collect(Collectors.joining("; "));
    lines.add(
        "  differs: "
            + (first.isEmpty() ? "nothing" : first)
            + (differences.size() > 8 ? " and " + (differences.size() - 8) + " more" : ""));
    Stream.concat(notes().stream(), breakdowns.stream().flatMap(part -> part.notes().stream()))
        .forEach(note -> lines.add(Warning.Kind.NOTE.of(note).line()));
    return lines;
  }

  private String csv(List<String> header, List<? extends List<?>> rows) {
    CsvText csv = new CsvText().row(Stream.concat(header.stream(), Stream.of("label")).toList());
    rows.forEach(row -> csv.row(Stream.concat(row.stream(), Stream.of(label)).toList()));
    return csv.toString();
  }

  private List<float[]> compute(Tile tile) {
    List<float[]> maps = new ArrayList<>();
    for (Layer map : compared()) {
      float[] first = layersA.read(map, tile.cells());
      float[] second = layersB.read(map, tile.cells());
      double factor =
          map.format().unit().equals(a.settings().fluxUnit().toString()) ? fluxFactor : 1;
      if (maps.isEmpty()) {
        tile.leftOut()
            .add(
                IN_A_ONLY,
                (double)
                    IntStream.range(0, first.length)
                        .filter(i -> !Float.isNaN(first[i]) && Float.isNaN(second[i]))
                        .count());
        tile.leftOut()
            .add(
                IN_B_ONLY,
                (double)
                    IntStream.range(0, first.length)
                        .filter(i -> Float.isNaN(first[i]) && !Float.isNaN(second[i]))
                        .count());
      }
      float[] difference = new float[first.length];
      float[] ratio = new float[first.length];
      for (int i = 0; i < first.length; i++) {
        difference[i] = (float) (second[i] * factor - first[i]);
        ratio[i] = first[i] == 0 ? Float.NaN : (float) (second[i] * factor / first[i]);
      }
      maps.addAll(List.of(difference, ratio));
    }
    return maps;
  }

  /** One quantity of one zone in both runs, in A's unit; NaN where a run lacks the zone. */
  private record Change(Zones.Row zone, TotalsCsv.Column quantity, Breakdown.Pair values) {

    List<Object> fields() {
      return values.after(zone.name(), zone.kind(), zone.id(), quantity.key());
    }
  }

  /** Returns each quantity of each zone that either run has. */
  private List<Change> zones() {
    Map<Zones.Row, TotalsCsv.Row[]> byZone = new LinkedHashMap<>();
    for (int side = 0; side < 2; side++) {
      for (TotalsCsv.Row row : TotalsCsv.read((side == 0 ? a : b).dir())) {
        TotalsCsv.Row none = new TotalsCsv.Row(row.zone(), Map.of());
        byZone.computeIfAbsent(row.zone(), unused -> new TotalsCsv.Row[] {none, none})[side] = row;
      }
    }
    List<TotalsCsv.Column> quantities = new ArrayList<>(TotalsCsv.Column.ALWAYS);
    quantities.addAll(bothHavePeriods() ? TotalsCsv.Column.OF_PERIOD : List.of());
    List<Change> changes = new ArrayList<>();
    byZone.forEach(
        (zone, pair) -> {
          for (TotalsCsv.Column quantity : quantities) {
            boolean flux =
                quantity == TotalsCsv.Column.MEAN_FLUX_DAY
                    || quantity == TotalsCsv.Column.MEAN_FLUX_NIGHT;
            changes.add(
                new Change(
                    zone,
                    quantity,
                    new Breakdown.Pair(
                        pair[0].get(quantity), pair[1].get(quantity) * (flux ? fluxFactor : 1))));
          }
        });
    return changes;
  }

  private static double uptake(RunRecord run, TimeOfDay period) {
    return run.totals().of(period).uptakeKgNPerH();
  }

  private String fromTo(TimeOfDay period) {
    return Numbers.amount(uptake(a, period))
        + " to "
        + Numbers.amount(uptake(b, period))
        + " kg N/h";
  }

  private String percent(TimeOfDay period) {
    return percent(uptake(a, period), uptake(b, period));
  }

  private static String percent(double inA, double inB) {
    return inA == 0 ? "none in A" : Numbers.format("%+.1f %%", 100 * (inB / inA - 1));
  }

  private Page page(
      List<MapView> views, List<Change> zones, List<List<String>> differences, Tally tally) {
    boolean alike = a.title().equals(b.title());
    Page page = new Page("Change in NO₂ uptake: " + (alike ? a.title() : a.place()), label);
    page.subtitle("From A (" + name(a, !alike) + ") to B (" + name(b, !alike) + ")");
    if (bothHavePeriods()) {
      page.headline(
          "Over the period",
          percent(depositedKg(a), depositedKg(b)),
          deposition(a) + " to " + deposition(b));
    }
    page.headline("Uptake at midday", percent(TimeOfDay.DAY), fromTo(TimeOfDay.DAY));
    page.headline("Uptake at night", percent(TimeOfDay.NIGHT), fromTo(TimeOfDay.NIGHT));

    page.headline(
        "Plots used",
        Numbers.whole(b.totals().plotsUsed()),
        "from " + Numbers.whole(a.totals().plotsUsed()));
    page.section(
            "What differs",
            differences.isEmpty() ? List.of("The settings and inputs are the same.") : List.of(),
            notes())
        .table(List.of("What", "A", "B"), differences);
    List<String> first = Caveat.texts(a.caveats());
    List<String> second = Caveat.texts(b.caveats());
    List<String> cautions =
        Stream.concat(first.stream(), second.stream())
            .distinct()
            .map(
                caveat ->
                    (!second.contains(caveat) ? "A: " : first.contains(caveat) ? "" : "B: ")
                        + caveat)
            .toList();
    page.section(
            "Maps",
            List.of(
                "Maps cover the cells that have a value in both runs. The rest are grey, as is a"
                    + " ratio where A is zero. "
                    + Numbers.whole(tally.get(IN_A_ONLY))
                    + " cells have a flux in A only and "
                    + Numbers.whole(tally.get(IN_B_ONLY))
                    + " in B only; the totals include them."),
            cautions)
        .maps(
            views.stream()
                .sorted(
                    Comparator.comparing(
                        view -> !view.layer().name().startsWith(Maps.depositionTotal("").name())))
                .toList());
    breakdowns.forEach(part -> part.addTo(page, label));
    if (bothHavePeriods()) {
      totals(page, "Totals over the period", zones, TotalsCsv.Column.DEPOSITION_KG_N, "kg N");
    }
    totals(page, "Totals at midday", zones, TotalsCsv.Column.UPTAKE_DAY_KG_N_H, "kg N/h");
    totals(page, "Totals at night", zones, TotalsCsv.Column.UPTAKE_NIGHT_KG_N_H, "kg N/h");
    return page;
  }

  private static String name(RunRecord run, boolean withTitle) {
    return run.dir().toAbsolutePath().normalize().getFileName()
        + (withTitle ? ": " + run.title() : "");
  }

  private static void totals(
      Page page, String heading, List<Change> zones, TotalsCsv.Column quantity, String unit) {
    page.section(heading, List.of(), List.of())
        .rankedTable(
            List.of("Zone", "A, " + unit, "B, " + unit, "B - A", "B / A"),
            zones.stream()
                .filter(row -> row.quantity == quantity)
                .map(row -> row.values.after(row.zone.name()))
                .toList(),
            1,
            1);
  }
}
