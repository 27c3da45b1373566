package org.leafsink.pipeline.uptake.schemes;

/** How far one kind of foliage opens to the weather. */
interface Response {
  /** The shares of three limits in what keeps leaves from being wide open. Light has the rest. */
  record Blame(double temperature, double dryAir, double drySoil) {
    static final Blame NONE = new Blame(0, 0, 0);
  }

  /** Returns its opening, from 0 to 1. */
  double opening(Hour hour);

  /** Shares out the blame for an hour of daylight, in which it has some opening. */
  default Blame blame(Hour hour, double opening) {
    return Blame.NONE;
  }

  /**
   * Is told of each hour once it has passed, in their order. Only the response of a {@link Memory}
   * may act on this, since a shortcut takes hours in any order.
   *
   * @param index of the hour among {@code hours}
   * @param velocityMPerS the cell's in that hour, per area of forested ground
   */
  default void pass(SiteHours hours, int index, double velocityMPerS) {}
}
