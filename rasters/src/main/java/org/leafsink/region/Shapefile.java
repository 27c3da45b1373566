package org.leafsink.region;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.leafsink.crs.Crs;
import org.leafsink.input.InputException;
import org.leafsink.input.ZeroTail;
import org.leafsink.raster.FileBytes;
import org.leafsink.text.Text;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons of a shapefile, after Esri's technical description of 1998. */
final class Shapefile {
  private static final int HEADER_BYTES = 100;
  private static final int RECORD_HEADER_BYTES = 8;
  private static final int POLYGON_HEADER_BYTES = 44;

  /** Polygons that are plain, with heights, and with measures. */
  private static final Set<Integer> POLYGONS = Set.of(5, 15, 25);

  private Shapefile() {}

  /** Returns a part of a shapefile by its suffix in lower case, such as ".prj". */
  private static Optional<Path> part(Path shapes, String suffix) {
    return BoundaryFile.companions(shapes).stream()
        .filter(path -> path.toString().toLowerCase(Locale.ROOT).endsWith(suffix))
        .findFirst();
  }

  private static Path required(Path shapes, String suffix, String what, String source) {
    return part(shapes, suffix)
        .orElseThrow(
            () ->
                new InputException(
                    source
                        + " has no "
                        + suffix
                        + " file beside it, so its "
                        + what
                        + " is missing. Keep all parts of a shapefile together."));
  }

  /** Returns every feature; empty if only GDAL knows the CRS well enough. */
  static Optional<List<Feature>> read(Path shapes, String source) throws IOException {
    Path indexFile = required(shapes, ".shx", "index", source);
    String wkt = Text.read(required(shapes, ".prj", "CRS", source), 1);
    try (FileChannel channel = FileChannel.open(shapes);
        FileChannel indexChannel = FileChannel.open(indexFile)) {
      ByteBuffer index =
          FileBytes.read(indexChannel, HEADER_BYTES, statedLength(indexChannel) - HEADER_BYTES);
      statedLength(channel);
      ZeroTail zeros = ZeroTail.of(channel);
      if (index.limit() > 0) {
        // The index ends with the length of the last shape.
        ZeroTail.of(indexChannel).refuseFrom(HEADER_BYTES + index.limit() - 4L);
      }
      // GDAL does not notice zeros either, so the parts are checked even where it will read them.
      Optional<Crs> crs = BoundaryFile.withoutDatumShift(wkt);
      int count = index.limit() / 8;
      Optional<Path> table = part(shapes, ".dbf");
      List<Optional<Map<String, String>>> rows =
          table.isEmpty()
              ? Collections.nCopies(count, Optional.of(Map.of()))
              : DbaseTable.read(
                  table.get(), part(shapes, ".cpg").map(file -> Text.read(file, 1)).orElse(""));
      if (rows.size() != count) {
        throw new IOException(
            "it has " + count + " shapes, and its .dbf file " + rows.size() + " rows");
      }
      List<Feature> features = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        long start = 2L * index.getInt() + RECORD_HEADER_BYTES;
        ByteBuffer shape =
            FileBytes.read(channel, start, 2L * index.getInt()).order(ByteOrder.LITTLE_ENDIAN);
        checkFilled(shape, start, zeros);
        if (crs.isEmpty()) {
          continue;
        }
        Rings rings = new Rings(source, i + 1, crs.get());
        rows.get(i).ifPresent(row -> features.add(rings.feature(row, polygons(shape, rings))));
      }
      return crs.map(unused -> features);
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new IOException("a shape or a row cannot be read", e);
    }
  }

  /** Lengths are given in words of two bytes. */
  private static long statedLength(FileChannel channel) throws IOException {
    long length = 2L * FileBytes.read(channel, 24, 4).getInt();
    if (length > channel.size()) {
      throw new EOFException();
    }
    return length;
  }

  /** Heights and measures may be zeros, but a last y is zero only if the shape's box allows it. */
  private static void checkFilled(ByteBuffer shape, long start, ZeroTail zeros) throws IOException {
    zeros.refuseFrom(start - RECORD_HEADER_BYTES);
    if (shape.limit() <= POLYGON_HEADER_BYTES) {
      return;
    }
    zeros.refuseFrom(start);
    double south = shape.getDouble(12);
    double north = shape.getDouble(28);
    if (POLYGONS.contains(shape.getInt(0)) && !(south <= 0 && north > 0)) {
      zeros.refuseFrom(
          start + POLYGON_HEADER_BYTES + 4L * shape.getInt(36) + 16L * shape.getInt(40) - 1);
    }
  }

  private static List<Polygon> polygons(ByteBuffer shape, Rings feature) {
    if (shape.limit() < 4 || !POLYGONS.contains(shape.getInt(0))) {
      return List.of();
    }
    int parts = shape.getInt(36);
    int first = POLYGON_HEADER_BYTES + 4 * parts;
    List<LinearRing> rings = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      List<Coordinate> points = new ArrayList<>();
      for (int i = shape.getInt(44 + 4 * part);
          i < shape.getInt(part + 1 < parts ? 48 + 4 * part : 40);
          i++) {
        points.add(
            new Coordinate(shape.getDouble(first + 16 * i), shape.getDouble(first + 16 * i + 8)));
      }
      rings.add(feature.ring(points));
    }
    return Nesting.polygons(rings);
  }
}
