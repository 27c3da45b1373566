package org.leafsink.deposition;

import org.leafsink.air.AirCells;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.physics.Uptake;
import org.leafsink.settings.Settings;
import org.leafsink.stage.Maps;
import org.leafsink.stage.Status;
import org.leafsink.stage.Tile;
import org.leafsink.velocity.PlotWeights;

/**
 * Everything that is known about a tile's cells once their uptake is computed.
 *
 * @param status the code of each cell's status
 */
public record Cells(
    Window window,
    float[] status,
    double[] areaM2,
    float[] forest,
    float[] lai,
    PeriodCells day,
    PeriodCells night,
    AirCells air) {
  /** Reads a tile's layers and multiplies them. */
  public static Cells of(Tile tile, Settings settings, Grid grid) {
    Window window = tile.cells();
    Cells cells =
        new Cells(
            window,
            new float[window.size()],
            CellAreas.squareMetres(grid, window),
            tile.read(Maps.FOREST),
            tile.read(Maps.LAI),
            new PeriodCells(Period.DAY, tile),
            new PeriodCells(Period.NIGHT, tile),
            new AirCells(settings.air(), grid, tile));
    for (int i = 0; i < window.size(); i++) {
      if (tile.inside()[i]) {
        cells.compute(i);
      }
    }
    return cells;
  }

  private void compute(int i) {
    Status found = Status.of(forest[i], lai[i], day.vdCmPerS[i], day.no2Ppb[i] + night.no2Ppb[i]);
    if (found == Status.NO_NO2 || found == Status.COMPUTED) {
      air.require(i);
    }
    status[i] = found.code();
    day.compute(i, found, forest[i], lai[i], air);
    night.compute(i, found, forest[i], lai[i], air);
  }

  /** Returns whether a cell has forest and a flux. */
  public boolean isComputed(int cell) {
    return status[cell] == Status.COMPUTED.code();
  }

  /** Returns a cell's exposure: what it would take up at a leaf velocity of 1 cm/s. */
  public double exposureNmolPerS(Period period, int cell) {
    return Uptake.fluxNmolPerM2S(
            Uptake.velocityMPerS(1, lai[cell], forest[cell]),
            (period == Period.DAY ? day : night).no2Ppb[cell],
            air.air(cell))
        * areaM2[cell];
  }

  /** Shares the exposure of some computed cells among their plots: by day, and by night. */
  public double[][] exposureByPlot(PlotWeights weights, boolean[] wanted) {
    double[][] byPlot = new double[2][weights.plots().size()];
    weights.visit(
        window,
        wanted,
        (cell, nearestKm, plots, squared, shares, count) -> {
          double byDay = exposureNmolPerS(Period.DAY, cell);
          double byNight = exposureNmolPerS(Period.NIGHT, cell);
          for (int k = 0; k < count; k++) {
            byPlot[0][plots[k]] += shares[k] * byDay;
            byPlot[1][plots[k]] += shares[k] * byNight;
          }
        });
    return byPlot;
  }
}
