package org.leafsink.pipeline.uptake.schemes;

import java.util.function.IntFunction;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.weather.Intervals;

/**
 * A tile's forest in one span: all that a {@link Summation} needs beside the weather.
 *
 * @param unitFluxes by row, the flux in nmol/m²/s at 1 m/s under each NO2 field; NaN without NO2
 */
record ForestSpan(
    ForestCells cells,
    Surface surface,
    GivenWeather given,
    ByTime<double[]> unitFluxes,
    IntFunction<DailyCycle> cycleAtPoint,
    Canopy.Parameters run) {
  /**
   * Returns what a cell takes up at 1 m/s under one NO2 field, in nmol/s; zero if it lacks either
   * field.
   */
  double exposure(int row, TimeOfDay field) {
    return Double.isNaN(unitFluxes.day()[row] + unitFluxes.night()[row])
        ? 0
        : cells.overForest(row, unitFluxes.at(field)[row]);
  }

  /** Returns a cell's flux in nmol/m²/s, from its sums of velocity. */
  double flux(int row, SumRows sums) {
    return unitFluxes.day()[row] * sums.at(row, HourSum.DAY_FIELD)
        + unitFluxes.night()[row] * sums.at(row, HourSum.NIGHT_FIELD);
  }

  /** Returns a cell's flux over all hours, in nmol/m²/s. */
  double flux(int row, SpanSums sums) {
    return flux(row, sums.open()) + flux(row, sums.floor());
  }

  /** Returns a site's hours as one cell has them, under its own sun and given weather. */
  SiteHours hoursOf(int row, Intervals weather) {
    return hours(weather, row, cells.longitude(row), cells.latitude(row));
  }

  /** Returns a site's hours as all its cells share them, under the site's sun. */
  SiteHours sharedHours(SiteCells site, Intervals weather) {
    return hours(weather, site.row(0), site.site().longitude(), site.site().latitude());
  }

  private SiteHours hours(Intervals weather, int row, double longitude, double latitude) {
    return new SiteHours(
        weather, run.weather().suns(weather), given.at(cells.cell(row)), longitude, latitude);
  }

  HourWeights weights(SiteHours hours, SiteCells site) {
    return new HourWeights(hours, cycleAtPoint.apply(site.cyclePoint()), run.weather().settings);
  }
}
