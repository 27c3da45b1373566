package org.leafsink.pipeline.layers.velocity;

import java.util.List;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;

/**
 * The plots' velocities interpolated to the cells, and each cell's distance to its nearest plot.
 */
public final class VelocityStage implements TileStage {
  private final Compositions trees;

  /** The trees of every cell. */
  public record Parameters(Compositions trees) implements Recipe {

    @Override
    public StageName name() {
      return new StageName("velocities");
    }

    @Override
    public List<Layer> maps() {
      return List.of(Maps.vd(TimeOfDay.DAY), Maps.vd(TimeOfDay.NIGHT), Maps.PLOT_DISTANCE);
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new VelocityStage(trees);
    }
  }

  private VelocityStage(Compositions trees) {
    this.trees = trees;
  }

  @Override
  public List<float[]> compute(Tile tile) {
    float[] day = tile.cells().noValues();
    float[] night = tile.cells().noValues();
    float[] distanceKm = tile.cells().noValues();
    trees.visit(
        tile.cells(),
        tile.inside(),
        here -> {
          distanceKm[here.cell()] = (float) here.nearestKm();
          day[here.cell()] = (float) here.vdCmPerS(TimeOfDay.DAY);
          night[here.cell()] = (float) here.vdCmPerS(TimeOfDay.NIGHT);
        });
    return List.of(day, night, distanceKm);
  }
}
