package org.leafsink.pipeline.uptake.schemes;

import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.leafsink.grid.Grid;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.sun.Sun;
import org.leafsink.weather.Condition;
import org.leafsink.weather.WeatherSource;

/** A scheme under its weather, ready to work on any tile. */
public final class Canopy {
  /** Leaves the species' velocities as they are. */
  public static final ByTime<Double> UNSCALED = new ByTime<>(1.0, 1.0);

  private final Parameters parameters;
  private final RunWeather weather;
  private final Optional<WeatherSource> source;
  private final Grid grid;
  private final DailyCycles cycles;

  /**
   * The scheme with its weather, and what turns its velocities into flux.
   *
   * @param no2 without it there are velocities, but no flux
   * @param leaflessMonths those that have maps of velocity of their own
   */
  public record Parameters(
      RunWeather weather,
      Map<AirSetting.Property, AirSetting> air,
      DailyCycle cycle,
      Optional<No2Settings> no2,
      List<YearMonth> leaflessMonths) {}

  /** Reads any hourly weather. */
  public Canopy(Parameters parameters, RasterAccess sources) {
    this.parameters = parameters;
    weather = parameters.weather;
    source = weather.open(sources);
    grid = sources.region().grid();
    cycles = new DailyCycles(parameters, sources);
  }

  /** Computes a tile, with the species' day and night velocities times two factors. */
  public CanopyCells compute(Tile tile, ByTime<Double> scales) {
    ForestTile forest = new ForestTile(parameters, cycles, grid, tile, scales);
    return source
        .map(hourly -> new PeriodWalk(forest, weather, hourly, false).walk())
        .orElseGet(() -> atMidday(forest.in(Optional.empty())));
  }

  /** Computes a tile under hourly weather by the plain loop, which the shortcuts are held to. */
  CanopyCells computePlainly(Tile tile) {
    return walkOf(tile, true).walk();
  }

  /** Tells a listener of a tile's velocities in every hour of the weather. */
  public void tellHours(Tile tile, HourlyVelocities listener) {
    walkOf(tile, false).tell(listener);
  }

  private PeriodWalk walkOf(Tile tile, boolean plainly) {
    return new PeriodWalk(
        new ForestTile(parameters, cycles, grid, tile, UNSCALED),
        weather,
        source.orElseThrow(),
        plainly);
  }

  /** Returns a test of whether the scheme has all that it needs for a forest cell of a tile. */
  public IntPredicate covered(Tile tile) {
    double[] zeros = new ForestTile(parameters, cycles, grid, tile, UNSCALED).cells().zeros();
    return cell -> !Double.isNaN(zeros[cell]);
  }

  /** Returns whether its velocities lie behind an aerodynamic resistance. */
  public boolean hasResistance() {
    Condition resistance = Condition.AERODYNAMIC_RESISTANCE_S_M;
    return source.filter(hourly -> hourly.conditions().contains(resistance)).isPresent()
        || (weather.settings.given().containsKey(resistance) && weather.constant(resistance) != 0);
  }

  /** Adds to a tile's sums how far its forest is from any hourly weather. */
  public void addReach(Tile tile) {
    source.ifPresent(hourly -> tile.sums().add(WeatherReach.of(tile, grid, hourly)));
  }

  /** Night is the same weather in the dark. */
  private CanopyCells atMidday(ForestSpan forest) {
    ForestCells cells = forest.cells();
    Surface surface = forest.surface();
    CanopyCells result = CanopyCells.zeroIn(cells);
    Sun sun = Sun.atSolarHour(weather.settings.date(), weather.settings.middayHour());
    int month = weather.settings.date().getMonthValue();
    for (TimeOfDay time : TimeOfDay.values()) {
      double[] velocity = result.velocitiesMPerS().at(time);
      for (int row = 0; row < cells.count(); row++) {
        int cell = cells.cell(row);
        GivenWeather.AtCell given = forest.given().at(cell);
        Hour hour =
            time == TimeOfDay.DAY
                ? given.byDay(sun.cosZenith(Sun.Place.of(cells.latitude(row), 0)), month)
                : given.byNight(month);
        surface.parts(
            cell,
            (response, share) ->
                velocity[cell] +=
                    share
                        * Uptake.canopyMPerS(
                            surface.openMPerS(cell),
                            surface.floor(cell),
                            response.opening(hour),
                            given.resistanceSPerM()));
        result.fluxesNmolPerM2S().at(time)[cell] =
            velocity[cell] * forest.unitFluxes().at(time)[row];
      }
    }
    return result;
  }
}
