package org.leafsink.pipeline.uptake;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.Compositions;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.uptake.schemes.CanopyCells;
import org.leafsink.species.Species;
import org.leafsink.weather.Span;

/** What a period's months deposit in each zone and on each species, and the region's mean day. */
public final class MonthSums implements Sums.OverTile<MonthSums> {
  private static final long serialVersionUID = 1;

  private final int months;

  /** By the rows of {@link Zones}, and by FIA code: kg N in each month. */
  private final TreeMap<Integer, double[]> byZone = new TreeMap<>();

  private final TreeMap<Integer, double[]> lostByZone = new TreeMap<>();
  private final TreeMap<Integer, double[]> bySpecies = new TreeMap<>();
  private final double[] meanDayNmolPerS;

  /** What the months are shared among; there are no trees if the scheme uses no species. */
  public record Among(Zones zones, Optional<Compositions> trees) {}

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
    Mass mass = new Mass(fraction, areaM2, kgPerNmolPerS);
    among.zones.visit(
        tile,
        (row, runs) -> {
          runs.accept(
              (from, to) -> {
                for (int month = 0; month < parts.length; month++) {
                  CanopyCells.SpanFlux flux = parts[month];
                  sums.row(sums.byZone, row)[month] +=
                      mass.kgNitrogen(flux::total, month, computed, from, to);
                  if (flux.memory().isPresent()) {
                    float[] lost = flux.memory().get().lostNmolPerM2S();
                    sums.row(sums.lostByZone, row)[month] +=
                        mass.kgNitrogen(cell -> lost[cell], month, computed, from, to);
                  }
                }
              });
        });
    among.trees.ifPresent(trees -> sums.addSpecies(tile, computed, trees, parts, mass));
    return sums;
  }

  /** Turns a month's mean flux into forested ground, in nmol/m²/s, into kg N. */
  private record Mass(float[] fraction, double[] areaM2, double[] kgPerNmolPerS) {
    /** Returns that of a flux of 1 in one cell. */
    double kgNitrogen(int cell, int month) {
      return fraction[cell] * areaM2[cell] * kgPerNmolPerS[month];
    }

    /** Returns that of the computed cells in a range. */
    double kgNitrogen(IntToDoubleFunction flux, int month, boolean[] computed, int from, int to) {
      double kg = 0;
      for (int cell = from; cell < to; cell++) {
        kg += computed[cell] ? flux.applyAsDouble(cell) * kgNitrogen(cell, month) : 0;
      }
      return kg;
    }
  }

  /**
   * The hours above the floor go with the species' day velocities, and those at it with their night
   * velocities.
   */
  private void addSpecies(
      Tile tile, boolean[] computed, Compositions all, CanopyCells.SpanFlux[] fluxes, Mass mass) {
    List<Species> species = all.species();
    ByTime<float[]> vd = ByTime.of(time -> tile.read(Maps.vd(time)));
    ByTime<double[][]> exposuresByMonth = ByTime.of(time -> new double[months][species.size()]);
    List<TimeOfDay> times = List.of(TimeOfDay.values());
    all.visit(
        tile.cells(),
        computed,
        trees -> {
          int cell = trees.cell();
          for (TimeOfDay time : times) {
            for (int month = 0; month < months && vd.at(time)[cell] > 0; month++) {
              trees
                  .shares()
                  .addTo(
                      exposuresByMonth.at(time)[month],
                      fluxes[month].by(time)[cell]
                          / vd.at(time)[cell]
                          * mass.kgNitrogen(cell, month));
            }
          }
        });
    for (TimeOfDay time : times) {
      for (int month = 0; month < months; month++) {
        double[] exposures = exposuresByMonth.at(time)[month];
        for (int i = 0; i < exposures.length; i++) {
          if (exposures[i] != 0) {
            row(bySpecies, species.get(i).spcd())[month] +=
                exposures[i] * time.of(species.get(i)).cmPerS();
          }
        }
      }
    }
  }

  private static void addScaled(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  private double[] row(Map<Integer, double[]> sums, int key) {
    return sums.computeIfAbsent(key, unused -> new double[months]);
  }

  /** Returns the kg N of each month in a row of {@link Zones}. */
  public double[] kgNitrogen(int row) {
    return byZone.getOrDefault(row, new double[months]);
  }

  /**
   * Returns the kg N that a soil that dries has cost a row of {@link Zones} in each month; zeros
   * without one.
   */
  public double[] lostKgNitrogen(int row) {
    return lostByZone.getOrDefault(row, new double[months]);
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
    later.byZone.forEach((row, kg) -> addScaled(row(byZone, row), 1, kg));
    later.lostByZone.forEach((row, kg) -> addScaled(row(lostByZone, row), 1, kg));
    later.bySpecies.forEach((spcd, kg) -> addScaled(row(bySpecies, spcd), 1, kg));
    addScaled(meanDayNmolPerS, 1, later.meanDayNmolPerS);
  }
}
