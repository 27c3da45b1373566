package org.leafsink.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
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
import org.leafsink.pipeline.uptake.SpeciesSplit;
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
                        new StageName(quantity.key()),
                        quantity,
                        Maps.of(quantity),
                        files,
                        run.period().filter(unused -> Maps.conditions().contains(quantity)),
                        AirStage.Gaps.LIKE_THE_REST)));
    stages.add(new No2Stage.Parameters(run.no2(), cycle, run.period(), run.air()));
    return stages;
  }

  /** Returns the stages that go on from the layers to flux and lifetime. */
  static List<Recipe> uptake(
      Settings run,
      DailyCycle cycle,
      Region region,
      RatedPlots plots,
      ChosenTrees chosen,
      Zones zones,
      Optional<RunWeather> weather) {
    Optional<PlotWeights> weights = weights(run, region, plots);
    Optional<Compositions> trees =
        weights.map(each -> new Compositions(each, plots.table(), List.of()));
    Optional<Canopy.Parameters> canopy = canopy(run, cycle, weather, trees);
    List<Recipe> stages = new ArrayList<>(ofForest(run, trees, canopy, zones, chosen.mapped()));
    // Scenarios change each cell's trees and LAI, and the same steps are taken again.
    if (!chosen.scenarios().isEmpty()) {
      stages.addAll(chosen.lossStages());
      trees = weights.map(chosen::trees);
      canopy = canopy(run, cycle, weather, trees);
      stages.addAll(ofForest(run, trees, canopy, zones, chosen.mapped()));
    }
    if (run.uncertainty().enabled() && trees.isPresent()) {
      stages.add(
          new UncertaintyStage.Parameters(
              run.uncertainty(), run.uptakeFactors(), zones, trees.orElseThrow(), canopy));
    }
    return stages;
  }

  /** Returns how the plots are weighed, if any is used. */
  static Optional<PlotWeights> weights(Settings run, Region region, RatedPlots plots) {
    return Optional.of(plots.used())
        .filter(used -> !used.isEmpty())
        .map(used -> new PlotWeights(used, region.grid(), run.interpolation()));
  }

  /** Returns the stages that go on from the layers to the leaves' velocities, and no further. */
  static List<Recipe> velocities(Settings run, ChosenTrees chosen, Optional<Compositions> trees) {
    List<Recipe> stages = new ArrayList<>(chosen.lossStages());
    trees.ifPresent(all -> stages.add(VelocityStage.Parameters.of(all, run.period())));
    return stages;
  }

  /** Returns the scheme under its weather, if it has any. */
  static Optional<Canopy.Parameters> canopy(
      Settings run, DailyCycle cycle, Optional<RunWeather> weather, Optional<Compositions> trees) {
    return weather.map(
        given ->
            new Canopy.Parameters(
                given,
                run.air(),
                cycle,
                Optional.of(run.no2()).filter(no2 -> !no2.files().isEmpty()),
                trees.map(all -> all.leaflessMonths(run.period())).orElse(List.of())));
  }

  private static List<Recipe> ofForest(
      Settings run,
      Optional<Compositions> trees,
      Optional<Canopy.Parameters> canopy,
      Zones zones,
      List<Integer> mapped) {
    List<Recipe> stages = new ArrayList<>();
    // Vd: the used plots' velocities, interpolated to the cells.
    trees.ifPresent(all -> stages.add(VelocityStage.Parameters.of(all, run.period())));
    UptakeFactors factors = run.uptakeFactors();
    Optional<SpeciesSplit.Among> species =
        trees
            .filter(unused -> factors.usesSpecies())
            .map(all -> new SpeciesSplit.Among(zones, all, mapped));
    // A scheme with weather has a velocity of its own in place of Vd × LAI.
    canopy.ifPresent(
        scheme ->
            stages.add(
                new CanopyStage.Parameters(
                    scheme,
                    factors.fluxUnit(),
                    run.period().map(period -> zones),
                    species.filter(unused -> factors.overPeriod()))));
    // u = Vd × LAI × forest fraction; flux = u × NO2; lifetime = mixing height / u.
    stages.add(
        new DepositionStage.Parameters(
            factors, zones, species.filter(unused -> !factors.overPeriod()), run.lai().isFilled()));
    return stages;
  }
}
