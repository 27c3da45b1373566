package org.leafsink.netcdf;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.leafsink.crs.Crs;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.raster.Band;
import org.leafsink.raster.Dates;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.RasterFile;

/**
 * The regular grids of a netCDF or HDF5 file, found by the CF conventions and by the usual names of
 * coordinates. Only coordinate values place a grid: attributes that repeat them can be stale.
 */
public final class CfFile implements RasterFile {
  private static final String LON = "(?i)(x?lon|long|longitude)s?(_center|_centre|_grid)?";
  private static final String LAT = "(?i)(x?lat|latitude)s?(_center|_centre|_grid)?";

  private final String source;
  private final Map<String, Variable> all = new TreeMap<>();
  private final @Nullable LocalDateTime start;

  /** Notes what an open file holds; the result outlives it. */
  public CfFile(ArrayFile file) {
    source = file.source();
    file.paths().forEach(path -> all.put(path, file.get(path)));
    start = Dates.in(file.attribute("time_coverage_start") + " " + file.attribute("start_time"));
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public String format() {
    return "netCDF";
  }

  @Override
  public List<String> variables() {
    return all.values().stream()
        .filter(v -> Arrays.stream(v.shape()).filter(n -> n > 1).count() >= 2)
        .filter(v -> !isX(v) && !isY(v) && !v.name().matches("(?i).*(bnds|bounds)"))
        .map(Variable::path)
        .toList();
  }

  private static boolean isLon(Variable v) {
    return v.name().matches(LON)
        || v.text("units").matches("(?i)degrees?_?e(ast)?")
        || v.text("standard_name").equals("longitude");
  }

  private static boolean isLat(Variable v) {
    return v.name().matches(LAT)
        || v.text("units").matches("(?i)degrees?_?n(orth)?")
        || v.text("standard_name").equals("latitude");
  }

  private static boolean isX(Variable v) {
    return isLon(v)
        || v.name().matches("(?i)x|xdim|easting")
        || v.text("standard_name").equals("projection_x_coordinate");
  }

  private static boolean isY(Variable v) {
    return isLat(v)
        || v.name().matches("(?i)y|ydim|northing")
        || v.text("standard_name").equals("projection_y_coordinate");
  }

  @Override
  public List<Band> bands(String variable) {
    Variable data = requireNonNull(all.get(variable));
    GridLayout layout = layout(data);
    int series = -1;
    List<LocalDateTime> times = List.of();
    for (int d = 0; d < data.shape().length; d++) {
      if (d == layout.x().dimension() || d == layout.y().dimension()) {
        continue;
      }
      String name = data.dimensions().get(d);
      Variable coordinate = all.get(name.isEmpty() ? "time" : name);
      boolean fits =
          coordinate != null && Arrays.equals(coordinate.shape(), new int[] {data.shape()[d]});
      boolean isTime =
          name.matches("(?i)(.*/)?(time|band)")
              || (coordinate != null && fits && TimeAxis.isTime(coordinate));
      if (isTime && series < 0) {
        series = d;
        times = coordinate != null && fits ? TimeAxis.decode(coordinate) : List.of();
      } else if (data.shape()[d] != 1) {
        throw new InputException(
            source
                + ": "
                + variable
                + " has "
                + data.shape()[d]
                + " steps along "
                + (name.isEmpty() ? "a dimension" : name)
                + ", which is not time. Keep only the surface level, for example with ncks -d.");
      }
    }
    int count = series < 0 ? 1 : data.shape()[series];
    if (count == 0) {
      throw Faults.damaged(source, variable + " has no time steps");
    }
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int[] position = new int[data.shape().length];
      position[Math.max(series, 0)] = i;
      bands.add(
          layout.band(
              source, data, position, !times.isEmpty() ? times.get(i) : count == 1 ? start : null));
    }
    return bands;
  }

  private GridLayout layout(Variable data) {
    Variable xs = coordinate(data, CfFile::isX);
    Variable ys = coordinate(data, CfFile::isY);
    if (xs != null && ys != null && (isLon(xs) || all.containsKey(data.text("grid_mapping")))) {
      int yDimension = dimension(data, ys, -1);
      Crs crs = isLon(xs) ? Crs.LON_LAT : mapped(data);
      Axis x = Axis.fit(dimension(data, xs, yDimension), inUnitsOf(crs, xs), crs.isGeographic());
      Axis y = Axis.fit(yDimension, inUnitsOf(crs, ys), false);
      if (x != null && y != null && x.dimension() >= 0) {
        return new GridLayout(crs, x, y);
      }
      throw irregular(data);
    }
    Optional<Variable> lon =
        all.values().stream().filter(v -> isLon(v) && v.shape().length == 2).findFirst();
    Optional<Variable> lat =
        all.values().stream().filter(v -> isLat(v) && v.shape().length == 2).findFirst();
    if (lon.isEmpty() || lat.isEmpty()) {
      throw RasterFile.noCrs(source);
    }
    GridLayout mesh = GridLayout.ofMesh(data, lon.get(), lat.get());
    if (mesh == null) {
      throw irregular(data);
    }
    return mesh;
  }

  private InputException irregular(Variable data) {
    return new InputException(
        source
            + ": the coordinates of "
            + data.path()
            + " are not evenly spaced. Put it on a regular grid first.");
  }

  private Crs mapped(Variable data) {
    try {
      return GridMapping.crs(requireNonNull(all.get(data.text("grid_mapping"))));
    } catch (IllegalArgumentException e) {
      throw RasterFile.badCrs(source, e);
    }
  }

  private static double[] inUnitsOf(Crs crs, Variable coordinate) {
    Encoding encoding = coordinate.encoding();
    double factor = encoding.unit().matches("km|kilomet.*") ? 1000 / crs.metresPerUnit() : 1;
    return Arrays.stream(coordinate.read())
        .map(v -> (v * encoding.scale() + encoding.offset()) * factor)
        .toArray();
  }

  /**
   * Finds a vector of coordinates along one of the data's dimensions; longitudes before plain x.
   */
  private @Nullable Variable coordinate(Variable data, Predicate<Variable> kind) {
    return all.values().stream()
        .filter(v -> kind.test(v) && Arrays.stream(v.shape()).filter(n -> n > 1).count() == 1)
        // netCDF-4 stores a dimension without coordinates as a variable that says so.
        .filter(v -> !v.text("NAME").startsWith("This is a netCDF dimension but not"))
        .filter(v -> dimension(data, v, -1) >= 0)
        .min(Comparator.comparing(v -> !isLon(v) && !isLat(v)))
        .orElse(null);
  }

  /** Matches by name, else by length. In a square array without names, latitude comes first. */
  private static int dimension(Variable data, Variable vector, int taken) {
    int length = Arrays.stream(vector.shape()).max().orElse(0);
    int byLength = -1;
    for (int d = 0; d < data.shape().length; d++) {
      if (d != taken && data.shape()[d] == length) {
        if (!data.dimensions().get(d).isEmpty()
            && vector.dimensions().contains(data.dimensions().get(d))) {
          return d;
        }
        byLength = byLength < 0 || byLength < data.shape().length - 2 ? d : byLength;
      }
    }
    return byLength;
  }
}
