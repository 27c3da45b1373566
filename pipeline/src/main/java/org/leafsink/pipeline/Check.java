package org.leafsink.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.input.TemporaryFolder;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Store;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.settings.LandCoverSettings;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.text.Numbers;

/** Reports what each input holds and every problem that a run would meet, and writes no result. */
public final class Check {
  private final Plan plan;
  private final Workers workers;
  private final Consumer<String> out;
  private final Path folder;
  private final Set<Layer> written = new HashSet<>();
  private final List<Warning> warnings;

  private Check(Plan plan, Workers workers, Consumer<String> out, Path folder) {
    this.plan = plan;
    this.workers = workers;
    this.out = out;
    this.folder = folder;
    warnings = new ArrayList<>(plan.warnings());
  }

  /**
   * Checks a run, handing over its findings line by line, and then throws all its problems. It
   * computes every stage into a temporary folder, so corrupt data and holes show here and not in a
   * run.
   */
  public static void run(
      Request request, Workers workers, Consumer<String> out, Consumer<Warning> warn) {
    try (Plan plan = new Plan(request, Store.usual(true), workers, false);
        Scratch scratch = new Scratch()) {
      Check check = new Check(plan, workers, out, scratch.newFolder());
      if (plan.hasRegion()) {
        out.accept(Progress.line("region", PlanText.describe(plan.region())));
      }
      plan.stages().forEach(stage -> plan.problems().check(() -> check.stage(stage)));
      if (plan.hasPlots()) {
        check.plots();
      }
      PlanText.monitors(plan).forEach(out);
      plan.problems().check(check::outputFolder);
      check.warnings.forEach(warn);
      plan.problems().throwIfAny();
      out.accept("No problems found.");
    }
  }

  private void stage(PlannedStage stage) {
    Findings findings = new Findings();
    TileJob job;
    try {
      job =
          plan.job(
              stage.title(),
              new MapFolder(folder),
              stage.isOfUnchangedForest() ? new Findings() : findings);
    } finally {
      findings.facts().forEach(fact -> out.accept(Progress.line(stage.title(), fact)));
      warnings.addAll(findings.warnings());
    }
    // After a problem, a stage may lack maps that it needs.
    if (stage.recipe().rasters().isPresent()
        ? written.containsAll(stage.reads())
        : plan.problems().isEmpty()) {
      long cells = compute(job);
      stage.checkCovered(cells);
      written.addAll(stage.maps());
      if (stage.recipe().rasters().isPresent() && !findings.facts().isEmpty()) {
        out.accept(
            Progress.line(
                stage.title(),
                Numbers.format(
                    "covers %.1f %% of the region",
                    100
                        * (double) cells
                        / (double) plan.region().mask().count(job.grid().window()))));
      }
      if (stage.recipe().name().equals(StageName.LAND_COVER)) {
        requireForest();
      }
    }
  }

  private long compute(TileJob job) {
    try {
      return job.writeMaps(workers, line -> {}).cellsWithValue();
    } catch (IOException e) {
      throw TemporaryFolder.unusable(e);
    }
  }

  private void plots() {
    Findings findings = plan.plots().findings(plan.settings().inventory());
    findings.facts().forEach(fact -> out.accept(Progress.line("plots", fact)));
    if (!findings.facts().isEmpty()) {
      out.accept(
          Progress.line(
              "plots",
              "left out: "
                  + findings
                      .leftOut()
                      .counts()
                      .toString()
                      .replaceAll("[{}]", "")
                      .replace('_', ' ')
                      .replace("=", " ")));
    }
    warnings.addAll(findings.warnings());
  }

  private void outputFolder() {
    Path dir = plan.settings().output().dir();
    List<String> names = new OutputFiles(plan).names();
    OutputFolder.checkWritable(dir);
    OutputFolder.checkFree(
        dir, names, Manifest.filesOfOurs(dir, RunRecord.NAME, names), plan.inputs().files());
  }

  private void requireForest() {
    MapFolder maps = new MapFolder(folder);
    for (Window tile : plan.region().grid().window().tiles(256)) {
      for (float fraction : maps.read(Maps.FOREST, tile)) {
        if (fraction > 0) {
          return;
        }
      }
    }
    LandCoverSettings cover = plan.settings().landCover();
    throw new InputException(
        plan.settings().keys().about("land_cover.files")
            + " show no forest in the region: no cell "
            + (cover.mode() == LandCoverSettings.Mode.MAJORITY ? "is mostly of" : "has any of")
            + " the classes "
            + cover.forestClasses()
            + ". Check the region, and land_cover.forest_classes against the file's legend.");
  }
}
