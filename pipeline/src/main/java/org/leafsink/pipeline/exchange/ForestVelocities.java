package org.leafsink.pipeline.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.leafsink.grid.Window;
import org.leafsink.input.Tally;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.tiles.EarlierMaps;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.uptake.schemes.Canopy;
import org.leafsink.sun.Shade;
import org.leafsink.tiff.EncodedTile;

/**
 * A run's velocities per area of forested ground, from its finished layers.
 *
 * @param canopy empty for the study's own method
 * @param extinction of light by leaves under that method
 */
public record ForestVelocities(
    Region region, EarlierMaps maps, Optional<Canopy> canopy, double extinction) {
  Tile tile(Window cells) {
    return new Tile(cells, region.mask().in(cells), maps, new Tally(), new Sums());
  }

  /** Returns the tiles that have cells of the region. */
  List<Window> tiles() {
    return region.grid().window().tiles(EncodedTile.SIDE).stream()
        .filter(cells -> region.mask().count(cells) > 0)
        .toList();
  }

  /** Returns the cells for which the run has an answer, forest or not. */
  boolean[] mapped(Tile tile) {
    float[] forest = tile.read(Maps.FOREST);
    IntPredicate covered =
        canopy
            .map(scheme -> scheme.covered(tile))
            .orElseGet(
                () -> {
                  double[] day = byDayAndNight(tile).day();
                  return cell -> !Double.isNaN(day[cell]);
                });
    return tile.where(cell -> forest[cell] == 0 || (forest[cell] > 0 && covered.test(cell)));
  }

  /** Returns the velocities in m/s. */
  ByTime<double[]> byDayAndNight(Tile tile) {
    if (canopy.isPresent()) {
      return canopy.get().compute(tile, Canopy.UNSCALED).velocitiesMPerS();
    }
    float[] lai = tile.read(Maps.LAI);
    return ByTime.of(
        time -> {
          float[] vd = tile.read(Maps.vd(time));
          double[] velocities = new double[lai.length];
          Arrays.setAll(
              velocities,
              cell ->
                  Uptake.velocityMPerS(
                      vd[cell], Shade.litLai(time.pick(extinction, 0.0), lai[cell]), 1));
          return velocities;
        });
  }
}
