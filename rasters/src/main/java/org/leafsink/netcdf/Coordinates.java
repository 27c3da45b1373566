package org.leafsink.netcdf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Grid;
import org.leafsink.input.InputException;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.RasterFile;

/**
 * Places a variable on the map, by the CF conventions and by the usual names of coordinates. Where
 * there are coordinate values, they alone count: attributes that repeat them can be stale.
 */
final class Coordinates {
  private static final String LON = "(?i)(x?lon|x?long|longitude)s?(_center|_centre|_grid|_m)?";
  private static final String LAT = "(?i)(x?lat|latitude)s?(_center|_centre|_grid|_m)?";

  private final Contents file;
  private Variable data;

  /** A variable on an even grid; its cells are narrower than the file's if those are uneven. */
  record Placed(Variable data, GridLayout layout) {}

  private Coordinates(Contents file, Variable data) {
    this.file = file;
    this.data = data;
  }

  static Placed place(Contents file, Variable data) {
    Coordinates coordinates = new Coordinates(file, data);
    GridLayout layout = coordinates.layout();
    return new Placed(coordinates.data, layout);
  }

  /** Returns a variable's grid as the file keeps it. */
  static FileGrid fileGrid(Contents file, Variable data) {
    Placed placed = place(file, data);
    Grid grid = placed.layout().grid(placed.data());
    Coordinates stored = new Coordinates(file, data);
    Variable lon = stored.vector(Coordinates::isLon);
    Variable lat = stored.vector(Coordinates::isLat);
    return lon == null || lat == null || !grid.crs().isGeographic()
        ? FileGrid.of(grid)
        : FileGrid.of(
            grid, values(lon, lon, Crs.LON_LAT, false), values(lat, lat, Crs.LON_LAT, false));
  }

  /** Returns a variable as a series at the centres of its cells. */
  static CfSeries series(Contents file, Variable data) {
    Coordinates coordinates = new Coordinates(file, data);
    Variable lon = coordinates.vector(Coordinates::isLon);
    Variable lat = coordinates.vector(Coordinates::isLat);
    if (lon != null && lat != null) {
      int y = coordinates.dimension(lat, -1);
      return coordinates.series(
          Crs.LON_LAT,
          coordinates.dimension(lon, y),
          values(lon, lon, Crs.LON_LAT, true),
          y,
          values(lat, lat, Crs.LON_LAT, false));
    }
    GridLayout layout = coordinates.layout();
    return coordinates.series(
        layout.crs(),
        layout.x().dimension(),
        coordinates.centres(layout.x()),
        layout.y().dimension(),
        coordinates.centres(layout.y()));
  }

  private double[] centres(Axis axis) {
    return IntStream.range(0, data.shape()[axis.dimension()])
        .mapToDouble(i -> axis.first() + i * axis.step())
        .toArray();
  }

  /** ERA5 keeps its final and its early release as two layers along "expver". */
  private CfSeries series(Crs crs, int x, double[] xs, int y, double[] ys) {
    if (x < 0) {
      throw irregular();
    }
    int layers = data.dimensions().indexOf("expver");
    return new CfSeries(
        file.source(),
        data,
        crs,
        x,
        xs,
        y,
        ys,
        layers,
        new Steps(file, data, Set.of(x, y, layers)).all());
  }

  static boolean isLon(Variable v) {
    return v.name().matches(LON)
        || v.text("units").matches("(?i)degrees?_?e(ast)?")
        || v.text("standard_name").equals("longitude");
  }

  private static boolean isLat(Variable v) {
    return v.name().matches(LAT)
        || v.text("units").matches("(?i)degrees?_?n(orth)?")
        || v.text("standard_name").equals("latitude");
  }

  static boolean isX(Variable v) {
    return isLon(v)
        || v.name().matches("(?i)x|xdim|easting")
        || v.text("standard_name").equals("projection_x_coordinate");
  }

  static boolean isY(Variable v) {
    return isLat(v)
        || v.name().matches("(?i)y|ydim|northing")
        || v.text("standard_name").equals("projection_y_coordinate");
  }

  private GridLayout layout() {
    Variable xs = vector(Coordinates::isX);
    Variable ys = vector(Coordinates::isY);
    Optional<Variable> mapping = file.find(data.text("grid_mapping"));
    if (xs != null && ys != null && (isLon(xs) || (mapping.isPresent() && !onlyCounts(xs)))) {
      int yDimension = dimension(ys, -1);
      int xDimension = dimension(xs, yDimension);
      if (xDimension < 0) {
        throw irregular();
      }
      Crs crs = isLon(xs) ? Crs.LON_LAT : crs(mapping.orElseThrow());
      return new GridLayout(crs, axis(xDimension, xs, crs), axis(yDimension, ys, crs));
    }
    return ModelGrids.ioapi(file, data)
        .orElseGet(() -> ofMesh(ModelGrids.wrfCrs(file).or(() -> mapping.map(this::crs))));
  }

  /** An x of 0, 1, 2 and so on beside a mesh of longitudes numbers the columns, and is no place. */
  private boolean onlyCounts(Variable xs) {
    if (!xs.text("units").matches("1?") || mesh(Coordinates::isLon).isEmpty()) {
      return false;
    }
    double[] values = xs.read();
    return IntStream.range(1, values.length).allMatch(i -> values[i] - values[i - 1] == 1);
  }

  private GridLayout ofMesh(Optional<Crs> crs) {
    Optional<Variable> lon = mesh(Coordinates::isLon);
    Optional<Variable> lat = mesh(Coordinates::isLat);
    if (lon.isEmpty() || lat.isEmpty()) {
      return crs.flatMap(known -> ModelGrids.wrfByCentre(file, data, known))
          .orElseThrow(() -> RasterFile.noCrs(file.source()));
    }
    GridLayout layout = GridLayout.ofMesh(data, lon.get(), lat.get(), crs.orElse(Crs.LON_LAT));
    if (layout == null) {
      throw irregular();
    }
    return layout;
  }

  private Optional<Variable> mesh(Predicate<Variable> kind) {
    return file.variables()
        .filter(kind)
        .filter(v -> v.shape().length >= 2 && !v.name().matches("(?i).*(bnds|bounds)"))
        .min(Comparator.comparing(v -> !Arrays.equals(v.mapShape(), data.mapShape())));
  }

  /** Takes even centres as they are, unless their bounds say that they are no centres. */
  private Axis axis(int dimension, Variable coordinate, Crs crs) {
    boolean longitude = crs.isGeographic() && isX(coordinate);
    double[] centres = values(coordinate, coordinate, crs, longitude);
    Axis even = Axis.fit(dimension, centres, false);
    double[] edges =
        file.bounds(coordinate)
            .map(
                ends ->
                    UnevenAxis.edgesOf(
                        values(ends, coordinate, crs, longitude),
                        centres[centres.length - 1] >= centres[0]))
            .orElse(null);
    if (even != null
        && (edges == null
            || edges.length == 0
            || Math.abs(edges[1] - even.first() - even.step() / 2)
                <= Axis.JITTER * Math.abs(even.step()))) {
      return even;
    }
    UnevenAxis uneven =
        UnevenAxis.of(
                dimension,
                edges != null
                    ? edges
                    : UnevenAxis.edgesBetween(centres, crs.isGeographic() && !longitude))
            .orElseThrow(this::irregular);
    data = uneven.applyTo(data);
    return uneven.axis();
  }

  private InputException irregular() {
    return new InputException(
        file.source()
            + ": the coordinates of "
            + data.path()
            + " are not evenly spaced, and do not form a grid without gaps. Put it on a regular"
            + " grid first.");
  }

  private Crs crs(Variable mapping) {
    try {
      return GridMapping.crs(mapping);
    } catch (IllegalArgumentException e) {
      throw RasterFile.badCrs(file.source(), e);
    }
  }

  /** Reads numbers in the CRS's unit. Longitudes run on across the date line. */
  private static double[] values(
      Variable numbers, Variable coordinate, Crs crs, boolean longitude) {
    Encoding encoding = numbers.encoding();
    double factor =
        coordinate.encoding().unit().matches("km|kilomet.*") ? 1000 / crs.metresPerUnit() : 1;
    double[] values =
        Arrays.stream(numbers.read())
            .map(v -> (v * encoding.scale() + encoding.offset()) * factor)
            .toArray();
    for (int i = 1; longitude && i < values.length; i++) {
      values[i] -= 360 * Math.rint((values[i] - values[i - 1]) / 360);
    }
    return values;
  }

  /**
   * Finds a vector of coordinates along one of the data's dimensions; longitudes before plain x.
   */
  private @Nullable Variable vector(Predicate<Variable> kind) {
    return file.variables()
        .filter(kind)
        .filter(
            v -> v.shape().length == 1 || Arrays.stream(v.shape()).filter(n -> n > 1).count() == 1)
        .filter(v -> !v.name().matches("(?i).*(bnds|bounds)") && dimension(v, -1) >= 0)
        .min(
            Comparator.<Variable, Boolean>comparing(v -> !isLon(v) && !isLat(v))
                .thenComparing(v -> !data.dimensions().contains(v.path())))
        .orElse(null);
  }

  /** Matches by name, else by length. In a square array without names, latitude comes first. */
  private int dimension(Variable vector, int taken) {
    int byLength = -1;
    for (int d = 0; d < data.shape().length; d++) {
      if (d != taken && data.shape()[d] == vector.size()) {
        if (!data.dimensions().get(d).isEmpty()
            && vector.dimensions().contains(data.dimensions().get(d))) {
          return d;
        }
        byLength =
            vector.size() > 1 && (byLength < 0 || byLength < data.shape().length - 2)
                ? d
                : byLength;
      }
    }
    return byLength;
  }
}
