package org.leafsink.pipeline.uptake.schemes;

import java.util.Optional;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.weather.Intervals;

/**
 * Sums a span by walking every cell's hours in their order. It defines the result, and serves where
 * cells share no weather.
 *
 * @param memory that to walk with, if any
 */
record HourByHour(ForestSpan forest, Optional<Memory> memory) implements Summation {
  @Override
  public void add(Intervals weather, SiteCells site, SpanSums sums) {
    for (int member = 0; member < site.count(); member++) {
      int row = site.row(member);
      int cell = forest.cells().cell(row);
      double weight = site.weight(member);
      SiteHours hours = forest.hoursOf(row, weather);
      if (memory.isPresent()) {
        Memory.Remembering response = memory.get().response(cell, site.state(member));
        walk(hours, site, response, weight, row, sums);
        site.remember(member, response.state());
      } else {
        forest
            .surface()
            .parts(
                cell, (response, share) -> walk(hours, site, response, weight * share, row, sums));
      }
    }
  }

  private void walk(
      SiteHours hours, SiteCells site, Response response, double weight, int row, SpanSums sums) {
    int cell = forest.cells().cell(row);
    double open = forest.surface().openMPerS(cell);
    double floor = forest.surface().floor(cell);
    double givenSPerM = forest.given().resistanceSPerM(cell);
    double dayExposure = forest.exposure(row, TimeOfDay.DAY);
    double nightExposure = forest.exposure(row, TimeOfDay.NIGHT);
    SumRows weights = forest.weights(hours, site).rows();
    for (int k = 0; k < hours.count(); k++) {
      double opening = response.opening(hours.hour(k));
      double resistanceSPerM = hours.resistanceSPerM(k, givenSPerM);
      double velocity = Uptake.canopyMPerS(open, floor, opening, resistanceSPerM);
      HourWeights.blame(weights, k, hours.hour(k), response, opening);
      (opening > floor ? sums.open() : sums.floor()).add(row, weight * velocity, weights, k);
      sums.wideOpen().add(row, weight * Uptake.behindMPerS(resistanceSPerM, open), weights, k);
      double exposure =
          weights.at(k, HourSum.DAY_FIELD) * dayExposure
              + weights.at(k, HourSum.NIGHT_FIELD) * nightExposure;
      hours.addToDay(k, weight * velocity * exposure, sums.meanDayNmolPerS());
      response.pass(hours, k, velocity);
    }
  }
}
