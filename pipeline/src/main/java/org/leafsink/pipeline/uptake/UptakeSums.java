package org.leafsink.pipeline.uptake;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.pipeline.tiles.Sums;

/** All that the deposition stage adds up: totals by zone, and what the region's total rests on. */
public final class UptakeSums implements Sums.OverTile<UptakeSums> {
  private static final long serialVersionUID = 1;

  /** The distances from a used plot beyond which forest is counted. */
  static final List<Integer> FAR_KM = List.of(10, 25, 50);

  /** By the rows of {@link Zones}; null where a zone has had no cell yet. */
  private final @Nullable ZoneTotals[] zones;

  final double[] farForestM2 = new double[FAR_KM.size()];
  double filledForestM2;
  long cellsInSeveralZones;

  UptakeSums(int rows) {
    zones = new ZoneTotals[rows];
  }

  /** Returns the totals of one of the rows of {@link Zones}. */
  public ZoneTotals zone(int row) {
    ZoneTotals totals = zones[row];
    if (totals == null) {
      totals = new ZoneTotals();
      zones[row] = totals;
    }
    return totals;
  }

  /** Returns the totals of the whole region. */
  public ZoneTotals region() {
    return zone(Zones.REGION);
  }

  /** Returns the area of forest that lies farther from a used plot than each of some km. */
  public Map<Integer, Double> forestKm2BeyondKm() {
    Map<Integer, Double> km2 = new TreeMap<>();
    IntStream.range(0, farForestM2.length)
        .forEach(i -> km2.put(FAR_KM.get(i), farForestM2[i] / 1e6));
    return km2;
  }

  /** Returns the area of forest whose LAI is borrowed. */
  public double filledForestKm2() {
    return filledForestM2 / 1e6;
  }

  /** Returns the number of cells that lie in more than one zone. */
  public long cellsInSeveralZones() {
    return cellsInSeveralZones;
  }

  @Override
  public void add(UptakeSums later) {
    for (int row = 0; row < zones.length; row++) {
      if (later.zones[row] != null) {
        zone(row).add(later.zone(row));
      }
    }

    Arrays.setAll(farForestM2, i -> farForestM2[i] + later.farForestM2[i]);
    filledForestM2 += later.filledForestM2;
    cellsInSeveralZones += later.cellsInSeveralZones;
  }
}
