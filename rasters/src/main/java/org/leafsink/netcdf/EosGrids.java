package org.leafsink.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.input.Faults;
import org.leafsink.raster.RasterFile;

/** The grids that an HDF-EOS file, of version 2 (HDF4) or 5, describes in its StructMetadata. */
public final class EosGrids {
  private static final Pattern GRID =
      Pattern.compile("(?s)\\bGROUP\\s*=\\s*GRID_\\d+(.*?)END_GROUP\\s*=\\s*GRID_\\d+");

  /** GCTP's numbers for the ellipsoids that need no datum shift. */
  private static final Map<String, String> SPHERES =
      Map.of("8", "+datum=NAD83", "12", "+datum=WGS84", "19", "+R=6370997");

  private final String source;
  private final List<String> grids;

  EosGrids(ArrayFile file) {
    source = file.source();
    grids = GRID.matcher(metadata(file)).results().map(found -> found.group(1)).toList();
  }

  /**
   * Places a field as the metadata states it. The first row lies at the y of the "upper left"
   * corner as written, which in OMI's files is the south, unless GridOrigin names another corner.
   *
   * @return empty if no grid of the metadata has the field's shape, as after a file was cut down
   * @throws org.leafsink.input.InputException if the grid is neither sinusoidal nor geographic, or
   *     makes no sense
   */
  public static Optional<GridLayout> layout(ArrayFile file, Variable field) {
    return new EosGrids(file).layout(field);
  }

  Optional<GridLayout> layout(Variable field) {
    try {
      return gridOf(field).map(grid -> layout(grid, field));
    } catch (NumberFormatException e) {
      throw Faults.damaged(source, "its StructMetadata has text in place of a number");
    } catch (IllegalArgumentException e) {
      throw RasterFile.badCrs(source, e);
    }
  }

  boolean isEmpty() {
    return grids.isEmpty();
  }

  /** Returns whether a field lies on one of the grids. */
  boolean describes(Variable field) {
    return gridOf(field).isPresent();
  }

  /** Returns whether every grid is in a projection that {@link #layout} knows. */
  boolean areSupported() {
    return grids.stream().allMatch(grid -> projection(grid).matches("GEO|SNSOID"));
  }

  /** Long metadata is split over numbered parts: attributes in HDF4, arrays of text in HDF5. */
  private static String metadata(ArrayFile file) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; ; i++) {
      String name = "StructMetadata." + i;
      String part =
          file.paths().stream()
              .filter(path -> path.matches("HDFEOS.INFORMATION/" + name))
              .findFirst()
              .map(file::text)
              .orElseGet(() -> file.attribute(name));
      if (part.isEmpty()) {
        return text.toString();
      }
      text.append(part);
    }
  }

  /** HDF5 has the grid's name in a field's path, and HDF4 after a colon in its dimensions. */
  private Optional<String> gridOf(Variable field) {
    return grids.stream()
        .filter(
            grid -> {
              String name = item(grid, "GridName");
              return plain(field.path()).contains(plain("GRIDS/" + name + "/"))
                  || field.dimensions().stream().anyMatch(each -> each.endsWith(":" + name));
            })
        .filter(grid -> dimension(grid, field, "XDim") >= 0 && dimension(grid, field, "YDim") >= 0)
        .findFirst();
  }

  /** Subsetters put underscores for blanks. */
  private static String plain(String name) {
    return name.replace(' ', '_');
  }

  /** Returns which of a field's dimensions is XDim or YDim; −1 if none has the stated length. */
  private static int dimension(String grid, Variable field, String name) {
    int rank = field.shape().length;
    Matcher listed =
        Pattern.compile("DataFieldName\\s*=\\s*\"" + Pattern.quote(field.name()) + "\"")
            .matcher(grid);
    List<String> names =
        listed.find() ? items(grid.substring(listed.end()), "DimList") : List.of("YDim", "XDim");
    int at = names.contains(name) ? rank - names.size() + names.indexOf(name) : -1;
    return at >= 0 && item(grid, name).equals(String.valueOf(field.shape()[at])) ? at : -1;
  }

  private GridLayout layout(String grid, Variable field) {
    Crs crs = crs(grid);
    double[] corners =
        Stream.of("UpperLeftPointMtrs", "LowerRightMtrs")
            .flatMap(name -> items(grid, name).stream())
            .mapToDouble(Double::parseDouble)
            .toArray();
    if (corners.length != 4
        || !Arrays.stream(corners).allMatch(Double::isFinite)
        || corners[0] == corners[2]
        || corners[1] == corners[3]) {
      throw Faults.damaged(source, "its StructMetadata gives a grid no extent");
    }
    if (crs.isGeographic()) {
      // Some producers write plain degrees. Read as packed, those would span only arc seconds.
      if (Arrays.stream(corners).anyMatch(value -> Math.abs(value) > 360)) {
        Arrays.setAll(corners, i -> unpacked(corners[i]));
      }
      corners[2] += corners[2] < corners[0] ? 360 : 0;
    }
    String origin = item(grid, "GridOrigin");
    return new GridLayout(
        crs,
        axis(
            field,
            dimension(grid, field, "XDim"),
            corners[0],
            corners[2],
            origin.matches(".*_[UL]R") && corners[0] < corners[2]),
        axis(
            field,
            dimension(grid, field, "YDim"),
            corners[1],
            corners[3],
            origin.matches(".*_L[LR]") && corners[1] > corners[3]));
  }

  private static Axis axis(Variable field, int dimension, double from, double to, boolean turned) {
    double step = (turned ? from - to : to - from) / field.shape()[dimension];
    return new Axis(dimension, (turned ? to : from) + step / 2, step);
  }

  private static String projection(String grid) {
    return item(grid, "Projection").replaceFirst(".*GCTP_", "");
  }

  private static Crs crs(String grid) {
    if (projection(grid).equals("GEO")) {
      return Crs.LON_LAT;
    }
    if (!projection(grid).equals("SNSOID")) {
      throw new IllegalArgumentException(
          "its HDF-EOS projection " + Faults.quote(projection(grid)) + " is not supported");
    }
    // GCTP's parameters: 0 is the radius, 4 the meridian, 6 and 7 the false easting and northing.
    double[] given =
        Arrays.copyOf(
            items(grid, "ProjParams").stream().mapToDouble(Double::parseDouble).toArray(), 8);
    String figure = given[0] > 0 ? "+R=" + given[0] : SPHERES.get(item(grid, "SphereCode"));
    if (figure == null) {
      throw new IllegalArgumentException("its HDF-EOS grid does not give the Earth's radius");
    }
    return Crs.parse(
        "+proj=sinu "
            + figure
            + " +lon_0="
            + unpacked(given[4])
            + " +x_0="
            + given[6]
            + " +y_0="
            + given[7]);
  }

  /** Converts an angle that is written as DDDMMMSSS.SS to degrees. */
  private static double unpacked(double packed) {
    double size = Math.abs(packed);
    return Math.copySign(
        Math.floor(size / 1e6) + Math.floor(size % 1e6 / 1e3) / 60 + size % 1e3 / 3600, packed);
  }

  private static String item(String text, String name) {
    return String.join(",", items(text, name));
  }

  /** Returns the first value of a name, or the members of its list, without quotes. */
  private static List<String> items(String text, String name) {
    Matcher found =
        Pattern.compile("\\b" + name + "\\s*=\\s*(?:\\(([^)]*)\\)|(\"[^\"]*\"|\\S+))")
            .matcher(text);
    if (!found.find(Math.max(0, text.indexOf(name)))) {
      return List.of();
    }
    return Arrays.stream(found.group(found.group(1) != null ? 1 : 2).split(",", -1))
        .map(word -> word.replace("\"", "").strip())
        .toList();
  }
}
