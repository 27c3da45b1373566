package org.leafsink.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.air.AirStage;
import org.leafsink.pipeline.layers.lai.LaiFillStage;
import org.leafsink.pipeline.layers.lai.LaiStage;
import org.leafsink.pipeline.layers.landcover.ForestStage;
import org.leafsink.pipeline.layers.no2.No2Stage;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.pipeline.layers.velocity.RatedPlots;
import org.leafsink.pipeline.layers.velocity.VelocityStage;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.uptake.CanopyStage;
import org.leafsink.pipeline.uptake.DepositionStage;
import org.leafsink.pipeline.uptake.MonthSums;
import org.leafsink.pipeline.uptake.UncertaintyStage;
import org.leafsink.pipeline.uptake.UptakeFactors;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.pipeline.uptake.schemes.Canopy;
import org.leafsink.pipeline.uptake.schemes.RunWeather;

/** The method of docs/method.md, as the stages that carry it out, in their order. */
final class MappingMethod {
  private MappingMethod() {}

  /** Returns the stages that bring rasters to the region's grid. */
  static List<Recipe> layers(Settings run, DailyCycle cycle) {
    List<Recipe> stages = new ArrayList<>();
    // Forest fraction: the regridded indicator of the forest classes.
    stages.add(new ForestStage.Parameters(run.landCover()));
    stages.addAll(run.deposition().scheme().layers(run.landCover()));
    // LAI: screened, composited, regridded, and perhaps borrowed where towns have none.
    stages.add(new LaiStage.Parameters(run.lai().observed(), run.period(), run.lai().isFilled()));
    if (run.lai().isFilled()) {
      stages.add(new LaiFillStage.Parameters(run.lai().fillWithinKm(), run.period()));
    }
    // NO2: the weighted mean over all dates, turned into ppb through the air.
    run.rasters()
        .forEach(
            (quantity, files) ->
                stages.add(
                    new AirStage.Parameters(
                        quantity,
                        files,
                        run.period().filter(unused -> Maps.conditions().contains(quantity)))));
    stages.add(new No2Stage.Parameters(run.no2(), cycle, run.period(), run.air()));
    return stages;
  }

  /** Returns the stages that go on from the layers to flux and lifetime. */
  static List<Recipe> uptake(
      Settings run,
      DailyCycle cycle,
      Region region,
      RatedPlots plots,
      Zones zones,
      Optional<RunWeather> weather) {
    List<Recipe> stages = new ArrayList<>();
    // Vd: the used plots' velocities, interpolated to the cells.
    Optional<Compositions> trees =
        Optional.of(plots.used())
            .filter(used -> !used.isEmpty())
            .map(
                used ->
                    new Compositions(
                        new PlotWeights(used, region.grid(), run.interpolation()), plots.table()));
    trees.map(VelocityStage.Parameters::new).ifPresent(stages::add);
    // A scheme with weather has a velocity of its own in place of Vd × LAI.
    Optional<Canopy.Parameters> canopy =
        weather.map(
            given ->
                new Canopy.Parameters(
                    given,
                    run.air(),
                    cycle,
                    run.no2().nightFiles().isEmpty() ? run.no2().nightFactor() : Double.NaN));
    Optional<MonthSums.Among> months =
        run.period()
            .map(
                period ->
                    new MonthSums.Among(
                        zones, trees.filter(unused -> run.deposition().usesSpecies())));
    canopy.ifPresent(
        scheme -> stages.add(new CanopyStage.Parameters(scheme, run.output().fluxUnit(), months)));
    // u = Vd × LAI × forest fraction; flux = u × NO2; lifetime = mixing height / u.
    UptakeFactors factors = run.uptakeFactors();
    stages.add(new DepositionStage.Parameters(factors, zones, trees, run.lai().isFilled()));
    if (run.uncertainty().enabled() && trees.isPresent()) {
      stages.add(
          new UncertaintyStage.Parameters(
              run.uncertainty(), factors, zones, trees.orElseThrow(), canopy));
    }
    return stages;
  }
}
