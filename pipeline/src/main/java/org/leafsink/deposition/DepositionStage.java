package org.leafsink.deposition;

import java.util.List;
import java.util.stream.IntStream;
import org.leafsink.air.AirCells;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.physics.FluxUnit;
import org.leafsink.settings.Settings;
import org.leafsink.stage.MapFile;
import org.leafsink.stage.Maps;
import org.leafsink.stage.Stage;
import org.leafsink.stage.Status;
import org.leafsink.stage.Tile;

/** Multiplies the layers into flux and lifetime, gives each cell its status, and adds them up. */
public final class DepositionStage implements Stage {
  /** The tally's entry for the area of forest whose LAI is borrowed. */
  public static final String FILLED_FOREST_M2 = "filled_forest_m2";

  private final Settings settings;
  private final Grid grid;

  /** Prepares for a run. */
  public DepositionStage(Settings settings, Grid grid) {
    this.settings = settings;
    this.grid = grid;
  }

  /** Returns the maps that the stage writes. */
  public static List<MapFile> maps(FluxUnit unit) {
    return List.of(
        Maps.flux("day", unit),
        Maps.flux("night", unit),
        Maps.LIFETIME_DAY,
        Maps.LIFETIME_NIGHT,
        Maps.STATUS);
  }

  @Override
  public List<float[]> compute(Tile tile) {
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
        computeCell(cells, i);
      }
    }
    Sums sums = new Sums(cells);
    sums.add(0, window.size());
    sums.addTo(tile.tally(), Totals.REGION);
    if (settings.lai().fillWithinKm() > 0) {
      float[] filled = tile.read(Maps.LAI_FILLED);
      tile.tally()
          .add(
              FILLED_FOREST_M2,
              IntStream.range(0, filled.length)
                  .filter(i -> filled[i] == 1)
                  .mapToDouble(i -> cells.forest()[i] * cells.areaM2()[i])
                  .sum());
    }
    FluxUnit unit = settings.output().fluxUnit();
    return List.of(
        cells.day().flux(unit),
        cells.night().flux(unit),
        cells.day().lifetimeH(),
        cells.night().lifetimeH(),
        cells.status());
  }

  private static void computeCell(Cells cells, int i) {
    float forest = cells.forest()[i];
    float lai = cells.lai()[i];
    Status status =
        Status.of(
            forest, lai, cells.day().vdCmPerS[i], cells.day().no2Ppb[i] + cells.night().no2Ppb[i]);
    if (status == Status.NO_NO2 || status == Status.COMPUTED) {
      cells.air().require(i);
    }
    cells.status()[i] = status.code();
    cells.day().compute(i, status, forest, lai, cells.air());
    cells.night().compute(i, status, forest, lai, cells.air());
  }
}
