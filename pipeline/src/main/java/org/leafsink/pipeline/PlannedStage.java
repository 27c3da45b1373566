package org.leafsink.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.leafsink.jobs.reuse.Digest;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.tiles.EarlierMaps;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.TileJob;

/**
 * A stage with its place in a run.
 *
 * @param maps those that it writes, with the run's label
 * @param reads the earlier maps that it may read
 * @param key equal whenever its maps would be; it names the saved copy
 * @param isOfUnchangedForest whether a later stage repeats it after the scenarios
 */
record PlannedStage(
    Recipe recipe, List<Layer> maps, List<Layer> reads, String key, boolean isOfUnchangedForest) {
  /**
   * Keys each recipe by its own record, by all that is common, and by the stages that it reads. A
   * map that a later stage writes again is set aside. That leaves its key alone, so a run with
   * scenarios shares the saved stages of the same run without them.
   */
  static List<PlannedStage> of(List<Recipe> recipes, Region region, String label, ReuseKey keys) {
    List<PlannedStage> stages = new ArrayList<>();
    for (Recipe recipe : recipes) {
      List<Recipe> later = recipes.subList(stages.size() + 1, recipes.size());
      Set<String> writtenAgain =
          later.stream()
              .flatMap(each -> each.maps().stream())
              .map(Layer::path)
              .collect(Collectors.toSet());
      Predicate<Layer> isRead = map -> recipe.reads(map.inUsualPlace());
      List<PlannedStage> sources =
          stages.stream().filter(stage -> stage.maps.stream().anyMatch(isRead)).toList();
      stages.add(
          new PlannedStage(
              recipe,
              recipe.maps().stream()
                  .map(map -> writtenAgain.contains(map.path()) ? map.setAside() : map)
                  .map(map -> map.labelled(label))
                  .toList(),
              sources.stream().flatMap(stage -> stage.maps.stream()).filter(isRead).toList(),
              keys.of(region, label, recipe, sources.stream().map(PlannedStage::key).toList()),
              later.stream().anyMatch(each -> each.name().equals(recipe.name()))));
    }
    return stages;
  }

  /** Returns its name, which no other stage of the run has. */
  StageName name() {
    return isOfUnchangedForest
        ? new StageName("unchanged " + recipe.name().title())
        : recipe.name();
  }

  /** Returns the name of the saved copy of one of its maps. */
  String keyOf(Layer map) {
    return Digest.key(key, map.inUsualPlace().path());
  }

  String title() {
    return name().title();
  }

  /** Opens the inputs, and returns the job of writing the maps into a folder. */
  TileJob open(RasterAccess sources, MapFolder folder, Findings findings) {
    Map<String, Layer> latest = new HashMap<>();
    reads.forEach(map -> latest.put(map.inUsualPlace().path(), map));
    EarlierMaps earlier =
        (map, window) -> {
          Layer declared = latest.get(map.path());
          return declared != null
              ? folder.read(declared, window)
              : EarlierMaps.NONE.read(map, window);
        };
    Region region = sources.region();
    return new TileJob(
        title(),
        recipe.open(sources, findings),
        maps,
        region.grid(),
        region.mask()::in,
        earlier,
        folder);
  }

  /** Refuses rasters that have given no cell a value. */
  void checkCovered(long cellsWithValue) {
    if (cellsWithValue == 0 && recipe.rasters().isPresent()) {
      throw recipe.rasters().get().giveNothing();
    }
  }
}
