package org.leafsink.pipeline.results;

import java.io.File;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.text.Json;
import org.locationtech.jts.geom.Envelope;

/**
 * A run as a STAC item. Its time is its period, else that of the NO2, else of the LAI, else of the
 * newest input.
 */
public final class StacItem implements Output.OneText {
  private static final String NAME = "stac.json";

  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "tif",
          "image/tiff; application=geotiff; profile=cloud-optimized",
          "csv",
          "text/csv",
          "json",
          "application/json",
          "geojson",
          "application/geo+json",
          "html",
          "text/html",
          "png",
          "image/png",
          "nc",
          "application/netcdf");

  @Override
  public String name() {
    return NAME;
  }

  private static Instant newestInput(RunRecord record) {
    return Instant.ofEpochSecond(
        record.inputs().stream()
                .mapToLong(input -> new File(input.path()).lastModified())
                .max()
                .orElse(0)
            / 1000);
  }

  private static Map<String, Object> assets(RunRecord record) {
    Map<String, Object> assets = new LinkedHashMap<>();
    for (String name : record.outputs()) {
      String suffix = name.substring(name.lastIndexOf('.') + 1);
      String type = MEDIA_TYPES.get(suffix);
      if (type != null && !name.equals(NAME)) {
        assets.put(
            suffix.equals("tif") ? name.replaceAll("^.*/|\\.tif$", "") : name,
            Json.object(
                "href",
                "./" + name,
                "type",
                type,
                "roles",
                List.of(
                    suffix.matches("png|html")
                        ? "overview"
                        : suffix.equals("json") ? "metadata" : "data")));
      }
    }
    return assets;
  }

  @Override
  public String text(FinishedRun run) {
    RunRecord record = run.record();
    Region region = run.region();
    Grid grid = region.grid();
    Affine affine = grid.affine();
    Map<String, Object> properties =
        Json.object(
            "title",
            ("NO2 uptake by forests: "
                + record.name()
                + (record.settings().label().isEmpty()
                    ? ""
                    : " (" + record.settings().label() + ")")),
            "description",
            String.join(" ", Caveat.texts(record.caveats())));
    Optional<StageName> basis =
        Stream.of(StageName.NO2, StageName.LAI)
            .filter(stage -> !record.found(stage).dates().isEmpty())
            .findFirst();
    Optional<Period> period = record.settings().period();
    List<LocalDate> dates =
        period
            .map(span -> List.of(span.start(), span.end()))
            .or(() -> basis.map(stage -> record.found(stage).dates()))
            .orElse(List.of());
    properties.putAll(
        dates.isEmpty()
            ? Json.object("datetime", newestInput(record))
            : Json.object(
                "datetime",
                new Json(null),
                "start_datetime",
                dates.get(0) + "T00:00:00Z",
                "end_datetime",
                dates.get(1) + "T23:59:59Z"));
    properties.putAll(
        Json.object(
            "leafsink:time_of",
            period
                .map(unused -> "period")
                .or(() -> basis.map(StageName::key))
                .orElse("the newest input file, as no input has a date"),
            "proj:epsg",
            new Json(grid.crs().epsg() > 0 ? grid.crs().epsg() : null),
            "proj:shape",
            List.of(grid.rows(), grid.cols()),
            "proj:transform",
            List.of(affine.xPerCol(), 0, affine.x0(), 0, affine.yPerRow(), affine.y0())));
    Envelope box = region.lonLatBox();
    List<Double> b =
        DoubleStream.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())
            .map(degrees -> Math.rint(degrees * 1e4) / 1e4)
            .boxed()
            .toList();
    List<List<Double>> ring =
        Stream.of(0, 1, 2, 3, 0)
            .map(
                corner ->
                    List.of(b.get(corner == 1 || corner == 2 ? 2 : 0), b.get(corner < 2 ? 1 : 3)))
            .toList();
    return new Json(
            Json.object(
                "type",
                "Feature",
                "stac_version",
                "1.0.0",
                "stac_extensions",
                List.of("https://stac-extensions.github.io/projection/v1.1.0/schema.json"),
                "id",
                record.name().replaceAll("[^\\w.-]", "_")
                    + "-"
                    + record.identity().substring(0, 12),
                "bbox",
                b,
                "geometry",
                Json.object("type", "Polygon", "coordinates", List.of(ring)),
                "properties",
                properties,
                "links",
                List.of(),
                "assets",
                assets(record)))
        .pretty();
  }
}
