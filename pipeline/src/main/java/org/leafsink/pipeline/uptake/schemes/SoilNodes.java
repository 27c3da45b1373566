package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.SoilBucket;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Limit;

/**
 * Walks the nodes of a {@link SoilLattice} through a site's hours, all of them hour by hour
 * together. Their sums are for an open velocity of 1 m/s, and are taken with the soil as it dries
 * and as if it stayed wet.
 */
final class SoilNodes {
  private static final List<HourSum> SUMS =
      Stream.of(HourSum.values())
          .filter(
              sum ->
                  Stream.of(Limit.values())
                      .noneMatch(limit -> HourSum.blamedOn(limit).equals(Optional.of(sum))))
          .toList();

  private final EmbersonScheme scheme;
  private final SiteHours hours;
  private final int count;
  private final double[] openMPerS;
  private final double[] floor;
  private final double[] givenSPerM;
  private final double[] perMm;

  /** The share of its capacity that each node holds. */
  private final double[] water;

  /**
   * Each node's place on the axis of LAI, and the light factor at each such place in the hour in
   * hand.
   */
  private final int[] laiNode;

  private final double[] lightByLai;
  private final double[] laiByLai;

  /**
   * In the step in hand: each node's velocity over its open one, as it is above and at the floor,
   * and if wet.
   */
  private final Part above;

  private final Part atFloor;
  private final Part wet;

  /** One of those, with its running sums, each of which has a value for every node. */
  private final class Part {
    private final double[] now = new double[count];
    private final Map<HourSum, double[]> sums = new EnumMap<>(HourSum.class);

    void add(HourSum sum, double weight) {
      double[] running = sums.computeIfAbsent(sum, unused -> new double[count]);
      for (int node = 0; node < running.length; node++) {
        running[node] += weight * now[node];
      }
    }

    SumRows rows() {
      SumRows rows = new SumRows(count);
      sums.forEach(
          (sum, values) ->
              IntStream.range(0, count).forEach(node -> rows.set(node, sum, values[node])));
      return rows;
    }
  }

  /**
   * What the nodes come to, with a row for each.
   *
   * @param water the share of its capacity that each holds in the end
   */
  record Walked(SumRows open, SumRows floor, SumRows wet, double[] water) {}

  /** Takes each node's capacity and given resistance, as those need not be on the lattice. */
  SoilNodes(
      EmbersonScheme scheme,
      SiteHours hours,
      SoilLattice lattice,
      double[] capacityMm,
      double[] givenSPerM) {
    this.scheme = scheme;
    this.hours = hours;
    this.givenSPerM = givenSPerM;
    count = lattice.count();
    openMPerS = lattice.values(SoilAxis.OPEN);
    floor = lattice.values(SoilAxis.FLOOR);
    water = lattice.values(SoilAxis.WATER);
    perMm = Arrays.stream(capacityMm).map(mm -> 1 / mm).toArray();
    int[] places =
        IntStream.range(0, count).map(node -> lattice.place(node, SoilAxis.LAI)).toArray();
    int[] used = Arrays.stream(places).distinct().sorted().toArray();
    laiNode = Arrays.stream(places).map(place -> Arrays.binarySearch(used, place)).toArray();
    laiByLai = Arrays.stream(used).mapToDouble(SoilAxis.LAI::value).toArray();
    lightByLai = new double[used.length];
    above = new Part();
    atFloor = new Part();
    wet = new Part();
  }

  /**
   * Walks the span. Dark hours without rain only draw water at a steady rate, so a run of them is
   * one step.
   *
   * @param drawn by NO2 field and node, the exposure times open velocity of the cells that draw on
   *     it
   * @param lostByHour gets the uptake that the dry soil costs those cells, by hour of mean solar
   *     time
   */
  Walked walk(SumRows weights, ByTime<double[]> drawn, double[] lostByHour) {
    for (int from = 0, to = 1; from < hours.count(); from = to++) {
      double demandMm = SoilMemory.demandMm(hours, from);
      while (to < hours.count()
          && isIdle(from)
          && isIdle(to)
          && hours.resistanceSPerM(to, 0) == hours.resistanceSPerM(from, 0)) {
        weights.add(from, 1, weights, to);
        demandMm += SoilMemory.demandMm(hours, to++);
      }
      if (step(from, demandMm)) {
        hours.addToDay(
            from,
            lost(drawn.day(), weights.at(from, HourSum.DAY_FIELD))
                + lost(drawn.night(), weights.at(from, HourSum.NIGHT_FIELD)),
            lostByHour);
      }
      for (HourSum sum : SUMS) {
        double weight = weights.at(from, sum);
        if (weight != 0) {
          above.add(sum, weight);
          atFloor.add(sum, weight);
          wet.add(sum, weight);
        }
      }
    }
    return new Walked(above.rows(), atFloor.rows(), wet.rows(), water);
  }

  private boolean isIdle(int hour) {
    return hours.hour(hour).ppfdUmolPerM2S() <= 0 && hours.rainMm(hour) == 0;
  }

  /**
   * Takes all nodes through an hour, as {@link SoilMemory} does a cell. Returns whether any has
   * lost by its soil.
   */
  private boolean step(int index, double demandMm) {
    Hour hour = hours.hour(index);
    Arrays.setAll(lightByLai, place -> scheme.light(hour, laiByLai[place]));
    Emberson plant = scheme.plant();
    double air = plant.airFactor(hour.celsius(), hour.vpdKpa());
    double wetStress = plant.stress(air, 1);
    double hourlySPerM = hours.resistanceSPerM(index, Double.NaN);
    double rainMm = hours.rainMm(index);
    boolean lost = false;
    for (int node = 0; node < count; node++) {
      double damping =
          openMPerS[node] * (Double.isNaN(hourlySPerM) ? givenSPerM[node] : hourlySPerM);
      double light = lightByLai[laiNode[node]];
      double opening = light * wetStress;
      double velocity = velocity(node, opening, damping);
      wet.now[node] = velocity;
      if (water[node] < SoilBucket.CLOSING_SHARE && opening > floor[node]) {
        lost = true;
        opening = light * plant.stress(air, SoilBucket.factorAtShare(water[node]));
        velocity = velocity(node, opening, damping);
      }
      above.now[node] = opening > floor[node] ? velocity : 0;
      atFloor.now[node] = velocity - above.now[node];
      double left = water[node] + (rainMm - velocity * openMPerS[node] * demandMm) * perMm[node];
      water[node] = left > 1 ? 1 : left < 0 ? 0 : left;
    }
    return lost;
  }

  private double velocity(int node, double opening, double damping) {
    double surface = opening > floor[node] ? opening : floor[node];
    return damping == 0 ? surface : Uptake.behindMPerS(damping, surface);
  }

  private double lost(double[] drawn, double weight) {
    double sum = 0;
    for (int node = 0; weight != 0 && node < count; node++) {
      sum += drawn[node] * (wet.now[node] - above.now[node] - atFloor.now[node]);
    }
    return weight * sum;
  }
}
