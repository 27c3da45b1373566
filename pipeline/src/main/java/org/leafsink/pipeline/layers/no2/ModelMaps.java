package org.leafsink.pipeline.layers.no2;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.leafsink.grid.Grid;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.text.Numbers;

/**
 * A model's ratios on a run's grid, for each month of a period or else for the satellite's dates.
 */
final class ModelMaps {
  private final No2Model model;
  private final Grid grid;

  /** Each is empty if the model is not used for it. */
  private final List<double[]> profiles;

  private final List<double[]> nights;

  /**
   * @param dates the satellite's first and last, or none
   */
  ModelMaps(
      No2Stage.Parameters run, List<LocalDate> dates, RasterAccess sources, Findings findings) {
    model = new No2Model(run.settings(), run.period(), sources);
    grid = sources.region().grid();
    List<List<YearMonth>> groups =
        run.period()
            .map(period -> period.months().stream().map(List::of).toList())
            .orElse(List.of(dates.isEmpty() ? List.of() : months(dates.get(0), dates.get(1))));
    profiles =
        run.settings().hasProfile() ? groups.stream().map(model::ratios).toList() : List.of();
    nights =
        run.nightIsOfModel()
            ? groups.stream()
                .map(
                    months ->
                        model.cycles(months).stream().mapToDouble(DailyCycle::byNight).toArray())
                .toList()
            : List.of();
    model.warnings().forEach(findings::warn);
    if (!profiles.isEmpty()) {
      if (run.period().isEmpty() && dates.isEmpty()) {
        findings.warn(
            Warning.Kind.NOTE.of(
                "no2.files have no dates, so all dates of [no2.model] are averaged. Give it only"
                    + " the satellite's season."));
      }
      findings.fact(
          "model: "
              + median(profiles)
              + " ppb for each 1e15 molec/cm2 in its median pixel, at "
              + model.hoursInWords());
      findings.caveat(
          Caveat.Kind.NO2_LEVEL.of(
              "Surface NO2 is the satellite's column times a model's surface NO2 over its column,"
                  + " at "
                  + model.hoursInWords()
                  + ". It carries that model's errors in mixing and in the column aloft."));
    }
  }

  private static List<YearMonth> months(LocalDate first, LocalDate last) {
    return Stream.iterate(
            YearMonth.from(first),
            month -> !month.isAfter(YearMonth.from(last)),
            month -> month.plusMonths(1))
        .toList();
  }

  private static String median(List<double[]> fields) {
    double[] sorted =
        fields.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    return Numbers.digits(sorted[sorted.length / 2], 3);
  }

  /** Returns the ratio of night to day in the median pixel, in words. */
  String usualNight() {
    return median(nights);
  }

  /** Returns the maps of ppb at the surface for each 1e15 molecules/cm². */
  List<float[]> profiles(Tile tile) {
    return model.pixels().onTile(profiles, grid, tile);
  }

  /** Returns the maps of the night's NO2 over the day's. */
  List<float[]> nights(Tile tile) {
    return model.pixels().onTile(nights, grid, tile);
  }
}
