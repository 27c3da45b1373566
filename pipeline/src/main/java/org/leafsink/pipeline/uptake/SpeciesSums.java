package org.leafsink.pipeline.uptake;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;

/** Each species' uptake in each zone, and in each month of a period. Species go by FIA code. */
public final class SpeciesSums implements Sums.OverTile<SpeciesSums> {
  private static final long serialVersionUID = 1;

  /** By the rows of {@link Zones}. */
  final TreeMap<Integer, Map<Integer, SpeciesUptake>> byZone = new TreeMap<>();

  final TreeMap<Integer, SpeciesUptake> standingIn = new TreeMap<>();
  final TreeMap<Integer, double[]> kgByMonth = new TreeMap<>();

  /** Starts with no uptake. */
  public SpeciesSums() {}

  /** Returns the uptake of the species that have any in a row of {@link Zones}. */
  public Map<Integer, SpeciesUptake> inZone(int row) {
    return byZone.getOrDefault(row, Map.of());
  }

  /** Returns a species' uptake in the region. */
  public SpeciesUptake of(Species species) {
    return inZone(Zones.REGION).getOrDefault(species.spcd(), SpeciesUptake.NONE);
  }

  /** Returns the part of that which stands in for trees that have no value. */
  public SpeciesUptake standingIn(Species species) {
    return standingIn.getOrDefault(species.spcd(), SpeciesUptake.NONE);
  }

  /** Returns the region's kg N in each month, for each species. */
  public Map<Integer, double[]> kgByMonth() {
    return kgByMonth;
  }

  /** Returns the shares of the region's uptake that rest on values of each basis. */
  public Map<String, Double> sharesByBasis(SpeciesTable table, TimeOfDay time) {
    Map<String, Double> shares = new LinkedHashMap<>();
    Stream.of("stated", "derived", "generic").forEach(basis -> shares.put(basis, 0.0));
    Collection<Species> all = table.byCode().values();
    double total = all.stream().mapToDouble(species -> of(species).kgNitrogenPerH(time)).sum();
    all.forEach(
        species ->
            shares.merge(
                time.of(species).basis(), of(species).kgNitrogenPerH(time) / total, Double::sum));
    return shares;
  }

  @Override
  public void add(SpeciesSums later) {
    later.byZone.forEach(
        (row, species) -> add(byZone.computeIfAbsent(row, unused -> new TreeMap<>()), species));
    add(standingIn, later.standingIn);
    later.kgByMonth.forEach(
        (spcd, kg) -> {
          double[] sum = kgByMonth.computeIfAbsent(spcd, unused -> new double[kg.length]);
          Arrays.setAll(sum, month -> sum[month] + kg[month]);
        });
  }

  private static void add(Map<Integer, SpeciesUptake> sums, Map<Integer, SpeciesUptake> later) {
    later.forEach((spcd, uptake) -> sums.merge(spcd, uptake, SpeciesUptake::plus));
  }
}
