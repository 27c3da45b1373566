package org.leafsink.pipeline.exchange;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.leafsink.grid.Grid;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.uptake.schemes.HourlyVelocities;
import org.leafsink.regrid.CellOverlaps;
import org.leafsink.weather.Span;

/** One tile's part in the cells of a model's grid. Its arrays go by the slots of its overlaps. */
final class TileOnGrid {
  private static final double CM_PER_M = 100;

  private final CellOverlaps overlaps;
  private final float[] forest;
  private final boolean[] mapped;

  TileOnGrid(ForestVelocities run, Tile tile, Grid target) {
    mapped = run.mapped(tile);
    forest = tile.read(Maps.FOREST);
    overlaps = new CellOverlaps(run.region().grid(), tile.cells(), mapped, target);
  }

  /** Returns the model's cells that it reaches, by their indices in that grid. */
  int[] targets() {
    return overlaps.targets();
  }

  double[] mappedShares() {
    return sum(cell -> 1);
  }

  double[] forestShares() {
    return sum(cell -> forest[cell]);
  }

  /** Returns its part of the whole cells' velocities in cm/s, from its forest's in m/s. */
  double[] cellCmPerS(double[] velocitiesMPerS) {
    return sum(cell -> forest[cell] > 0 ? forest[cell] * velocitiesMPerS[cell] * CM_PER_M : 0);
  }

  private double[] sum(IntToDoubleFunction values) {
    double[] sums = new double[targets().length];
    for (int cell = 0; cell < mapped.length; cell++) {
      double value = mapped[cell] ? values.applyAsDouble(cell) : 0;
      overlaps.forEachPart(cell, (slot, share) -> sums[slot] += share * value);
    }
    return sums;
  }

  /**
   * Returns a listener that adds up the same for each hour. It hands on each month: for each slot a
   * value for each hour, or none where the slot has no forest.
   */
  HourlyVelocities hourly(BiConsumer<Span, double[][]> monthDone) {
    return new HourlyVelocities() {
      private final double[][] ofSite = new double[targets().length][0];
      private final double[][] ofMonth = new double[targets().length][0];

      @Override
      public void add(int cell, double weight, double[] velocitiesMPerS) {
        double factor = weight * forest[cell] * CM_PER_M;
        overlaps.forEachPart(
            cell, (slot, share) -> addScaled(ofSite, slot, factor * share, velocitiesMPerS));
      }

      @Override
      public void endSite(UnaryOperator<double[]> toHours) {
        for (int slot = 0; slot < ofSite.length; slot++) {
          if (ofSite[slot].length > 0) {
            addScaled(ofMonth, slot, 1, toHours.apply(ofSite[slot]));
          }
        }
        Arrays.fill(ofSite, new double[0]);
      }

      @Override
      public void endSpan(Span span) {
        monthDone.accept(span, ofMonth);
        Arrays.fill(ofMonth, new double[0]);
      }
    };
  }

  private static void addScaled(double[][] bySlot, int slot, double factor, double[] series) {
    if (bySlot[slot].length == 0) {
      bySlot[slot] = new double[series.length];
    }
    double[] sum = bySlot[slot];
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * series[k];
    }
  }
}
