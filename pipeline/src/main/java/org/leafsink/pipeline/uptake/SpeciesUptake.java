package org.leafsink.pipeline.uptake;

import java.io.Serializable;
import org.leafsink.pipeline.layers.TimeOfDay;

/**
 * What one species takes up in some area.
 *
 * @param depositedKgN over the period of hourly weather; zero without
 */
public record SpeciesUptake(double dayKgNPerH, double nightKgNPerH, double depositedKgN)
    implements Serializable {
  /** That of a species that does not grow there. */
  public static final SpeciesUptake NONE = new SpeciesUptake(0, 0, 0);

  /** Returns the rate by day or by night. */
  public double kgNitrogenPerH(TimeOfDay time) {
    return time == TimeOfDay.DAY ? dayKgNPerH : nightKgNPerH;
  }

  SpeciesUptake plus(SpeciesUptake other) {
    return new SpeciesUptake(
        dayKgNPerH + other.dayKgNPerH,
        nightKgNPerH + other.nightKgNPerH,
        depositedKgN + other.depositedKgN);
  }
}
