package org.leafsink.pipeline.results.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.MonthsCsv;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.SpeciesTotalsCsv;
import org.leafsink.pipeline.results.TotalsCsv;
import org.leafsink.pipeline.results.report.Page;

/**
 * The change in each species' uptake in the region. One that a run does not list has none there.
 */
final class SpeciesChanges implements Breakdown {
  private final boolean overPeriod;
  private final boolean sameTrees;

  /** The greatest change first. */
  private final List<Row> rows;

  private record Row(
      int spcd, String name, Pair dayKgNPerH, Pair nightKgNPerH, Pair depositedKgN) {}

  /** What one run says of its species, by their FIA codes. */
  private record Side(Map<Integer, SpeciesTotalsCsv.Row> rates, Map<Integer, Double> depositedKgN) {
    static Side of(RunRecord run) {
      return new Side(
          SpeciesTotalsCsv.read(run.dir()).stream()
              .collect(
                  Collectors.toMap(
                      row -> row.species().spcd(), row -> row, (first, again) -> first)),
          MonthsCsv.isIn(run) ? MonthsCsv.readSpecies(run.dir()) : Map.of());
    }

    Optional<SpeciesTotalsCsv.Row> find(int spcd) {
      return Optional.ofNullable(rates.get(spcd));
    }

    double rate(int spcd, TimeOfDay time) {
      return find(spcd)
          .map(row -> time.pick(row.uptakeDayKgNPerH(), row.uptakeNightKgNPerH()))
          .orElse(0.0);
    }
  }

  /** Returns the changes, if both runs split their uptake among species. */
  static Optional<Breakdown> of(RunRecord a, RunRecord b) {
    return Stream.of(a, b)
            .allMatch(
                run ->
                    run.settings().usesSpecies() && run.outputs().contains(SpeciesTotalsCsv.NAME))
        ? Optional.of(new SpeciesChanges(a, b))
        : Optional.empty();
  }

  private SpeciesChanges(RunRecord runA, RunRecord runB) {
    overPeriod = MonthsCsv.isIn(runA) && MonthsCsv.isIn(runB);
    Side a = Side.of(runA);
    Side b = Side.of(runB);
    rows =
        Stream.of(a.rates, a.depositedKgN, b.rates, b.depositedKgN)
            .flatMap(bySpecies -> bySpecies.keySet().stream())
            .distinct()
            .map(
                spcd ->
                    new Row(
                        spcd,
                        b.find(spcd)
                            .or(() -> a.find(spcd))
                            .map(row -> row.species().name())
                            .filter(name -> !name.isEmpty())
                            .orElse("species " + spcd),
                        new Pair(a.rate(spcd, TimeOfDay.DAY), b.rate(spcd, TimeOfDay.DAY)),
                        new Pair(a.rate(spcd, TimeOfDay.NIGHT), b.rate(spcd, TimeOfDay.NIGHT)),
                        new Pair(
                            a.depositedKgN.getOrDefault(spcd, 0.0),
                            b.depositedKgN.getOrDefault(spcd, 0.0))))
            .sorted(
                Comparator.<Row>comparingDouble(row -> -Math.abs(shown(row).difference()))
                    .thenComparingInt(Row::spcd))
            .toList();
    sameTrees =
        rows.stream().allMatch(row -> (row.dayKgNPerH.a() == 0) == (row.dayKgNPerH.b() == 0));
  }

  private Pair shown(Row row) {
    return overPeriod ? row.depositedKgN : row.dayKgNPerH;
  }

  private String unit() {
    return overPeriod ? "kg N" : "kg N/h";
  }

  @Override
  public String name() {
    return "species_change.csv";
  }

  @Override
  public List<String> header() {
    return List.of("spcd", "name", "quantity", "a", "b", "difference", "ratio");
  }

  @Override
  public List<List<Object>> rows() {
    List<List<Object>> table = new ArrayList<>();
    for (Row row : rows) {
      table.add(row.dayKgNPerH.after(row.spcd, row.name, TotalsCsv.Column.UPTAKE_DAY_KG_N_H.key()));
      table.add(
          row.nightKgNPerH.after(row.spcd, row.name, TotalsCsv.Column.UPTAKE_NIGHT_KG_N_H.key()));
      if (overPeriod) {
        table.add(
            row.depositedKgN.after(row.spcd, row.name, TotalsCsv.Column.DEPOSITION_KG_N.key()));
      }
    }
    return table;
  }

  @Override
  public String summary() {
    List<String> most =
        rows.stream()
            .filter(row -> shown(row).difference() != 0)
            .limit(3)
            .map(row -> row.name + " " + shown(row).signed())
            .toList();
    return "by species: "
        + (most.isEmpty() ? "no change" : String.join(", ", most) + " " + unit())
        + (overPeriod ? "" : " by day");
  }

  @Override
  public List<String> notes() {
    return sameTrees
        ? List.of()
        : List.of(
            "Some species take up NO2 in only one run. Where a species table lacks a tree, its"
                + " neighbours get the credit, so a species can change although its own trees do"
                + " not.");
  }

  @Override
  public void addTo(Page page, String label) {
    page.section(
            "By species",
            List.of(
                "This is the whole region's uptake "
                    + (overPeriod ? "over the period" : "at midday")
                    + ", with the greatest change first."),
            notes())
        .table(
            List.of("Species", "FIA code", "A, " + unit(), "B, " + unit(), "B - A", "B / A"),
            rows.stream()
                .filter(row -> shown(row).a() != 0 || shown(row).b() != 0)
                .map(row -> shown(row).after(row.name, String.valueOf(row.spcd)))
                .toList());
  }
}
