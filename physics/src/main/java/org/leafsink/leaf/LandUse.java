package org.leafsink.leaf;

import java.util.Arrays;
import java.util.List;

/** Wesely's (1989) resistances of land uses by season, in s/m per ground area. */
public enum LandUse {
  // For each season: stomata, cuticle, canopy air, ground and lower canopy (each SO2, then O3).
  AGRICULTURAL(
      "60 2000 200 150 150 2000 1000",
      "- 9000 150 200 150 9000 400",
      "- - 10 150 150 - 1000",
      "- - 10 100 3500 - 1000",
      "120 4000 50 150 150 4000 1000"),
  RANGE(
      "120 2000 100 350 200 2000 1000",
      "- 9000 100 350 200 9000 400",
      "- 9000 100 350 200 9000 400",
      "- - 10 100 3500 - 1000",
      "240 4000 80 350 200 4000 500"),
  DECIDUOUS(
      "70 2000 2000 500 200 2000 1000",
      "- 9000 1500 500 200 9000 400",
      "- 9000 1000 500 200 9000 400",
      "- - 1000 100 3500 9000 400",
      "140 4000 1200 500 200 4000 500"),
  CONIFEROUS(
      "130 2000 2000 500 200 2000 1000",
      "250 4000 2000 500 200 2000 1000",
      "250 4000 2000 500 200 3000 1000",
      "400 6000 2000 100 3500 200 1500",
      "250 2000 2000 500 200 2000 1500"),
  MIXED(
      "100 2000 2000 100 300 2000 1000",
      "500 8000 1700 100 300 4000 600",
      "500 8000 1500 200 300 6000 600",
      "800 9000 1500 100 3500 400 600",
      "190 3000 1500 200 300 3000 700");

  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<Row> seasons;

  /** One season's resistances; a closed path, "-" above, is infinite. */
  record Row(
      double stomata,
      double cuticle,
      double canopyAir,
      double groundSo2,
      double groundO3,
      double lowerSo2,
      double lowerO3) {}

  LandUse(String... rows) {
    seasons =
        Arrays.stream(rows)
            .map(
                row ->
                    Arrays.stream(row.split(" "))
                        .mapToDouble(
                            r -> r.equals("-") ? Double.POSITIVE_INFINITY : Double.parseDouble(r))
                        .toArray())
            .map(r -> new Row(r[0], r[1], r[2], r[3], r[4], r[5], r[6]))
            .toList();
  }

  Row in(int season) {
    return seasons.get(season - 1);
  }
}
