package org.leafsink.pipeline.results;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.text.Json;

/** The seasons and years among the totals of {@link RunJson}. */
final class PartsJson {
  private static final String SEASON = "season";
  private static final String YEAR = "year";

  private PartsJson() {}

  static Map<String, Object> of(PartTotal.OfRegion parts) {
    return parts.seasons().isEmpty()
        ? Map.of()
        : Json.object(
            "by_" + SEASON, rows(SEASON, parts.seasons()), "by_" + YEAR, rows(YEAR, parts.years()));
  }

  private static List<Map<String, Object>> rows(String kind, List<PartTotal> parts) {
    return parts.stream().map(part -> fields(kind, part)).toList();
  }

  /** Returns the members of one part, which are also its columns in a table. */
  static Map<String, Object> fields(String kind, PartTotal part) {
    return Json.object(
        kind,
        part.name(),
        "hours",
        part.hours(),
        "complete",
        part.complete(),
        "deposition_kg_n",
        part.deposited().kgN(),
        "deposition_kg_n_ha",
        part.deposited().kgNPerHa(),
        "deposition_per_forest_kg_n_ha",
        part.deposited().kgNPerHaOfForest());
  }

  static PartTotal.OfRegion read(Map<String, Json> totals) {
    return new PartTotal.OfRegion(read(totals, SEASON), read(totals, YEAR));
  }

  private static List<PartTotal> read(Map<String, Json> totals, String kind) {
    return Stream.ofNullable(totals.get("by_" + kind))
        .flatMap(parts -> parts.items().stream())
        .map(
            part ->
                new PartTotal(
                    part.get(kind).text(),
                    part.get("hours").number(),
                    Boolean.parseBoolean(part.get("complete").compact()),
                    new ZoneTotals.Deposited(
                        part.get("deposition_kg_n").number(),
                        part.get("deposition_kg_n_ha").number(),
                        part.get("deposition_per_forest_kg_n_ha").number())))
        .toList();
  }
}
