package org.leafsink.region;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.gdal.Gdal;
import org.leafsink.input.Archives;
import org.leafsink.input.Faults;
import org.leafsink.input.FileKind;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.input.TemporaryFolder;
import org.leafsink.text.Json;
import org.leafsink.text.Text;

/**
 * Reads areas from GeoJSON, Esri JSON, KML, a shapefile, a GeoPackage or a file geodatabase, zipped
 * or not. Geodatabases, curves and old datums go through GDAL.
 */
public final class BoundaryFile {
  /** Long edges are cut first, as they are straight in the file's own CRS. */
  private static final List<String> TO_GEOJSON =
      List.of(
          "-f",
          "GeoJSON",
          "-nlt",
          "CONVERT_TO_LINEAR",
          "-segmentize",
          "1000",
          "-t_srs",
          "EPSG:4269");

  private static final int MOST_TEXT_MIB = 256;

  private final String source;
  private final String layer;
  private final String setting;
  private final Scratch scratch;

  private BoundaryFile(String source, String layer, String setting, Scratch scratch) {
    this.source = source;
    this.layer = layer;
    this.setting = setting;
    this.scratch = scratch;
  }

  /** Returns the file itself or, for the folder of a file geodatabase, the tables in it. */
  public static List<Path> parts(Path file) {
    if (!Files.isDirectory(file)) {
      return List.of(file);
    }
    try (Stream<Path> all = Files.list(file)) {
      List<Path> tables =
          all.filter(part -> hasSuffix(part, "gdbtable|gdbtablx")).sorted().toList();
      return tables.isEmpty() ? List.of(file) : tables;
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }

  private static boolean hasSuffix(Path file, String suffixes) {
    return file.toString().matches("(?is).*\\.(" + suffixes + ")");
  }

  private static boolean isGeodatabase(Path file) {
    return !parts(file).contains(file);
  }

  /** Returns the files beside a shapefile that belong to it. */
  public static List<Path> companions(Path file) {
    String stem = file.getFileName().toString().replaceFirst("(?i)\\.shp$", "");
    return Stream.of(".shx", ".dbf", ".prj", ".cpg", ".SHX", ".DBF", ".PRJ", "-wal")
        .map(suffix -> file.resolveSibling(stem + suffix))
        .filter(Files::isRegularFile)
        .toList();
  }

  /**
   * Returns all features; one without polygons has an empty geometry.
   *
   * @param layer the layer to read where there are several, or ""
   * @param setting the setting by which the user can name one
   */
  public static List<Feature> read(Path file, String layer, String setting) {
    try (Scratch scratch = new Scratch()) {
      BoundaryFile reader = new BoundaryFile(file.toString(), layer, setting, scratch);
      return !isGeodatabase(file) && FileKind.of(file) == FileKind.ZIP
          ? reader.ofArchive(file)
          : reader.ofData(file);
    } catch (IOException | SQLException e) {
      throw Faults.unreadable(file, e);
    }
  }

  private List<Feature> ofArchive(Path zip) throws IOException, SQLException {
    List<Path> members = Archives.unpack(zip, scratch);
    Kmz kmz = new Kmz(members.stream().filter(member -> hasSuffix(member, "kml")).toList(), source);
    Set<Path> found = new LinkedHashSet<>();
    for (Path member : members) {
      if (hasSuffix(member, "shp|gpkg|geojson")) {
        found.add(member);
      } else if (hasSuffix(member, "gdbtable")) {
        found.add(requireNonNull(member.getParent()));
      } else if (hasSuffix(member, "kml") && stem(member).equalsIgnoreCase(layer)) {
        found.add(member);
      }
    }
    found.addAll(kmz.layers());
    if (found.isEmpty()) {
      // Beside other data, such a file is more likely a description of them.
      members.stream().filter(member -> hasSuffix(member, "json")).forEach(found::add);
    }
    Map<String, Path> byName = new TreeMap<>();
    found.forEach(member -> byName.put(stem(member), member));
    Path data =
        requireNonNull(
            byName.get(pick(List.copyOf(byName.keySet()), byName.size() == 1 ? "" : layer)));
    return hasSuffix(data, "kml") ? kmz.read(data) : ofData(data);
  }

  private static String stem(Path file) {
    return Text.withoutSuffix(file.getFileName().toString());
  }

  private List<Feature> ofData(Path data) throws IOException, SQLException {
    if (isGeodatabase(data)) {
      return ofGeodatabase(data);
    }
    FileKind kind = FileKind.of(data);
    if (kind == FileKind.SQLITE) {
      try (GeoPackage layers = new GeoPackage(data, source, scratch)) {
        String picked = pick(layers.layers(), layer);
        Optional<List<Feature>> features = layers.read(picked);
        return features.isPresent() ? features.get() : throughGdal(data, picked);
      }
    }
    if (kind == FileKind.SHAPEFILE) {
      String picked = pick(List.of(stem(data)), layer);
      Optional<List<Feature>> features = Shapefile.read(data, source);
      return features.isPresent() ? features.get() : throughGdal(data, picked);
    }
    String text = kind == FileKind.OTHER ? text(data) : "";
    if (text.startsWith("{")) {
      return ofJson(data, Json.parse(text, source));
    }
    if (text.startsWith("<") && text.contains("<kml")) {
      Kml.Document document = Kml.read(text, source);
      if (!document.links().isEmpty()) {
        throw Kml.outsideLink(source, document.links().get(0));
      }
      return document.features();
    }
    throw new InputException(
        source
            + " is not a file of polygons that leafsink reads. Give GeoJSON, Esri JSON, KML, a"
            + " GeoPackage, the folder of a file geodatabase, or the .shp file of a shapefile.");
  }

  static String text(Path file) {
    return Text.read(file, MOST_TEXT_MIB).stripLeading();
  }

  private List<Feature> ofJson(Path data, Json document) throws IOException {
    EsriJson.checkComplete(document, source);
    if (!EsriJson.describes(document)) {
      return GeoJson.read(document, source);
    }
    Optional<List<Feature>> features = EsriJson.read(document, source);
    return features.isPresent()
        ? features.get()
        : throughGdal(data, pick(gdalForRareForms().layers(data.toAbsolutePath()), ""));
  }

  private List<Feature> ofGeodatabase(Path folder) throws IOException {
    Gdal gdal = Gdal.find(source + ", which is a file geodatabase,");
    Path named = folder.toAbsolutePath();
    if (!hasSuffix(folder, "gdb")) {
      // GDAL knows a geodatabase by its folder's name, which is lost if the files alone are zipped.
      named = Files.createDirectory(scratch.newFolder().resolve("boundary.gdb"));
      for (Path part : parts(folder)) {
        Files.copy(part, named.resolve(part.getFileName()));
      }
    }
    return converted(gdal, named, pick(gdal.layers(named), layer));
  }

  private Gdal gdalForRareForms() {
    return Gdal.find(source + ", which has curves or a rare CRS,");
  }

  private List<Feature> throughGdal(Path data, String picked) throws IOException {
    return converted(gdalForRareForms(), data.toAbsolutePath(), picked);
  }

  private List<Feature> converted(Gdal gdal, Path data, String picked) throws IOException {
    Path converted = scratch.newFolder().resolve("boundary.geojson");
    try {
      gdal.translate(data, picked, TO_GEOJSON, converted);
      return GeoJson.read(Json.parse(text(converted), source), source);
    } catch (IOException | InputException e) {
      TemporaryFolder.blameIfFull();
      if (String.valueOf(e.getMessage()).contains("has no coordinate system")) {
        throw new InputException(
            source
                + ": its layer "
                + picked
                + " has no CRS that GDAL knows. Assign it one, and save it again.");
      }
      throw e;
    }
  }

  /**
   * Returns whether WKT is on NAD83, WGS 84 or a sphere. For others, GDAL has the better shifts.
   */
  static boolean needsNoDatumShift(String wkt) {
    return wkt.matches("(?s).*SPHEROID\\[\"[^\"]*\",\\s*(6378137|[\\d.]+,\\s*0(\\.0)?[],]).*");
  }

  /** Reads a CRS that needs no shift of its datum; empty for any other. */
  static Optional<Crs> withoutDatumShift(String wkt) {
    try {
      return Optional.of(wkt).filter(BoundaryFile::needsNoDatumShift).map(Crs::parse);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private String pick(List<String> layers, String named) {
    if (layers.isEmpty()) {
      throw new InputException(
          source
              + " holds no shapefile, JSON, KML, or layer of a GeoPackage or geodatabase. Give a"
              + " file of polygons.");
    }
    if (named.isEmpty() && layers.size() == 1) {
      return layers.get(0);
    }
    return layers.stream()
        .filter(named::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    source
                        + " has the layers "
                        + String.join(", ", layers)
                        + ". Set "
                        + setting
                        + " to one of them."));
  }
}
