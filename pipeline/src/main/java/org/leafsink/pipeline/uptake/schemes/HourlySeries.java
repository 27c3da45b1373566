package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafsink.physics.Uptake;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;

/**
 * Finds each cell's velocity in each hour, without summing the hours.
 *
 * @param sharesHours whether the cells of a site have its hours and its responses in common
 */
record HourlySeries(ForestSpan forest, Span span, boolean sharesHours, HourlyVelocities listener) {
  void add(Intervals weather, SiteCells site) {
    SiteHours shared = forest.sharedHours(site, weather);
    Optional<Memory> memory = forest.surface().memory();
    Map<Integer, double[]> openingsByKey = new HashMap<>();
    double[] resistancesSPerM = new double[shared.count()];
    Arrays.setAll(resistancesSPerM, k -> shared.resistanceSPerM(k, 0));
    double[] velocities = new double[shared.count()];
    for (int member = 0; member < site.count(); member++) {
      int cell = forest.cells().cell(site.row(member));
      double weight = site.weight(member);
      SiteHours hours = sharesHours ? shared : forest.hoursOf(site.row(member), weather);
      if (memory.isPresent()) {
        Memory.Remembering response = memory.get().response(cell, site.state(member));
        listener.add(cell, weight, walk(hours, response, cell, velocities));
        site.remember(member, response.state());
      } else if (sharesHours) {
        for (Surface.SharedPart part : forest.surface().sharedParts(cell)) {
          double[] openings =
              openingsByKey.computeIfAbsent(part.key(), key -> openings(shared, key));
          listener.add(
              cell, weight * part.share(), scaled(openings, resistancesSPerM, cell, velocities));
        }
      } else {
        forest
            .surface()
            .parts(
                cell,
                (response, share) ->
                    listener.add(cell, weight * share, walk(hours, response, cell, velocities)));
      }
    }
    listener.endSite(series -> shared.inHoursOf(span, series));
  }

  private double[] openings(SiteHours hours, int key) {
    Response response = forest.surface().response(key);
    return IntStream.range(0, hours.count())
        .mapToDouble(k -> response.opening(hours.hour(k)))
        .toArray();
  }

  /** A resistance is given either by the hour or by the cell, so one of the two is zero. */
  private double[] scaled(
      double[] openings, double[] resistancesSPerM, int cell, double[] velocities) {
    double open = forest.surface().openMPerS(cell);
    double floor = forest.surface().floor(cell);
    double givenSPerM = forest.given().resistanceSPerM(cell);
    for (int k = 0; k < velocities.length; k++) {
      velocities[k] =
          Uptake.canopyMPerS(open, floor, openings[k], resistancesSPerM[k] + givenSPerM);
    }
    return velocities;
  }

  private double[] walk(SiteHours hours, Response response, int cell, double[] velocities) {
    double open = forest.surface().openMPerS(cell);
    double floor = forest.surface().floor(cell);
    double givenSPerM = forest.given().resistanceSPerM(cell);
    for (int k = 0; k < velocities.length; k++) {
      velocities[k] =
          Uptake.canopyMPerS(
              open, floor, response.opening(hours.hour(k)), hours.resistanceSPerM(k, givenSPerM));
      response.pass(hours, k, velocities[k]);
    }
    return velocities;
  }
}
