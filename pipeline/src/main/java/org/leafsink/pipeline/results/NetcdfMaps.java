package org.leafsink.pipeline.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfWriter;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.text.Json;
import org.leafsink.weather.Span;

/** All of a run's maps in one netCDF file. */
public final class NetcdfMaps implements Output {
  private static final String NAME = "maps.nc";

  private static final Map<String, String> CF_UNITS =
      Map.of(
          "ng N/m2/s",
          "ng m-2 s-1",
          "nmol/m2/s",
          "nmol m-2 s-1",
          "molec/cm2/s",
          "cm-2 s-1",
          "cm/s",
          "cm s-1",
          "kg N/ha",
          "kg ha-1",
          "m2/m2",
          "1",
          "",
          "1");

  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return settings.netcdf() ? List.of(NAME) : List.of();
  }

  @Override
  public void write(FinishedRun run, OutputFolder folder) throws IOException {
    RunRecord record = run.record();
    MapFolder layers = new MapFolder(record.dir());
    CfWriter file = new CfWriter(run.region().grid());
    run.views().stream()
        .map(MapView::layer)
        .filter(map -> map.role() != Layer.Role.MONTH)
        .forEach(
            map ->
                file.add(
                    new CfWriter.Layer(
                        map.name(),
                        layers.band(map.path()),
                        attributes(map, map.format().description()))));
    record
        .settings()
        .period()
        .ifPresent(
            period -> {
              Function<Long, LocalDateTime> time =
                  seconds -> LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
              file.times(
                  period.spans().stream().map(Span::startS).map(time).toList(),
                  period.spans().stream().map(Span::endS).map(time).toList());
              record.maps().stream()
                  .filter(
                      map ->
                          map.role() == Layer.Role.MONTH || map.role() == Layer.Role.MONTH_FACTOR)
                  .collect(
                      Collectors.groupingBy(
                          map -> withoutMonth(map) + "_monthly",
                          LinkedHashMap::new,
                          Collectors.toList()))
                  .forEach(
                      (name, months) -> {
                        Layer first = months.get(0).labelled(run.label());
                        Map<String, Object> attributes =
                            attributes(
                                first,
                                first
                                    .format()
                                    .description()
                                    .replaceFirst(",( in)? [-\\d]+$", ", by month"));
                        attributes.put(
                            "cell_methods",
                            first.role() == Layer.Role.MONTH ? "time: sum" : "time: mean");
                        file.add(
                            name,
                            period.months().stream()
                                .map(month -> layers.band(serving(month, months, record).path()))
                                .toList(),
                            attributes);
                      });
            });
    file.write(
        record.dir().resolve(NAME),
        Json.object(
            "title",
            (record.settings().label() + " NO2 uptake by forests: ").stripLeading() + record.name(),
            "source",
            "leafsink " + Version.NUMBER,
            "references",
            "doi:10.5194/acp-20-14023-2020",
            "comment",
            String.join(" ", Caveat.texts(record.caveats()))));
  }

  private static String withoutMonth(Layer map) {
    return map.name().replaceFirst("_[-\\d]+$", "");
  }

  /**
   * Returns a month's map in a series. A month in which all trees are in leaf has no velocities of
   * its own, and takes those of the whole run.
   */
  private static Layer serving(YearMonth month, List<Layer> series, RunRecord record) {
    String name = withoutMonth(series.get(0));
    return Stream.concat(
            series.stream().filter(map -> map.name().equals(name + "_" + month)),
            record.maps().stream().filter(map -> map.name().equals(name)))
        .findFirst()
        .orElseThrow();
  }

  /** Returns a map's long name and unit as CF spells them. */
  public static Map<String, Object> attributes(String description, String unit) {
    return Json.object(
        "long_name",
        description + (unit.contains(" N/") ? ", as nitrogen" : ""),
        "units",
        CF_UNITS.getOrDefault(unit, unit));
  }

  private static Map<String, Object> attributes(Layer map, String description) {
    Map<String, Object> attributes = attributes(description, map.format().unit());
    if (map.role() == Layer.Role.STATUS) {
      attributes.putAll(
          Json.object(
              "flag_values",
              new float[] {0, 1, 2, 3, 4, 5, 6},
              "flag_meanings",
              Arrays.stream(Status.values()).map(Status::key).collect(Collectors.joining(" "))));
    }
    return attributes;
  }

  /**
   * Returns whether a file is one that a command of ours wrote with some history. CDO and NCO add
   * to the history, so a file that they have worked on is the user's.
   */
  public static boolean hasHistory(Path file, String history) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (ArrayFile arrays = ArrayFile.open(file, file.toString())) {
      return arrays.attribute("history").equals(history);
    } catch (InputException e) {
      return false;
    }
  }
}
