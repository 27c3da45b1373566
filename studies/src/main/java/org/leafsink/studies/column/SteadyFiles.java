package org.leafsink.studies.column;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.column.ColumnDay;
import org.leafsink.column.ColumnState;
import org.leafsink.jobs.Chart;
import org.leafsink.studies.TextResults;
import org.leafsink.table.CsvText;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/** The tables and charts of a run under steady conditions. */
record SteadyFiles(SteadyResult run) {
  private static final Chart.Axis HEIGHT = Chart.Axis.of("height, m");

  /** Charts show the canopy and as much air again above it. */
  private static final double SHOWN_CANOPY_HEIGHTS = 2;

  void addTo(TextResults results, String folder) {
    String label = run.file().label();
    results
        .add(
            folder + "profiles.csv",
            CsvText.of(boxes().stream().map(this::profile).toList(), label))
        .add(folder + "fluxes.csv", CsvText.of(boxes().stream().map(this::fluxes).toList(), label))
        .add(
            folder + "budget.csv",
            CsvText.of(
                groups().flatMap(group -> boxes().stream().map(box -> budget(group, box))).toList(),
                label))
        .add(folder + "canopy_top.csv", CsvText.of(groups().map(this::atCanopyTop).toList(), label))
        .add(
            folder + "noy.csv",
            CsvText.of(
                run.noyShares().entrySet().stream()
                    .map(share -> Json.object("species", share.getKey(), "share", share.getValue()))
                    .toList(),
                label))
        .add(folder + "profiles.svg", Chart.svg(groups().map(this::profileChart).toList(), label))
        .add(folder + "fluxes.svg", Chart.svg(groups().map(this::velocityChart).toList(), label))
        .add(folder + "budget.svg", Chart.svg(groups().map(this::budgetChart).toList(), label));
  }

  private Stream<SpeciesGroup> groups() {
    return run.file().shown().species().stream();
  }

  private List<Integer> boxes() {
    return IntStream.range(0, run.state().levels().size()).boxed().toList();
  }

  private ColumnDay.Level level(int box) {
    return run.state().levels().get(box);
  }

  private Map<String, Object> profile(int box) {
    Map<String, Object> row = Json.object("box", box + 1);
    row.putAll(ColumnFiles.place(level(box)));
    groups().forEach(group -> row.put(group.name() + "_ppb", run.ppb(group, box)));
    return row;
  }

  private Map<String, Object> fluxes(int box) {
    Map<String, Object> row =
        Json.object(
            "box",
            box + 1,
            "top_m",
            level(box).topM(),
            "diffusivity_m2_s",
            run.file().site().diffusivityM2PerS(level(box).topM()));
    groups()
        .forEach(
            group -> row.put(group.name() + "_upward_nmol_m2_s", run.upwardNmolPerM2S(group, box)));
    groups()
        .forEach(
            group ->
                row.put(
                    group.name() + "_exchange_velocity_cm_s",
                    run.exchangeVelocityCmPerS(group, box)));
    return row;
  }

  private Map<String, Object> budget(SpeciesGroup group, int box) {
    Map<String, Object> row =
        Json.object(
            "species",
            group.name(),
            "top_m",
            level(box).topM(),
            "upward_nmol_m2_s",
            run.upwardNmolPerM2S(group, box));
    for (ColumnState.Term term : ColumnState.Term.values()) {
      row.put(ColumnFiles.lower(term.name()) + "_nmol_m2_s", run.partNmolPerM2S(term, group, box));
    }
    return row;
  }

  private Map<String, Object> atCanopyTop(SpeciesGroup group) {
    Map<String, Object> row = budget(group, run.canopyTop());
    row.putAll(
        Json.object(
            "ppb",
            run.ppbAtTop(group, run.canopyTop()),
            "exchange_velocity_cm_s",
            run.exchangeVelocityCmPerS(group, run.canopyTop()),
            "ground_over_canopy_top",
            run.groundOverCanopyTop(group)));
    return row;
  }

  private Chart chart(SpeciesGroup group, Chart.Axis across, List<Chart.Series> series) {
    List<String> species = run.file().site().network().species();
    String title =
        group.members().size() <= 2
            ? group.members().stream().map(species::get).collect(Collectors.joining(" + "))
            : group.name().replace('_', ' ');
    return new Chart(
        title,
        "The canopy's top is at " + Numbers.digits(level(run.canopyTop()).topM(), 4) + " m",
        across,
        HEIGHT,
        series);
  }

  private List<Integer> shownBoxes() {
    return boxes().stream()
        .filter(box -> level(box).topM() <= SHOWN_CANOPY_HEIGHTS * level(run.canopyTop()).topM())
        .toList();
  }

  private Chart.Series atTops(String name, ToDoubleFunction<Integer> value) {
    return Chart.Series.line(name, shownBoxes(), value, box -> level(box).topM());
  }

  private Chart profileChart(SpeciesGroup group) {
    double atTop = run.ppbAtTop(group, run.canopyTop());
    return chart(
        group,
        Chart.Axis.of("% above the " + Numbers.digits(atTop, 3) + " ppb at the canopy's top"),
        List.of(
            Chart.Series.line(
                "",
                shownBoxes(),
                box -> 100 * (run.ppb(group, box) / atTop - 1),
                box -> (level(box).bottomM() + level(box).topM()) / 2)));
  }

  private Chart velocityChart(SpeciesGroup group) {
    return chart(
        group,
        Chart.Axis.of("exchange velocity, cm/s downward"),
        List.of(atTops("", box -> run.exchangeVelocityCmPerS(group, box))));
  }

  private Chart budgetChart(SpeciesGroup group) {
    return chart(
        group,
        Chart.Axis.of("upward flux and its parts, nmol/m²/s"),
        Stream.concat(
                Stream.of(ColumnState.Term.values())
                    .map(
                        term ->
                            atTops(
                                ColumnFiles.lower(term.name()),
                                box -> run.partNmolPerM2S(term, group, box))),
                Stream.of(atTops("flux", box -> run.upwardNmolPerM2S(group, box))))
            .toList());
  }
}
