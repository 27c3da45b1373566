package org.leafsink.pipeline.results.inspect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Tally;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.CellLeaves;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.pipeline.layers.velocity.Scenario;
import org.leafsink.pipeline.results.PlotSpeciesCsv;
import org.leafsink.pipeline.results.PlotsCsv;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.SavedSpecies;
import org.leafsink.pipeline.results.ScenarioEffect;
import org.leafsink.pipeline.results.SpeciesTotalsCsv;
import org.leafsink.pipeline.tiles.EarlierMaps;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.species.SpeciesTable;

/** The plots and species behind one cell's velocity, each with the greatest weight first. */
public record CellPlots(List<Neighbour> plots, List<Part> species) {
  static final CellPlots NONE = new CellPlots(List.of(), List.of());

  /** A plot, with its weight in the cell. */
  public record Neighbour(PlotVelocity rated, double distanceKm, double weight) {}

  /** A species, with its weight in the cell and its shares of the cell's velocities. */
  public record Part(SavedSpecies species, double weight, double shareDay, double shareNight) {}

  static CellPlots of(RunRecord record, Grid grid, Window cell, EarlierMaps maps) {
    List<Scenario> scenarios = record.scenarios().map(ScenarioEffect::scenarios).orElse(List.of());
    Map<Integer, SavedSpecies> saved = new HashMap<>();
    Map<String, Map<Integer, Double>> byPlot = new HashMap<>();
    for (PlotSpeciesCsv.Share share : PlotSpeciesCsv.read(record.dir())) {
      saved.put(share.species().spcd(), share.species());
      byPlot
          .computeIfAbsent(share.plot(), unused -> new TreeMap<>())
          .put(share.species().spcd(), share.share());
    }
    if (!scenarios.isEmpty()) {
      // A species that takes over need not grow on any plot.
      SpeciesTotalsCsv.read(record.dir())
          .forEach(row -> saved.putIfAbsent(row.species().spcd(), row.species()));
    }
    Compositions all =
        new Compositions(
            new PlotWeights(
                PlotsCsv.readUsed(record.dir()), grid, record.settings().interpolation()),
            new SpeciesTable(
                saved.values().stream()
                    .collect(Collectors.toMap(SavedSpecies::spcd, SavedSpecies::values))),
            scenarios,
            rated -> byPlot.getOrDefault(rated.plot().id(), Map.of()));
    List<Neighbour> near = new ArrayList<>();
    List<Part> parts = new ArrayList<>();
    boolean[] wanted = {true};
    all.visit(
        new Tile(cell, wanted, maps, new Tally(), new Sums()),
        wanted,
        here -> {
          for (int k = 0; k < here.plotCount(); k++) {
            near.add(
                new Neighbour(
                    all.weights().plots().get(here.plot(k)),
                    here.plotDistanceKm(k),
                    here.plotWeight(k)));
          }
          CellLeaves leaves = here.foliage();
          for (int k = 0; k < leaves.shares().count(); k++) {
            int index = leaves.shares().species(k);
            SavedSpecies species = requireNonNull(saved.get(all.species().get(index).spcd()));
            double weight = leaves.shares().of(index);
            parts.add(
                new Part(
                    species,
                    weight,
                    weight * species.vdDayCmPerS() / leaves.vdCmPerS(TimeOfDay.DAY),
                    weight * species.vdNightCmPerS() / leaves.vdCmPerS(TimeOfDay.NIGHT)));
          }
        });
    near.sort(Comparator.comparingDouble(Neighbour::weight).reversed());
    parts.sort(
        Comparator.comparingDouble(Part::weight)
            .reversed()
            .thenComparing(part -> part.species.spcd()));
    return new CellPlots(near, parts);
  }
}
