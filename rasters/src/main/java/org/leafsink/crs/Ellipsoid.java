package org.leafsink.crs;

/** The figure of the Earth. A sphere has a flattening of zero. */
record Ellipsoid(double semiMajorM, double flattening) {
  static final Ellipsoid GRS80 = new Ellipsoid(6378137, 1 / 298.257222101);
  static final Ellipsoid WGS84 = new Ellipsoid(6378137, 1 / 298.257223563);

  double eccentricitySquared() {
    return flattening * (2 - flattening);
  }

  /** Snyder's q: the area between the equator and a latitude is a²q/2 per radian of longitude. */
  double q(double sinLat) {
    double e2 = eccentricitySquared();
    if (e2 == 0) {
      return 2 * sinLat;
    }
    double e = Math.sqrt(e2);
    return (1 - e2)
        * (sinLat / (1 - e2 * sinLat * sinLat)
            + StrictMath.log((1 + e * sinLat) / (1 - e * sinLat)) / (2 * e));
  }

  /** Inverts {@link #q} by Newton's method. */
  double sinLat(double q) {
    double e2 = eccentricitySquared();
    double sin = q / 2;
    for (int step = 0; step < 3; step++) {
      double w = 1 - e2 * sin * sin;
      sin += (q - q(sin)) * w * w / (2 * (1 - e2));
    }
    return sin;
  }

  /** True for GRS 80, WGS 84 and any sphere, which we take to share one latitude and longitude. */
  boolean needsNoDatumShift() {
    return flattening == 0
        || (Math.abs(semiMajorM - GRS80.semiMajorM) < 0.5
            && Math.abs(flattening - GRS80.flattening) < 1e-7);
  }
}
