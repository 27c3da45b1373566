package org.leafsink.pipeline.uptake;

import java.io.Serializable;
import java.util.Arrays;
import org.leafsink.physics.FluxUnit;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;

/** The sums over the cells of the region or of one zone, and the totals that follow from them. */
public final class ZoneTotals implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] cellsByStatus = new long[Status.values().length];
  private final double[] forestM2ByStatus = new double[cellsByStatus.length];
  private final Rates day = new Rates();
  private final Rates night = new Rates();
  private double areaM2;
  private double valueAreaM2;
  private double depositedKg;

  /** The nitrogen deposited over an hourly table's period: in all, and for each hectare. */
  public record Deposited(double kgN, double kgNPerHa, double kgNPerHaOfForest) {}

  /** The sums of one time of day, each of a cell's value times its area. */
  private static final class Rates implements Serializable {
    private static final long serialVersionUID = 1;

    double fluxNmolPerS;
    double velocityM3PerS;
    double volumeM3;
    double forestVolumeM3;

    void add(PeriodCells cells, int i, double areaM2, float forest) {
      if (!Double.isNaN(cells.fluxNmolPerM2S[i])) {
        fluxNmolPerS += cells.fluxNmolPerM2S[i] * areaM2;
      }
      double heightM = cells.mixingHeightM(i);
      if (!Double.isNaN(cells.velocityMPerS[i] + heightM)) {
        velocityM3PerS += cells.velocityMPerS[i] * areaM2;
        volumeM3 += heightM * areaM2;
        forestVolumeM3 += heightM * areaM2 * forest;
      }
    }

    void add(Rates other) {
      fluxNmolPerS += other.fluxNmolPerS;
      velocityM3PerS += other.velocityM3PerS;
      volumeM3 += other.volumeM3;
      forestVolumeM3 += other.forestVolumeM3;
    }
  }

  /** Adds those of a range of a tile's cells that are in the region. */
  void add(Cells cells, int from, int to) {
    for (int i = from; i < to; i++) {
      int status = (int) cells.status()[i];
      if (status != Status.OUTSIDE.code()) {
        double area = cells.areaM2()[i];
        cellsByStatus[status]++;
        areaM2 += area;
        forestM2ByStatus[status] += cells.forest()[i] > 0 ? cells.forest()[i] * area : 0;
        valueAreaM2 += Double.isNaN(cells.day().fluxNmolPerM2S[i]) ? 0 : area;
        if (cells.depositedKgPerHa().length > 0 && cells.isComputed(i)) {
          depositedKg += cells.depositedKgPerHa()[i] * area / 1e4;
        }
        day.add(cells.day(), i, area, cells.forest()[i]);
        night.add(cells.night(), i, area, cells.forest()[i]);
      }
    }
  }

  void add(ZoneTotals other) {
    Arrays.setAll(cellsByStatus, i -> cellsByStatus[i] + other.cellsByStatus[i]);
    Arrays.setAll(forestM2ByStatus, i -> forestM2ByStatus[i] + other.forestM2ByStatus[i]);
    day.add(other.day);
    night.add(other.night);
    areaM2 += other.areaM2;
    valueAreaM2 += other.valueAreaM2;
    depositedKg += other.depositedKg;
  }

  /** Returns the ground area of all its cells. */
  public double areaKm2() {
    return areaM2 / 1e6;
  }

  /** Returns the ground area of the cells that have a flux, zero or not. */
  public double areaWithValueKm2() {
    return valueAreaM2 / 1e6;
  }

  /** Returns the number of its cells. */
  public long cells() {
    return Arrays.stream(cellsByStatus).sum();
  }

  /** Returns the number of cells with a status. */
  public long cells(Status status) {
    return cellsByStatus[status.code()];
  }

  /** Returns the area of forest in the cells with a status. */
  public double forestKm2(Status status) {
    return forestM2ByStatus[status.code()] / 1e6;
  }

  /** Returns the area of all forest. */
  public double forestKm2() {
    return Arrays.stream(Status.values()).mapToDouble(this::forestKm2).sum();
  }

  /** Returns the uptake. */
  public double kgNitrogenPerH(TimeOfDay time) {
    return Uptake.kgNitrogenPerH(time.pick(day, night).fluxNmolPerS, 1);
  }

  /** Returns what was deposited over the period of hourly weather; zero without. */
  public Deposited deposited() {
    return deposited(depositedKg);
  }

  /** Returns some kg N, also for each hectare of its land and of its forest that have a value. */
  public Deposited deposited(double kgN) {
    return new Deposited(
        kgN, kgN / (100 * areaWithValueKm2()), kgN / (100 * forestKm2(Status.COMPUTED)));
  }

  /** Returns the mean flux over the area with a value. */
  public double meanFlux(TimeOfDay time, FluxUnit unit) {
    return unit.from(time.pick(day, night).fluxNmolPerS / valueAreaM2);
  }

  /** Returns the lifetime from the mean uptake velocity; land without forest counts as zero. */
  public double lifetimeH(TimeOfDay time) {
    Rates rates = time.pick(day, night);
    return Uptake.lifetimeH(rates.velocityM3PerS, rates.volumeM3);
  }

  /**
   * Returns the lifetime of the air over forested ground alone. As a ratio of two sums, it does not
   * depend on how cells mix forest with other land.
   */
  public double forestLifetimeH(TimeOfDay time) {
    Rates rates = time.pick(day, night);
    return Uptake.lifetimeH(rates.velocityM3PerS, rates.forestVolumeM3);
  }
}
