package org.leafsink.pipeline.uptake;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.leafsink.interpolation.Spectrum;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.tiles.Sums;

/**
 * For each zone, uptake and velocity, the sums of exposure from which its total's error follows.
 */
final class ExposureSums implements Sums.OverTile<ExposureSums> {
  private static final long serialVersionUID = 1;

  private static final int PER_ROW = 2 * Rate.values().length;

  /** For each row of {@link Zones}, those of each uptake and velocity; null where there is none. */
  private final @Nullable OfZone[] all;

  /** One uptake of one zone, by one velocity. */
  static final class OfZone implements Serializable {
    private static final long serialVersionUID = 1;

    /** The exposure that the cells lend each plot, by the plot's index. */
    final TreeMap<Integer, Double> byPlot = new TreeMap<>();

    /** The exposure of each species, by its index. */
    final TreeMap<Integer, Double> bySpecies = new TreeMap<>();

    /** The transform of the cells' exposures, as {@link Spectrum} takes it. */
    final double[] transform = new double[2 * Spectrum.WAVES];

    double squares;

    private void add(OfZone other) {
      other.byPlot.forEach((plot, lent) -> byPlot.merge(plot, lent, Double::sum));
      other.bySpecies.forEach((species, lent) -> bySpecies.merge(species, lent, Double::sum));
      Arrays.setAll(transform, k -> transform[k] + other.transform[k]);
      squares += other.squares;
    }
  }

  ExposureSums(int rows) {
    all = new OfZone[PER_ROW * rows];
  }

  private static int index(int row, Rate rate, TimeOfDay velocity) {
    return PER_ROW * row + 2 * List.of(Rate.values()).indexOf(rate) + velocity.pick(0, 1);
  }

  Optional<OfZone> find(int row, Rate rate, TimeOfDay velocity) {
    return Optional.ofNullable(all[index(row, rate, velocity)]);
  }

  OfZone of(int row, Rate rate, TimeOfDay velocity) {
    int index = index(row, rate, velocity);
    OfZone sums = all[index];
    if (sums == null) {
      sums = new OfZone();
      all[index] = sums;
    }
    return sums;
  }

  @Override
  public void add(ExposureSums later) {
    for (int i = 0; i < all.length; i++) {
      OfZone earlier = all[i];
      OfZone other = later.all[i];
      if (earlier == null) {
        all[i] = other;
      } else if (other != null) {
        earlier.add(other);
      }
    }
  }
}
