package org.leafsink.crs;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.leafsink.text.Numbers;

/** A CRS written as PROJ parameters, for the projections that US products and grids use. */
final class ProjString {
  private static final Set<String> KNOWN =
      Set.of(
          "proj",
          "lat_0",
          "lon_0",
          "lat_1",
          "lat_2",
          "lat_ts",
          "x_0",
          "y_0",
          "k",
          "k_0",
          "zone",
          "south",
          "R",
          "a",
          "b",
          "rf",
          "ellps",
          "datum",
          "units",
          "to_meter",
          "towgs84",
          "no_defs",
          "type",
          "wktext");

  private final Map<String, String> parameters = new TreeMap<>();
  private final Ellipsoid ellipsoid;

  /** Throws IllegalArgumentException for any parameter that would otherwise be ignored. */
  ProjString(String text) {
    for (String word : text.strip().split("\\s+", -1)) {
      String[] pair = word.replaceFirst("^\\+", "").split("=", 2);
      if (!KNOWN.contains(pair[0])) {
        throw new IllegalArgumentException("its parameter " + pair[0] + " is not supported");
      }
      parameters.put(pair[0], pair.length > 1 ? pair[1] : "");
    }
    ellipsoid = readEllipsoid();
    if (!ellipsoid.needsNoDatumShift() || !text("towgs84").matches("[-0,.]*")) {
      throw new IllegalArgumentException("its datum is not NAD83, WGS 84 or a sphere");
    }
    if (text("proj").equals("utm")) {
      parameters.put("lon_0", String.valueOf(6 * Double.parseDouble(text("zone")) - 183));
      parameters.put("x_0", "500000");
      parameters.put("y_0", parameters.containsKey("south") ? "10000000" : "0");
      parameters.put("k_0", "0.9996");
    }
  }

  private double scale() {
    return number("k_0", number("k", 1));
  }

  private Ellipsoid readEllipsoid() {
    double a = number("a", number("R", Double.NaN));
    if (a > 0) {
      double inverse = number("rf", 0);
      return new Ellipsoid(a, inverse > 0 ? 1 / inverse : 1 - number("b", a) / a);
    }
    return switch (parameters.getOrDefault("datum", text("ellps"))) {
      case "NAD83", "GRS80", "" -> Ellipsoid.GRS80;
      case "WGS84" -> Ellipsoid.WGS84;
      default -> throw new IllegalArgumentException("its datum is not NAD83, WGS 84 or a sphere");
    };
  }

  private String text(String name) {
    return parameters.getOrDefault(name, "");
  }

  private double number(String name, double otherwise) {
    return parameters.containsKey(name) ? Double.parseDouble(text(name)) : otherwise;
  }

  private double metresPerUnit() {
    return switch (text("units")) {
      case "" -> number("to_meter", 1);
      case "m" -> 1;
      case "km" -> 1000;
      case "ft" -> 0.3048;
      case "us-ft" -> 1200.0 / 3937;
      default -> throw new IllegalArgumentException("its unit is not supported");
    };
  }

  /** Builds the CRS; {@code epsg} is its code, or zero. */
  Crs toCrs(int epsg) {
    String method = text("proj");
    if (method.matches("longlat|latlong")) {
      return new Crs("longitude/latitude", epsg, geographicWkt(), Double.NaN, false, null);
    }
    String wkt = projectedWkt(method);
    double lon = Meridians.wrap(number("lon_0", 0));
    Projection projection;
    if (method.equals("aea")) {
      projection =
          new Albers(ellipsoid, lon, number("lat_0", 0), number("lat_1", 0), number("lat_2", 0));
    } else if (method.equals("sinu") && ellipsoid.flattening() == 0) {
      projection = new Sinusoidal(ellipsoid.semiMajorM(), lon);
    } else if (method.equals("lcc")) {
      double first = number("lat_1", 0);
      projection = new Lambert(ellipsoid, lon, number("lat_0", 0), first, number("lat_2", first));
    } else if (method.matches("tmerc|utm")) {
      projection = GeoToolsCrs.transverseMercator(ellipsoid, lon, number("lat_0", 0), scale());
    } else {
      return GeoToolsCrs.fromWkt(wkt, epsg);
    }
    projection = new Shifted(projection, number("x_0", 0), number("y_0", 0), metresPerUnit());
    String name =
        switch (method) {
          case "aea" -> "Albers equal-area";
          case "sinu" -> "sinusoidal";
          default -> method;
        };
    boolean equalArea = method.equals("aea") && ellipsoid.flattening() > 0;
    return new Crs(name, epsg, wkt, metresPerUnit(), equalArea, projection);
  }

  private String geographicWkt() {
    String names =
        ellipsoid.equals(Ellipsoid.GRS80)
            ? "\"NAD83\",DATUM[\"North_American_Datum_1983\",SPHEROID[\"GRS 1980\""
            : ellipsoid.flattening() > 0
                ? "\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\""
                : "\"Sphere\",DATUM[\"Sphere\",SPHEROID[\"Sphere\"";
    double inverse = ellipsoid.flattening() == 0 ? 0 : 1 / ellipsoid.flattening();
    return "GEOGCS["
        + names
        + ","
        + Numbers.exact(ellipsoid.semiMajorM())
        + ","
        + Numbers.digits(inverse, 12)
        + "]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";
  }

  private String projectedWkt(String method) {
    double lon = Meridians.wrap(number("lon_0", 0));
    double lat = number("lat_0", 0);
    double eastingM = number("x_0", 0);
    double northingM = number("y_0", 0);
    double scale = scale();
    String centre = parameter("latitude_of_center", lat) + parameter("longitude_of_center", lon);
    String origin = parameter("latitude_of_origin", lat) + parameter("central_meridian", lon);
    double first = number("lat_1", 0);
    String parallels =
        parameter("standard_parallel_1", first)
            + parameter("standard_parallel_2", number("lat_2", method.equals("lcc") ? first : 0));
    if (scale != 1 && !method.matches("tmerc|utm")) {
      throw new IllegalArgumentException("its scale factor is not supported");
    }
    String projection =
        switch (method) {
          case "aea" -> "Albers_Conic_Equal_Area\"]" + centre + parallels;
          case "laea" -> "Lambert_Azimuthal_Equal_Area\"]" + centre;
          case "lcc" -> "Lambert_Conformal_Conic_2SP\"]" + origin + parallels;
          case "merc" ->
              "Mercator_2SP\"]"
                  + parameter("standard_parallel_1", number("lat_ts", 0))
                  + parameter("central_meridian", lon);
          case "stere" -> polar(lat, lon);
          case "sinu" -> "Sinusoidal\"]" + parameter("central_meridian", lon);
          case "tmerc", "utm" ->
              "Transverse_Mercator\"]" + origin + parameter("scale_factor", scale);
          default ->
              throw new IllegalArgumentException(
                  "its projection " + method + " needs an EPSG code or WKT");
        };
    double unit = metresPerUnit();
    return "PROJCS[\""
        + method
        + "\","
        + geographicWkt()
        + ",PROJECTION[\""
        + projection
        + parameter("false_easting", eastingM / unit)
        + parameter("false_northing", northingM / unit)
        + ",UNIT[\""
        + (unit == 1 ? "metre" : "unknown")
        + "\","
        + Numbers.exact(unit)
        + "]]";
  }

  private static String parameter(String name, double value) {
    return ",PARAMETER[\"" + name + "\"," + Numbers.exact(value) + "]";
  }

  private String polar(double lat, double lon) {
    if (Math.abs(lat) != 90) {
      throw new IllegalArgumentException("its projection stere needs an EPSG code or WKT");
    }
    return "Stereographic_"
        + (lat > 0 ? "North" : "South")
        + "_Pole\"]"
        + parameter("standard_parallel_1", number("lat_ts", lat))
        + parameter("central_meridian", lon);
  }
}
