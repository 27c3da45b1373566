package org.leafsink.pipeline.uptake;

import java.util.Optional;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.air.AirCells;
import org.leafsink.pipeline.tiles.Tile;

/**
 * Everything that is known about a tile's cells once their uptake is computed.
 *
 * @param status the code of each cell's status
 * @param depositedKgPerHa over the period of an hourly table; empty without one
 */
public record Cells(
    Window window,
    float[] status,
    double[] areaM2,
    float[] forest,
    float[] lai,
    PeriodCells day,
    PeriodCells night,
    float[] depositedKgPerHa,
    AirCells air) {
  /** Reads a tile's layers and multiplies them. */
  public static Cells of(Tile tile, UptakeFactors factors, Grid grid) {
    Window window = tile.cells();
    AirCells air = new AirCells(factors.air(), grid, tile, Optional.empty());

    Cells cells =
        new Cells(
            window,
            new float[window.size()],
            CellAreas.squareMetres(grid, window),
            tile.read(Maps.FOREST),
            factors.usesSpecies() ? tile.read(Maps.LAI) : window.noValues(),
            new PeriodCells(TimeOfDay.DAY, tile, factors, air),
            new PeriodCells(TimeOfDay.NIGHT, tile, factors, air),
            factors.overPeriod() ? tile.read(Maps.depositionTotal("")) : new float[0],
            air);
    for (int from = 0; from < window.size(); from += window.width()) {
      cells.computeRow(from, tile.inside(), factors.usesSpecies());
    }
    return cells;
  }

  private void computeRow(int from, boolean[] inside, boolean usesSpecies) {
    for (int i = from; i < from + window.width(); i++) {
      if (inside[i]) {
        compute(i, usesSpecies);
      }
    }
  }

  private void compute(int i, boolean usesSpecies) {
    float no2 = day.no2Ppb[i] + night.no2Ppb[i];
    Status found =
        usesSpecies
            ? Status.of(forest[i], lai[i], day.vdCmPerS[i], no2)
            : Status.of(forest[i], 0, 0, no2);
    if (found == Status.NO_NO2 || found == Status.COMPUTED) {
      air.require(i);
    }
    status[i] = found.code();
    day.compute(i, found, forest[i], lai[i]);
    night.compute(i, found, forest[i], lai[i]);
  }

  /** Returns whether a cell has forest and a flux. */
  public boolean isComputed(int cell) {
    return status[cell] == Status.COMPUTED.code();
  }

  /** Returns a cell's exposure: what it would take up at a leaf velocity of 1 cm/s. */
  public double exposureNmolPerS(TimeOfDay period, int cell) {
    return period.pick(day, night).fluxPerCmPerS(cell, forest[cell], lai[cell]) * areaM2[cell];
  }
}
