package org.leafsink.crs;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A coordinate reference system, always with x (or longitude) first. */
public final class Crs {
  /** Codes whose definitions are at hand, so that usual runs never open the EPSG database. */
  static final Map<Integer, String> BUILT_IN =
      Map.of(
          4326, "+proj=longlat +datum=WGS84",
          4269, "+proj=longlat +datum=NAD83",
          3310, "+proj=aea +lat_0=0 +lon_0=-120 +lat_1=34 +lat_2=40.5 +y_0=-4000000 +datum=NAD83",
          5070, "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=NAD83");

  /** Longitude and latitude in degrees. */
  public static final Crs LON_LAT = ofCode(4326);

  /** The radius of the sphere on which MODIS's land products lie. */
  public static final double MODIS_RADIUS_M = 6371007.181;

  /** The sinusoidal projection of those products. */
  public static final Crs MODIS = new ProjString("+proj=sinu +R=" + MODIS_RADIUS_M).toCrs(0);

  private static final int WEB_MERCATOR = 3857;
  private static final Pattern CODE =
      Pattern.compile("(?i)(?:urn:ogc:def:crs:)?(?:epsg\\s*:(?:[\\d.]*:)?\\s*)?(\\d{4,6})");
  private static final Pattern CODE_IN_WKT =
      Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d{4,6})\"?]\\s*]$");

  private final String name;
  private final int epsg;
  private final String wkt;
  private final double metresPerUnit;
  private final boolean equalArea;

  /** Null where the coordinates are longitude and latitude as they stand. */
  private final @Nullable Projection projection;

  Crs(
      String name,
      int epsg,
      String wkt,
      double metresPerUnit,
      boolean equalArea,
      @Nullable Projection projection) {
    this.name = epsg > 0 ? "EPSG:" + epsg : name;
    this.epsg = epsg;
    this.wkt = wkt;
    this.metresPerUnit = metresPerUnit;
    this.equalArea = equalArea;
    this.projection = projection;
  }

  /**
   * Reads an EPSG code, a PROJ string or WKT.
   *
   * @throws IllegalArgumentException with a cause that can follow "the CRS is not usable:"
   */
  public static Crs parse(String definition) {
    String text = Meridians.wrapIn(EsriWkt.horizontal(definition.strip()));
    Matcher code = CODE.matcher(text);
    if (code.matches()) {
      return ofCode(Integer.parseInt(code.group(1)));
    }
    if (text.matches("(?i).*CRS:?84")) {
      return LON_LAT;
    }
    if (text.startsWith("+")) {
      return new ProjString(text).toCrs(0);
    }
    Matcher inWkt = CODE_IN_WKT.matcher(text);
    if (inWkt.find()) {
      return ofCode(Integer.parseInt(inWkt.group(1)));
    }
    // Version 1 WKT cannot say that web Mercator treats the ellipsoid as a sphere.
    return text.matches("(?s).*(Pseudo.Mercator|Mercator_Auxiliary_Sphere).*")
        ? ofCode(WEB_MERCATOR)
        : EsriWkt.usual(text).orElseGet(() -> GeoToolsCrs.fromWkt(text, 0));
  }

  /** Looks up an EPSG code; throws IllegalArgumentException if there is none. */
  public static Crs ofCode(int epsg) {
    String known = BUILT_IN.get(epsg);
    if (known == null
        && (epsg / 100 == 326 || epsg / 100 == 269)
        && epsg % 100 >= 1
        && epsg % 100 <= 23) {
      known =
          "+proj=utm +zone=" + epsg % 100 + (epsg / 100 == 326 ? " +datum=WGS84" : " +datum=NAD83");
    }
    return known == null ? GeoToolsCrs.fromCode(epsg) : new ProjString(known).toCrs(epsg);
  }

  /** Brings a longitude, or a difference of two, into −180 to 180 degrees. */
  public static double wrap(double degrees) {
    return Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.rint(degrees / 360);
  }

  /** Converts interleaved x, y pairs to longitude and latitude in place; NaN off the Earth. */
  public void toLonLat(double[] xy) {
    if (projection != null) {
      projection.toLonLat(xy);
    }
  }

  /**
   * Converts interleaved longitudes and latitudes to x, y in place; NaN where there is no image.
   */
  public void fromLonLat(double[] xy) {
    if (projection != null) {
      projection.fromLonLat(xy);
    }
  }

  /** Converts interleaved x, y pairs to another CRS in place. */
  public void transform(double[] xy, Crs target) {
    if (!sameAs(target)) {
      toLonLat(xy);
      target.fromLonLat(xy);
    }
  }

  /**
   * Converts x, y pairs in place to a plane whose areas are those on the GRS 80 ellipsoid, in m².
   */
  public void toEqualAreaPlane(double[] xy) {
    toLonLat(xy);
    double radiusM = Ellipsoid.GRS80.semiMajorM();
    for (int i = 0; i < xy.length; i += 2) {
      double lat = Math.max(-90, Math.min(90, xy[i + 1]));
      xy[i] = radiusM * Math.toRadians(xy[i]);
      xy[i + 1] = radiusM * Ellipsoid.GRS80.q(StrictMath.sin(Math.toRadians(lat))) / 2;
    }
  }

  /** Returns whether coordinates mean the same in both. */
  public boolean sameAs(Crs other) {
    return wkt.equals(other.wkt) || (projection == null && other.projection == null);
  }

  /** Returns whether the coordinates are angles. */
  public boolean isGeographic() {
    return Double.isNaN(metresPerUnit);
  }

  /** Returns whether areas on the map are known to be areas on the ground. */
  public boolean isEqualArea() {
    return equalArea;
  }

  /** Returns the length of one unit; for a degree, its length along the equator. */
  public double metresPerUnit() {
    return isGeographic() ? Math.toRadians(Ellipsoid.GRS80.semiMajorM()) : metresPerUnit;
  }

  /** Returns the EPSG code, or zero. */
  public int epsg() {
    return epsg;
  }

  /** Returns the definition as version 1 WKT. */
  public String wkt() {
    return wkt;
  }

  @Override
  public String toString() {
    return name;
  }
}
