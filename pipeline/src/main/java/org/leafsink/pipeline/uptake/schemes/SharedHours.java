package org.leafsink.pipeline.uptake.schemes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.weather.Intervals;

/** Sums a span site by site, so that each site's hours are walked once for all its cells. */
final class SharedHours implements Summation {
  private final ForestSpan forest;
  private final SharedCell[] cells;

  SharedHours(ForestSpan forest) {
    this.forest = forest;
    cells = new SharedCell[forest.cells().count()];
    Arrays.setAll(cells, row -> new SharedCell(forest, row));
  }

  @Override
  public void add(Intervals weather, SiteCells site, SpanSums sums) {
    SiteHours hours = forest.sharedHours(site, weather);
    HourWeights weights = forest.weights(hours, site);
    double mostSPerM =
        IntStream.range(0, hours.count())
            .mapToDouble(k -> hours.resistanceSPerM(k, 0))
            .max()
            .orElseThrow();
    List<@Nullable SortedHours> byKey = new ArrayList<>();
    for (int member = 0; member < site.count(); member++) {
      SharedCell cell = cells[site.row(member)];
      for (Surface.SharedPart part : cell.parts()) {
        while (byKey.size() <= part.key()) {
          byKey.add(null);
        }
        SortedHours sorted = byKey.get(part.key());
        if (sorted == null) {
          sorted =
              new SortedHours(hours, weights, forest.surface().response(part.key()), mostSPerM);
          byKey.set(part.key(), sorted);
        }
        cell.add(sorted, mostSPerM, site.weight(member) * part.share(), sums);
      }
    }
    double[] byHour = new double[hours.count()];
    byKey.stream()
        .filter(Objects::nonNull)
        .forEach(sorted -> requireNonNull(sorted).addUptake(byHour));
    for (int k = 0; k < byHour.length; k++) {
      hours.addToDay(k, byHour[k], sums.meanDayNmolPerS());
    }
  }
}
