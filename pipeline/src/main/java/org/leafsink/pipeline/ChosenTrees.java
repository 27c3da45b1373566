package org.leafsink.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Recipe;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.air.AirStage;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.LeafLossStage;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.pipeline.layers.velocity.RatedPlots;
import org.leafsink.pipeline.layers.velocity.Scenario;
import org.leafsink.pipeline.layers.velocity.SpeciesChoice;
import org.leafsink.pipeline.settings.ScenarioSettings;
import org.leafsink.pipeline.settings.SpeciesSettings;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.region.BoundaryFile;
import org.leafsink.region.CellMask;
import org.leafsink.species.SpeciesTable;
import org.leafsink.text.Numbers;

/**
 * What a run's settings ask of particular species, checked against its plots and its region.
 *
 * @param table the plots' species, and any that a scenario brings in
 * @param mapped the FIA codes of the species that get maps of their own
 * @param lossStages they make the scenarios' maps of leaf loss
 */
record ChosenTrees(
    SpeciesTable table,
    List<Integer> mapped,
    List<Scenario> scenarios,
    List<Recipe> lossStages,
    List<Warning> warnings) {
  private static final int MOST_MAPS = 50;

  /** Finds the species and reads the boundaries. What is wrong goes to the problems. */
  static ChosenTrees of(Settings run, RatedPlots plots, Region region, Problems problems) {
    SpeciesChoice choice = new SpeciesChoice(plots, run.keys());
    List<Scenario> scenarios = new ArrayList<>();
    List<Recipe> stages = new ArrayList<>();
    for (ScenarioSettings given :
        run.deposition().usesSpecies() ? run.scenarios() : List.<ScenarioSettings>of()) {
      scenarios.add(scenario(given, choice));
      List<Path> rasters = given.leafLoss().files();
      if (!rasters.isEmpty()) {
        stages.add(
            new AirStage.Parameters(
                new StageName("scenario " + given.name() + " raster"),
                ScenarioSettings.leafLossOf(given.name()),
                Maps.leafLoss(given.name()),
                rasters,
                Optional.empty(),
                AirStage.Gaps.ZERO));
      }
      stages.add(
          new LeafLossStage.Parameters(
              given.name(),
              Optional.of(given.leafLoss().constant()).filter(unused -> rasters.isEmpty()),
              given
                  .boundary()
                  .flatMap(
                      file ->
                          problems.attempt(() -> within(file, given.key("boundary"), region)))));
    }
    List<Integer> mapped = choice.covered(SpeciesSettings.MAPS, run.species().maps());
    if (mapped.size() > MOST_MAPS) {
      run.keys()
          .reject(
              SpeciesSettings.MAPS,
              " covers "
                  + mapped.size()
                  + " species, past the limit of "
                  + MOST_MAPS
                  + ". Name fewer.");
    }
    List<Warning> warnings = new ArrayList<>(choice.warnings());
    if (run.period().isEmpty()
        && run.deposition().usesSpecies()
        && choice.table().byCode().values().stream()
            .anyMatch(species -> !species.leaflessMonths().isEmpty())) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "The species' leafless_months count only in a [period], so all trees are in leaf"
                  + " here."));
    }
    return new ChosenTrees(choice.table(), mapped, scenarios, stages, warnings);
  }

  private static Scenario scenario(ScenarioSettings given, SpeciesChoice choice) {
    List<Integer> species =
        given.species().isEmpty()
            ? List.copyOf(choice.table().byCode().keySet())
            : choice.covered(given.key("species"), given.species());
    Optional<Integer> successor =
        given.replaceWith().isEmpty()
            ? Optional.empty()
            : choice.introduced(given.key("replace_with"), given.replaceWith());
    String trees =
        given.species().isEmpty()
            ? "all trees"
            : given.species().stream()
                .map(
                    typed ->
                        typed.matches("\\d{1,9}") ? choice.nameOf(Integer.parseInt(typed)) : typed)
                .collect(Collectors.joining(", "));
    String share =
        given.leafLoss().files().isEmpty()
            ? Numbers.digits(100 * given.leafLoss().constant(), 4) + " %"
            : "a mapped share";
    return new Scenario(
        given.name(),
        species,
        successor,
        successor.isPresent()
            ? "gives "
                + share
                + " of the leaves of "
                + trees
                + " to "
                + choice.nameOf(successor.get())
                + where(given)
            : "removes " + share + " of the leaves of " + trees + where(given));
  }

  private static String where(ScenarioSettings given) {
    return given.boundary().isPresent() ? " within a boundary" : "";
  }

  private static LeafLossStage.Within within(Path file, String key, Region region) {
    CellMask cells = Zones.mask(BoundaryFile.read(file, "", key), region);
    if (region.mask().shared(cells) == 0) {
      throw new InputException(
          file
              + " lies outside the region: no cell has its centre in any of its polygons. Check "
              + key
              + " and its CRS.");
    }
    return new LeafLossStage.Within(cells);
  }

  /** Returns the trees of every cell, after the scenarios. */
  Compositions trees(PlotWeights weights) {
    return new Compositions(weights, table, scenarios);
  }
}
