package org.leafsink.pipeline.uptake.schemes;

import java.util.function.UnaryOperator;
import org.leafsink.weather.Span;

/**
 * Takes the velocities of a tile's forest cells, span by span and within a span site by site. There
 * is a series for each site and kind of foliage, and the weighted series add up to the cell's.
 */
public interface HourlyVelocities {
  /**
   * Takes a series, which it must not keep.
   *
   * @param cell its index in the tile
   * @param velocitiesMPerS per area of forested ground, in the site's own intervals
   */
  void add(int cell, double weight, double[] velocitiesMPerS);

  /**
   * Ends a site.
   *
   * @param toHours turns any weighted sum of its series into a value for each UTC hour of the span
   */
  void endSite(UnaryOperator<double[]> toHours);

  /** Ends a span. */
  void endSpan(Span span);
}
