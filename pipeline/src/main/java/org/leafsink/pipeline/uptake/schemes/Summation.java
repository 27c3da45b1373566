package org.leafsink.pipeline.uptake.schemes;

import org.leafsink.weather.Intervals;

/** A way to sum the hours of a span for a tile's forest, site by site. */
interface Summation {
  /** Adds a site's hours to the sums of the cells that it stands for. */
  void add(Intervals weather, SiteCells site, SpanSums sums);

  /** Completes the sums, once all sites are added. */
  default void finish(SpanSums sums) {}
}
