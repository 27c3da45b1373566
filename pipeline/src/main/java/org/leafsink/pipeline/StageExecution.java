package org.leafsink.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Tally;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.Store;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.TileJob;
import org.leafsink.pipeline.tiles.TileRunner;

/** One stage on its way to maps in the staging folder: restored from the store, or computed. */
final class StageExecution {
  private final PlannedStage stage;
  private final Path staging;
  private final Findings findings;
  private TileJob.@Nullable Written written;
  private @Nullable TileJob job;
  private final boolean reused;

  /** What is saved of a stage beside its maps. */
  private record Saved(Findings findings, TileJob.Written written) implements Serializable {}

  /** Restores the stage's maps if all are saved and whole; else opens and checks its inputs. */
  StageExecution(PlannedStage stage, Plan plan, Store store, MapFolder layers) {
    this.stage = stage;
    staging = layers.folder();
    Optional<Saved> saved = store.read(stage.key(), Saved.class).filter(unused -> restore(store));
    reused = saved.isPresent();
    findings = saved.map(Saved::findings).orElseGet(Findings::new);
    written = saved.map(Saved::written).orElse(null);
    job = reused ? null : plan.job(stage.title(), layers, findings);
    if (reused) {
      stage.maps().forEach(map -> layers.noteOutside(map, plan.region()));
    }
  }

  private boolean restore(Store store) {
    try {
      for (Layer map : stage.maps()) {
        if (!store.restore(stage.keyOf(map), staging.resolve(map.path()))) {
          for (Layer other : stage.maps()) {
            Files.deleteIfExists(staging.resolve(other.path()));
          }
          return false;
        }
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Computes and saves the maps, unless they were restored. */
  void complete(
      TileRunner runner, Workers workers, InputFingerprints inputs, Store store, Progress progress)
      throws IOException {
    if (job == null) {
      progress.say(Progress.line(stage.title(), "reused from an earlier run"));
      return;
    }
    TileJob.Written now = job.writeMaps(runner, workers, progress);
    written = now;
    job = null;
    stage.checkCovered(now.cellsWithValue());
    inputs.checkUnchanged();
    List<Workers.FileTask> saves = new ArrayList<>();
    saves.add(() -> store.saveValue(stage.key(), new Saved(findings, now)));
    for (Layer map : stage.maps()) {
      saves.add(() -> store.save(stage.keyOf(map), staging.resolve(map.path())));
    }
    workers.runAll(saves);
  }

  /** Returns the counts of what was left out, on opening and in the tiles. */
  Map<String, Long> leftOut() {
    Tally leftOut = new Tally();
    leftOut.addAll(findings.leftOut());
    leftOut.addAll(requireNonNull(written).leftOut());
    return leftOut.counts();
  }

  PlannedStage stage() {
    return stage;
  }

  /** Returns what it found, unless a later stage tells the same. */
  Findings findings() {
    return stage.isOfUnchangedForest() ? new Findings() : findings;
  }

  Sums sums() {
    return requireNonNull(written).sums();
  }

  boolean reused() {
    return reused;
  }
}
