package org.leafsink.pipeline.uptake.schemes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leafsink.physics.Uptake;
import org.leafsink.pipeline.layers.ByTime;

/**
 * A site's hours in the order of the opening that they give one response, with running sums. The
 * package's page says why a cell then needs only two look-ups. A <i>split</i> is the number of
 * hours at a cell's floor, which come first.
 */
final class SortedHours {
  /** Of a cell's velocity times the greatest resistance. */
  static final Nodes DAMPING = new Nodes(1, 0.4);

  /** An hour's index takes this many of the last bits of its key for sorting. */
  private static final int INDEX_BITS = 22;

  /** By hour: its weights, and its resistance as a share of the greatest, or 1 if it has none. */
  private final SumRows weights;

  private final double[] resistanceShares;

  /** By rank: the hour's index, and its opening. */
  private final int[] order;

  private final double[] openings;
  private final List<@Nullable Damped> byNode = new ArrayList<>();

  /** Where the last search ended; neighbouring cells have nearly the same floor. */
  private int lastSplit;

  /** The running sums at one node of damping, and what cells have drawn on them. */
  final class Damped {
    private final double damping;

    /**
     * By split: the sums of weight × opening over the hours after it, and of weight over those
     * before.
     */
    private final SumRows above = new SumRows(order.length + 1);

    private final SumRows below = new SumRows(order.length + 1);

    /** By NO2 field and split: the exposures of the cells that have drawn on each of the two. */
    private final ByTime<double[]> drawnAbove = ByTime.of(field -> new double[order.length + 1]);

    private final ByTime<double[]> drawnBelow = ByTime.of(field -> new double[order.length + 1]);

    private Damped(double damping) {
      this.damping = damping;
      for (int rank = 0; rank < order.length; rank++) {
        int back = order.length - 1 - rank;
        above.run(back, back + 1, damped(back, openings[back]), weights, order[back]);
        below.run(rank + 1, rank, damped(rank, 1), weights, order[rank]);
      }
    }

    private double damped(int rank, double opening) {
      return Uptake.behindMPerS(damping * resistanceShares[order[rank]], opening);
    }

    /** Adds to a cell a multiple of the hours after its split, and of all hours wide open. */
    void addOpen(int split, double factor, SharedCell cell, SpanSums sums) {
      sums.open().add(cell.row(), factor, above, split);
      sums.wideOpen().add(cell.row(), factor, below, order.length);
      drawnAbove.day()[split] += factor * cell.dayExposure();
      drawnAbove.night()[split] += factor * cell.nightExposure();
    }

    /** Adds to a cell a multiple of the hours before its split. */
    void addFloor(int split, double factor, SharedCell cell, SpanSums sums) {
      sums.floor().add(cell.row(), factor, below, split);
      drawnBelow.day()[split] += factor * cell.dayExposure();
      drawnBelow.night()[split] += factor * cell.nightExposure();
    }

    /**
     * An hour is open for all cells that split before it, and at the floor for all that split after
     * it.
     */
    private void addUptake(double[] byHour) {
      double day = 0;
      double night = 0;
      for (int rank = 0; rank < order.length; rank++) {
        day += drawnAbove.day()[rank];
        night += drawnAbove.night()[rank];
        byHour[order[rank]] += exposure(rank, day, night) * damped(rank, openings[rank]);
      }
      day = 0;
      night = 0;
      for (int rank = order.length - 1; rank >= 0; rank--) {
        day += drawnBelow.day()[rank + 1];
        night += drawnBelow.night()[rank + 1];
        byHour[order[rank]] += exposure(rank, day, night) * damped(rank, 1);
      }
    }

    private double exposure(int rank, double day, double night) {
      return day * weights.at(order[rank], HourSum.DAY_FIELD)
          + night * weights.at(order[rank], HourSum.NIGHT_FIELD);
    }
  }

  /** Takes the greatest of the hours' own resistances, which is zero if they have none. */
  SortedHours(
      SiteHours hours, HourWeights hourWeights, Response response, double mostResistanceSPerM) {

    weights = hourWeights.rows();
    resistanceShares = new double[hours.count()];
    double[] unsorted = new double[hours.count()];
    // The leading bits of a number that is not negative sort as the number does.
    long[] keys = new long[hours.count()];
    for (int k = 0; k < keys.length; k++) {
      unsorted[k] = response.opening(hours.hour(k));
      HourWeights.blame(weights, k, hours.hour(k), response, unsorted[k]);
      resistanceShares[k] =
          mostResistanceSPerM > 0 ? hours.resistanceSPerM(k, 0) / mostResistanceSPerM : 1;
      keys[k] = Double.doubleToLongBits(unsorted[k] + 0.0) >> INDEX_BITS << INDEX_BITS | k;
    }
    Arrays.sort(keys);
    order = new int[keys.length];
    openings = new double[keys.length];
    for (int rank = 0; rank < keys.length; rank++) {
      order[rank] = (int) (keys[rank] & ((1 << INDEX_BITS) - 1));
      openings[rank] = unsorted[order[rank]];
    }
  }

  /** Returns the sums at a node of {@link #DAMPING}. */
  Damped at(int node) {
    while (byNode.size() <= node) {
      byNode.add(null);
    }
    Damped sums = byNode.get(node);
    if (sums == null) {
      sums = new Damped(DAMPING.value(node));
      byNode.set(node, sums);
    }
    return sums;
  }

  /** Returns how many hours open no further than a floor. */
  int split(double floor) {
    while (lastSplit > 0 && openings[lastSplit - 1] > floor) {
      lastSplit--;
    }
    while (lastSplit < openings.length && openings[lastSplit] <= floor) {
      lastSplit++;
    }
    return lastSplit;
  }

  /** Adds the uptake of all cells that have drawn on it to that of each hour. */
  void addUptake(double[] byHour) {
    byNode.stream()
        .filter(Objects::nonNull)
        .forEach(node -> requireNonNull(node).addUptake(byHour));
  }
}
