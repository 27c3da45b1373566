package org.leafsink.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.leafsink.input.IoFailure;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Store;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.TileRunner;

/** The main job: from a run file to a folder of maps, by the stages of {@link MappingMethod}. */
public record MapRun(Store store, Workers workers, TileRunner runner, Progress progress) {
  /** Runs on this machine's threads. */
  public static MapRun local(boolean fresh, Workers workers, Progress progress) {
    return new MapRun(Store.usual(fresh), workers, TileRunner.local(workers), progress);
  }

  /** Runs a request, and returns the record of its results. */
  public RunRecord run(Request request) {
    return run(request, false);
  }

  /**
   * Runs a request, unless its folder holds this very run's results already and the store is not
   * fresh. Returns the record of the results.
   */
  public RunRecord resume(Request request) {
    return run(request, !store.fresh());
  }

  private RunRecord run(Request request, boolean resume) {
    try (Plan plan = new Plan(request, store, workers, true)) {
      Path dir = plan.settings().output().dir();
      plan.requireSound();
      Optional<RunRecord> earlier = resume ? new OutputFiles(plan).earlier() : Optional.empty();
      if (earlier.isPresent()) {
        progress.say("  already done in " + dir);
        return earlier.get();
      }
      try (OutputFolder folder = OutputFolder.take(dir)) {
        return map(plan, folder);
      } catch (IOException e) {
        throw OutputFolder.cannotWrite(dir, e);
      } catch (UncheckedIOException e) {
        throw e instanceof IoFailure
            ? e
            : OutputFolder.cannotWrite(dir, requireNonNull(e.getCause()));
      }
    }
  }

  private RunRecord map(Plan plan, OutputFolder folder) throws IOException {
    // Nothing of the user's may be in the way.
    OutputFiles files = new OutputFiles(plan);
    List<String> ours = Manifest.filesOfOurs(folder.dir(), RunRecord.NAME, files.names());
    folder.checkFree(files.names(), ours, plan.inputs().files());

    // The tables that need no map fill the moments in which the maps leave a core idle.
    MapFolder maps = new MapFolder(folder.staging(), plan.region().grid());
    List<StageExecution> stages = workers.beside(files.ofPlan(folder), () -> makeMaps(plan, maps));

    // Totals, tables and the report join the maps, and all replace the earlier results at once.
    RecordBuilder finished = new RecordBuilder(plan, stages, workers);
    finished.lateWarnings().forEach(progress::warn);
    long started = System.nanoTime();
    RunRecord record =
        workers.beside(List.of(store::trim), () -> files.write(finished, maps, folder, workers));
    progress.done(plan.settings().output().report() ? "report" : "tables", started);
    folder.commit(files.names(), ours);
    return record;
  }

  private List<StageExecution> makeMaps(Plan plan, MapFolder maps) throws IOException {
    // Each stage finds its maps saved, or opens and checks its inputs, before any long work.
    List<StageExecution> stages =
        workers.map(plan.stages(), stage -> new StageExecution(stage, plan, store, maps));
    PlanText.announce(plan, stages, progress);

    // Forest, LAI, NO2 and Vd, and from them flux and lifetime.
    for (StageExecution stage : stages) {
      stage.complete(runner, workers, plan.inputs(), store, progress);
    }
    return stages;
  }
}
