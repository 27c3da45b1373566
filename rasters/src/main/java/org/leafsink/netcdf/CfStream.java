package org.leafsink.netcdf;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.leafsink.grid.Window;

/**
 * A CF netCDF-4 file that takes its maps tile by tile, in any order and from any thread, and holds
 * none of them. {@link CfWriter#open} starts one. It can be read only after {@link #finish}.
 */
public final class CfStream implements Closeable {
  private static final int SERIES_SIDE = 256;

  /** Without many dates to share out, threads need more tiles. */
  private static final int MAP_SIDE = 128;

  /** Beyond this, remembering the last map of a variable would take too much memory. */
  private static final long MOST_REMEMBERED_CELLS = 1 << 22;

  private final Hdf5Writer file;
  private final Map<String, Object> attributes;
  private final Window whole;
  private final Window chunk;
  private final List<Window> tiles;
  private final Map<String, Stored> variables = new HashMap<>();
  private boolean hasCoordinates;

  /** How a variable's values are stored. */
  public enum Packing {
    /** As they are, which is fastest. */
    PLAIN,
    /** Deflated, which costs almost no time where a tile is the same as on an earlier date. */
    DEFLATED
  }

  private record Deflated(float[] values, byte[] bytes) {}

  private record Stored(WrittenChunks chunks, boolean remembers, Map<Window, Deflated> last) {}

  CfStream(
      Path path,
      Schema schema,
      Window whole,
      Map<String, Packing> packings,
      Map<String, Object> attributes)
      throws IOException {
    this.whole = whole;
    this.attributes = attributes;
    int side = schema.steps() > 1 ? SERIES_SIDE : MAP_SIDE;
    chunk = new Window(0, 0, evenly(whole.width(), side), evenly(whole.height(), side));
    tiles = whole.blocks(chunk.width(), chunk.height()).stream().map(whole::intersect).toList();
    file = new Hdf5Writer(path, schema);
    for (Schema.Entry variable : schema.variables()) {
      Packing packing = packings.get(variable.name());
      if (packing != null) {
        int[] shape =
            variable.hasTime()
                ? new int[] {1, chunk.height(), chunk.width()}
                : new int[] {chunk.height(), chunk.width()};
        variables.put(
            variable.name(),
            new Stored(
                file.chunked(variable, shape, packing == Packing.DEFLATED),
                variable.hasTime() && whole.size() <= MOST_REMEMBERED_CELLS,
                new ConcurrentHashMap<>()));
      }
    }
  }

  /** Chunks at the edge are stored whole, so they should be nearly full. */
  private static int evenly(int length, int most) {
    return (length - 1) / ((length - 1) / most + 1) + 1;
  }

  /** Returns the windows in which the maps must be given. */
  public List<Window> tiles() {
    return tiles;
  }

  /**
   * Writes one tile of a declared variable.
   *
   * @param step along the time axis; 0 for a variable without time
   * @param values NaN where there are none
   */
  public void put(String name, int step, Window tile, float[] values) throws IOException {
    Stored variable = requireNonNull(variables.get(name), name);
    int across = (whole.width() - 1) / chunk.width() + 1;
    int number = tile.row() / chunk.height() * across + tile.col() / chunk.width();
    if (!tiles.get(number).equals(tile) || values.length != tile.size()) {
      throw new IllegalArgumentException(tile + " is no tile of the file, or has other values");
    }
    byte[] bytes =
        variable.chunks().isDeflated() ? deflated(variable, tile, values) : plain(tile, values);
    variable.chunks().place(step * tiles.size() + number, file.append(bytes), bytes.length);
  }

  private byte[] plain(Window tile, float[] values) {
    float[] filled = new float[chunk.size()];
    tile.copy(values, chunk.shifted(tile.col(), tile.row()), filled);
    for (int i = 0; i < filled.length; i++) {
      if (Float.isNaN(filled[i])) {
        filled[i] = CfWriter.FILL;
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(4 * filled.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(filled);
    return bytes.array();
  }

  private byte[] deflated(Stored variable, Window tile, float[] values) throws IOException {
    Deflated last = variable.last().get(tile);
    if (last != null && Arrays.equals(last.values(), values)) {
      return last.bytes();
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
      out.write(plain(tile, values));
    } finally {
      deflater.end();
    }
    byte[] bytes = packed.toByteArray();
    if (variable.remembers()) {
      variable.last().put(tile, new Deflated(values.clone(), bytes));
    }
    return bytes;
  }

  /**
   * Writes the coordinates and all else that was not declared, unless that is done. One thread may
   * do this while others give tiles.
   */
  public synchronized void writeCoordinates() throws IOException {
    if (!hasCoordinates) {
      file.writeGiven();
      hasCoordinates = true;
    }
  }

  /** Completes the file. Every tile of every step of every declared variable must be in it. */
  public void finish() throws IOException {
    writeCoordinates();
    file.finish(attributes);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
