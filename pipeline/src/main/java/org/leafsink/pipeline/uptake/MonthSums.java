package org.leafsink.pipeline.uptake;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.PlotWeights;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.uptake.schemes.CanopyCells;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;
import org.leafsink.weather.Span;

/** What a period's months deposit in each zone and on each species, and the region's mean day. */
public final class MonthSums implements Sums.OverTile<MonthSums> {
  private static final long serialVersionUID = 1;

  private final int months;

  /** By the rows of {@link Zones}, and by FIA code: kg N in each month. */
  private final TreeMap<Integer, double[]> byZone = new TreeMap<>();

  private final TreeMap<Integer, double[]> bySpecies = new TreeMap<>();
  private final double[] meanDayNmolPerS;

  /** What the months are shared among; there are no plots if the scheme uses no species. */
  public record Among(Zones zones, Optional<PlotWeights> weights, SpeciesTable table) {}

  private MonthSums(int months, double[] meanDayNmolPerS) {
    this.months = months;
    this.meanDayNmolPerS = meanDayNmolPerS;
  }

  static MonthSums of(
      Tile tile, CanopyCells cells, List<Span> spans, Among among, double[] areaM2) {
    MonthSums sums = new MonthSums(spans.size(), cells.meanDayNmolPerS());
    float[] fraction = tile.read(Maps.FOREST);
    boolean[] computed = tile.where(cell -> !Double.isNaN(cells.meanFluxNmolPerM2S()[cell]));
    double[] kgPerNmolPerS =
        spans.stream().mapToDouble(span -> Uptake.kgNitrogenPerH(1, 1) * span.hours()).toArray();
    CanopyCells.SpanFlux[] parts = cells.spans().toArray(CanopyCells.SpanFlux[]::new);
    among.zones.visit(
        tile,
        (row, runs) -> {
          double[] kg = sums.own(sums.byZone, row);
          runs.accept(
              (from, to) -> {
                for (int cell = from; cell < to; cell++) {
                  for (int month = 0; computed[cell] && month < kg.length; month++) {
                    kg[month] +=
                        parts[month].total(cell)
                            * fraction[cell]
                            * areaM2[cell]
                            * kgPerNmolPerS[month];
                  }
                }
              });
        });
    among.weights.ifPresent(
        weights -> {
          List<float[]> vd = TimeOfDay.both().map(time -> tile.read(Maps.vd(time))).toList();
          double[] exposure = new double[2 * parts.length];
          double[][] lent = new double[weights.plots().size()][0];
          weights.visit(
              tile.cells(),
              computed,
              (cell, nearestKm, plots, squared, shares, count) -> {
                for (int i = 0; i < exposure.length; i++) {
                  exposure[i] =
                      vd.get(i % 2)[cell] > 0
                          ? parts[i / 2].by(TimeOfDay.values()[i % 2])[cell]
                              / vd.get(i % 2)[cell]
                              * (fraction[cell] * areaM2[cell] * kgPerNmolPerS[i / 2])
                          : 0;
                }
                for (int k = 0; k < count; k++) {
                  if (lent[plots[k]].length == 0) {
                    lent[plots[k]] = new double[exposure.length];
                  }
                  addScaled(lent[plots[k]], shares[k], exposure);
                }
              });
          IntStream.range(0, lent.length)
              .filter(plot -> lent[plot].length > 0)
              .forEach(plot -> sums.addSpecies(weights.plots().get(plot), among.table, lent[plot]));
        });
    return sums;
  }

  /**
   * The hours above the floor go with the species' day velocities, and those at it with their night
   * velocities.
   */
  private void addSpecies(PlotVelocity plot, SpeciesTable table, double[] lent) {
    plot.shares(table)
        .forEach(
            (spcd, share) -> {
              Species species = requireNonNull(table.byCode().get(spcd));
              double[] kg = own(bySpecies, spcd);
              Arrays.setAll(
                  kg,
                  month ->
                      kg[month]
                          + share
                              * (lent[2 * month] * species.day().cmPerS()
                                  + lent[2 * month + 1] * species.night().cmPerS()));
            });
  }

  private static void addScaled(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  private double[] own(Map<Integer, double[]> sums, int key) {
    return sums.computeIfAbsent(key, unused -> new double[months]);
  }

  /** Returns the kg N of each month in a row of {@link Zones}. */
  public double[] kgNitrogen(int row) {
    return byZone.getOrDefault(row, new double[months]);
  }

  /** Returns the kg N of each month for each species, by its FIA code. */
  public Map<Integer, double[]> bySpecies() {
    return bySpecies;
  }

  /** Returns the region's mean uptake in an hour of mean solar time. */
  public double kgNitrogenPerH(int solarHour) {
    return Uptake.kgNitrogenPerH(meanDayNmolPerS[solarHour], 1);
  }

  @Override
  public void add(MonthSums later) {
    later.byZone.forEach((row, kg) -> addScaled(own(byZone, row), 1, kg));
    later.bySpecies.forEach((spcd, kg) -> addScaled(own(bySpecies, spcd), 1, kg));
    addScaled(meanDayNmolPerS, 1, later.meanDayNmolPerS);
  }
}
