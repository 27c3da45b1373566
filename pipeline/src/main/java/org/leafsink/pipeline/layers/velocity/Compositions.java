package org.leafsink.pipeline.layers.velocity;

import static java.util.Objects.requireNonNull;

import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;

/** The trees of every cell, from the used plots and their species. Any thread may ask. */
public final class Compositions implements ReuseKey.Keyed {
  private final PlotWeights weights;
  private final List<Species> species;
  private final int[] codes;
  private final List<Stand> stands;
  private final ByTime<double[]> plotVelocitiesCmPerS;

  private final ByTime<double[]> speciesVelocitiesCmPerS;
  private final List<Scenario> scenarios;
  private final List<Change> changes;
  private final boolean hasStandIns;

  /** The codes of the leafless species in each season; the first season has none. */
  private final List<List<Integer>> seasons = new ArrayList<>(List.of(List.of()));

  private final Map<Month, Integer> seasonOfMonth = new EnumMap<>(Month.class);

  /**
   * The species of one plot, by their indices, with their shares in it.
   *
   * @param standInPart of each share, which stands in for the plot's trees without a value
   */
  record Stand(int[] species, double[] shares, double standInPart) {
    void addTo(SpeciesShares sum, double weight) {
      for (int i = 0; i < species.length; i++) {
        sum.add(species[i], weight * shares[i], standInPart);
      }
    }
  }

  /** A scenario, with its species by their indices. */
  record Change(boolean[] affected, OptionalInt successor) {}

  /** Takes each plot's shares from its trees. The scenarios apply in their order. */
  public Compositions(PlotWeights weights, SpeciesTable table, List<Scenario> scenarios) {
    this(weights, table, scenarios, plot -> plot.shares(table));
  }

  /** Takes each plot's shares, by FIA code, from elsewhere, such as a stored run. */
  public Compositions(
      PlotWeights weights,
      SpeciesTable table,
      List<Scenario> scenarios,
      Function<PlotVelocity, Map<Integer, Double>> sharesOf) {
    this.weights = weights;
    this.scenarios = scenarios;
    species =
        table.byCode().values().stream().sorted(Comparator.comparingInt(Species::spcd)).toList();
    codes = species.stream().mapToInt(Species::spcd).toArray();
    stands = weights.plots().stream().map(plot -> stand(sharesOf.apply(plot), plot)).toList();
    hasStandIns = stands.stream().anyMatch(stand -> stand.standInPart > 0);
    changes =
        scenarios.stream()
            .map(
                each ->
                    new Change(
                        marked(each.species()),
                        each.replaceWith().map(this::indexOf).orElse(OptionalInt.empty())))
            .toList();
    for (Month month : Month.values()) {
      List<Integer> leafless =
          species.stream()
              .filter(each -> each.leaflessMonths().contains(month))
              .map(Species::spcd)
              .toList();
      if (!seasons.contains(leafless)) {
        seasons.add(leafless);
      }
      seasonOfMonth.put(month, seasons.indexOf(leafless));
    }
    speciesVelocitiesCmPerS =
        ByTime.of(time -> species.stream().mapToDouble(each -> time.of(each).cmPerS()).toArray());
    plotVelocitiesCmPerS = ByTime.of(time -> time.velocities(weights.plots()));
  }

  private Stand stand(Map<Integer, Double> shares, PlotVelocity plot) {
    return new Stand(
        shares.keySet().stream().mapToInt(spcd -> indexOf(spcd).orElseThrow()).toArray(),
        shares.values().stream().mapToDouble(share -> share).toArray(),
        1 - plot.coveredShare());
  }

  private boolean[] marked(List<Integer> someCodes) {
    boolean[] marked = new boolean[codes.length];
    someCodes.forEach(spcd -> indexOf(spcd).ifPresent(index -> marked[index] = true));
    return marked;
  }

  /** Returns the index among {@link #species} of an FIA code. */
  public OptionalInt indexOf(int spcd) {
    int index = Arrays.binarySearch(codes, spcd);
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** Returns the name of a species; "" if it has none. */
  public String nameOf(int spcd) {
    return indexOf(spcd).stream()
        .mapToObj(index -> species.get(index).name())
        .findFirst()
        .orElse("");
  }

  /** Returns a number that is equal for times in which the same species are leafless. */
  public int season(Optional<YearMonth> month) {
    return month.isPresent() ? requireNonNull(seasonOfMonth.get(month.get().getMonth())) : 0;
  }

  /** Returns those months of a period in which some species is leafless. */
  public List<YearMonth> leaflessMonths(Optional<Period> period) {
    return period.map(Period::months).orElse(List.of()).stream()
        .filter(month -> season(Optional.of(month)) != season(Optional.empty()))
        .toList();
  }

  List<boolean[]> leaflessBySeason() {
    return seasons.stream().map(this::marked).toList();
  }

  /** Returns whether some used plot has trees without a value. */
  public boolean hasStandIns() {
    return hasStandIns;
  }

  List<Scenario> scenarios() {
    return scenarios;
  }

  List<Change> changes() {
    return changes;
  }

  ByTime<double[]> speciesVelocitiesCmPerS() {
    return speciesVelocitiesCmPerS;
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

  /** Visits the wanted cells of a tile, in no particular order. It reads the scenarios' maps. */
  public void visit(Tile tile, boolean[] wanted, Consumer<Composition> visitor) {
    Composition trees =
        new Composition(this, scenarios.stream().map(each -> tile.read(each.leafLoss())).toList());
    weights.visit(
        tile.cells(),
        wanted,
        (cell, nearestKm, plots, squared, shares, count) -> {
          trees.moveTo(cell, nearestKm, plots, squared, shares, count);
          visitor.accept(trees);
        });
  }

  @Override
  public Object keyParts() {
    return List.of(weights, species, scenarios);
  }
}
