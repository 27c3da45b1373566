package org.leafsink.plots;

import java.util.Map;
import java.util.TreeMap;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;

/**
 * A plot's deposition velocity: the weighted mean over those of its species that the table has
 * (Delaria 2020, chapter 4). The velocities are NaN where the table has none of them.
 *
 * @param coveredShare the share of the plot's weight that those species hold
 */
public record PlotVelocity(
    Plot plot, double coveredShare, double vdDayCmPerS, double vdNightCmPerS, Use use) {
  /** Keeps rounding from deciding a plot that stands exactly at the threshold. */
  private static final double MARGIN = 1e-9;

  /** Whether a plot is used, or why not. */
  public enum Use {
    USED,
    NO_WEIGHT,
    COVERED_SHARE_TOO_LOW,
    NO_POSITION
  }

  /** Rates a plot. It is used if the covered share is more than {@code minCoveredShare}. */
  public static PlotVelocity of(Plot plot, SpeciesTable table, double minCoveredShare) {
    double total = 0;
    double covered = 0;
    double day = 0;
    double night = 0;
    for (Map.Entry<Integer, Double> entry : plot.weights().entrySet()) {
      double weight = entry.getValue();
      total += weight;
      Species species = table.byCode().get(entry.getKey());
      if (species != null) {
        covered += weight;
        day += weight * species.day().cmPerS();
        night += weight * species.night().cmPerS();
      }
    }
    Use use = Use.USED;
    if (total == 0) {
      use = Use.NO_WEIGHT;
    } else if (!isEnough(covered / total, minCoveredShare)) {
      use = Use.COVERED_SHARE_TOO_LOW;
    } else if (Double.isNaN(plot.lat())) {
      use = Use.NO_POSITION;
    }
    return new PlotVelocity(plot, covered / total, day / covered, night / covered, use);
  }

  static boolean isEnough(double coveredShare, double minCoveredShare) {
    return coveredShare > minCoveredShare + MARGIN;
  }

  /** Returns the share that each of the table's species has in the plot's velocity, by FIA code. */
  public Map<Integer, Double> shares(SpeciesTable table) {
    Map<Integer, Double> shares = new TreeMap<>(plot.weights());
    shares
        .entrySet()
        .removeIf(entry -> entry.getValue() == 0 || !table.byCode().containsKey(entry.getKey()));
    double covered = 0;
    for (double weight : shares.values()) {
      covered += weight;
    }
    double total = covered;
    shares.replaceAll((spcd, weight) -> weight / total);
    return shares;
  }

  /** Returns whether the plot enters the maps. */
  public boolean isUsed() {
    return use == Use.USED;
  }
}
