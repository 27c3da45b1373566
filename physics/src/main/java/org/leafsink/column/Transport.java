package org.leafsink.column;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.physics.Air;
import org.leafsink.physics.FluxUnit;

/**
 * Mixing, the boxes' growth, emission, deposition and advection, in one implicit step on the
 * amounts per ground area. It conserves them, keeps them positive and is stable for any boxes.
 * Following an explicit step of chemistry, it has the exact steady state of both.
 */
final class Transport {

  private final double[] advectionPerS;
  private final Top top;

  /** Through each box's top, the flux is upCmPerS × its own less downCmPerS × the next box's. */
  private final double[] upCmPerS;

  private final double[] downCmPerS;
  private final double[] growthCmPerS;
  private final double[] depthCm;
  private final double[][] carry;
  private List<Box> boxes = List.of();

  /** The molecules per cm² of each counted species that were taken up since this was cleared. */
  final double[] deposited;

  /** Those that blew in, less those that blew out. */
  final double[] advected;

  /** Those that left through the column's top. */
  final double[] escaped;

  /** What happens at the column's top. */
  enum Top {
    CLOSED,
    /** The gradient goes on, so the top box passes on whatever mixing brings it. */
    OPEN
  }

  /**
   * Carries as many species as have a rate of advection, and keeps accounts of the first {@code
   * counted}.
   */
  Transport(double[] advectionPerS, int counted, double[] topsCm, Top top) {
    this.advectionPerS = advectionPerS;
    this.top = top;
    deposited = new double[counted];
    advected = new double[counted];
    escaped = new double[counted];
    upCmPerS = new double[topsCm.length];
    downCmPerS = new double[topsCm.length];
    growthCmPerS = new double[topsCm.length];
    depthCm = new double[topsCm.length];
    Arrays.setAll(depthCm, k -> topsCm[k] - (k == 0 ? 0 : topsCm[k - 1]));
    carry = new double[topsCm.length][advectionPerS.length];
  }

  /** Takes the conditions of a period in which the tops move evenly to new heights. */
  void prepare(List<Box> boxes, double[] endTopsCm, double seconds) {
    this.boxes = boxes;
    double topCm = 0;
    double below = 0;
    for (int k = 0; k < depthCm.length; k++) {
      topCm += depthCm[k];
      // A top that rises takes in the air above it; the column's own top never moves.
      double rise = k == depthCm.length - 1 ? 0 : (endTopsCm[k] - topCm) / seconds;
      upCmPerS[k] = boxes.get(k).upCmPerS() + Math.max(0, -rise);
      downCmPerS[k] = boxes.get(k).downCmPerS() + Math.max(0, rise);
      growthCmPerS[k] = rise - below;
      below = rise;
    }
  }

  double depthCm(int box) {
    return depthCm[box];
  }

  /** Returns the upward flux through a box's top, in molecules/cm²/s. */
  double flux(double[][] c, int box, int compound) {
    if (box == c.length - 1) {
      return top == Top.OPEN ? flux(c, box - 1, compound) : 0;
    }
    return upCmPerS[box] * c[box][compound] - downCmPerS[box] * c[box + 1][compound];
  }

  /** Adds a multiple of the molecules per cm² of ground of the first species. */
  void addAmounts(double[][] c, double factor, double[] sums) {
    for (int k = 0; k < c.length; k++) {
      double weight = factor * depthCm[k];
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weight * c[k][i];
      }
    }
  }

  /**
   * Describes a box for people, given what it holds and the concentrations that drive the fluxes.
   */
  ColumnDay.Level level(int box, double[] topsCm, Air air, double[] heldPerCm3, double[][] c) {
    return new ColumnDay.Level(
        box == 0 ? 0 : topsCm[box - 1] / 100,
        topsCm[box] / 100,
        air.temperatureK() - Air.FREEZING_K,
        Arrays.stream(heldPerCm3).map(held -> 1e9 * held / air.moleculesPerCm3()).toArray(),
        IntStream.range(0, advectionPerS.length)
            .mapToDouble(i -> FluxUnit.MOLECULES.toNmolPerM2S(flux(c, box, i)))
            .toArray());
  }

  /** Starts the accounts afresh. */
  void clear() {
    Stream.of(deposited, advected, escaped).forEach(sums -> Arrays.fill(sums, 0));
  }

  /** Advances the concentrations, by box and compound, with Thomas's tridiagonal algorithm. */
  void advance(double[][] c, double seconds) {
    for (int k = 0; k < c.length; k++) {
      eliminate(c, k, seconds);
    }
    for (int k = c.length - 2; k >= 0; k--) {
      double[] inBox = c[k];
      double[] above = c[k + 1];
      double[] share = carry[k];
      for (int i = 0; i < share.length; i++) {
        inBox[i] += share[i] * above[i];
      }
    }
    for (int k = 0; k < c.length; k++) {
      Box box = boxes.get(k);
      for (int i = 0; i < deposited.length; i++) {
        deposited[i] += seconds * box.uptakeCmPerS()[i] * c[k][i];
        advected[i] +=
            seconds * advectionPerS[i] * depthCm[k] * (box.advectedPerCm3()[i] - c[k][i]);
      }
    }
    for (int i = 0; top == Top.OPEN && i < escaped.length; i++) {
      escaped[i] += seconds * flux(c, c.length - 1, i);
    }
  }

  private void eliminate(double[][] c, int k, double seconds) {
    Box box = boxes.get(k);
    double before = depthCm[k];
    double after = before + growthCmPerS[k] * seconds;
    depthCm[k] = after;
    int under = Math.max(0, k - 1);
    boolean mixedFromBelow = k > 0 && !(top == Top.OPEN && k == c.length - 1);
    double fromBelow = mixedFromBelow ? seconds * upCmPerS[under] : 0;
    double leaving = after + seconds * (upCmPerS[k] + (mixedFromBelow ? downCmPerS[under] : 0));
    double fromAbove = seconds * downCmPerS[k];
    double[] inBox = c[k];
    double[] below = c[under];
    double[] share = carry[k];
    double[] shareBelow = carry[under];
    for (int i = 0; i < share.length; i++) {
      double blown = seconds * advectionPerS[i] * after;
      double scale =
          1 / (leaving + blown + seconds * box.uptakeCmPerS()[i] - fromBelow * shareBelow[i]);
      inBox[i] =
          scale
              * (inBox[i] * before
                  + seconds * box.emittedPerCm2S()[i]
                  + blown * box.advectedPerCm3()[i]
                  + fromBelow * below[i]);
      share[i] = scale * fromAbove;
    }
  }
}
