package org.leafsink.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.crs.Crs;
import org.leafsink.crs.GeoToolsCrs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;

/** Reads and writes where a GeoTIFF lies (OGC GeoTIFF 1.1). */
final class GeoKeys {
  private static final int MODEL = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEOGRAPHIC = 2048;
  private static final int DATUM = 2050;
  private static final int PRIME_MERIDIAN = 2061;
  private static final int ANGULAR_UNIT = 2054;
  private static final int ELLIPSOID = 2056;
  private static final int SEMI_MAJOR = 2057;
  private static final int SEMI_MINOR = 2058;
  private static final int INVERSE_FLATTENING = 2059;
  private static final int PROJECTED = 3072;
  private static final int PROJECTED_CITATION = 3073;
  private static final int PROJECTION = 3074;
  private static final int METHOD = 3075;
  private static final int LINEAR_UNIT = 3076;
  private static final int LINEAR_UNIT_SIZE = 3077;
  private static final int USER_DEFINED = 32767;
  private static final int ALBERS = 11;
  private static final int POLAR_STEREOGRAPHIC = 15;
  private static final int SINUSOIDAL = 24;
  private static final String WKT_MARK = "ESRI PE String = ";

  /** The files of a series all have the same CRS. */
  private static final Map<String, Crs> PARSED = new ConcurrentHashMap<>();

  private final Directory directory;
  private final Map<Integer, Double> keys = new HashMap<>();

  GeoKeys(Directory directory) {
    this.directory = directory;
    long[] table = directory.longs(Tag.GEO_KEYS);
    double[] doubles = directory.doubles(Tag.GEO_DOUBLES);
    for (int i = 4; i + 3 < table.length; i += 4) {
      if (table[i + 1] == 0) {
        keys.put((int) table[i], (double) table[i + 3]);
      } else if (table[i + 1] == Tag.GEO_DOUBLES && table[i + 3] < doubles.length) {
        keys.put((int) table[i], doubles[(int) table[i + 3]]);
      }
    }
  }

  /** Returns the transform of pixel corners, or null if the file has none. */
  @Nullable Affine affine() {
    double[] matrix = directory.doubles(Tag.TRANSFORMATION);
    double[] scale = directory.doubles(Tag.PIXEL_SCALE);
    double[] tie = directory.doubles(Tag.TIE_POINTS);
    Affine affine;
    if (scale.length >= 2 && tie.length >= 6) {
      // Like GDAL, we take a negative y scale for a writer's slip rather than for south up.
      affine =
          Affine.northUp(tie[3], tie[4], scale[0], Math.abs(scale[1])).from(-tie[0], -tie[1], 1, 1);
    } else if (matrix.length == 16) {
      affine = new Affine(matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]);
    } else {
      return null;
    }
    boolean pixelIsPoint = code(RASTER_TYPE) == 2;
    return pixelIsPoint ? affine.from(-0.5, -0.5, 1, 1) : affine;
  }

  /** Returns the CRS, or null if the file has none. */
  @Nullable Crs crs(Path file) throws IOException {
    if (isCode(PROJECTED)) {
      Crs coded = Crs.ofCode(code(PROJECTED));
      double unit = metresPerUnit(coded.metresPerUnit());
      if (Math.abs(unit / coded.metresPerUnit() - 1) > 1e-9) {
        throw new IllegalArgumentException("its linear unit is not that of " + coded);
      }
      return coded;
    }
    if (code(MODEL) == 2 && isCode(GEOGRAPHIC)) {
      return Crs.ofCode(code(GEOGRAPHIC));
    }
    if (code(METHOD) == SINUSOIDAL
        && directory.text(Tag.GEO_TEXT).contains("MODIS")
        && number(3080, 3084, 3088) == 0
        && number(3082) == 0
        && number(3083) == 0
        && metresPerUnit(1) == 1) {
      // The name is right where the ellipsoid is not, as in Earth Engine's exports.
      return Crs.MODIS;
    }
    Crs usual = usualCrs();
    if (usual != null) {
      return usual;
    }
    Matcher wkt = Pattern.compile(WKT_MARK + "([^|]*)").matcher(directory.text(Tag.GEO_TEXT));
    if (wkt.find()) {
      return Crs.parse(wkt.group(1));
    }
    return keys.containsKey(GEOGRAPHIC) || keys.containsKey(METHOD)
        ? GeoToolsCrs.ofGeoTiff(file)
        : null;
  }

  /** Builds the CRSs of NLCD, MODIS and polar grids without GeoTools' slow reader; else null. */
  private @Nullable Crs usualCrs() {
    String figure = figure();
    if (figure == null
        || number(PRIME_MERIDIAN) != 0
        || !Set.of(0, 9102, 9122).contains(code(ANGULAR_UNIT))) {
      return null;
    }
    if (code(MODEL) == 2) {
      return parsed("+proj=longlat " + figure);
    }
    if (code(METHOD) == POLAR_STEREOGRAPHIC && Math.abs(number(3081)) < 90) {
      return polar(figure);
    }
    if (code(METHOD) != ALBERS && code(METHOD) != SINUSOIDAL) {
      return null;
    }
    double unit = metresPerUnit(1);
    // Writers differ in which keys hold the origin: natural, false or centre.
    return parsed(
        (code(METHOD) == ALBERS ? "+proj=aea " : "+proj=sinu ")
            + figure
            + " +lat_1="
            + number(3078)
            + " +lat_2="
            + number(3079)
            + " +lon_0="
            + number(3080, 3084, 3088)
            + " +lat_0="
            + number(3081, 3085, 3089)
            + " +x_0="
            + number(3082, 3086) * unit
            + " +y_0="
            + number(3083, 3087) * unit
            + " +to_meter="
            + unit);
  }

  /** GDAL writes the latitude of true scale as the origin's, which GeoTools reads as the pole. */
  private Crs polar(String figure) {
    double unit = metresPerUnit(1);
    return parsed(
        "+proj=stere "
            + figure
            + " +lat_0="
            + Math.copySign(90, number(3081))
            + " +lat_ts="
            + number(3081)
            + " +lon_0="
            + number(3095, 3080)
            + " +k="
            + (keys.containsKey(3092) ? number(3092) : 1)
            + " +x_0="
            + number(3082) * unit
            + " +y_0="
            + number(3083) * unit
            + " +to_meter="
            + unit);
  }

  private static Crs parsed(String definition) {
    return PARSED.computeIfAbsent(definition, Crs::parse);
  }

  /** Returns PROJ's words for NAD83, WGS 84 or a sphere; null for any other datum. */
  private @Nullable String figure() {
    double a = number(SEMI_MAJOR);
    if (code(GEOGRAPHIC) == 4269 || code(DATUM) == 6269) {
      return "+datum=NAD83";
    }
    if (code(GEOGRAPHIC) == 4326 || code(DATUM) == 6326) {
      return "+datum=WGS84";
    }
    if (isCode(GEOGRAPHIC) || isCode(DATUM)) {
      return null;
    }
    if (a > 0
        && number(INVERSE_FLATTENING) == 0
        && (number(SEMI_MINOR) == 0 || number(SEMI_MINOR) == a)) {
      return "+R=" + a;
    }
    if (code(ELLIPSOID) == 7030 || Math.abs(number(INVERSE_FLATTENING) - 298.257223563) < 1e-7) {
      return "+datum=WGS84";
    }
    return code(ELLIPSOID) == 7019 || a == 6378137 ? "+datum=NAD83" : null;
  }

  private double metresPerUnit(double otherwise) {
    return switch (code(LINEAR_UNIT)) {
      case 0 -> otherwise;
      case 9001 -> 1;
      case 9002 -> 0.3048;
      case 9003 -> 1200.0 / 3937;
      case 9036 -> 1000;
      case USER_DEFINED -> number(LINEAR_UNIT_SIZE);
      default -> throw new IllegalArgumentException("its linear unit is not supported");
    };
  }

  private boolean isCode(int key) {
    return code(key) > 0 && code(key) < USER_DEFINED;
  }

  private int code(int key) {
    return (int) number(key);
  }

  private double number(int... candidates) {
    for (int key : candidates) {
      Double value = keys.get(key);
      if (value != null) {
        return value;
      }
    }
    return 0;
  }

  /** Adds a grid's position to a directory: an EPSG code where there is one, else WKT. */
  static void write(Grid grid, DirectoryWriter directory) {
    Affine affine = grid.affine();
    directory.doubles(Tag.PIXEL_SCALE, affine.xPerCol(), -affine.yPerRow(), 0);
    directory.doubles(Tag.TIE_POINTS, 0, 0, 0, affine.x0(), affine.y0(), 0);
    Crs crs = grid.crs();
    // Each key has where it is stored (0 for here), how many values, and its value or their offset.
    Map<Integer, int[]> keys = new TreeMap<>();
    BiConsumer<Integer, Integer> code = (key, value) -> keys.put(key, new int[] {0, 1, value});
    code.accept(RASTER_TYPE, 1);
    if (crs.epsg() > 0 && crs.epsg() < USER_DEFINED) {
      code.accept(MODEL, crs.isGeographic() ? 2 : 1);
      code.accept(crs.isGeographic() ? GEOGRAPHIC : PROJECTED, crs.epsg());
    } else if (crs.sameAs(Crs.MODIS)) {
      Map.of(MODEL, 1, ANGULAR_UNIT, 9102, METHOD, SINUSOIDAL, LINEAR_UNIT, 9001).forEach(code);
      List.of(GEOGRAPHIC, DATUM, ELLIPSOID, PROJECTED, PROJECTION)
          .forEach(key -> code.accept(key, USER_DEFINED));
      List.of(SEMI_MAJOR, SEMI_MINOR)
          .forEach(key -> keys.put(key, new int[] {Tag.GEO_DOUBLES, 1, 0}));
      directory.doubles(Tag.GEO_DOUBLES, Crs.MODIS_RADIUS_M);
    } else {
      String citation = WKT_MARK + crs.wkt().replaceAll("[^ -{]", " ") + "|";
      code.accept(MODEL, USER_DEFINED);
      keys.put(PROJECTED_CITATION, new int[] {Tag.GEO_TEXT, citation.length(), 0});
      directory.text(Tag.GEO_TEXT, citation);
    }
    IntStream.Builder table = IntStream.builder().add(1).add(1).add(0).add(keys.size());
    keys.forEach((key, entry) -> table.add(key).add(entry[0]).add(entry[1]).add(entry[2]));
    directory.shorts(Tag.GEO_KEYS, table.build().toArray());
  }
}
