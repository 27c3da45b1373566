package org.leafsink.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.text.Json;

/** Reads the polygons of Esri's JSON, which ArcGIS servers send for {@code f=json}. */
final class EsriJson {
  /** Esri's first code for web Mercator, which servers still give. */
  private static final int OLD_WEB_MERCATOR = 102_100;

  private EsriJson() {}

  /** Returns whether a document is Esri's rather than GeoJSON. */
  static boolean describes(Json document) {
    return Stream.of("geometryType", "spatialReference", "rings", "curveRings")
            .anyMatch(key -> document.get(key).isPresent())
        || items(document).stream()
            .limit(1)
            .anyMatch(
                item ->
                    item.get("attributes").isPresent()
                        || item.get("geometry").get("rings").isPresent());
  }

  /** Refuses a server's reply, in either kind of JSON, that is an error or only a first page. */
  static void checkComplete(Json document, String source) {
    Json error = document.get("error").get("message");
    if (error.isPresent()) {
      throw new InputException(
          source
              + " is an ArcGIS server's error, "
              + Faults.quote(error.text())
              + ". Correct the query, and download it again.");
    }
    if (Stream.of(document, document.get("properties"))
        .anyMatch(part -> Boolean.TRUE.equals(part.get("exceededTransferLimit").value()))) {
      throw new InputException(
          source
              + " holds only the first features of an ArcGIS query, as its exceededTransferLimit"
              + " says. Narrow the query, or export the whole layer.");
    }
  }

  private static List<Json> items(Json document) {
    return document.get("features").isPresent()
        ? document.get("features").items()
        : List.of(document);
  }

  /** Returns every feature; empty if only GDAL knows the CRS well enough. */
  static Optional<List<Feature>> read(Json document, String source) {
    if (document.get("transform").isPresent()) {
      throw new InputException(
          source
              + " is Esri JSON whose points are rounded for drawing. Query the server again without"
              + " quantizationParameters.");
    }
    Map<Json, Optional<Crs>> systems = new HashMap<>();
    List<Feature> features = new ArrayList<>();
    for (Json item : items(document)) {
      Json geometry = item.get("geometry").isPresent() ? item.get("geometry") : item;
      if (geometry.get("curveRings").isPresent()) {
        throw new InputException(
            source
                + " feature "
                + (features.size() + 1)
                + " has curves, which are not read from Esri JSON. Query the server again with"
                + " returnTrueCurves=false.");
      }
      List<Json> lines = geometry.get("rings").items();
      Json reference =
          (geometry.get("spatialReference").isPresent() ? geometry : document)
              .get("spatialReference");
      Optional<Crs> crs =
          lines.isEmpty()
              ? Optional.of(Crs.LON_LAT)
              : systems.computeIfAbsent(reference, stated -> crs(stated, source));
      if (crs.isEmpty()) {
        return Optional.empty();
      }
      Rings rings = new Rings(source, features.size() + 1, crs.get());
      features.add(
          rings.feature(
              GeoJson.attributes(item.get("attributes")),
              Nesting.polygons(lines.stream().map(line -> GeoJson.ring(line, rings)).toList())));
    }
    return Optional.of(features);
  }

  private static Optional<Crs> crs(Json reference, String source) {
    Json code = reference.get(reference.get("latestWkid").isPresent() ? "latestWkid" : "wkid");
    if (code.isPresent()) {
      try {
        Crs crs = Crs.ofCode(code.number() == OLD_WEB_MERCATOR ? 3857 : (int) code.number());
        return Optional.of(crs).filter(known -> BoundaryFile.needsNoDatumShift(known.wkt()));
      } catch (IllegalArgumentException e) {
        // Esri has codes of its own.
        return Optional.empty();
      }
    }
    if (reference.get("wkt").isPresent()) {
      return BoundaryFile.withoutDatumShift(reference.get("wkt").text());
    }
    throw new InputException(
        source
            + " is Esri JSON without a spatialReference, so its CRS is missing. Query the server"
            + " again with outSR=4326.");
  }
}
