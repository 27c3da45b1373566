package org.leafsink.pipeline.results.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.pipeline.results.PartTotal;

/** The tables of a period's seasons and, if it touches several, its years. */
record PartSections(PartTotal.OfRegion parts) {
  void addTo(Page page) {
    if (parts.seasons().isEmpty()) {
      return;
    }
    add(
        page,
        "Season",
        parts.seasons(),
        "A season adds up all its days in the period, whatever their year. seasonal_totals.csv has"
            + " each zone.",
        "The period lacks some days of these seasons, or has some more often than others, so their"
            + " totals are not those of whole seasons: ");
    if (parts.years().size() > 1) {
      add(
          page,
          "Year",
          parts.years(),
          "Years are calendar years. yearly_totals.csv has each zone.",
          "The period covers these years only in part, so their totals are not annual ones: ");
    }
  }

  private static void add(
      Page page, String kind, List<PartTotal> totals, String text, String caution) {
    List<String> partial =
        totals.stream().filter(part -> !part.complete()).map(PartSections::title).toList();
    double allKg = totals.stream().mapToDouble(part -> part.deposited().kgN()).sum();
    page.section(
            kind + "s",
            List.of(text),
            partial.isEmpty() ? List.of() : List.of(caution + String.join(", ", partial) + "."))
        .table(
            List.of(
                kind,
                "Days",
                "Deposited, kg N",
                "Share, %",
                "kg N/ha of land",
                "kg N/ha of forest"),
            totals.stream()
                .map(
                    part ->
                        List.of(
                            title(part) + (part.complete() ? "" : " (in part)"),
                            Math.round(part.hours() / 24),
                            part.deposited().kgN(),
                            100 * part.deposited().kgN() / allKg,
                            part.deposited().kgNPerHa(),
                            part.deposited().kgNPerHaOfForest()))
                .toList());
  }

  private static String title(PartTotal part) {
    return Stream.of(part.name().split("-", -1))
        .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
        .collect(Collectors.joining("–"));
  }
}
