package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.leafsink.physics.Uptake;

/**
 * The nodes of a {@link SoilLattice} as if their soil stayed wet. Those that differ only in their
 * soil are then alike, so they are walked as one group. Velocities are shares of the open velocity.
 */
final class WetNodes {
  private final EmbersonScheme scheme;
  private final SiteHours hours;
  private final SoilLattice.Groups groups;

  /** By group. The last is an index into the values of LAI. */
  private final double[] floor;

  private final double[] openMPerS;
  private final double[] givenSPerM;
  private final int[] laiIndex;

  /** By LAI: its value, and in the hour in hand its light factor and its blame. */
  private final double[] lai;

  private final double[] light;
  private final Response.Blame[] blame;
  private double hourlySPerM;

  /** By group: its velocity in the hours above its floor and at it, and wide open. */
  final NodeTally above;

  final NodeTally atFloor;
  final NodeTally wideOpen;

  /**
   * By group: the part of what it falls short of that, which is blamed on temperature and on dry
   * air.
   */
  final NodeTally toTemperature;

  final NodeTally toDryAir;

  WetNodes(
      EmbersonScheme scheme, SiteHours hours, SoilLattice lattice, IntToDoubleFunction givenSPerM) {
    this.scheme = scheme;
    this.hours = hours;
    boolean damped =
        !Double.isNaN(hours.resistanceSPerM(0, Double.NaN))
            || IntStream.range(0, lattice.count())
                .anyMatch(node -> givenSPerM.applyAsDouble(node) > 0);
    groups =
        lattice.groupedBy(
            damped
                ? List.of(SoilAxis.LAI, SoilAxis.FLOOR, SoilAxis.OPEN, SoilAxis.RESISTANCE)
                : List.of(SoilAxis.LAI, SoilAxis.FLOOR));
    SoilLattice.Groups byLai = lattice.groupedBy(List.of(SoilAxis.LAI));
    int[] nodes = groups.first();
    floor = Arrays.stream(nodes).mapToDouble(node -> lattice.value(node, SoilAxis.FLOOR)).toArray();
    openMPerS =
        Arrays.stream(nodes).mapToDouble(node -> lattice.value(node, SoilAxis.OPEN)).toArray();
    this.givenSPerM = Arrays.stream(nodes).mapToDouble(givenSPerM).toArray();
    laiIndex = Arrays.stream(nodes).map(node -> byLai.of()[node]).toArray();
    lai =
        Arrays.stream(byLai.first())
            .mapToDouble(node -> lattice.value(node, SoilAxis.LAI))
            .toArray();
    light = new double[lai.length];
    blame = new Response.Blame[lai.length];
    above = new NodeTally(nodes.length);
    atFloor = new NodeTally(nodes.length);
    wideOpen = new NodeTally(nodes.length);
    toTemperature = new NodeTally(nodes.length);
    toDryAir = new NodeTally(nodes.length);
  }

  /** Returns each node's group. */
  int[] groupOf() {
    return groups.of();
  }

  /** Moves to an hour, in which temperature and dry air leave some share of the opening. */
  void step(int index, double stress) {
    Hour hour = hours.hour(index);
    hourlySPerM = hours.resistanceSPerM(index, Double.NaN);
    for (int k = 0; k < lai.length; k++) {
      light[k] = scheme.light(hour, lai[k]);
      blame[k] = hour.isSunUp() ? scheme.blame(hour, light[k], 0) : Response.Blame.NONE;
    }
    for (int group = 0; group < floor.length; group++) {
      double opening = opening(group, stress);
      double velocity = velocity(group, opening);
      above.now()[group] = isAbove(group, opening) ? velocity : 0;
      atFloor.now()[group] = velocity - above.now()[group];
      wideOpen.now()[group] = damp(group, 1);
      toTemperature.now()[group] =
          blame[laiIndex[group]].temperature() * (wideOpen.now()[group] - velocity);
      toDryAir.now()[group] = blame[laiIndex[group]].dryAir() * (wideOpen.now()[group] - velocity);
    }
  }

  /** Returns a group's opening in the hour in hand, under any stress. */
  double opening(int group, double stress) {
    return light[laiIndex[group]] * stress;
  }

  boolean isAbove(int group, double opening) {
    return opening > floor[group];
  }

  /** Returns a group's velocity in the hour in hand, at any opening. */
  double velocity(int group, double opening) {
    return damp(group, isAbove(group, opening) ? opening : floor[group]);
  }

  private double damp(int group, double opening) {
    double damping =
        openMPerS[group] * (Double.isNaN(hourlySPerM) ? givenSPerM[group] : hourlySPerM);
    return damping == 0 ? opening : Uptake.behindMPerS(damping, opening);
  }

  /** Adds the hour in hand to a sum. */
  void add(HourSum sum, double weight) {
    above.add(sum, weight);
    atFloor.add(sum, weight);
    wideOpen.add(sum, weight);
    if (sum == HourSum.DAY_FIELD) {
      toTemperature.add(sum, weight);
      toDryAir.add(sum, weight);
    }
  }
}
