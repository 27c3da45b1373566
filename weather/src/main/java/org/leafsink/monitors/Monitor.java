package org.leafsink.monitors;

import java.util.List;
import java.util.Locale;

/**
 * One site's mean NO2.
 *
 * @param site EPA's code, as in 06-029-0007, or a plain table's own
 * @param dayPpb the mean over {@link Selection#day}; NaN unless the averaging is hourly
 * @param nightPpb the mean over {@link Selection#night}, with NaN in the same case
 * @param meanPpb the mean of all hours; NaN for a table of day and night means that does not give
 *     it
 * @param values how many hourly, daily or annual values were read; 0 for a table of means
 * @param hourlyPpb 24 means by hour of mean solar time, NaN where there is none; empty if unknown
 */
public record Monitor(
    String site,
    String name,
    double lat,
    double lon,
    Setting setting,
    Instrument instrument,
    Averaging averaging,
    double dayPpb,
    double nightPpb,
    double meanPpb,
    long values,
    List<Double> hourlyPpb) {
  /** A site's surroundings. */
  public enum Setting {
    RURAL,
    SUBURBAN,
    URBAN,
    UNKNOWN;

    /** Returns it in plain words. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The kind of instrument. A heated converter also counts other nitrates as NO2. */
  public enum Instrument {
    TRUE_NO2,
    CONVERTER,
    OTHER,
    UNKNOWN;

    /** Returns it in plain words. */
    public String label() {
      return switch (this) {
        case TRUE_NO2 -> "true NO2";
        case CONVERTER -> "heated converter";
        case OTHER -> "other or mixed";
        case UNKNOWN -> "unknown";
      };
    }
  }

  /** The time that each value covers, finest first. */
  public enum Averaging {
    HOURLY,
    DAILY,
    ANNUAL;

    /** Returns it in plain words. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
