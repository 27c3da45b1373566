package org.leafsink.weather;

import java.util.List;
import java.util.Set;
import org.leafsink.jobs.Warning;

/**
 * Weather at some points, such as pixels or stations, in each of some spans of time. Any thread may
 * ask.
 */
public interface WeatherSource {
  /** A point's weather, with the place at which to put the sun for it. */
  record Site(int point, double longitude, double latitude) {}

  /** A site with its weight at some place. */
  record Neighbour(Site site, double weight) {}

  /** Returns its spans: any in which a soil spins up, and then those that it was asked for. */
  List<Span> spans();

  /** Returns the conditions that all its points have. */
  Set<Condition> conditions();

  /**
   * Returns the sites that stand for a place in a span, with weights that add up to one; none if it
   * has no weather there.
   */
  List<Neighbour> neighbours(int span, double longitude, double latitude);

  /**
   * Returns how far a place is from the nearest weather that it gets in a span; NaN if that has no
   * position.
   */
  double distanceM(int span, double longitude, double latitude);

  /** Returns whether two spans have the same neighbours everywhere. */
  boolean hasSameNeighbours(int span, int other);

  /** Returns the intervals of a point whose middles lie in a span. */
  Intervals read(int span, int point);

  /** Says what it is, in words that can follow a comma. */
  String describe();

  /** Returns what was assumed, translated or filled in. */
  List<Warning> warnings();

  /**
   * Returns how many intervals other ones stand in for: at all stations, or at a grid's usual
   * pixel.
   */
  long filledIntervals();
}
