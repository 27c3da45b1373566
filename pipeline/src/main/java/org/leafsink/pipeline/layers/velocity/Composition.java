package org.leafsink.pipeline.layers.velocity;

import org.leafsink.interpolation.Kriging;
import org.leafsink.pipeline.layers.TimeOfDay;

/**
 * The trees of one cell: the plots that stand for it, and the share of its leaves that each species
 * has through them. The map, the totals by species, the errors and {@code explain} all read this.
 * One instance is filled again for each cell, so it must not be kept.
 */
public final class Composition {
  private final Compositions all;
  private int cell;
  private double nearestKm;
  private int[] plots = {};
  private double[] squaredDistancesM2 = {};
  private double[] plotWeights = {};
  private int plotCount;

  /** The shares are found only when asked for, as the map alone needs none. */
  private boolean hasShares;

  private final SpeciesShares shares;

  Composition(Compositions all) {
    this.all = all;
    shares = new SpeciesShares(all.species().size());
  }

  void moveTo(
      int cell,
      double nearestKm,
      int[] plots,
      double[] squaredDistancesM2,
      double[] weights,
      int count) {
    this.cell = cell;
    this.nearestKm = nearestKm;
    this.plots = plots;
    this.squaredDistancesM2 = squaredDistancesM2;
    plotWeights = weights;
    plotCount = count;
    hasShares = false;
  }

  /** Returns the cell's index in its window. */
  public int cell() {
    return cell;
  }

  /** Returns the distance to the nearest used plot, even if that is out of reach. */
  public double nearestKm() {
    return nearestKm;
  }

  /** Returns how many plots stand for the cell; zero if none is in reach. */
  public int plotCount() {
    return plotCount;
  }

  /** Returns the index among {@link PlotWeights#plots} of one of its plots. */
  public int plot(int k) {
    return plots[k];
  }

  /**
   * Returns the weight of one of its plots. The weights add up to one, and kriging can make some
   * negative.
   */
  public double plotWeight(int k) {
    return plotWeights[k];
  }

  /** Returns the distance to one of its plots. */
  public double plotDistanceKm(int k) {
    return Math.sqrt(squaredDistancesM2[k]) / 1000;
  }

  /** Returns the variance, in (cm/s)², by which its plots may miss the cell's true velocity. */
  public double interpolationVariance(Kriging gaps) {
    return gaps.errorVariance(plots, squaredDistancesM2, plotCount, plotWeights);
  }

  /** Returns each species' share of its leaves. They add up to one, unless no plot is in reach. */
  public SpeciesShares shares() {
    if (!hasShares) {
      hasShares = true;
      shares.clear();
      for (int k = 0; k < plotCount; k++) {
        all.stand(plots[k]).addTo(shares, plotWeights[k]);
      }
    }
    return shares;
  }

  /** Returns the mean velocity of its leaves; NaN if no plot is in reach. */
  public double vdCmPerS(TimeOfDay time) {
    double[] byPlot = all.plotVelocitiesCmPerS().at(time);
    double sum = 0;
    for (int k = 0; k < plotCount; k++) {
      sum += plotWeights[k] * byPlot[plots[k]];
    }
    return plotCount > 0 ? sum : Double.NaN;
  }
}
