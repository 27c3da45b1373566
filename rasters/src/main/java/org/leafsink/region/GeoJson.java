package org.leafsink.region;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leafsink.crs.Crs;
import org.leafsink.input.InputException;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons of a GeoJSON file. */
final class GeoJson {
  private static final int MOST_MIB = 256;

  private final GeometryFactory factory = new GeometryFactory();
  private final String source;
  private final Crs crs;
  private final List<Feature> features = new ArrayList<>();

  private GeoJson(String source, Crs crs) {
    this.source = source;
    this.crs = crs;
  }

  /** Returns every feature; one without polygons has an empty geometry. */
  static List<Feature> read(Path file, String source) {
    Json document = Json.parse(Text.read(file, MOST_MIB), source);
    String name = document.get("crs").get("properties").get("name").text();
    GeoJson reader;
    try {
      reader = new GeoJson(source, name.isEmpty() ? Crs.LON_LAT : Crs.parse(name));
    } catch (IllegalArgumentException e) {
      throw RasterFile.badCrs(source, e);
    }
    List<Json> items =
        document.get("features").isPresent() ? document.get("features").items() : List.of(document);
    items.forEach(reader::add);
    return reader.features;
  }

  private void add(Json feature) {
    Map<String, String> attributes = new LinkedHashMap<>();
    feature
        .get("properties")
        .members()
        .forEach(
            (name, value) ->
                attributes.put(
                    name, value.value() instanceof Double d ? Numbers.exact(d) : value.text()));
    List<Polygon> polygons = new ArrayList<>();
    collect(feature.get("geometry").isPresent() ? feature.get("geometry") : feature, polygons);
    features.add(
        new Feature(attributes, factory.createMultiPolygon(polygons.toArray(Polygon[]::new)), crs));
  }

  private void collect(Json geometry, List<Polygon> polygons) {
    String type = geometry.get("type").text();
    Json coordinates = geometry.get("coordinates");
    for (Json polygon :
        type.equals("Polygon")
            ? List.of(coordinates)
            : type.equals("MultiPolygon") ? coordinates.items() : List.<Json>of()) {
      LinearRing[] rings = polygon.items().stream().map(this::ring).toArray(LinearRing[]::new);
      if (rings.length > 0) {
        polygons.add(factory.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length)));
      }
    }
    geometry.get("geometries").items().forEach(part -> collect(part, polygons));
  }

  private LinearRing ring(Json points) {
    List<Coordinate> ring = new ArrayList<>();
    for (Json point : points.items()) {
      double x = point.get(0).number();
      double y = point.get(1).number();
      if (!Double.isFinite(x + y)) {
        throw problem("a point is not a pair of numbers. Export the file again.");
      }
      if (crs.isGeographic() && (Math.abs(y) > 90 || Math.abs(x) > 360)) {
        throw problem(
            "the point "
                + Numbers.exact(x)
                + ", "
                + Numbers.exact(y)
                + (Math.abs(x) <= 90 && Math.abs(y) <= 180
                    ? " has latitude and longitude swapped. GeoJSON puts longitude first."
                    : " is not in degrees, and the file names no other CRS. Export it in"
                        + " EPSG:4326."));
      }
      ring.add(new Coordinate(x, y));
    }
    if (ring.size() < 3) {
      throw problem("a ring has fewer than three points. Repair the geometry.");
    }
    if (!ring.get(0).equals2D(ring.get(ring.size() - 1))) {
      ring.add(ring.get(0));
    }
    return factory.createLinearRing(ring.toArray(Coordinate[]::new));
  }

  private InputException problem(String causeAndRemedy) {
    return new InputException(source + " feature " + (features.size() + 1) + ": " + causeAndRemedy);
  }
}
