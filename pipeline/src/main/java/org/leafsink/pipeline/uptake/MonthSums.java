package org.leafsink.pipeline.uptake;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.pipeline.uptake.schemes.CanopyCells;
import org.leafsink.weather.Span;

/** What a period's months deposit in each zone, and the region's mean day. */
public final class MonthSums implements Sums.OverTile<MonthSums> {
  private static final long serialVersionUID = 1;

  private final int months;

  /** By the rows of {@link Zones}: kg N in each month. */
  private final TreeMap<Integer, double[]> byZone = new TreeMap<>();

  private final TreeMap<Integer, double[]> lostByZone = new TreeMap<>();

  private final double[] meanDayNmolPerS;

  private MonthSums(int months, double[] meanDayNmolPerS) {
    this.months = months;
    this.meanDayNmolPerS = meanDayNmolPerS;
  }

  static MonthSums of(
      Tile tile, CanopyCells cells, List<Span> spans, Zones zones, double[] areaM2) {
    MonthSums sums = new MonthSums(spans.size(), cells.meanDayNmolPerS());
    float[] fraction = tile.read(Maps.FOREST);
    boolean[] computed = tile.where(cell -> !Double.isNaN(cells.meanFluxNmolPerM2S()[cell]));
    double[] kgPerNmolPerS =
        spans.stream().mapToDouble(span -> Uptake.kgNitrogenPerH(1, 1) * span.hours()).toArray();
    CanopyCells.SpanFlux[] parts = cells.spans().toArray(CanopyCells.SpanFlux[]::new);
    Mass mass = new Mass(fraction, areaM2, kgPerNmolPerS);
    zones.visit(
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

  /** Returns the region's mean uptake in an hour of mean solar time. */
  public double kgNitrogenPerH(int solarHour) {
    return Uptake.kgNitrogenPerH(meanDayNmolPerS[solarHour], 1);
  }

  @Override
  public void add(MonthSums later) {
    later.byZone.forEach((row, kg) -> addScaled(row(byZone, row), 1, kg));
    later.lostByZone.forEach((row, kg) -> addScaled(row(lostByZone, row), 1, kg));

    addScaled(meanDayNmolPerS, 1, later.meanDayNmolPerS);
  }
}
