package org.leafsink.crs;

/**
 * The Albers equal-area conic projection about a false origin of zero, in metres. NLCD and the
 * default grids use it, and having it here spares their runs the start-up of GeoTools. Tests hold
 * it to GeoTools.
 */
final class Albers implements Projection {
  private final Ellipsoid ellipsoid;
  private final double centralLon;
  private final double n;
  private final double c;
  private final double originRadiusM;

  Albers(
      Ellipsoid ellipsoid,
      double centralLon,
      double originLat,
      double parallel1,
      double parallel2) {
    this.ellipsoid = ellipsoid;
    this.centralLon = centralLon;
    double sin1 = sin(parallel1);
    double sin2 = sin(parallel2);
    n =
        parallel1 == parallel2
            ? sin1
            : (mSquared(sin1) - mSquared(sin2)) / (ellipsoid.q(sin2) - ellipsoid.q(sin1));
    c = mSquared(sin1) + n * ellipsoid.q(sin1);
    originRadiusM = radiusM(originLat);
  }

  private static double sin(double degrees) {
    return StrictMath.sin(Math.toRadians(degrees));
  }

  private double mSquared(double sin) {
    return (1 - sin * sin) / (1 - ellipsoid.eccentricitySquared() * sin * sin);
  }

  private double radiusM(double lat) {
    return ellipsoid.semiMajorM() * Math.sqrt(c - n * ellipsoid.q(sin(lat))) / n;
  }

  @Override
  public void fromLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double angle = n * Math.toRadians(Crs.wrap(xy[i] - centralLon));
      double radius = Math.abs(xy[i + 1]) <= 90 ? radiusM(xy[i + 1]) : Double.NaN;
      xy[i] = radius * StrictMath.sin(angle);
      xy[i + 1] = originRadiusM - radius * StrictMath.cos(angle);
    }
  }

  @Override
  public void toLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double x = xy[i] * n / ellipsoid.semiMajorM();
      double y = (originRadiusM - xy[i + 1]) * n / ellipsoid.semiMajorM();
      double lon = Math.toDegrees(StrictMath.atan2(x, y) / n);
      double lat = Math.toDegrees(StrictMath.asin(ellipsoid.sinLat((c - x * x - y * y) / n)));
      boolean onEarth = Math.abs(lon) <= 180 && !Double.isNaN(lat);
      xy[i] = onEarth ? centralLon + lon : Double.NaN;
      xy[i + 1] = onEarth ? lat : Double.NaN;
    }
  }
}
