package org.leafsink.region;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leafsink.crs.Crs;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Reads the polygons of a GeoJSON file. */
final class GeoJson {

  private final String source;
  private final Crs crs;
  private final List<Feature> features = new ArrayList<>();

  private GeoJson(String source, Crs crs) {
    this.source = source;
    this.crs = crs;
  }

  /** Returns every feature; one without polygons has an empty geometry. */
  static List<Feature> read(Json document, String source) {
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

  /** Returns the members of an object as text. */
  static Map<String, String> attributes(Json object) {
    Map<String, String> attributes = new LinkedHashMap<>();
    object
        .members()
        .forEach(
            (name, value) ->
                attributes.put(
                    name, value.value() instanceof Double d ? Numbers.exact(d) : value.text()));
    return attributes;
  }

  private void add(Json feature) {
    List<Polygon> polygons = new ArrayList<>();
    collect(feature.get("geometry").isPresent() ? feature.get("geometry") : feature, polygons);
    features.add(rings().feature(attributes(feature.get("properties")), polygons));
  }

  private void collect(Json geometry, List<Polygon> polygons) {
    String type = geometry.get("type").text();
    Json coordinates = geometry.get("coordinates");
    for (Json polygon :
        type.equals("Polygon")
            ? List.of(coordinates)
            : type.equals("MultiPolygon") ? coordinates.items() : List.<Json>of()) {
      if (!polygon.items().isEmpty()) {
        polygons.add(
            Rings.polygon(polygon.items().stream().map(line -> ring(line, rings())).toList()));
      }
    }
    geometry.get("geometries").items().forEach(part -> collect(part, polygons));
  }

  /** Builds a ring from a list of points that each start with x and y. */
  static LinearRing ring(Json points, Rings feature) {
    return feature.ring(
        points.items().stream()
            .map(point -> new Coordinate(point.get(0).number(), point.get(1).number()))
            .toList());
  }

  private Rings rings() {
    return new Rings(source, features.size() + 1, crs);
  }
}
