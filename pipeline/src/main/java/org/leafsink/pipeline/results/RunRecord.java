package org.leafsink.pipeline.results;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.monitors.MonitorSummary;
import org.leafsink.pipeline.settings.Period;

/**
 * What a folder of results holds and how it was made. {@link RunJson} writes and reads it.
 *
 * @param version of the leafsink that made it
 * @param identity equal for runs that would write the same results
 * @param found what each stage found in its inputs, by {@link StageName#key}
 * @param warnings what the user should act on
 * @param notes what the run said besides, apart from its caveats
 * @param reused the keys of the stages that an earlier run had done
 * @param outputs the folder's files, the record last
 */
public record RunRecord(
    Path dir,
    String version,
    String name,
    String place,
    String identity,
    RecordedSettings settings,
    Extent grid,
    List<Input> inputs,
    Map<String, Found> found,
    RunTotals totals,
    Optional<ScenarioEffect> scenarios,
    Optional<MonitorSummary> monitors,
    List<Caveat> caveats,
    List<String> warnings,
    List<String> notes,
    List<String> reused,
    List<String> outputs) {
  /** Its name in a run's folder. */
  public static final String NAME = "run.json";

  /** The name of the page that reports on the results in a folder. */
  public static final String REPORT = "report.html";

  /**
   * The grid of the maps.
   *
   * @param crs an EPSG code, or else WKT
   */
  public record Extent(
      String crs, int columns, int rows, double west, double north, double cellSize) {
    /** Describes a grid with north up. */
    public static Extent of(Grid grid) {
      Affine affine = grid.affine();
      return new Extent(
          grid.crs().epsg() > 0 ? grid.crs().toString() : grid.crs().wkt(),
          grid.cols(),
          grid.rows(),
          affine.x0() + 0.0,
          affine.y0() + 0.0,
          affine.xPerCol());
    }
  }

  /** A file that was read, with the key of the setting that named it. */
  public record Input(String setting, String path, long bytes, String sha256) {
    /** Returns the file's own name. */
    public String fileName() {
      return withoutFolder(path);
    }

    /** A record can come from another system than this one. */
    static String withoutFolder(String path) {
      return path.replaceFirst("(?s).*[/\\\\]", "");
    }
  }

  /**
   * What a stage found in its inputs.
   *
   * @param dates the first and the last, or none
   * @param leftOut counts by reason
   */
  public record Found(List<String> facts, List<LocalDate> dates, Map<String, Long> leftOut) {
    /** Returns the facts as one sentence, without its full stop. */
    public String inWords() {
      return String.join("; ", facts);
    }
  }

  /** Reads the record of a run's output folder. */
  public static RunRecord read(Path dir) {
    return RunJson.read(dir);
  }

  /** Returns what a stage found; nothing if the run had no such stage. */
  public Found found(StageName stage) {
    return found.getOrDefault(stage.key(), new Found(List.of(), List.of(), Map.of()));
  }

  /**
   * Returns the user's title, or else the place and the time; and any scenarios, with their change.
   */
  public String title() {
    List<LocalDate> dates = found(StageName.NO2).dates();
    Optional<String> time =
        settings
            .period()
            .map(Period::toString)
            .or(
                () ->
                    dates.stream()
                        .findFirst()
                        .map(
                            first ->
                                first.equals(dates.get(1))
                                    ? first.toString()
                                    : new Period(first, dates.get(1)).toString()));
    return (settings.title().isEmpty()
            ? place.replaceFirst("^the ", "The ").replaceFirst("^part ", "Part ")
                + time.map(when -> ", " + when).orElse("")
            : settings.title())
        + scenarios
            .map(
                effect -> ", after " + effect.names() + " (" + effect.main().percentInWords() + ")")
            .orElse("");
  }

  /** Returns the maps among the outputs. */
  public List<Layer> maps() {
    return Maps.among(outputs, settings.fluxUnit());
  }

  /** Returns whether a map is among the outputs. */
  public boolean has(Layer map) {
    return outputs.contains(map.path());
  }

  /** Returns every setting as text by its key, except paths: what counts is the files' content. */
  public Map<String, String> settingsButPaths() {
    return settings.withoutPaths(inputs.stream().map(Input::setting).collect(Collectors.toSet()));
  }

  /** Returns the same record, of other files in another place. */
  public RunRecord holding(Path folder, List<String> files) {
    return new RunRecord(
        folder, version, name, place, identity, settings, grid, inputs, found, totals, scenarios,
        monitors, caveats, warnings, notes, reused, files);
  }
}
