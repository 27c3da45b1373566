package org.leafsink.pipeline.uptake.schemes;

import org.leafsink.weather.Span;

/** Takes the velocity of each forest cell in each interval of the weather. */
public interface HourlyVelocities {
  /** Takes none. */
  HourlyVelocities NONE = (cell, interval, velocityMPerS) -> {};

  /**
   * Takes a part of a velocity per area of forested ground. There is one for each site and kind of
   * foliage, already weighted, so the parts add up to the cell's velocity. A site gives none for an
   * interval in which its weather has a gap.
   *
   * @param cell its index in the tile
   */
  void add(int cell, Span interval, double velocityMPerS);
}
