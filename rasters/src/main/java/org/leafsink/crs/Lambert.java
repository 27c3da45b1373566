package org.leafsink.crs;

/**
 * The Lambert conformal conic projection about a false origin of zero, in metres. CMAQ and WRF use
 * it, and starting GeoTools would take longer than regridding a map for them. Tests hold it to
 * GeoTools and PROJ.
 */
final class Lambert implements Projection {
  private static final int MOST_STEPS = 10;

  private final double eccentricity;
  private final double centralLon;
  private final double n;

  /** The radius of the equator's image, with the sign of {@code n}. */
  private final double equatorM;

  private final double originRadiusM;

  Lambert(
      Ellipsoid ellipsoid,
      double centralLon,
      double originLat,
      double parallel1,
      double parallel2) {
    if (!(Math.abs(parallel1 + parallel2) > 1e-6
        && Math.max(Math.abs(parallel1), Math.abs(parallel2)) < 90
        && Math.abs(originLat) <= 90)) {
      throw new IllegalArgumentException("its latitudes define no cone");
    }
    eccentricity = Math.sqrt(ellipsoid.eccentricitySquared());
    this.centralLon = centralLon;
    n =
        Math.abs(parallel1 - parallel2) < 1e-6
            ? StrictMath.sin(Math.toRadians(parallel1))
            : StrictMath.log(girth(parallel1) / girth(parallel2))
                / (isometric(parallel2) - isometric(parallel1));
    equatorM =
        ellipsoid.semiMajorM() * girth(parallel1) * StrictMath.exp(n * isometric(parallel1)) / n;
    originRadiusM = radiusM(originLat);
  }

  /** Returns a parallel's length as a share of the equator's. */
  private double girth(double lat) {
    double sin = eccentricity * StrictMath.sin(Math.toRadians(lat));
    return StrictMath.cos(Math.toRadians(lat)) / Math.sqrt(1 - sin * sin);
  }

  private double isometric(double lat) {
    double sin = StrictMath.sin(Math.toRadians(lat));
    return atanh(sin) - belowSphere(sin);
  }

  /** Returns by how much the isometric latitude is less than on a sphere. */
  private double belowSphere(double sinLat) {
    return eccentricity == 0 ? 0 : eccentricity * atanh(eccentricity * sinLat);
  }

  private static double atanh(double x) {
    return StrictMath.log((1 + x) / (1 - x)) / 2;
  }

  private double radiusM(double lat) {
    double radiusM = equatorM * StrictMath.exp(-n * isometric(lat));
    return Math.abs(lat) <= 90 && Double.isFinite(radiusM) ? radiusM : Double.NaN;
  }

  @Override
  public void fromLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double angle = n * Math.toRadians(Crs.wrap(xy[i] - centralLon));
      double radius = radiusM(xy[i + 1]);
      xy[i] = radius * StrictMath.sin(angle);
      xy[i + 1] = originRadiusM - radius * StrictMath.cos(angle);
    }
  }

  @Override
  public void toLonLat(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double x = xy[i] / equatorM;
      double y = (originRadiusM - xy[i + 1]) / equatorM;
      double lon = Math.toDegrees(StrictMath.atan2(x, y) / n);
      boolean onEarth = Math.abs(lon) <= 180;
      xy[i] = onEarth ? Crs.wrap(centralLon + lon) : Double.NaN;
      xy[i + 1] = onEarth ? latitude(StrictMath.log(x * x + y * y) / (-2 * n)) : Double.NaN;
    }
  }

  /** Inverts {@link #isometric} by Newton's method, on the sphere's isometric latitude. */
  private double latitude(double isometric) {
    double onSphere = isometric;
    double e2 = eccentricity * eccentricity;
    for (int step = 0; e2 > 0 && Double.isFinite(isometric) && step < MOST_STEPS; step++) {
      double sin = 1 - 2 / (StrictMath.exp(2 * onSphere) + 1);
      double change = (isometric + belowSphere(sin) - onSphere) * (1 - e2 * sin * sin) / (1 - e2);
      onSphere += change;
      // The error that is left goes as the square of the change.
      if (Math.abs(change) < 2e-7) {
        break;
      }
    }
    return Math.toDegrees(2 * StrictMath.atan(StrictMath.exp(onSphere))) - 90;
  }
}
