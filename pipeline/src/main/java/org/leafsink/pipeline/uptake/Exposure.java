package org.leafsink.pipeline.uptake;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.uptake.schemes.Canopy;
import org.leafsink.pipeline.uptake.schemes.CanopyCells;

/**
 * How one uptake of a tile's cells answers to the species' day or night velocities.
 *
 * @param nmolPerS for each cell, the rise in its uptake for each cm/s; zero where it has no flux
 */
record Exposure(Rate rate, TimeOfDay velocity, double[] nmolPerS) {
  /** The share by which velocities are raised to find a scheme's slope. */
  private static final double NUDGE = 1e-4;

  /** In the study's own method, each uptake is proportional to its own velocity. */
  static List<Exposure> proportional(Cells cells) {
    return TimeOfDay.both()
        .map(
            time ->
                new Exposure(
                    Rate.of(time),
                    time,
                    IntStream.range(0, cells.status().length)
                        .mapToDouble(i -> cells.isComputed(i) ? cells.exposureNmolPerS(time, i) : 0)
                        .toArray()))
        .toList();
  }

  /**
   * Under a scheme, the night velocity also holds up the day's dim and dry hours, and the air's
   * resistance flattens both.
   */
  static List<Exposure> ofScheme(Canopy canopy, Tile tile, Cells cells, List<Rate> rates) {
    CanopyCells unscaled = canopy.compute(tile, Canopy.UNSCALED);
    List<Exposure> all = new ArrayList<>();
    for (TimeOfDay velocity : TimeOfDay.values()) {
      CanopyCells nudged =
          canopy.compute(tile, ByTime.of(time -> time == velocity ? 1 + NUDGE : 1));
      float[] vd = tile.read(Maps.vd(velocity));
      for (Rate rate : rates) {
        double[] base = rate.fluxes(unscaled);
        double[] raised = rate.fluxes(nudged);
        all.add(
            new Exposure(
                rate,
                velocity,
                IntStream.range(0, vd.length)
                    .mapToDouble(
                        i ->
                            cells.isComputed(i) && vd[i] > 0
                                ? (raised[i] - base[i])
                                    / (NUDGE * vd[i])
                                    * cells.forest()[i]
                                    * cells.areaM2()[i]
                                : 0)
                    .toArray()));
      }
    }
    return all;
  }
}
