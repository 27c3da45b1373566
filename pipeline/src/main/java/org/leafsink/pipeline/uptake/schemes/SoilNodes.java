package org.leafsink.pipeline.uptake.schemes;

import java.util.EnumSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.SoilBucket;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.TimeOfDay;

/**
 * Walks the nodes of a {@link SoilLattice} through a site's hours, all of them together, as {@link
 * SoilMemory} does one cell. It sums only what their soil changes from {@link WetNodes}.
 */
final class SoilNodes {
  private static final List<HourSum> SUMS =
      List.copyOf(EnumSet.range(HourSum.DAY_FIELD, HourSum.NIGHT_HOURS_CYCLED));

  private final Emberson plant;
  private final SiteHours hours;
  private final WetNodes wet;
  private final int[] groupOf;

  /** By node: its open velocity, and one over its capacity. */
  private final double[] openMPerS;

  private final double[] perMm;

  /** By node: the share of its capacity that it holds. */
  private final double[] water;

  /**
   * By node: what its soil takes from the velocity above the floor, and what it adds to that at the
   * floor.
   */
  private final NodeTally lostAbove;

  private final NodeTally gainedAtFloor;

  /** By node: its velocity in the hour in hand. */
  private final double[] velocity;

  /** Takes each node's capacity and given resistance, as those need not be on the lattice. */
  SoilNodes(
      EmbersonScheme scheme,
      SiteHours hours,
      SoilLattice lattice,
      IntToDoubleFunction capacityMm,
      IntToDoubleFunction givenSPerM) {
    this.hours = hours;
    plant = scheme.plant();
    wet = new WetNodes(scheme, hours, lattice, givenSPerM);
    groupOf = wet.groupOf();
    int count = lattice.count();
    openMPerS =
        IntStream.range(0, count).mapToDouble(node -> lattice.value(node, SoilAxis.OPEN)).toArray();
    water =
        IntStream.range(0, count)
            .mapToDouble(node -> lattice.value(node, SoilAxis.WATER))
            .toArray();
    perMm =
        IntStream.range(0, count).mapToDouble(node -> 1 / capacityMm.applyAsDouble(node)).toArray();
    lostAbove = new NodeTally(count);
    gainedAtFloor = new NodeTally(count);
    velocity = new double[count];
  }

  /**
   * Walks the span. Dark hours without rain only draw water at a steady rate, so a run of them is
   * one step.
   *
   * @param weights a row for each hour; they are used up
   * @param drawn by NO2 field and node, what the cells that draw on it take up when wide open
   * @param meanDay gets those cells' uptake, by hour of mean solar time
   */
  void walk(SumRows weights, ByTime<double[]> drawn, double[] meanDay) {
    for (int from = 0, to = 1; from < hours.count(); from = to++) {
      double demandMm = SoilMemory.demandMm(hours, from);
      while (to < hours.count()
          && isIdle(from)
          && isIdle(to)
          && hours.resistanceSPerM(to, 0) == hours.resistanceSPerM(from, 0)) {
        demandMm += SoilMemory.demandMm(hours, to++);
      }
      boolean lost = step(from, demandMm);
      for (TimeOfDay field : TimeOfDay.values()) {
        addToDay(weights, from, to, HourSum.field(field), drawn.at(field), meanDay);
      }
      for (int later = from + 1; later < to; later++) {
        weights.add(from, 1, weights, later);
      }
      for (HourSum sum : SUMS) {
        double weight = weights.at(from, sum);
        if (weight != 0) {
          wet.add(sum, weight);
        }
        if (weight != 0 && lost) {
          lostAbove.add(sum, weight);
          gainedAtFloor.add(sum, weight);
        }
      }
    }
  }

  private boolean isIdle(int hour) {
    return hours.hour(hour).ppfdUmolPerM2S() <= 0 && hours.rainMm(hour) == 0;
  }

  /** Takes all nodes through an hour, and returns whether any has lost by its soil. */
  private boolean step(int index, double demandMm) {
    double air = plant.airFactor(hours.hour(index).celsius(), hours.hour(index).vpdKpa());
    wet.step(index, plant.stress(air, 1));
    double[] wetAbove = wet.above.now();
    double[] wetAtFloor = wet.atFloor.now();
    double[] lost = lostAbove.now();
    double[] gained = gainedAtFloor.now();
    boolean anyLost = false;
    for (int node = 0; node < water.length; node++) {
      int group = groupOf[node];
      if (water[node] < SoilBucket.CLOSING_SHARE && wetAbove[group] > 0) {
        anyLost = true;
        double opening =
            wet.opening(group, plant.stress(air, SoilBucket.factorAtShare(water[node])));
        velocity[node] = wet.velocity(group, opening);
        gained[node] = wet.isAbove(group, opening) ? 0 : velocity[node];
        lost[node] = wetAbove[group] - (velocity[node] - gained[node]);
      } else {
        velocity[node] = wetAbove[group] + wetAtFloor[group];
        gained[node] = 0;
        lost[node] = 0;
      }
    }
    drain(hours.rainMm(index), demandMm);
    return anyLost;
  }

  /** This is {@link SoilBucket#after}, in shares of the capacity. */
  private void drain(double rainMm, double demandMm) {
    for (int node = 0; node < water.length; node++) {
      water[node] =
          Math.min(
              1,
              Math.max(
                  0,
                  water[node]
                      + (rainMm - velocity[node] * openMPerS[node] * demandMm) * perMm[node]));
    }
  }

  /** Adds the step in hand, which covers some hours, under one NO2 field. */
  private void addToDay(
      SumRows weights, int from, int to, HourSum field, double[] drawn, double[] meanDay) {
    double nmolPerS = Double.NaN;
    for (int hour = from; hour < to; hour++) {
      if (weights.at(hour, field) != 0) {
        nmolPerS = Double.isNaN(nmolPerS) ? uptake(drawn) : nmolPerS;
        hours.addToDay(hour, weights.at(hour, field) * nmolPerS, meanDay);
      }
    }
  }

  private double uptake(double[] drawn) {
    double sum = 0;
    for (int node = 0; node < drawn.length; node++) {
      sum += drawn[node] * velocity[node];
    }
    return sum;
  }

  /** Returns the share of its capacity that a node holds. */
  double water(int node) {
    return water[node];
  }

  /** Returns a node's sum over the hours above its floor. */
  double open(HourSum sum, int node) {
    return wet.above.sum(sum, groupOf[node]) - lostAbove.sum(sum, node);
  }

  /** Returns a node's sum over the hours at its floor. */
  double floor(HourSum sum, int node) {
    return wet.atFloor.sum(sum, groupOf[node]) + gainedAtFloor.sum(sum, node);
  }

  /** Returns what its soil has taken from a node's sum over all hours. */
  double lost(HourSum sum, int node) {
    return lostAbove.sum(sum, node) - gainedAtFloor.sum(sum, node);
  }

  /** Returns a node's sum as if it were always wide open. */
  double wideOpen(HourSum sum, int node) {
    return wet.wideOpen.sum(sum, groupOf[node]);
  }

  /**
   * Returns the part of what a node on wet soil falls short of that, which is blamed on something.
   */
  double blamed(HourSum on, int node) {
    return (on == HourSum.BLAMED_ON_TEMPERATURE ? wet.toTemperature : wet.toDryAir)
        .sum(HourSum.DAY_FIELD, groupOf[node]);
  }
}
