package org.leafsink.pipeline.results.inspect;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.jobs.Chart;
import org.leafsink.pipeline.results.MonthsCsv;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.report.Page;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.text.Numbers;

/**
 * The change in each month's total, by zone. A month is set beside the same month of the year: B is
 * moved by the whole years that pair the most months, so that 2019 can be compared with 2020.
 */
final class MonthChanges implements Breakdown {
  private final List<Row> rows = new ArrayList<>();
  private final int yearsLater;

  /** A month of a zone; a run that lacks it has none. */
  private record Row(Zones.Row zone, Optional<MonthsCsv.Row> a, Optional<MonthsCsv.Row> b) {
    Pair of(ToDoubleFunction<MonthsCsv.Row> value) {
      return new Pair(
          a.map(value::applyAsDouble).orElse(Double.NaN),
          b.map(value::applyAsDouble).orElse(Double.NaN));
    }

    Pair kgN() {
      return of(MonthsCsv.Row::kgN);
    }

    Pair hours() {
      return of(MonthsCsv.Row::hours);
    }

    boolean isPaired() {
      return a.isPresent() && b.isPresent();
    }

    String title() {
      return Stream.of(a, b)
          .flatMap(Optional::stream)
          .map(row -> row.month().toString())
          .distinct()
          .collect(Collectors.joining(" and "));
    }
  }

  /** Returns the changes, if both runs have months. */
  static Optional<Breakdown> of(RunRecord a, RunRecord b) {
    return MonthsCsv.isIn(a) && MonthsCsv.isIn(b)
        ? Optional.of(new MonthChanges(a, b))
        : Optional.empty();
  }

  private MonthChanges(RunRecord a, RunRecord b) {
    yearsLater =
        yearsLater(a.settings().period().orElseThrow(), b.settings().period().orElseThrow());
    Map<Zones.Row, Map<YearMonth, Row>> byZone = new LinkedHashMap<>();
    for (MonthsCsv.Row row : MonthsCsv.read(a.dir())) {
      byZone
          .computeIfAbsent(row.zone(), unused -> new TreeMap<>())
          .put(row.month(), new Row(row.zone(), Optional.of(row), Optional.empty()));
    }
    for (MonthsCsv.Row row : MonthsCsv.read(b.dir())) {
      byZone
          .computeIfAbsent(row.zone(), unused -> new TreeMap<>())
          .merge(
              row.month().minusYears(yearsLater),
              new Row(row.zone(), Optional.empty(), Optional.of(row)),
              (inA, inB) -> new Row(inA.zone, inA.a, inB.b));
    }
    byZone.values().forEach(months -> rows.addAll(months.values()));
  }

  /** Of moves that pair equally many months, the shortest wins. */
  private static int yearsLater(Period a, Period b) {
    Set<YearMonth> inB = Set.copyOf(b.months());
    List<YearMonth> inA = a.months();
    return IntStream.concat(
            IntStream.of(0),
            IntStream.rangeClosed(
                b.start().getYear() - a.end().getYear(), b.end().getYear() - a.start().getYear()))
        .boxed()
        .max(
            Comparator.<Integer>comparingLong(
                    years ->
                        inA.stream().filter(month -> inB.contains(month.plusYears(years))).count())
                .thenComparingInt(years -> -Math.abs(years)))
        .orElseThrow();
  }

  private List<Row> ofRegion() {
    return rows.stream().filter(row -> row.zone.equals(rows.get(0).zone)).toList();
  }

  @Override
  public String name() {
    return "monthly_change.csv";
  }

  @Override
  public List<String> header() {
    return List.of(
        "zone",
        "kind",
        "id",
        "month_a",
        "month_b",
        "hours_a",
        "hours_b",
        "a_kg_n",
        "b_kg_n",
        "difference_kg_n",
        "ratio");
  }

  @Override
  public List<List<Object>> rows() {
    return rows.stream()
        .map(
            row ->
                row.kgN()
                    .after(
                        row.zone.name(),
                        row.zone.kind(),
                        row.zone.id(),
                        month(row.a),
                        month(row.b),
                        row.hours().a(),
                        row.hours().b()))
        .toList();
  }

  private static String month(Optional<MonthsCsv.Row> row) {
    return row.map(found -> found.month().toString()).orElse("");
  }

  @Override
  public String summary() {
    return "by month: "
        + ofRegion().stream()
            .filter(row -> row.isPaired() && row.kgN().difference() != 0)
            .max(Comparator.comparingDouble(row -> Math.abs(row.kgN().difference())))
            .map(row -> "most in " + row.title() + ", " + row.kgN().signed() + " kg N")
            .orElse(ofRegion().stream().anyMatch(Row::isPaired) ? "no change" : "none in common");
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (yearsLater != 0) {
      notes.add(
          "Each month of A is set beside that of B "
              + Numbers.count(Math.abs(yearsLater), "year")
              + (yearsLater > 0 ? " later." : " earlier."));
    }
    long alone = ofRegion().stream().filter(row -> !row.isPaired()).count();
    if (alone > 0) {
      notes.add(
          "No change is given for " + Numbers.count(alone, "month") + " that only one run has.");
    }
    List<String> uneven =
        ofRegion().stream()
            .filter(row -> row.isPaired() && row.hours().difference() != 0)
            .map(Row::title)
            .toList();
    if (!uneven.isEmpty()) {
      notes.add("The runs cover different numbers of days in " + String.join("; ", uneven) + ".");
    }
    return notes;
  }

  @Override
  public void addTo(Page page, String label) {
    List<Row> months = ofRegion();
    List<Integer> places = IntStream.range(0, months.size()).boxed().toList();
    page.section(
            "By month",
            List.of("These are the whole region's totals. " + name() + " has each zone."),
            notes())
        .table(
            List.of("Month", "A, kg N", "B, kg N", "B - A", "B / A"),
            months.stream().map(row -> row.kgN().after(row.title())).toList());
    page.charts(
        List.of(
            new Chart(
                "Deposition by month",
                "The whole region",
                new Chart.Axis(
                    yearsLater == 0 ? "Month" : "Month of A",
                    Chart.Scaling.LINEAR,
                    months.stream()
                        .map(
                            row ->
                                row.a
                                    .map(MonthsCsv.Row::month)
                                    .orElseGet(
                                        () -> row.b.orElseThrow().month().minusYears(yearsLater))
                                    .toString())
                        .toList()),
                Chart.Axis.of("kg N"),
                List.of(
                    Chart.Series.line("A", places, i -> i, i -> months.get(i).kgN().a()).withDots(),
                    Chart.Series.line("B", places, i -> i, i -> months.get(i).kgN().b())
                        .withDots()))),
        label);
  }
}
