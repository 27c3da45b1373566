package org.leafsink.region;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.crs.Crs;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.input.SqliteFile;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Reads the polygons of a GeoPackage, after OGC's encoding standard. */
final class GeoPackage implements AutoCloseable {
  /** The length of a geometry's bounding box, for each code in its header. */
  private static final List<Integer> ENVELOPE_BYTES = List.of(0, 32, 48, 48, 64);

  private final Connection database;
  private final String source;

  GeoPackage(Path file, String source, Scratch scratch) throws IOException, SQLException {
    this.source = source;
    Path log = Path.of(file + "-wal");
    if (Files.isRegularFile(log) && Files.size(log) > 0) {
      // While QGIS has the file open, its latest edits are in the log.
      database = SqliteFile.openWithLog(file, log, scratch);
    } else {
      SqliteFile.checkWhole(file);
      database = SqliteFile.open(file);
    }
  }

  /** Returns the names of the layers that have geometry; none if the database is no GeoPackage. */
  List<String> layers() throws SQLException {
    return rows("SELECT name FROM sqlite_master WHERE name = 'gpkg_geometry_columns'").isEmpty()
        ? List.of()
        : rows("SELECT table_name FROM gpkg_geometry_columns").stream()
            .map(row -> row.get(0))
            .toList();
  }

  private List<List<String>> rows(String query, String... values) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(query)) {
      for (int i = 0; i < values.length; i++) {
        statement.setString(i + 1, values[i]);
      }
      ResultSet found = statement.executeQuery();
      List<List<String>> rows = new ArrayList<>();
      while (found.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= found.getMetaData().getColumnCount(); i++) {
          row.add(text(found.getObject(i)));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  private static String text(@Nullable Object value) {
    return value == null || value instanceof byte[]
        ? ""
        : value instanceof Double number ? Numbers.exact(number) : value.toString();
  }

  /**
   * Returns a layer's features; empty if it has curves, or a CRS that only GDAL knows well enough.
   */
  Optional<List<Feature>> read(String layer) throws SQLException, IOException {
    List<String> described =
        rows(
                "SELECT column_name, organization, organization_coordsys_id, definition FROM"
                    + " gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE"
                    + " table_name = ?",
                layer)
            .get(0);
    if (described.get(2).matches("|0|-1") || described.get(3).startsWith("LOCAL_CS")) {
      throw new InputException(
          source + ": its layer " + layer + " has no CRS. Assign it one, and save it again.");
    }
    Optional<Crs> crs = BoundaryFile.withoutDatumShift(described.get(3));
    if (crs.isEmpty()) {
      return Optional.empty();
    }
    List<String> skipped =
        rows("SELECT name FROM pragma_table_info(?) WHERE pk > 0", layer).stream()
            .map(row -> row.get(0))
            .toList();
    List<Feature> features = new ArrayList<>();
    try (PreparedStatement statement =
        database.prepareStatement("SELECT * FROM \"" + layer.replace("\"", "\"\"") + '"')) {
      for (ResultSet row = statement.executeQuery(); row.next(); ) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
          String name = row.getMetaData().getColumnName(i);
          if (!name.equalsIgnoreCase(described.get(0)) && !skipped.contains(name)) {
            attributes.put(name, text(row.getObject(i)));
          }
        }
        Rings feature = new Rings(source, features.size() + 1, crs.get());
        features.add(
            feature.feature(attributes, polygons(row.getBytes(described.get(0)), feature)));
      }
    } catch (ParseException e) {
      return Optional.empty();
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new IOException("a geometry cannot be read", e);
    }
    return Optional.of(features);
  }

  private static List<Polygon> polygons(byte @Nullable [] blob, Rings feature)
      throws ParseException {
    List<Polygon> polygons = new ArrayList<>();
    if (blob != null) {
      Geometry geometry =
          new WKBReader()
              .read(
                  Arrays.copyOfRange(blob, 8 + ENVELOPE_BYTES.get(blob[3] >> 1 & 7), blob.length));
      for (Object part : PolygonExtracter.getPolygons(geometry)) {
        if (part instanceof Polygon polygon && !polygon.isEmpty()) {
          polygons.add(
              Rings.polygon(
                  IntStream.rangeClosed(0, polygon.getNumInteriorRing())
                      .mapToObj(
                          i -> i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1))
                      .map(ring -> feature.ring(List.of(ring.getCoordinates())))
                      .toList()));
        }
      }
    }
    return polygons;
  }

  @Override
  public void close() throws SQLException {
    database.close();
  }
}
