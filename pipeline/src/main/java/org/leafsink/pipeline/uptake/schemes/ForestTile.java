package org.leafsink.pipeline.uptake.schemes;

import java.time.YearMonth;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.air.AirCells;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.tiles.Tile;

/**
 * A tile's forest, with the maps that a scheme reads in each month. A month is empty in a run
 * without a period.
 */
final class ForestTile {
  private final Canopy.Parameters run;
  private final DailyCycles cycles;
  private final Grid grid;
  private final Tile tile;
  private final ByTime<Double> scales;
  private final ForestCells cells;
  private final boolean remembers;

  /** Refuses forest that a raster of air or weather does not reach. */
  ForestTile(
      Canopy.Parameters run, DailyCycles cycles, Grid grid, Tile tile, ByTime<Double> scales) {
    this.cycles = cycles;
    this.run = run;
    this.grid = grid;
    this.tile = tile;
    this.scales = scales;
    AirCells air = new AirCells(run.air(), grid, tile, Optional.empty());
    GivenWeather given = new GivenWeather(run.weather(), air, tile, Optional.empty());
    Surface surface = surface(Optional.empty(), given);
    cells = new ForestCells(tile, grid, surface);
    remembers = surface.memory().isPresent();
    IntStream.range(0, cells.count()).map(cells::cell).forEach(air::require);
  }

  ForestCells cells() {
    return cells;
  }

  /** Returns whether its scheme has a {@link Memory}. */
  boolean remembers() {
    return remembers;
  }

  DailyCycles cycles() {
    return cycles;
  }

  Window window() {
    return tile.cells();
  }

  private Surface surface(Optional<YearMonth> month, GivenWeather given) {
    ByTime<Layer> velocities =
        ByTime.of(
            time -> Maps.inMonth(Maps.vd(time), month.filter(run.leaflessMonths()::contains)));
    return run.weather()
        .scheme
        .surface(new CanopyScheme.Ground(tile, month, given, velocities, scales));
  }

  /** Returns the forest under a month's maps, or under those of the whole run. */
  ForestSpan in(Optional<YearMonth> month) {
    AirCells air = new AirCells(run.air(), grid, tile, month);
    GivenWeather given = new GivenWeather(run.weather(), air, tile, month);
    double nightFactor = run.no2().map(No2Settings::nightFactor).orElse(1.0);
    boolean nightHasMap =
        run.no2().filter(No2Settings::nightHasMonths).isPresent()
            || !run.weather().settings.isHourly();
    ByTime<double[]> unitFluxes =
        ByTime.of(
            field -> {
              boolean fromDay = field == TimeOfDay.NIGHT && !nightHasMap;
              float[] no2 =
                  run.no2().isPresent()
                      ? tile.read(Maps.inMonth(Maps.no2(fromDay ? TimeOfDay.DAY : field), month))
                      : tile.cells().noValues();
              double[] fluxes = new double[cells.count()];
              Arrays.setAll(
                  fluxes,
                  row ->
                      Uptake.fluxNmolPerM2S(
                          1,
                          no2[cells.cell(row)] * (fromDay ? nightFactor : 1),
                          air.air(cells.cell(row))));
              return fluxes;
            });
    return new ForestSpan(
        cells, surface(month, given), given, unitFluxes, point -> cycles.at(point, month), run);
  }
}
