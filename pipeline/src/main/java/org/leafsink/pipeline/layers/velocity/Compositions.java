package org.leafsink.pipeline.layers.velocity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.leafsink.grid.Window;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;

/** The trees of every cell, from the used plots and their species. Any thread may ask. */
public final class Compositions implements ReuseKey.Keyed {
  private final PlotWeights weights;
  private final List<Species> species;
  private final List<Stand> stands;
  private final ByTime<double[]> plotVelocitiesCmPerS;

  /** The species of one plot, by their indices, with their shares in it. */
  record Stand(int[] species, double[] shares) {
    void addTo(SpeciesShares sum, double weight) {
      for (int i = 0; i < species.length; i++) {
        sum.add(species[i], weight * shares[i]);
      }
    }
  }

  /** Takes each plot's shares from its trees. */
  public Compositions(PlotWeights weights, SpeciesTable table) {
    this(weights, table, plot -> plot.shares(table));
  }

  /** Takes each plot's shares, by FIA code, from elsewhere, such as a stored run. */
  public Compositions(
      PlotWeights weights,
      SpeciesTable table,
      Function<PlotVelocity, Map<Integer, Double>> sharesOf) {
    this.weights = weights;
    species =
        table.byCode().values().stream().sorted(Comparator.comparingInt(Species::spcd)).toList();
    int[] codes = species.stream().mapToInt(Species::spcd).toArray();
    stands =
        weights.plots().stream()
            .map(sharesOf)
            .map(
                shares ->
                    new Stand(
                        shares.keySet().stream()
                            .mapToInt(spcd -> Arrays.binarySearch(codes, spcd))
                            .toArray(),
                        shares.values().stream().mapToDouble(share -> share).toArray()))
            .toList();
    plotVelocitiesCmPerS = ByTime.of(time -> time.velocities(weights.plots()));
  }

  /** Returns how the plots are weighed. */
  public PlotWeights weights() {
    return weights;
  }

  /** Returns all species, in the order of their codes. */
  public List<Species> species() {
    return species;
  }

  Stand stand(int plot) {
    return stands.get(plot);
  }

  ByTime<double[]> plotVelocitiesCmPerS() {
    return plotVelocitiesCmPerS;
  }

  /** Visits the wanted cells of a window, in no particular order. */
  public void visit(Window cells, boolean[] wanted, Consumer<Composition> visitor) {
    Composition trees = new Composition(this);
    weights.visit(
        cells,
        wanted,
        (cell, nearestKm, plots, squared, shares, count) -> {
          trees.moveTo(cell, nearestKm, plots, squared, shares, count);
          visitor.accept(trees);
        });
  }

  @Override
  public Object keyParts() {
    return List.of(weights, species);
  }
}
