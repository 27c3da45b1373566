package org.leafsink.pipeline.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.interpolation.CrossValidation;
import org.leafsink.interpolation.InverseDistance;
import org.leafsink.interpolation.Kriging;
import org.leafsink.interpolation.Sites;
import org.leafsink.interpolation.Variogram;
import org.leafsink.interpolation.Weigher;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.pipeline.layers.velocity.RatedPlots;
import org.leafsink.pipeline.settings.InterpolationSettings;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.text.Columns;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/**
 * How well each interpolation method, with a few settings, predicts a run's plots.
 *
 * @param blockKm the side of the blocks that are held out
 */
public record Validation(
    TimeOfDay period,
    int plots,
    double blockKm,
    Variogram variogram,
    List<Trial> trials,
    List<Caveat> caveats) {
  /**
   * One method's scores.
   *
   * @param settings empty for the mean of all plots
   */
  public record Trial(
      Optional<InterpolationSettings> settings,
      boolean inRunFile,
      CrossValidation.Score leaveOneOut,
      CrossValidation.Score blocks) {
    String method() {
      return settings
          .map(chosen -> chosen.method().name().toLowerCase(Locale.ROOT))
          .orElse("state mean");
    }

    Optional<Double> power() {
      return settings
          .filter(chosen -> chosen.method() == InterpolationSettings.Method.IDW)
          .map(InterpolationSettings::power);
    }
  }

  /** Scores the velocities by day or by night. */
  public static Validation of(PlotRun run, TimeOfDay period, double blockKm) {
    RatedPlots rated = RatedPlots.of(run.inventory(), run.species().load(), run.settings(), true);
    InterpolationSettings ofRun = run.interpolation();
    List<PlotVelocity> plots = PlotWeights.placeable(rated.used(), run.crs());
    if (plots.size() < 3) {
      throw new InputException(
          run.settings().files().get(0)
              + " has only "
              + Numbers.count(plots.size(), "used plot")
              + ", and cross-validation needs three. Add species or plots.");
    }
    Sites sites = PlotWeights.sites(plots, run.crs());
    double[] values = period.velocities(plots);
    Variogram variogram = Variogram.fit(sites, values);
    Variogram ofDay =
        period == TimeOfDay.DAY ? variogram : Variogram.fit(sites, TimeOfDay.DAY.velocities(plots));

    CrossValidation single = new CrossValidation(sites, values, variogram, 0);
    CrossValidation blocks = new CrossValidation(sites, values, variogram, 1000 * blockKm);
    List<Trial> trials =
        new ArrayList<>(
            List.of(new Trial(Optional.empty(), false, single.ofMean(), blocks.ofMean())));
    for (InterpolationSettings trial : toTry(ofRun)) {
      Weigher weigher =
          trial.method() == InterpolationSettings.Method.KRIGING
              ? new Kriging(sites, ofDay)
              : new InverseDistance(trial.power());
      trials.add(
          new Trial(
              Optional.of(trial),
              same(trial, ofRun),
              single.of(weigher, trial.plotsPerCell()),
              blocks.of(weigher, trial.plotsPerCell())));
    }
    return new Validation(period, plots.size(), blockKm, variogram, trials, rated.caveats());
  }

  private static List<InterpolationSettings> toTry(InterpolationSettings ofRun) {
    List<InterpolationSettings> trials =
        new ArrayList<>(
            List.of(new InterpolationSettings(InterpolationSettings.Method.NEAREST, 1, 1, 0)));
    Stream.of(
            new int[] {8, 2},
            new int[] {16, 2},
            new int[] {8, 1},
            new int[] {16, 1},
            new int[] {32, 1})
        .forEach(
            pair ->
                trials.add(
                    new InterpolationSettings(
                        InterpolationSettings.Method.IDW, pair[0], pair[1], 0)));
    Stream.of(16, 32)
        .forEach(
            count ->
                trials.add(
                    new InterpolationSettings(InterpolationSettings.Method.KRIGING, count, 1, 0)));
    if (trials.stream().noneMatch(trial -> same(trial, ofRun))
        && ofRun.plotsPerCell() <= Kriging.MOST_NEIGHBOURS) {
      trials.add(ofRun);
    }
    return trials;
  }

  private static boolean same(InterpolationSettings a, InterpolationSettings b) {
    return a.method() == b.method()
        && a.plotsPerCell() == b.plotsPerCell()
        && (a.method() != InterpolationSettings.Method.IDW || a.power() == b.power());
  }

  /** Returns the scores for programs. */
  public Json toJson() {
    return new Json(
        Json.object(
            "period",
            period.key(),
            "plots",
            plots,
            "block_km",
            blockKm,
            "variogram",
            Json.object(
                "nugget",
                variogram.nugget(),
                "sill",
                variogram.sill(),
                "range_km",
                variogram.rangeM() / 1000),
            "methods",
            trials.stream().map(Validation::toJson).toList(),
            "notes",
            Caveat.texts(caveats)));
  }

  private static Map<String, Object> toJson(Trial trial) {
    Map<String, Object> json = Json.object("method", trial.method());
    trial.settings.ifPresent(
        tried ->
            json.putAll(
                Json.object(
                    "neighbours",
                    tried.plotsPerCell(),
                    "power",
                    trial.power().orElse(Double.NaN),
                    "in_run_file",
                    trial.inRunFile)));
    json.put("leave_one_out", toJson(trial.leaveOneOut));
    json.put("blocks", toJson(trial.blocks));
    return json;
  }

  private static Map<String, Object> toJson(CrossValidation.Score score) {
    return Json.object(
        "plots",
        score.plots(),
        "rmse_cm_s",
        score.rmse(),
        "variance_explained",
        score.explained(),
        "within_90_percent_interval",
        score.within90());
  }

  /** Writes the scores for reading. */
  public List<String> text() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "",
            "",
            "",
            "leave one out",
            "",
            "",
            Numbers.exact(blockKm) + " km blocks",
            "",
            "",
            ""));
    rows.add(
        List.of(
            "method",
            "plots",
            "power",
            "explained",
            "RMSE",
            "in 90 %",
            "explained",
            "RMSE",
            "in 90 %",
            ""));
    for (Trial trial : trials) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  trial.method(),
                  trial.settings.map(tried -> String.valueOf(tried.plotsPerCell())).orElse(""),
                  trial.power().map(Numbers::exact).orElse("")));
      for (CrossValidation.Score score : List.of(trial.leaveOneOut, trial.blocks)) {
        row.addAll(
            List.of(
                percent(score.explained()),
                Numbers.amount(score.rmse()),
                percent(score.within90())));
      }
      row.add(trial.inRunFile ? "<- this run" : "");
      rows.add(row);
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Velocity by "
            + period.key()
            + " (cm/s) of "
            + Numbers.whole(plots)
            + " used plots, each predicted from the others");
    lines.addAll(Columns.aligned(rows));
    lines.add(
        Numbers.format(
            "Intervals are from a variogram of all plots: nugget %s, sill %s, range %s km.",
            Numbers.amount(variogram.nugget()),
            Numbers.amount(variogram.sill()),
            Numbers.amount(variogram.rangeM() / 1000)));
    lines.add("This tests the interpolation alone, not the species' values.");
    caveats.forEach(caveat -> lines.add(caveat.line()));
    return lines;
  }

  private static String percent(double share) {
    return Double.isFinite(share) ? Numbers.format("%.1f %%", 100 * share) : "none";
  }
}
