package org.leafsink.pipeline.results;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.crs.Crs;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.text.Json;

/** The outlines of the region and of its zones, in longitude and latitude. */
public final class OutlineGeoJson implements Output.OfPlan {
  /** The region's file in a run's folder. */
  public static final String REGION = "outline.geojson";

  /** The zones' file, which the folders of early runs lack. */
  public static final String ZONES = "zones.geojson";

  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return List.of(REGION, ZONES);
  }

  @Override
  public void write(PlannedRun run, OutputFolder folder) throws IOException {
    folder.write(
        REGION,
        collection(
            Stream.of(
                feature(
                    Json.object("label", run.label()),
                    run.region().features().stream()
                        .flatMap(feature -> feature.polygonsIn(Crs.LON_LAT, true).stream())))));
    folder.write(
        ZONES,
        collection(
            run.zones().all().stream()
                .map(
                    zone ->
                        feature(
                            Json.object("name", zone.name(), "id", zone.id(), "label", run.label()),
                            zone.feature().polygonsIn(Crs.LON_LAT).stream()))));
  }

  private static String collection(Stream<Map<String, Object>> features) {
    return new Json(Json.object("type", "FeatureCollection", "features", features.toList()))
            .compact()
        + "\n";
  }

  private static Map<String, Object> feature(
      Map<String, Object> properties, Stream<List<double[]>> polygons) {
    return Json.object(
        "type",
        "Feature",
        "properties",
        properties,
        "geometry",
        Json.object(
            "type",
            "MultiPolygon",
            "coordinates",
            polygons
                .map(polygon -> polygon.stream().map(OutlineGeoJson::closed).toList())
                .toList()));
  }

  private static List<List<Double>> closed(double[] ring) {
    return IntStream.rangeClosed(0, ring.length / 2)
        .map(i -> 2 * i % ring.length)
        .mapToObj(i -> List.of(Math.rint(ring[i] * 1e6) / 1e6, Math.rint(ring[i + 1] * 1e6) / 1e6))
        .toList();
  }
}
