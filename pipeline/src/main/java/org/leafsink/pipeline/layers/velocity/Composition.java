package org.leafsink.pipeline.layers.velocity;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.leafsink.interpolation.Kriging;
import org.leafsink.pipeline.layers.TimeOfDay;

/**
 * The trees of one cell: the plots that stand for it, and its {@link CellLeaves} in each season.
 * The map, the totals by species, the errors and {@code explain} all read this. One instance is
 * filled again for each cell, so it must not be kept.
 */
public final class Composition {
  private final Compositions all;
  private int cell;
  private double nearestKm;
  private int[] plots = {};
  private double[] squaredDistancesM2 = {};
  private double[] plotWeights = {};
  private int plotCount;

  /** One for each of the seasons of {@link Compositions#season}. */
  private final CellLeaves[] foliages;

  /** The window's map of each scenario. */
  private final List<float[]> leafLosses;

  Composition(Compositions all, List<float[]> leafLosses) {
    this.all = all;
    this.leafLosses = leafLosses;
    foliages =
        all.leaflessBySeason().stream()
            .map(leafless -> new CellLeaves(this, all, leafless))
            .toArray(CellLeaves[]::new);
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
    for (CellLeaves foliage : foliages) {
      foliage.forget();
    }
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

  /** Returns its leaves in a month of a period, or else with all trees in leaf. */
  public CellLeaves foliage(Optional<YearMonth> month) {
    return foliages[all.season(month)];
  }

  /** Returns its leaves with all trees in leaf. */
  public CellLeaves foliage() {
    return foliage(Optional.empty());
  }

  double leafLoss(int scenario) {
    return leafLosses.get(scenario)[cell];
  }

  /** Returns the mean velocity of its plots; NaN if none is in reach. */
  double plotsVdCmPerS(TimeOfDay time) {
    double[] byPlot = all.plotVelocitiesCmPerS().at(time);
    double sum = 0;
    for (int k = 0; k < plotCount; k++) {
      sum += plotWeights[k] * byPlot[plots[k]];
    }
    return plotCount > 0 ? sum : Double.NaN;
  }
}
