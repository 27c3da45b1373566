package org.leafsink.netcdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.raster.Band;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/** Writes maps on one projected grid as a CF netCDF file, in the classic 64-bit offset form. */
public final class CfWriter {
  private static final float FILL = -9999;
  private static final int INT = 4;
  private static final int FLOAT = 5;
  private static final int DOUBLE = 6;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final DataOutputStream header = new DataOutputStream(bytes);

  /** A map with its name and its attributes, which are text or {@code double[]}. */
  public record Layer(String name, Band band, Map<String, Object> attributes) {}

  private CfWriter() {}

  /** Writes the file, holding only a strip of one map in memory at a time. */
  public static void write(Path file, List<Layer> layers, Map<String, Object> attributes)
      throws IOException {
    Grid grid = layers.get(0).band().grid();
    Affine affine = grid.affine();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.write(
          new CfWriter()
              .header(
                  grid,
                  layers,
                  attributes,
                  new CfWriter().header(grid, layers, attributes, 0).length));
      out.writeInt(0);
      for (int col = 0; col < grid.cols(); col++) {
        out.writeDouble(affine.x0() + (col + 0.5) * affine.xPerCol());
      }
      for (int row = 0; row < grid.rows(); row++) {
        out.writeDouble(affine.y0() + (row + 0.5) * affine.yPerRow());
      }
      for (Layer layer : layers) {
        for (Window strip : grid.window().blocks(grid.cols(), 256)) {
          float[] values = layer.band().values(strip.intersect(grid.window()));
          ByteBuffer data = ByteBuffer.allocate(4 * values.length);
          for (float value : values) {
            data.putFloat(Float.isNaN(value) ? FILL : value);
          }
          out.write(data.array());
        }
      }
    }
  }

  private byte[] header(
      Grid grid, List<Layer> layers, Map<String, Object> attributes, long dataStart)
      throws IOException {
    header.write(new byte[] {'C', 'D', 'F', 2});
    integers(0, 10, 2);
    text("y");
    integers(grid.rows());
    text("x");
    integers(grid.cols());
    Map<String, Object> global = Json.object("Conventions", "CF-1.8");
    global.putAll(attributes);
    attributes(global);
    integers(11, 3 + layers.size());
    long at = variable("crs", new int[0], GridMapping.attributes(grid.crs()), INT, 4, dataStart);
    String unit =
        grid.crs().metresPerUnit() == 1 ? "m" : Numbers.exact(grid.crs().metresPerUnit()) + " m";
    at =
        variable(
            "x",
            new int[] {1},
            Json.object("standard_name", "projection_x_coordinate", "units", unit, "axis", "X"),
            DOUBLE,
            8L * grid.cols(),
            at);
    at =
        variable(
            "y",
            new int[] {0},
            Json.object("standard_name", "projection_y_coordinate", "units", unit, "axis", "Y"),
            DOUBLE,
            8L * grid.rows(),
            at);
    for (Layer layer : layers) {
      Map<String, Object> own =
          Json.object("_FillValue", new float[] {FILL}, "grid_mapping", "crs");
      own.putAll(layer.attributes());
      at = variable(layer.name(), new int[] {0, 1}, own, FLOAT, 4L * grid.cols() * grid.rows(), at);
    }
    return bytes.toByteArray();
  }

  private long variable(
      String name, int[] dimensions, Map<String, Object> attributes, int type, long size, long at)
      throws IOException {
    text(name);
    integers(dimensions.length);
    integers(dimensions);
    attributes(attributes);
    integers(type, (int) size);
    header.writeLong(at);
    return at + size;
  }

  private void attributes(Map<String, Object> attributes) throws IOException {
    integers(12, attributes.size());
    for (Map.Entry<String, Object> attribute : attributes.entrySet()) {
      text(attribute.getKey());
      if (attribute.getValue() instanceof double[] numbers) {
        integers(DOUBLE, numbers.length);
        for (double number : numbers) {
          header.writeDouble(number);
        }
      } else if (attribute.getValue() instanceof float[] numbers) {
        integers(FLOAT, numbers.length);
        for (float number : numbers) {
          header.writeFloat(number);
        }
      } else {
        integers(2);
        text(attribute.getValue().toString());
      }
    }
  }

  private void integers(int... values) throws IOException {
    for (int value : values) {
      header.writeInt(value);
    }
  }

  private void text(String text) throws IOException {
    byte[] utf8 = text.getBytes(UTF_8);
    header.writeInt(utf8.length);
    header.write(Arrays.copyOf(utf8, (utf8.length + 3) & ~3));
  }
}
