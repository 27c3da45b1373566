package org.leafsink.pipeline.uptake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.physics.FluxUnit;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.pipeline.uptake.schemes.Canopy;
import org.leafsink.pipeline.uptake.schemes.CanopyCells;
import org.leafsink.pipeline.uptake.schemes.RunWeather;
import org.leafsink.weather.Span;

/**
 * The forest's deposition velocity under a scheme and, with hourly weather, the period's uptake.
 */
public final class CanopyStage implements TileStage {
  private static final double HECTARE_M2 = 10_000;

  private final Parameters parameters;
  private final RunWeather weather;
  private final Canopy canopy;
  private final Grid grid;

  /**
   * The scheme with its weather.
   *
   * @param zones among which a period's months are shared; empty without a period
   * @param species among which uptake is split; empty without hourly weather, or without species
   */
  public record Parameters(
      Canopy.Parameters canopy,
      FluxUnit fluxUnit,
      Optional<Zones> zones,
      Optional<SpeciesSplit.Among> species)
      implements Recipe {
    @Override
    public StageName name() {
      return StageName.CANOPY;
    }

    @Override
    public List<Layer> maps() {
      RunWeather weather = canopy.weather();
      List<Layer> maps = new ArrayList<>(TimeOfDay.both().map(Maps::canopyVelocity).toList());
      weather
          .periodInWords()
          .ifPresent(
              period -> {
                TimeOfDay.both().map(Maps::canopyFlux).forEach(maps::add);
                maps.addAll(Maps.ofPeriod(period, fluxUnit));
              });
      weather.limits().stream().map(Maps::lostTo).forEach(maps::add);
      weather
          .period()
          .ifPresent(period -> period.months().stream().map(Maps::deposition).forEach(maps::add));
      weather
          .period()
          .filter(unused -> weather.hasDryingSoil())
          .ifPresent(period -> period.months().stream().map(Maps::soilWater).forEach(maps::add));
      species.ifPresent(
          among ->
              among
                  .mapped()
                  .forEach(
                      spcd ->
                          maps.add(
                              Maps.speciesDeposition(
                                  spcd,
                                  among.trees().nameOf(spcd),
                                  weather.periodInWords().orElseThrow()))));
      return maps;
    }

    @Override
    public boolean reads(Layer earlier) {
      return true;
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      canopy.weather().report(sources, findings);
      return new CanopyStage(this, sources);
    }
  }

  private CanopyStage(Parameters parameters, RasterAccess sources) {
    this.parameters = parameters;
    weather = parameters.canopy.weather();
    canopy = new Canopy(parameters.canopy, sources);
    grid = sources.region().grid();
  }

  /** Returns the nitrogen that 1 nmol/m²/s brings in some hours. */
  static double kgPerHa(double hours) {
    return Uptake.kgNitrogenPerH(1, HECTARE_M2) * hours;
  }

  @Override
  public List<float[]> compute(Tile tile) {
    CanopyCells cells = canopy.compute(tile, Canopy.UNSCALED);
    List<float[]> maps = new ArrayList<>();
    TimeOfDay.both().forEach(time -> maps.add(scaled(cells.velocitiesMPerS().at(time), 100)));
    List<Span> spans = weather.spans();
    if (spans.isEmpty()) {
      return maps;
    }
    canopy.addReach(tile);
    float[] fraction = tile.read(Maps.FOREST);
    double[] mean = cells.meanFluxNmolPerM2S();
    double kgPerHa = kgPerHa(spans.stream().mapToDouble(Span::hours).sum());
    maps.addAll(
        List.of(
            scaled(cells.fluxesNmolPerM2S().day(), 1),
            scaled(cells.fluxesNmolPerM2S().night(), 1),
            perLand(tile, fraction, cell -> mean[cell], parameters.fluxUnit.from(1)),
            perLand(tile, fraction, cell -> mean[cell], kgPerHa),
            scaled(mean, kgPerHa)));
    // Rounding can leave a loss just below zero, and a species' night value can be above its day's.
    weather.limits().stream()
        .map(cells::lostTo)
        .forEach(
            lost -> maps.add(perLand(tile, fraction, cell -> Math.max(0, lost[cell]), kgPerHa)));
    double[] areaM2 = CellAreas.squareMetres(grid, tile.cells());
    parameters.zones.ifPresent(
        zones -> {
          for (int i = 0; i < spans.size(); i++) {

            maps.add(
                perLand(
                    tile, fraction, cells.spans().get(i)::total, kgPerHa(spans.get(i).hours())));
          }
          if (weather.hasDryingSoil()) {
            cells.spans().forEach(span -> maps.add(span.memory().orElseThrow().stateAtEnd()));
          }
          tile.sums().add(MonthSums.of(tile, cells, spans, zones, areaM2));
        });
    parameters.species.ifPresent(among -> maps.addAll(split(tile, cells, among, areaM2)));
    return maps;
  }

  /**
   * The hours above the floor go with the species' day velocities, and those at it with their night
   * velocities.
   */
  private List<float[]> split(
      Tile tile, CanopyCells cells, SpeciesSplit.Among among, double[] areaM2) {
    float[] fraction = tile.read(Maps.FOREST);
    double[] kgPerHAtUnitFlux = new double[areaM2.length];
    Arrays.setAll(
        kgPerHAtUnitFlux, cell -> Uptake.kgNitrogenPerH(1, areaM2[cell] * fraction[cell]));
    BiFunction<float[], Double, IntToDoubleFunction> mass =
        (flux, hours) -> cell -> flux[cell] * kgPerHAtUnitFlux[cell] * hours;
    List<SpeciesSplit.Stretch> stretches = new ArrayList<>();
    for (Span span : weather.spans()) {
      CanopyCells.SpanFlux flux = cells.spans().get(stretches.size());
      stretches.add(
          new SpeciesSplit.Stretch(
              weather.month(span),
              ByTime.of(time -> mass.apply(flux.partOfRun().at(time), 1.0)),
              Optional.of(ByTime.of(time -> mass.apply(flux.by(time), span.hours())))));
    }
    boolean[] computed = tile.where(cell -> !Double.isNaN(cells.meanFluxNmolPerM2S()[cell]));
    return SpeciesSplit.compute(tile, computed, among, stretches, areaM2, HECTARE_M2);
  }

  private static float[] scaled(double[] values, double factor) {
    float[] map = new float[values.length];
    for (int i = 0; i < map.length; i++) {
      map[i] = (float) (values[i] * factor) + 0f;
    }
    return map;
  }

  /** Spreads a value of forested ground over all of each cell; land without forest gets zero. */
  private static float[] perLand(
      Tile tile, float[] fraction, IntToDoubleFunction values, double factor) {
    float[] map = new float[fraction.length];
    for (int i = 0; i < map.length; i++) {
      map[i] =
          tile.inside()[i] && fraction[i] == 0
              ? 0
              : (float) (values.applyAsDouble(i) * factor * fraction[i]) + 0f;
    }
    return map;
  }
}
