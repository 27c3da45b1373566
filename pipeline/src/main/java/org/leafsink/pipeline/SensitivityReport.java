package org.leafsink.pipeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.fia.Weighting;
import org.leafsink.jobs.Tornado;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.report.Page;
import org.leafsink.table.CsvText;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/**
 * What came of each choice, as a table, a page and a few lines. The first row is the run as given.
 */
record SensitivityReport(RunRecord base, List<Row> rows, Optional<LeadingSpecies> species) {
  private static final List<Total> TOTALS =
      List.of(
          new Total("Day uptake", "kg N/h", "uptake_day_kg_n_h", "change_day_percent"),
          new Total("Night uptake", "kg N/h", "uptake_night_kg_n_h", "change_night_percent"),
          new Total("Period's total", "kg N", "deposition_kg_n", "change_deposition_percent"));

  /** A total with the columns of its value and of its change. */
  private record Total(String title, String unit, String column, String changeColumn) {}

  /** A choice and its outcome. */
  record Row(Choice choice, Batch.Outcome outcome) {
    boolean isDone() {
      return outcome.record().isPresent();
    }

    /** A usual choice that the run's inputs do not allow is nobody's fault. */
    String status() {
      return isDone() ? "done" : outcome.refused() && !choice.addedByUser() ? "left out" : "failed";
    }

    String title() {
      return choice.topic() + (choice.option().isEmpty() ? "" : ": " + choice.option());
    }

    double value(String column) {
      return requireNonNull(outcome.totals().get(column));
    }
  }

  static SensitivityReport of(
      RunRecord base, Weighting weight, List<Choice> choices, Map<String, Batch.Outcome> outcomes) {
    List<Row> rows = new ArrayList<>();
    rows.add(
        new Row(
            new Choice("Base", "", List.of(), "", false),
            new Batch.Outcome(Optional.of(base), "", false)));
    choices.forEach(
        choice ->
            rows.add(
                new Row(
                    choice,
                    outcomes.getOrDefault(
                        choice.name(),
                        new Batch.Outcome(Optional.empty(), choice.whyNot(), true)))));
    return new SensitivityReport(base, rows, LeadingSpecies.of(base, weight, rows));
  }

  private List<Total> totals() {
    return TOTALS.stream().filter(total -> !Double.isNaN(rows.get(0).value(total.column))).toList();
  }

  private double percent(Row row, Total total) {
    double given = rows.get(0).value(total.column);
    return given == 0 ? Double.NaN : 100 * (row.value(total.column) / given - 1);
  }

  private String amount(Total total) {
    return Numbers.amount(rows.get(0).value(total.column)) + " " + total.unit;
  }

  private Tornado tornado(Total total) {
    Map<String, List<Tornado.Shift>> topics = new LinkedHashMap<>();
    rows.stream()
        .skip(1)
        .filter(row -> Double.isFinite(percent(row, total)))
        .forEach(
            row ->
                topics
                    .computeIfAbsent(row.choice.topic(), unused -> new ArrayList<>())
                    .add(new Tornado.Shift(row.choice.option(), percent(row, total))));
    String label = base.settings().label();
    return new Tornado(
        total.title + ", " + amount(total) + (label.isEmpty() ? "" : " (" + label + ")"),
        topics.entrySet().stream()
            .map(topic -> new Tornado.Bar(topic.getKey(), topic.getValue()))
            .toList());
  }

  private List<String> notDone() {
    return rows.stream()
        .filter(row -> !row.isDone())
        .map(row -> row.title() + " (" + row.status() + "). " + row.outcome.error())
        .toList();
  }

  String csv() {
    List<Map<String, Object>> table = new ArrayList<>();
    for (Row row : rows) {
      Map<String, Object> fields =
          Json.object(
              "choice",
              row.choice.name(),
              "topic",
              row.choice.topic(),
              "option",
              row.choice.option(),
              "status",
              row.status());
      totals().forEach(total -> fields.put(total.column, row.value(total.column)));
      totals().forEach(total -> fields.put(total.changeColumn, percent(row, total)));
      fields.putAll(
          Json.object(
              "plots_used",
              row.value("plots_used"),
              "forest_km2",
              row.value("forest_km2"),
              "settings",
              row.choice.settings(),
              "reason",
              row.outcome.error()));
      table.add(fields);
    }
    return CsvText.of(table, base.settings().label());
  }

  /** Ranks the choices by the period's total, or else by the day's. */
  List<String> lines() {
    List<Total> totals = totals();
    Tornado ranked = tornado(totals.get(totals.size() == TOTALS.size() ? totals.size() - 1 : 0));
    return Stream.of(
            Stream.of(ranked.title() + ", changes with:"),
            ranked.bars().stream().map(bar -> "  " + bar.name() + ": " + bar.ends()),
            species.stream().flatMap(leading -> leading.lines().stream()),
            notDone().stream())
        .flatMap(lines -> lines)
        .toList();
  }

  String page() {
    Page page = new Page("What moves the answer: " + base.name(), base.settings().label());
    List<Row> done = rows.stream().filter(Row::isDone).toList();
    List<String> header = new ArrayList<>(List.of("Choice"));
    for (Total total : totals()) {
      DoubleSummaryStatistics all =
          done.stream()
              .mapToDouble(row -> row.value(total.column))
              .filter(Double::isFinite)
              .summaryStatistics();
      page.headline(
          total.title,
          amount(total),
          Numbers.amount(all.getMin())
              + " to "
              + Numbers.amount(all.getMax())
              + " under the choices below only, one at a time");
      header.addAll(List.of(total.title + ", " + total.unit, "Change"));
    }
    page.section(
            "Largest first",
            List.of(
                "Each bar runs from the lowest to the highest total that one choice gives while all"
                    + " others stay as they are. The bars are not confidence intervals, and they do"
                    + " not add up. An error that every option shares, such as a bias in the LAI,"
                    + " does not show."),
            List.of())
        .tornadoes(totals().stream().map(this::tornado).toList());
    species.ifPresent(leading -> leading.addTo(page));
    if (!notDone().isEmpty()) {
      page.section("Not tested", notDone(), List.of());
    }
    header.add("Setting");
    page.section(
            "Every run",
            List.of(
                "Base is the run as given. SD is a standard deviation: all species move together,"
                    + " and none falls below zero. Another scheme uses the run's weather, and its"
                    + " own defaults where none is given."),
            List.of())
        .table(header, done.stream().map(this::cells).toList());
    return page.withoutMaps();
  }

  private List<Object> cells(Row row) {
    List<Object> cells = new ArrayList<>(List.of(row.title()));
    for (Total total : totals()) {
      double percent = percent(row, total);
      cells.addAll(
          List.of(
              row.value(total.column),
              Double.isNaN(percent) ? "" : Tornado.signed(percent).replace(' ', '\u00a0')));
    }
    cells.add(row.choice.settings());
    return cells;
  }
}
