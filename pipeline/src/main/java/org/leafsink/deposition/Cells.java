package org.leafsink.deposition;

import org.leafsink.air.AirCells;
import org.leafsink.grid.Window;
import org.leafsink.physics.Uptake;

/**
 * Everything that is known about a tile's cells once their uptake is computed.
 *
 * @param status the code of each cell's status
 */
record Cells(
    Window window,
    float[] status,
    double[] areaM2,
    float[] forest,
    float[] lai,
    PeriodCells day,
    PeriodCells night,
    AirCells air) {
  /** Returns what a cell would take up at a leaf velocity of 1 cm/s. */
  double exposureNmolPerS(Period period, int cell) {
    return Uptake.fluxNmolPerM2S(
            Uptake.velocityMPerS(1, lai[cell], forest[cell]),
            (period == Period.DAY ? day : night).no2Ppb[cell],
            air.air(cell))
        * areaM2[cell];
  }
}
