package org.leafsink.weather;

/**
 * Where weather was measured, and on what clock. Each part is NaN where it is not known.
 *
 * @param latitude in degrees north
 * @param longitude in degrees east
 * @param utcOffsetH how far the clock is ahead of UTC
 */
public record Whereabouts(double latitude, double longitude, double utcOffsetH) {
  /** Says nothing. */
  public static final Whereabouts UNKNOWN = new Whereabouts(Double.NaN, Double.NaN, Double.NaN);

  /** Takes from another whatever this one lacks. */
  public Whereabouts or(Whereabouts other) {
    return new Whereabouts(
        Double.isNaN(latitude) ? other.latitude : latitude,
        Double.isNaN(longitude) ? other.longitude : longitude,
        Double.isNaN(utcOffsetH) ? other.utcOffsetH : utcOffsetH);
  }
}
