package org.leafsink.pipeline.uptake;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.leafsink.grid.Grid;
import org.leafsink.interpolation.Kriging;
import org.leafsink.interpolation.Variogram;
import org.leafsink.jobs.Warning;
import org.leafsink.physics.Estimate;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.pipeline.layers.velocity.SpeciesShares;
import org.leafsink.pipeline.settings.UncertaintySettings;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.tiles.TileStage;
import org.leafsink.pipeline.uptake.schemes.Canopy;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Span;

/** Standard deviations of each cell's velocity and flux, and the sums for those of the totals. */
public final class UncertaintyStage implements TileStage {
  private final UncertaintySettings settings;
  private final UptakeFactors factors;
  private final Grid grid;
  private final Zones zones;
  private final Compositions trees;
  private final ByTime<ErrorModel> models;
  private final TotalErrors totals;
  private final Optional<Canopy> canopy;
  private final double periodH;

  /** Which errors to follow, through which uptake. */
  public record Parameters(
      UncertaintySettings settings,
      UptakeFactors factors,
      Zones zones,
      Compositions trees,
      Optional<Canopy.Parameters> canopy)
      implements Recipe {

    @Override
    public StageName name() {
      return new StageName("uncertainty");
    }

    @Override
    public List<Layer> maps() {
      return Stream.concat(
              Maps.errors(factors.fluxUnit()).stream(),
              canopy
                  .flatMap(scheme -> scheme.weather().periodInWords())
                  .map(Maps::depositionError)
                  .stream())
          .toList();
    }

    @Override
    public boolean reads(Layer earlier) {
      return true;
    }

    @Override
    public TileStage open(RasterAccess sources, Findings findings) {
      return new UncertaintyStage(this, sources, findings);
    }
  }

  private UncertaintyStage(Parameters parameters, RasterAccess sources, Findings findings) {
    canopy = parameters.canopy.map(scheme -> new Canopy(scheme, sources));
    periodH =
        parameters.canopy.stream()
            .flatMap(scheme -> scheme.weather().spans().stream())
            .mapToDouble(Span::hours)
            .sum();
    findings.caveat(Caveat.Kind.ERRORS.of(parameters.settings.describe()));
    settings = parameters.settings;
    factors = parameters.factors;
    grid = sources.region().grid();
    zones = parameters.zones;
    trees = parameters.trees;
    PlotWeights weights = trees.weights();
    boolean interpolation = settings.interpolation();
    models = ByTime.of(time -> new ErrorModel(time, trees, interpolation));
    totals = new TotalErrors(grid, trees, models);
    Variogram day = models.day().variogram();
    findings.fact(
        interpolation
            ? "day variogram: nugget "
                + Numbers.digits(day.nugget(), 3)
                + " and sill "
                + Numbers.digits(day.sill(), 3)
                + " (cm/s)2, range "
                + Numbers.digits(day.rangeM() / 1000, 3)
                + " km"
            : "without the error of interpolation");
    if (interpolation && weights.plots().size() < Variogram.LEAST_PLOTS) {
      findings.warn(
          Warning.Kind.DOUBTFUL.of(
              "With only "
                  + Numbers.count(weights.plots().size(), "used plot")
                  + ", the error of interpolation is barely known, and is likely too small."));
    }
  }

  @Override
  public List<float[]> compute(Tile tile) {
    Cells cells = Cells.of(tile, factors, grid);
    List<Rate> rates =
        factors.overPeriod() ? List.of(Rate.values()) : List.of(Rate.DAY, Rate.NIGHT);
    List<Exposure> exposures =
        canopy
            .map(scheme -> Exposure.ofScheme(scheme, tile, cells, rates))
            .orElseGet(() -> Exposure.proportional(cells));
    ByTime<float[]> vdSd = ByTime.of(time -> velocitySd(tile, models.at(time)));
    List<float[]> maps = new ArrayList<>();
    for (TimeOfDay time : TimeOfDay.values()) {
      double[] flux = time.pick(cells.day(), cells.night()).fluxNmolPerM2S;
      maps.add(vdSd.at(time));
      maps.add(
          fluxSd(
              cells,
              exposures.stream().filter(each -> each.rate() == Rate.of(time)).toList(),
              vdSd,
              i -> flux[i],
              factors.fluxUnit().from(1)));
    }
    if (factors.overPeriod()) {
      double kgPerHa = CanopyStage.kgPerHa(periodH);
      maps.add(
          fluxSd(
              cells,
              exposures.stream().filter(each -> each.rate() == Rate.MEAN).toList(),
              vdSd,
              i -> cells.depositedKgPerHa()[i] / kgPerHa,
              kgPerHa));
    }
    totals.add(tile, cells, exposures, zones);
    return maps;
  }

  /** Returns the standard deviation of a flux in nmol/m²/s, times a factor. */
  private float[] fluxSd(
      Cells cells,
      List<Exposure> exposures,
      ByTime<float[]> vdSd,
      IntToDoubleFunction flux,
      double factor) {
    float[] sd = cells.window().noValues();
    for (int i = 0; i < sd.length; i++) {
      if (cells.isComputed(i)) {
        double variance = 0;
        for (Exposure exposure : exposures) {
          double part =
              exposure.nmolPerS()[i] / cells.areaM2()[i] * vdSd.at(exposure.velocity())[i];
          variance += part * part;
        }
        sd[i] =
            (float)
                (factor
                    * settings
                        .ofFlux(new Estimate(flux.applyAsDouble(i), Math.sqrt(variance)))
                        .sd());
      } else if (cells.status()[i] == Status.NO_FOREST.code()) {
        sd[i] = 0;
      }
    }
    return sd;
  }

  private float[] velocitySd(Tile tile, ErrorModel model) {
    float[] sd = tile.cells().noValues();
    Kriging gaps = new Kriging(trees.weights().sites(), model.variogram());
    ErrorModel.SpeciesError error = model.speciesError();
    trees.visit(
        tile,
        tile.inside(),
        here -> {
          if (here.plotCount() > 0) {
            SpeciesShares shares = here.foliage().shares();
            for (int k = 0; k < shares.count(); k++) {
              error.add(shares.species(k), shares.of(shares.species(k)));
            }
            sd[here.cell()] =
                (float) Math.sqrt(error.takeVariance() + here.interpolationVariance(gaps));
          }
        });
    return sd;
  }

  @Override
  public Sums finish(Sums sums) {
    return Sums.of(totals.variances(sums.get(ExposureSums.class).orElseThrow(), zones));
  }
}
