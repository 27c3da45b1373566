package org.leafsink.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.raster.FileBytes;
import org.leafsink.text.Markup;
import org.leafsink.text.Numbers;

/**
 * Writes a single-band cloud-optimized GeoTIFF from tiles that arrive in any order, on any thread.
 * Tiles wait in a spool file and are then copied in a fixed order, so the bytes never depend on
 * timing. An overview tile is held in memory only until its four parts have arrived.
 */
public final class CogWriter implements Closeable {
  private static final int SIDE = EncodedTile.SIDE;

  /** Tells GDAL how the file is laid out; see its COG driver's documentation. */
  private static final String LAYOUT =
      "LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\n"
          + "BLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ";

  private final Path file;
  private final Grid grid;
  private final MapFormat format;
  private final FileChannel spool;
  private final List<Level> levels = new ArrayList<>();
  private final Statistics[] statistics;
  private @Nullable Stored blank;

  private record Stored(long position, int length) {}

  /** An overview tile that is being filled, and how many of its parts have arrived. */
  private record Pending(float[] values, AtomicInteger parts) {}

  private record Level(Window extent, Map<Integer, Stored> stored, Map<Integer, Pending> pending) {
    int across() {
      return (extent.width() - 1) / SIDE + 1;
    }

    int tiles() {
      return across() * ((extent.height() - 1) / SIDE + 1);
    }

    int index(Window tile) {
      return tile.row() / SIDE * across() + tile.col() / SIDE;
    }
  }

  /** Starts a map on a grid that has north up. */
  public CogWriter(Path file, Grid grid, MapFormat format) throws IOException {
    this.file = file;
    this.grid = grid;
    this.format = format;
    Window extent = grid.window();
    while (true) {
      levels.add(new Level(extent, new ConcurrentHashMap<>(), new ConcurrentHashMap<>()));
      if (extent.width() <= SIDE && extent.height() <= SIDE) {
        break;
      }
      extent = new Window(0, 0, (extent.width() + 1) / 2, (extent.height() + 1) / 2);
    }
    statistics = new Statistics[levels.get(0).tiles()];
    spool =
        FileChannel.open(
            file.resolveSibling(file.getFileName() + ".spool"),
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Adds a tile. Every tile of the grid must be added, once. */
  public void add(EncodedTile tile) throws IOException {
    statistics[levels.get(0).index(tile.window())] = tile.statistics();
    add(0, tile);
  }

  private void add(int depth, EncodedTile tile) throws IOException {
    Level level = levels.get(depth);
    level.stored().put(level.index(tile.window()), store(tile.compressed()));
    if (depth + 1 == levels.size()) {
      return;
    }
    Level above = levels.get(depth + 1);
    Window quarter =
        new Window(tile.window().col() / 2, tile.window().row() / 2, SIDE / 2, SIDE / 2);
    Window parent = quarter.blocks(SIDE, SIDE).get(0).intersect(above.extent());
    Pending pending =
        above
            .pending()
            .computeIfAbsent(
                above.index(parent), unused -> new Pending(parent.noValues(), new AtomicInteger()));
    if (tile.half().length > 0) {
      quarter.copy(tile.half(), parent, pending.values());
    }
    if (pending.parts().incrementAndGet() == parent.blocks(SIDE / 2, SIDE / 2).size()) {
      above.pending().remove(above.index(parent));
      add(depth + 1, EncodedTile.of(parent, pending.values(), format));
    }
  }

  /** Appends a tile with the length before it and the repeated end that the layout promises. */
  private synchronized Stored store(byte[] compressed) throws IOException {
    if (compressed.length == 0) {
      if (blank == null) {
        blank = store(EncodedTile.compress(new Window(0, 0, SIDE, SIDE).noValues(), format));
      }
      return blank;
    }
    Stored stored = new Stored(spool.position(), compressed.length);
    ByteBuffer framed = DirectoryWriter.buffer(compressed.length + 8);
    write(
        spool,
        framed
            .putInt(compressed.length)
            .put(compressed)
            .put(compressed, compressed.length - 4, 4)
            .flip());
    return stored;
  }

  private static void write(FileChannel channel, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  /** Writes the file, and returns the statistics that it states. */
  public Statistics finish() throws IOException {
    Statistics total = Arrays.stream(statistics).reduce(Statistics.NONE, Statistics::and);
    byte[] layout =
        Numbers.format("GDAL_STRUCTURAL_METADATA_SIZE=%06d bytes\n%s", LAYOUT.length(), LAYOUT)
            .getBytes(UTF_8);
    int firstDirectory = (8 + layout.length + 1) & ~1;
    List<DirectoryWriter> directories =
        levels.stream().map(level -> directory(level, total)).toList();
    ByteBuffer head =
        DirectoryWriter.buffer(
            firstDirectory + directories.stream().mapToInt(DirectoryWriter::size).sum());
    List<Stored> order = new ArrayList<>();
    long position = head.capacity();
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      Level level = levels.get(depth);
      long[] offsets = new long[level.tiles()];
      long[] lengths = new long[level.tiles()];
      for (int i = 0; i < offsets.length; i++) {
        Stored stored = requireNonNull(level.stored().get(i), "a tile was never added");
        order.add(stored);
        offsets[i] = position + 4;
        lengths[i] = stored.length();
        position += stored.length() + 8;
      }
      directories.get(depth).longs(Tag.TILE_OFFSETS, offsets);
      directories.get(depth).longs(Tag.TILE_LENGTHS, lengths);
    }
    head.put(new byte[] {'I', 'I', 42, 0})
        .putInt(firstDirectory)
        .put(layout)
        .position(firstDirectory);
    for (int i = 0; i < directories.size(); i++) {
      directories.get(i).write(head, i == directories.size() - 1);
    }
    try (FileChannel out =
        FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      write(out, head.flip());
      for (Stored stored : order) {
        write(out, FileBytes.read(spool, stored.position(), stored.length() + 8L));
      }
    }
    return total;
  }

  private DirectoryWriter directory(Level level, Statistics total) {
    DirectoryWriter directory = new DirectoryWriter();
    directory.longs(Tag.WIDTH, level.extent().width());
    directory.longs(Tag.HEIGHT, level.extent().height());
    directory.shorts(Tag.BITS, format.classes() ? 8 : 32);
    directory.shorts(Tag.SAMPLE_FORMAT, format.classes() ? 1 : 3);
    directory.shorts(Tag.PREDICTOR, format.classes() ? 1 : Predictor.FLOATING);
    directory.shorts(Tag.COMPRESSION, Decompression.DEFLATE);
    directory.shorts(Tag.PHOTOMETRIC, 1);
    directory.shorts(Tag.SAMPLES, 1);
    directory.shorts(Tag.PLANAR, 1);
    directory.shorts(Tag.TILE_WIDTH, SIDE);
    directory.shorts(Tag.TILE_HEIGHT, SIDE);
    directory.longs(Tag.TILE_OFFSETS, new long[level.tiles()]);
    directory.longs(Tag.TILE_LENGTHS, new long[level.tiles()]);
    directory.text(Tag.GDAL_NO_DATA, String.valueOf(format.noData()));
    if (level.extent().equals(grid.window())) {
      directory.text(Tag.DESCRIPTION, format.description());
      directory.text(Tag.SOFTWARE, "leafsink");
      directory.text(Tag.GDAL_METADATA, metadata(total));
      GeoKeys.write(grid, directory);
    } else {
      directory.longs(Tag.SUBFILE_TYPE, 1);
    }
    return directory;
  }

  private String metadata(Statistics total) {
    StringBuilder xml = new StringBuilder("<GDALMetadata>\n");
    xml.append(role("description", format.description()));
    if (!format.unit().isEmpty()) {
      xml.append(role("unittype", format.unit()));
    }
    if (format.scale() != 1) {
      xml.append(role("offset", "0")).append(role("scale", Numbers.exact(format.scale())));
    }
    if (total.count() > 0) {
      xml.append(statistic("MINIMUM", total.min())).append(statistic("MAXIMUM", total.max()));
      xml.append(statistic("MEAN", total.mean()))
          .append(statistic("STDDEV", total.standardDeviation()));
    }
    xml.append(statistic("VALID_PERCENT", 100.0 * total.count() / grid.cols() / grid.rows()));
    return xml.append("</GDALMetadata>").toString();
  }

  /** GDAL unescapes an item's text twice. */
  private static String role(String role, String text) {
    return "<Item name=\""
        + role.toUpperCase(Locale.ROOT)
        + "\" sample=\"0\" role=\""
        + role
        + "\">"
        + Markup.escape(Markup.escape(text))
        + "</Item>\n";
  }

  private static String statistic(String name, double value) {
    return "<Item name=\"STATISTICS_"
        + name
        + "\" sample=\"0\">"
        + Numbers.digits(value, 17)
        + "</Item>\n";
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
