package org.leafsink.netcdf;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.raster.Band;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/**
 * Writes maps on one grid as a CF netCDF file, whose rows and columns run as the grid's do.
 *
 * <p>Maps that can be read are {@link #add added}, and {@link #write} copies them strip by strip
 * into a classic file. Maps that are still to be computed are {@link #declare declared}, and {@link
 * #open} starts a netCDF-4 file that takes them as they come.
 */
public final class CfWriter {
  static final float FILL = -9999;
  private static final int STRIP_ROWS = 64;
  private static final int MOST_REMEMBERED_CELLS = 1 << 21;
  private static final String ENDS = "bnds";
  private static final String CORNERS = "corners";

  /** The most cells that {@link #describeCells} takes, as a variable must stay below 4 GiB. */
  public static final long MOST_DESCRIBED_CELLS = 100_000_000;

  /** The names that this writer gives to dimensions and to variables of its own. */
  public static final Set<String> OWN_NAMES =
      Set.of(
          "crs",
          "x",
          "y",
          "lon",
          "lat",
          "time",
          ENDS,
          CORNERS,
          "x_bnds",
          "y_bnds",
          "lon_bnds",
          "lat_bnds",
          "time_bnds",
          "cell_area");

  private final Schema file = new Schema();
  private final Map<String, CfStream.Packing> declared = new HashMap<>();

  /** Longitudes and latitudes along lines across a small grid, which four variables share. */
  private final Map<Double, double[]> lines = new HashMap<>();

  private final Grid grid;
  private final String x;
  private final String y;
  private final Map<String, Object> ofEachMap =
      Json.object("_FillValue", new float[] {FILL}, "grid_mapping", "crs");

  /** A map with its name and its attributes, which are text or {@code double[]}. */
  public record Layer(String name, Band band, Map<String, Object> attributes) {}

  /** Starts a file of maps on a grid whose axes follow the map's. */
  public CfWriter(Grid grid) {
    this(FileGrid.of(grid));
  }

  /** Starts a file with the coordinates of another. */
  public CfWriter(FileGrid like) {
    grid = like.grid();
    boolean degrees = grid.crs().isGeographic();
    x = degrees ? "lon" : "x";
    y = degrees ? "lat" : "y";
    file.dimension(y, grid.rows());
    file.dimension(x, grid.cols());
    file.dimension(ENDS, 2);
    file.variable(
        "crs",
        Schema.Type.INT,
        List.of(),
        GridMapping.attributes(grid.crs()),
        (out, step) -> out.put(0));
    String unit =
        grid.crs().metresPerUnit() == 1 ? "m" : Numbers.exact(grid.crs().metresPerUnit()) + " m";
    axis(
        x,
        like.xs(),
        ends(like.xs(), grid.affine().x0(), grid.affine().xPerCol(), Double.MAX_VALUE),
        Json.object(
            "standard_name",
            degrees ? "longitude" : "projection_x_coordinate",
            "units",
            degrees ? "degrees_east" : unit,
            "axis",
            "X"));
    axis(
        y,
        like.ys(),
        ends(
            like.ys(),
            grid.affine().y0(),
            grid.affine().yPerRow(),
            degrees ? 90 : Double.MAX_VALUE),
        Json.object(
            "standard_name",
            degrees ? "latitude" : "projection_y_coordinate",
            "units",
            degrees ? "degrees_north" : unit,
            "axis",
            "Y"));
  }

  /** Writes a file of maps that have no time. */
  public static void write(Path file, List<Layer> layers, Map<String, Object> attributes)
      throws IOException {
    CfWriter writer = new CfWriter(layers.get(0).band().grid());
    layers.forEach(writer::add);
    writer.write(file, attributes);
  }

  /** Returns both ends of each cell, on the same turn of the globe as its coordinate. */
  private double[] ends(double[] centres, double origin, double step, double limit) {
    double[] ends = new double[2 * centres.length];
    for (int i = 0; i < ends.length; i++) {
      double end = origin + ((i + 1) >> 1) * step;
      double turns =
          grid.crs().isGeographic()
              ? Math.rint((centres[i / 2] - origin - ((i >> 1) + 0.5) * step) / 360)
              : 0;
      ends[i] = Math.max(-limit, Math.min(limit, end + 360 * turns));
    }
    return ends;
  }

  private void axis(String name, double[] centres, double[] ends, Map<String, Object> attributes) {
    attributes.put("bounds", name + "_" + ENDS);
    file.variable(
        name, Schema.Type.DOUBLE, List.of(name), attributes, (out, unused) -> out.put(centres));
    file.variable(
        name + "_" + ENDS,
        Schema.Type.DOUBLE,
        List.of(name, ENDS),
        Map.of(),
        (out, unused) -> out.put(ends));
  }

  /**
   * Gives the file a time axis, in UTC.
   *
   * @param ends of the time that each step covers; none if the times are instants
   */
  public void times(List<LocalDateTime> times, List<LocalDateTime> ends) {
    times(times, times, ends);
  }

  /** Gives the file a time axis whose steps need not be stamped at their starts. */
  public void times(
      List<LocalDateTime> times, List<LocalDateTime> starts, List<LocalDateTime> ends) {
    Map<String, Object> attributes =
        Json.object(
            "standard_name",
            "time",
            "units",
            "hours since 1970-01-01 00:00:00",
            "calendar",
            "proleptic_gregorian",
            "axis",
            "T");
    file.dimension(Schema.TIME, times.size());
    file.variable(
        Schema.TIME,
        Schema.Type.DOUBLE,
        List.of(Schema.TIME),
        attributes,
        (out, step) -> out.put(hours(times.get(step))));
    if (!ends.isEmpty()) {
      attributes.put("bounds", "time_" + ENDS);
      file.variable(
          "time_" + ENDS,
          Schema.Type.DOUBLE,
          List.of(Schema.TIME, ENDS),
          Map.of(),
          (out, step) -> out.put(hours(starts.get(step)), hours(ends.get(step))));
    }
  }

  private static double hours(LocalDateTime time) {
    return (double) time.toEpochSecond(ZoneOffset.UTC) / 3600;
  }

  /** Adds a map that has no time. */
  public void add(Layer layer) {
    add(layer.name, List.of(y, x), layer.attributes, step -> layer.band);
  }

  /** Adds a map for each of the {@link #times}. */
  public void add(String name, List<Band> steps, Map<String, Object> attributes) {
    add(name, List.of(Schema.TIME, y, x), attributes, steps::get);
  }

  private void add(
      String name, List<String> along, Map<String, Object> attributes, IntFunction<Band> bands) {
    file.variable(
        name,
        Schema.Type.FLOAT,
        along,
        ofMap(attributes),
        (out, step) -> {
          for (Window strip : strips(256)) {
            float[] values = bands.apply(step).values(strip);
            double[] filled = new double[values.length];
            Arrays.setAll(filled, i -> Float.isNaN(values[i]) ? FILL : values[i]);
            out.put(filled);
          }
        });
  }

  private List<Window> strips(int rows) {
    return grid.window().blocks(grid.cols(), rows).stream().map(grid.window()::intersect).toList();
  }

  private Map<String, Object> ofMap(Map<String, Object> attributes) {
    Map<String, Object> all = new LinkedHashMap<>(ofEachMap);
    all.putAll(attributes);
    return all;
  }

  /**
   * Adds a variable whose values the stream of {@link #open} is given later.
   *
   * @param series whether it has a map for each of the {@link #times}, rather than one
   */
  public void declare(
      String name, boolean series, CfStream.Packing packing, Map<String, Object> attributes) {
    file.variable(
        name,
        Schema.Type.FLOAT,
        series ? List.of(Schema.TIME, y, x) : List.of(y, x),
        ofMap(attributes),
        null);
    declared.put(name, packing);
  }

  /** Writes a file that has no declared variable. */
  public void write(Path path, Map<String, Object> attributes) throws IOException {
    new ClassicWriter(file).write(path, ofFile(attributes));
  }

  /** Starts the file, to be given the values of the declared variables. */
  public CfStream open(Path path, Map<String, Object> attributes) throws IOException {
    return new CfStream(path, file, grid.window(), declared, ofFile(attributes));
  }

  private static Map<String, Object> ofFile(Map<String, Object> attributes) {
    Map<String, Object> all = Json.object("Conventions", "CF-1.8");
    all.putAll(attributes);
    return all;
  }

  /**
   * Adds each cell's area and, on a projected grid, the longitudes and latitudes of its centre and
   * corners. Call it before adding maps, which then refer to these.
   */
  public void describeCells() {
    Map<String, Object> area =
        Json.object(
            "standard_name",
            "cell_area",
            "long_name",
            "Area of the whole cell",
            "units",
            "m2",
            "grid_mapping",
            "crs");
    if (!grid.crs().isGeographic()) {
      file.dimension(CORNERS, 4);
      degrees("lon", 0, "longitude", "degrees_east");
      degrees("lat", 1, "latitude", "degrees_north");
      ofEachMap.put("coordinates", "lat lon");
      area.put("coordinates", "lat lon");
    }
    ofEachMap.put("cell_measures", "area: cell_area");
    byStrip("cell_area", List.of(y, x), area, strip -> CellAreas.squareMetres(grid, strip));
  }

  private void degrees(String name, int part, String standardName, String unit) {
    byStrip(
        name,
        List.of(y, x),
        Json.object("standard_name", standardName, "units", unit, "bounds", name + "_" + ENDS),
        strip -> centres(strip, part));
    byStrip(name + "_" + ENDS, List.of(y, x, CORNERS), Map.of(), strip -> corners(strip, part));
  }

  /** Returns the longitudes (part 0) or latitudes (part 1) of the centres of some rows' cells. */
  private double[] centres(Window strip, int part) {
    double[] centres = new double[strip.size()];
    for (int row = strip.row(); row < strip.bottom(); row++) {
      double[] line = line(row + 0.5);
      for (int col = 0; col < grid.cols(); col++) {
        centres[strip.index(col, row)] = line[2 * col + part];
      }
    }
    return centres;
  }

  /** Returns the same for their corners, in the anticlockwise order that CF asks for. */
  private double[] corners(Window strip, int part) {
    double[] corners = new double[4 * strip.size()];
    int second = grid.affine().determinant() < 0 ? 1 : 3;
    double[] next = line(strip.row());
    for (int row = strip.row(); row < strip.bottom(); row++) {
      double[] first = next;
      next = line(row + 1);
      for (int col = 0; col < grid.cols(); col++) {
        int at = 4 * strip.index(col, row);
        corners[at] = first[2 * col + part];
        corners[at + second] = next[2 * col + part];
        corners[at + 2] = next[2 * col + 2 + part];
        corners[at + 4 - second] = first[2 * col + 2 + part];
      }
    }
    return corners;
  }

  /** Returns longitude, latitude pairs: of corners at a whole row, and of centres at a half. */
  private double[] line(double row) {
    double[] xy = lines.get(row);
    if (xy == null) {
      xy = new double[2 * grid.cols() + 2];
      for (int col = 0; col <= grid.cols(); col++) {
        xy[2 * col] = col + row % 1;
        xy[2 * col + 1] = row;
      }
      grid.toLonLat(xy);
      if (grid.window().size() <= MOST_REMEMBERED_CELLS) {
        lines.put(row, xy);
      }
    }
    return xy;
  }

  private void byStrip(
      String name,
      List<String> along,
      Map<String, Object> attributes,
      Function<Window, double[]> values) {
    file.variable(
        name,
        Schema.Type.DOUBLE,
        along,
        attributes,
        (out, unused) -> {
          for (Window strip : strips(Math.max(1, Math.min(STRIP_ROWS, (1 << 18) / grid.cols())))) {
            out.put(values.apply(strip));
          }
        });
  }
}
