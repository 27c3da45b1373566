package org.leafsink.pipeline;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.fia.Weighting;
import org.leafsink.pipeline.results.MonthsCsv;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.SpeciesTotalsCsv;
import org.leafsink.pipeline.results.report.Page;
import org.leafsink.table.CsvText;
import org.leafsink.text.Numbers;

/**
 * The species that take up most in the run as given, beside those under another weighting of the
 * trees. The total hardly feels the weighting, but the species' shares do.
 */
record LeadingSpecies(Ranking given, Ranking other, boolean overPeriod) {
  static final String TABLE = "sensitivity_species.csv";
  private static final int ON_PAGE = 10;
  private static final int IN_LINE = 3;

  /** A species' share of the region's uptake, from 0 to 1. */
  record Share(int spcd, String name, double share) {}

  /** One run's species, the greatest first. */
  record Ranking(String weighting, List<Share> shares) {
    static Ranking of(RunRecord run) {
      Map<Integer, Double> depositedKg =
          MonthsCsv.isIn(run) ? MonthsCsv.readSpecies(run.dir()) : Map.of();
      double allKg = depositedKg.values().stream().mapToDouble(kg -> kg).sum();
      return new Ranking(
          run.settings().all().get("inventory").get("weight").text(),
          SpeciesTotalsCsv.read(run.dir()).stream()
              .map(
                  row ->
                      new Share(
                          row.species().spcd(),
                          row.species().name().isEmpty()
                              ? "species " + row.species().spcd()
                              : row.species().name(),
                          MonthsCsv.isIn(run)
                              ? depositedKg.getOrDefault(row.species().spcd(), 0.0) / allKg
                              : row.shareDay()))
              .filter(species -> species.share > 0)
              .sorted(Comparator.comparingDouble(species -> -species.share))
              .toList());
    }

    String title() {
      return "by " + weighting.replace('_', ' ');
    }

    double percent(Share species) {
      return 100
          * shares.stream()
              .filter(each -> each.spcd == species.spcd)
              .mapToDouble(Share::share)
              .sum();
    }

    /** Returns its place from 1, or "" if it takes up nothing. */
    String rank(Share species) {
      int index = shares.stream().map(Share::spcd).toList().indexOf(species.spcd);
      return index < 0 ? "" : String.valueOf(index + 1);
    }

    String line() {
      return "  "
          + title()
          + ": "
          + shares.stream()
              .limit(IN_LINE)
              .map(each -> Numbers.format("%s %.1f %%", each.name, 100 * each.share))
              .collect(Collectors.joining(", "));
    }
  }

  /**
   * Compares with basal area, or with the count if the run uses that; empty if that was not run.
   */
  static Optional<LeadingSpecies> of(
      RunRecord base, Weighting used, List<SensitivityReport.Row> rows) {
    Choice wanted =
        UsualChoices.weighting(
            used == Weighting.BASAL_AREA ? Weighting.COUNT : Weighting.BASAL_AREA);
    return rows.stream()
        .filter(row -> row.choice().equals(wanted))
        .flatMap(row -> row.outcome().record().stream())
        .findFirst()
        .map(run -> new LeadingSpecies(Ranking.of(base), Ranking.of(run), MonthsCsv.isIn(base)));
  }

  private String uptake() {
    return overPeriod ? "the period's total" : "the day's uptake";
  }

  List<String> lines() {
    return List.of("Leading species, as shares of " + uptake() + ":", given.line(), other.line());
  }

  String csv(String label) {
    CsvText csv = new CsvText().row(List.of("weight", "rank", "spcd", "name", "share", "label"));
    for (Ranking ranking : List.of(given, other)) {
      ranking.shares.forEach(
          each ->
              csv.row(
                  List.of(
                      ranking.weighting,
                      ranking.rank(each),
                      each.spcd,
                      each.name,
                      each.share,
                      label)));
    }
    return csv.toString();
  }

  void addTo(Page page) {
    Map<Integer, Share> leaders = new LinkedHashMap<>();
    Stream.of(given, other)
        .flatMap(ranking -> ranking.shares.stream().limit(ON_PAGE))
        .forEach(each -> leaders.putIfAbsent(each.spcd, each));
    page.section(
            "Leading species",
            List.of(
                "These are shares of "
                    + uptake()
                    + " in the run as given, which weighs trees "
                    + given.title()
                    + ", and "
                    + other.title()
                    + ". A count favours species with many small trees, and basal area those with"
                    + " thick trunks. Neither measures leaf area."),
            List.of())
        .table(
            List.of(
                "Species",
                "FIA code",
                "Share " + given.title() + ", %",
                "Share " + other.title() + ", %",
                "Rank " + given.title(),
                "Rank " + other.title()),
            leaders.values().stream()
                .map(
                    each ->
                        List.of(
                            each.name,
                            String.valueOf(each.spcd),
                            given.percent(each),
                            other.percent(each),
                            given.rank(each),
                            other.rank(each)))
                .toList());
  }
}
