package org.leafsink.pipeline;

import static org.leafsink.jobs.Progress.line;

import java.util.List;
import java.util.stream.Stream;
import org.leafsink.grid.Grid;
import org.leafsink.jobs.Progress;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.text.Numbers;

/** What a run says before its long work. */
final class PlanText {
  private PlanText() {}

  static void announce(Plan plan, List<StageExecution> stages, Progress progress) {
    progress.say("Plan for " + plan.settings().name());
    progress.say(line("region", describe(plan.region())));
    stages.forEach(
        stage ->
            stage
                .findings()
                .facts()
                .forEach(fact -> progress.say(line(stage.stage().title(), fact))));
    Findings plots = plan.plots().findings(plan.settings().inventory());
    plots.facts().forEach(fact -> progress.say(line("plots", fact)));
    monitors(plan).forEach(progress::say);
    progress.say(line("output", plan.settings().output().dir().normalize().toString()));
    Stream.concat(stages.stream().map(StageExecution::findings), Stream.of(plots))
        .flatMap(findings -> findings.warnings().stream())
        .forEach(progress::warn);
    plan.warnings().forEach(progress::warn);
    progress.say("Mapping");
    if (plan.inventoryReused()) {
      progress.say(line("inventory", "reused from an earlier run"));
    }
  }

  /** Describes the grid. */
  static String describe(Region region) {
    Grid grid = region.grid();
    return Numbers.whole((double) region.mask().count(grid.window()))
        + " cells of "
        + Numbers.digits(grid.cellSizeM(), 6)
        + " m in a grid of "
        + grid.cols()
        + " x "
        + grid.rows()
        + ", "
        + grid.crs();
  }

  /** Describes the monitors, if there are any. */
  static List<String> monitors(Plan plan) {
    return plan.monitors().stream()
        .flatMap(network -> network.findings().facts().stream())
        .map(fact -> line(StageName.MONITORS.title(), fact))
        .toList();
  }
}
