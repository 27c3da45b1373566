package org.leafsink.deposition;

import org.leafsink.air.AirCells;
import org.leafsink.grid.Window;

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
  PeriodCells during(Period period) {
    return period == Period.DAY ? day : night;
  }
}
