package org.leafsink.pipeline.results;

import java.io.IOException;
import java.util.List;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.settings.OutputSettings;

/** A file, or a set of like files, that a run leaves beside its maps. */
public interface Output {
  /** Returns the names that it will write in a run of these maps; none if it is not wanted. */
  List<String> names(List<Layer> maps, OutputSettings settings);

  /** Writes its files among the staged results. */
  void write(FinishedRun run, OutputFolder folder) throws IOException;

  /** Returns whether it is written only by a run that has monitors. */
  default boolean needsMonitors() {
    return false;
  }

  /** Returns whether it reads other outputs, and so must be written after them. */
  default boolean readsOtherOutputs() {
    return false;
  }

  /** Files that need no map, and so are written while the maps are made. */
  interface OfPlan extends Output {
    /** Writes its files among the staged results. */
    void write(PlannedRun run, OutputFolder folder) throws IOException;

    @Override
    default void write(FinishedRun run, OutputFolder folder) {}
  }

  /** One text file that every run has. */
  interface OneText extends Output {
    /** Returns its name in the folder. */
    String name();

    /** Returns its content. */
    String text(FinishedRun run);

    @Override
    default List<String> names(List<Layer> maps, OutputSettings settings) {
      return List.of(name());
    }

    @Override
    default void write(FinishedRun run, OutputFolder folder) throws IOException {
      folder.write(name(), text(run));
    }
  }
}
