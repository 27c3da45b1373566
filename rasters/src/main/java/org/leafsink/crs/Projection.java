package org.leafsink.crs;

/** Converts interleaved x, y pairs in place. A point that has no image becomes NaN. */
interface Projection {
  /** Converts to degrees of longitude and latitude. */
  void toLonLat(double[] xy);

  /** Converts from degrees of longitude and latitude. */
  void fromLonLat(double[] xy);
}
