package org.leafsink.pipeline.layers.velocity;

import java.util.List;
import java.util.Optional;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.region.CellMask;

/** The share of leaves that a scenario removes in each cell: zero wherever it does not apply. */
public final class LeafLossStage implements TileStage {
  private final Parameters parameters;

  /**
   * One scenario's loss, and where it applies.
   *
   * @param share empty if an earlier stage has brought a raster of it to the grid
   */
  public record Parameters(String scenario, Optional<Double> share, Optional<Within> boundary)
      implements Recipe {
    @Override
    public StageName name() {
      return new StageName("scenario " + scenario);
    }

    @Override
    public List<Layer> maps() {
      return List.of(Maps.leafLoss(scenario));
    }

    @Override
    public boolean reads(Layer earlier) {
      return earlier.is(Maps.leafLoss(scenario));
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new LeafLossStage(this);
    }
  }

  /** The cells whose centres lie in a scenario's boundary. */
  public record Within(CellMask cells) implements ReuseKey.Keyed {
    @Override
    public Object keyParts() {
      return cells.identity();
    }
  }

  private LeafLossStage(Parameters parameters) {
    this.parameters = parameters;
  }

  @Override
  public List<float[]> compute(Tile tile) {
    boolean[] applies =
        parameters.boundary.map(within -> within.cells.in(tile.cells())).orElse(tile.inside());
    float[] raster =
        parameters.share.isPresent() ? new float[0] : tile.read(Maps.leafLoss(parameters.scenario));
    float constant = parameters.share.orElse(0.0).floatValue();
    float[] loss = tile.cells().noValues();
    for (int cell = 0; cell < loss.length; cell++) {
      if (tile.inside()[cell]) {
        float given = raster.length > 0 ? raster[cell] : constant;
        loss[cell] = applies[cell] && given > 0 ? Math.min(1, given) : 0;
      }
    }
    return List.of(loss);
  }
}
