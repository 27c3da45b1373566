package org.leafsink.netcdf;

import java.time.LocalDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.Pixels;
import org.leafsink.raster.SampleType;

/** How a variable's dimensions lie on the map. */
public record GridLayout(Crs crs, Axis x, Axis y) {
  /**
   * Finds the layout of a variable from two-dimensional longitudes and latitudes, in either axis
   * order; null if they are not a regular grid.
   */
  public static @Nullable GridLayout ofMesh(Variable data, Variable lon, Variable lat) {
    return ofMesh(data, lon, lat, Crs.LON_LAT);
  }

  /** Finds the layout of a mesh that is a regular grid in some CRS; null if it is not. */
  static @Nullable GridLayout ofMesh(Variable data, Variable lon, Variable lat, Crs crs) {
    int[] shape = data.mapShape();
    if (shape.length < 2
        || !Arrays.equals(lon.mapShape(), shape)
        || !Arrays.equals(lat.mapShape(), shape)
        || lon.size() * lat.size() == 0) {
      return null;
    }
    double[] xs = lon.firstMap();
    double[] ys = lat.firstMap();
    for (int i = 0; !crs.isGeographic() && i < xs.length; i++) {
      double[] point = {Crs.wrap(xs[i]), ys[i]};
      crs.fromLonLat(point);
      xs[i] = point[0];
      ys[i] = point[1];
    }
    for (int along = 0; along < 2; along++) {
      Axis x = meshAxis(xs, shape, along, data.shape().length - 2, crs.isGeographic());
      Axis y = meshAxis(ys, shape, 1 - along, data.shape().length - 2, false);
      if (x != null && y != null) {
        return new GridLayout(crs, x, y);
      }
    }
    return null;
  }

  private static @Nullable Axis meshAxis(
      double[] mesh, int[] shape, int along, int skipped, boolean longitude) {
    double[] centres = new double[shape[along]];
    Arrays.setAll(centres, i -> mesh[along == 0 ? i * shape[1] : i]);
    Axis axis = Axis.fit(skipped + along, centres, longitude);
    for (int i = 0; axis != null && i < mesh.length; i++) {
      if (!(Math.abs(mesh[i] - centres[along == 0 ? i / shape[1] : i % shape[1]])
          <= Axis.JITTER * Math.abs(axis.step()))) {
        return null;
      }
    }
    return axis;
  }

  /** Returns the cells of a variable, with rows and columns in the order in which it keeps them. */
  Grid grid(Variable variable) {
    return grid(variable.shape()[x.dimension()], variable.shape()[y.dimension()]);
  }

  Grid grid(int cols, int rows) {
    Affine affine =
        new Affine(x.first() - x.step() / 2, x.step(), 0, y.first() - y.step() / 2, 0, y.step());
    return new Grid(crs, affine, cols, rows).withModisSphere();
  }

  /** Returns the band of a variable at a position along its other dimensions, with north up. */
  public Band band(String source, Variable variable, int[] position, @Nullable LocalDateTime time) {
    // Opening the file has a cost, so blocks are never small.
    Window block = new Window(0, 0, side(variable, x), side(variable, y));
    Grid grid = grid(variable);
    Encoding encoding = variable.encoding();
    double[] fills = variable.fills();
    if (variable.type() == SampleType.UINT8
        && variable.slabs() instanceof Variable.ByteSlabs bytes
        && y.dimension() < x.dimension()
        && fills.length <= 1) {
      return new Band(
              source,
              grid,
              encoding.withNoData(fills.length == 0 ? Double.NaN : fills[0]),
              time,
              new Bytes(this, bytes, position, block))
          .northUp();
    }
    return new Band(
            source,
            grid,
            encoding,
            time,
            Pixels.of(block, window -> floats(read(variable, position, window))))
        .northUp();
  }

  /** Bytes as they are stored, which are read several times as fast as other numbers. */
  private record Bytes(GridLayout layout, Variable.ByteSlabs slabs, int[] position, Window block)
      implements Pixels {
    @Override
    public byte[] readBytes(Window window) {
      return slabs.readBytes(layout.start(position, window), layout.count(position.length, window));
    }

    @Override
    public float[] read(Window window) {
      byte[] bytes = readBytes(window);
      float[] values = new float[bytes.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = bytes[i] & 0xff;
      }
      return values;
    }
  }

  private int[] start(int[] position, Window window) {
    int[] start = position.clone();
    start[x.dimension()] = window.col();
    start[y.dimension()] = window.row();
    return start;
  }

  private int[] count(int rank, Window window) {
    int[] count = new int[rank];
    Arrays.fill(count, 1);
    count[x.dimension()] = window.width();
    count[y.dimension()] = window.height();
    return count;
  }

  private static int side(Variable variable, Axis axis) {
    int chunk = Math.max(1, variable.chunk()[axis.dimension()]);
    // Part of a large HDF5 chunk is cheap once the chunk is kept; one of HDF4 is inflated each
    // time.
    boolean kept = chunk > 2400 && !(variable.slabs() instanceof Hdf4Array);
    return kept ? 1024 : Math.min(2400, (1023 / chunk + 1) * chunk);
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  private double[] read(Variable variable, int[] position, Window window) {
    double[] stored =
        window.isEmpty()
            ? new double[0]
            : variable.read(start(position, window), count(position.length, window));
    if (y.dimension() < x.dimension()) {
      return stored;
    }
    double[] turned = new double[stored.length];
    Arrays.setAll(turned, i -> stored[i % window.width() * window.height() + i / window.width()]);
    return turned;
  }
}
