package org.leafsink.pipeline.uptake;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;

/**
 * Splits uptake among the species. A cell's velocity is linear in its species', so the split is
 * exact. A species' exposure is the uptake that it would have at 1 cm/s.
 */
public final class SpeciesUptake implements Serializable {
  private static final long serialVersionUID = 1;

  /** In nmol/s, by FIA code. */
  private final TreeMap<Integer, Double> dayExposures = new TreeMap<>();

  private final TreeMap<Integer, Double> nightExposures = new TreeMap<>();

  /** Shares out the exposure of a tile's computed cells. */
  void add(Cells cells, boolean[] computed, Compositions all) {
    ByTime<double[]> bySpecies = ByTime.of(time -> new double[all.species().size()]);
    all.visit(
        cells.window(),
        computed,
        trees -> {
          trees
              .shares()
              .addTo(bySpecies.day(), cells.exposureNmolPerS(TimeOfDay.DAY, trees.cell()));
          trees
              .shares()
              .addTo(bySpecies.night(), cells.exposureNmolPerS(TimeOfDay.NIGHT, trees.cell()));
        });
    for (TimeOfDay time : TimeOfDay.values()) {
      double[] sums = bySpecies.at(time);
      IntStream.range(0, sums.length)
          .filter(i -> sums[i] != 0)
          .forEach(i -> exposures(time).merge(all.species().get(i).spcd(), sums[i], Double::sum));
    }
  }

  void add(SpeciesUptake other) {
    TimeOfDay.both()
        .forEach(
            time ->
                other
                    .exposures(time)
                    .forEach((spcd, sum) -> exposures(time).merge(spcd, sum, Double::sum)));
  }

  private Map<Integer, Double> exposures(TimeOfDay time) {
    return time.pick(dayExposures, nightExposures);
  }

  /** Returns a species' uptake in the region. */
  public double kgNitrogenPerH(Species species, TimeOfDay time) {
    return Uptake.kgNitrogenPerH(exposures(time).getOrDefault(species.spcd(), 0.0), 1)
        * time.of(species).cmPerS();
  }

  /** Returns the shares of the region's uptake that rest on values of each basis. */
  public Map<String, Double> sharesByBasis(SpeciesTable table, TimeOfDay time) {
    Map<String, Double> shares = new LinkedHashMap<>();
    Stream.of("stated", "derived", "generic").forEach(basis -> shares.put(basis, 0.0));
    double total =
        table.byCode().values().stream()
            .mapToDouble(species -> kgNitrogenPerH(species, time))
            .sum();
    table
        .byCode()
        .values()
        .forEach(
            species ->
                shares.merge(
                    time.of(species).basis(), kgNitrogenPerH(species, time) / total, Double::sum));
    return shares;
  }
}
