package org.leafsink.studies.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.column.Budget;
import org.leafsink.column.ColumnDay;
import org.leafsink.column.Compound;
import org.leafsink.jobs.Chart;
import org.leafsink.studies.TextResults;
import org.leafsink.table.CsvText;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/** The tables and charts of a run of the column. */
record ColumnFiles(ColumnDay day, String label) {
  private static final Chart.Axis HOURS = new Chart.Axis("mean solar time, h", Chart.Scaling.HOURS);
  private static final Chart.Axis UPWARD = Chart.Axis.of("upward flux, nmol/m²/s");

  /** The terms of the budget, each positive where it adds to the column's NOx*. */
  private record Term(String name, ToDoubleFunction<Budget> amount) {}

  private static final List<Term> TERMS =
      List.of(
          new Term("soil", Budget::emitted),
          new Term("advection", Budget::advected),
          new Term("deposition", budget -> 0 - budget.deposited()),
          new Term("to HNO3", budget -> 0 - budget.toHno3()),
          new Term("to RONO2", budget -> 0 - budget.toRono2()),
          new Term("storage", Budget::gained));

  void addTo(TextResults results, String folder) {
    results
        .add(folder + "profiles.csv", CsvText.of(byLevel(ColumnFiles::profile), label))
        .add(folder + "fluxes.csv", CsvText.of(byLevel(ColumnFiles::fluxes), label))
        .add(
            folder + "budget.csv",
            CsvText.of(halfHours().stream().map(this::budget).toList(), label))
        .add(folder + "profiles.svg", Chart.svg(profileCharts(), label))
        .add(folder + "fluxes.svg", Chart.svg(fluxCharts(), label))
        .add(folder + "budget.svg", Chart.svg(List.of(budgetChart()), label));
  }

  private List<Integer> halfHours() {
    return IntStream.range(0, day.budgets().size()).boxed().toList();
  }

  private List<Map<String, Object>> byLevel(
      Function<ColumnDay.Level, Map<String, Object>> columns) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (ColumnDay.Profile profile : day.profiles()) {
      for (int k = 0; k < profile.levels().size(); k++) {
        Map<String, Object> row = Json.object("hour", profile.hour(), "box", k + 1);
        row.putAll(columns.apply(profile.levels().get(k)));
        rows.add(row);
      }
    }
    return rows;
  }

  static String lower(String name) {
    return name.toLowerCase(Locale.ROOT).replace(' ', '_');
  }

  /** Returns the columns with which a box's row of any profile starts. */
  static Map<String, Object> place(ColumnDay.Level level) {
    return Json.object(
        "bottom_m", level.bottomM(), "top_m", level.topM(), "temperature_c", level.temperatureC());
  }

  private static Map<String, Object> profile(ColumnDay.Level level) {
    Map<String, Object> row = place(level);
    row.put("nox_ppb", level.noxPpb());
    Compound.COMPUTED.forEach(gas -> row.put(lower(gas.name()) + "_ppb", level.ppb()[gas.index()]));
    return row;
  }

  private static Map<String, Object> fluxes(ColumnDay.Level level) {
    Map<String, Object> row =
        Json.object(
            "top_m",
            level.topM(),
            "nox_upward_nmol_m2_s",
            level.noxUpwardNmolPerM2S(),
            "nox_star_upward_nmol_m2_s",
            Compound.noxStar(level.upwardNmolPerM2S()));
    Compound.CARRIED.forEach(
        gas ->
            row.put(
                lower(gas.name()) + "_upward_nmol_m2_s", level.upwardNmolPerM2S()[gas.index()]));
    return row;
  }

  private double rate(Term term, int halfHour) {
    Budget budget = day.budgets().get(halfHour);
    return budget.nmolPerM2S(term.amount.applyAsDouble(budget));
  }

  private Map<String, Object> budget(int halfHour) {
    Map<String, Object> row =
        Json.object("from_hour", halfHour / 2.0, "to_hour", (halfHour + 1) / 2.0);
    TERMS.forEach(term -> row.put(lower(term.name) + "_nmol_m2_s", rate(term, halfHour)));
    Budget budget = day.budgets().get(halfHour);
    row.put("canopy_top_upward_nmol_m2_s", budget.nmolPerM2S(budget.ventilated()));
    row.put("lifetime_h", budget.lifetimeH(budget.lost()));
    return row;
  }

  private List<Chart> profileCharts() {
    List<Chart> charts =
        new ArrayList<>(List.of(profileChart("NO + NO2", ColumnDay.Level::noxPpb)));
    Stream.of(Compound.NO, Compound.O3, Compound.VOC, Compound.HNO3, Compound.RONO2)
        .forEach(gas -> charts.add(profileChart(gas.name(), level -> level.ppb()[gas.index()])));
    return charts;
  }

  private Chart profileChart(String name, ToDoubleFunction<ColumnDay.Level> ppb) {
    return new Chart(
        name,
        "The canopy's top is at " + canopyM() + " m",
        Chart.Axis.of("ppb"),
        new Chart.Axis("middle of the box, m", Chart.Scaling.LOGARITHMIC),
        Stream.of(6, 12, 18, 24)
            .map(
                hour ->
                    Chart.Series.line(
                            hour + ":00",
                            day.at(hour),
                            ppb,
                            level -> (level.bottomM() + level.topM()) / 2)
                        .withDots())
            .toList());
  }

  private String canopyM() {
    return Numbers.digits(day.at(12).get(day.canopyBoxes() - 1).topM(), 4);
  }

  private Chart.Series atCanopyTop(String name, ToDoubleFunction<ColumnDay.Level> flux) {
    return Chart.Series.line(
        name,
        day.profiles(),
        ColumnDay.Profile::hour,
        profile -> flux.applyAsDouble(profile.levels().get(day.canopyBoxes() - 1)));
  }

  private Chart.Series atCanopyTop(Compound gas) {
    return atCanopyTop(gas.name(), level -> level.upwardNmolPerM2S()[gas.index()]);
  }

  private Chart.Series overTheDay(Term term) {
    return Chart.Series.line(term.name, halfHours(), i -> (i + 0.5) / 2, i -> rate(term, i));
  }

  private List<Chart> fluxCharts() {
    String where = "Through the canopy's top, at " + canopyM() + " m";
    return List.of(
        new Chart(
            "Nitrogen",
            where,
            HOURS,
            UPWARD,
            List.of(
                overTheDay(TERMS.get(0)),
                atCanopyTop("NO + NO2", ColumnDay.Level::noxUpwardNmolPerM2S),
                atCanopyTop(Compound.NO),
                atCanopyTop(Compound.NO2),
                atCanopyTop(Compound.HNO3))),
        new Chart(
            "Ozone and VOC",
            where,
            HOURS,
            UPWARD,
            List.of(atCanopyTop(Compound.O3), atCanopyTop(Compound.VOC))));
  }

  private Chart budgetChart() {
    return new Chart(
        "The column's NOx*",
        "Storage is the sum of the others",
        HOURS,
        Chart.Axis.of("gain, nmol/m²/s"),
        TERMS.stream().map(this::overTheDay).toList());
  }
}
