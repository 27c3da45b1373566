package org.leafsink.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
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
 */
record PlannedStage(Recipe recipe, List<Layer> maps, List<Layer> reads, String key) {
  /** Keys each recipe by its own record, by all that is common, and by the stages that it reads. */
  static List<PlannedStage> of(List<Recipe> recipes, Region region, String label, ReuseKey keys) {
    List<PlannedStage> stages = new ArrayList<>();
    for (Recipe recipe : recipes) {
      List<PlannedStage> sources =
          stages.stream().filter(stage -> stage.maps.stream().anyMatch(recipe::reads)).toList();
      stages.add(
          new PlannedStage(
              recipe,
              recipe.maps().stream().map(map -> map.labelled(label)).toList(),
              sources.stream().flatMap(stage -> stage.maps.stream()).filter(recipe::reads).toList(),
              keys.of(region, label, recipe, sources.stream().map(PlannedStage::key).toList())));
    }
    return stages;
  }

  String title() {
    return recipe.name().title();
  }

  /** Opens the inputs, and returns the job of writing the maps into a folder. */
  TileJob open(RasterAccess sources, MapFolder folder, Findings findings) {
    EarlierMaps earlier =
        (map, window) ->
            reads.stream().anyMatch(declared -> declared.path().equals(map.path()))
                ? folder.read(map, window)
                : EarlierMaps.NONE.read(map, window);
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
