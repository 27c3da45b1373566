package org.leafsink.pipeline.layers.velocity;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.leafsink.pipeline.layers.TimeOfDay;

/**
 * The leaves of one cell in one season, after all scenarios. A species holds its share of the
 * cell's LAI. Leafless species leave their share to the others, and a scenario removes some of it.
 */
public final class CellLeaves {
  /** A share of the leaves below this is rounding. */
  private static final double LEAST_SHARE = 1e-9;

  private final Composition trees;
  private final Compositions all;

  /** By the species' indices. */
  private final boolean[] leafless;

  private final boolean canDifferFromPlots;
  private final SpeciesShares shares;
  private boolean isFound;
  private boolean differsFromPlots;
  private double keptShare;

  CellLeaves(Composition trees, Compositions all, boolean[] leafless) {
    this.trees = trees;
    this.all = all;
    this.leafless = leafless;
    shares = new SpeciesShares(leafless.length);
    canDifferFromPlots =
        !all.changes().isEmpty() || IntStream.range(0, leafless.length).anyMatch(i -> leafless[i]);
  }

  /** Notes that its composition has moved to another cell. */
  void forget() {
    isFound = false;
  }

  private void find() {
    if (isFound) {
      return;
    }
    isFound = true;
    shares.clear();
    for (int k = 0; k < trees.plotCount(); k++) {
      all.stand(trees.plot(k)).addTo(shares, trees.plotWeight(k));
    }
    keptShare = 1;
    differsFromPlots = canDifferFromPlots && shares.hasAny(leafless);
    if (differsFromPlots) {
      shares.reduce(leafless, 1);
      spreadOverAllLeaves(shares.total());
    }
    for (int i = 0; i < all.changes().size(); i++) {
      change(all.changes().get(i), trees.leafLoss(i));
    }
    if (keptShare != 1) {
      spreadOverAllLeaves(keptShare);
    }
  }

  private void change(Compositions.Change change, double leafLoss) {
    if (leafLoss > 0 && shares.hasAny(change.affected())) {
      differsFromPlots = true;
      double lost = shares.reduce(change.affected(), leafLoss);
      OptionalInt successor = change.successor();
      if (successor.isPresent() && !leafless[successor.getAsInt()]) {
        shares.add(successor.getAsInt(), lost, 0);
      } else {
        keptShare -= lost;
      }
    }
  }

  private void spreadOverAllLeaves(double total) {
    if (total > LEAST_SHARE) {
      shares.scale(1 / total);
    } else {
      shares.clear();
    }
  }

  /** Returns each species' share of the leaves. They add up to one, unless no tree has any. */
  public SpeciesShares shares() {
    find();
    return shares;
  }

  /** Returns the share of the observed LAI that the scenarios leave. */
  public double keptShare() {
    find();
    return keptShare > LEAST_SHARE ? keptShare : 0;
  }

  /**
   * Returns the mean velocity of the leaves: zero if no tree has any, and NaN if no plot is in
   * reach.
   */
  public double vdCmPerS(TimeOfDay time) {
    if (canDifferFromPlots) {
      find();
    }
    return differsFromPlots
        ? shares.meanOf(all.speciesVelocitiesCmPerS().at(time))
        : trees.plotsVdCmPerS(time);
  }
}
