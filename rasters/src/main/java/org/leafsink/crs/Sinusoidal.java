package org.leafsink.crs;

/** The sinusoidal projection of a sphere, as MODIS uses it, in metres. */
record Sinusoidal(double radiusM, double centralLon) implements Projection {
  @Override
  public void fromLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double lat = Math.abs(xy[i + 1]) <= 90 ? Math.toRadians(xy[i + 1]) : Double.NaN;
      xy[i] = radiusM * Math.toRadians(Crs.wrap(xy[i] - centralLon)) * StrictMath.cos(lat);
      xy[i + 1] = radiusM * lat;
    }
  }

  @Override
  public void toLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double lat = xy[i + 1] / radiusM;
      double lon = Math.toDegrees(xy[i] / (radiusM * StrictMath.cos(lat)));
      boolean onEarth = Math.abs(lon) <= 180 && Math.abs(lat) <= Math.PI / 2;
      xy[i] = onEarth ? centralLon + lon : Double.NaN;
      xy[i + 1] = onEarth ? Math.toDegrees(lat) : Double.NaN;
    }
  }
}
