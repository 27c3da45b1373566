package org.leafsink.pipeline.uptake.schemes;

import org.leafsink.jobs.toml.Keys;
import org.leafsink.sun.Shade;

/**
 * The keys by which leaves shade each other, which the laboratory's scheme and Emberson's share.
 */
public final class Shading {
  /** The key that turns it on. */
  public static final String KEY = "deposition.shading";

  static final String EXTINCTION = "deposition.extinction";

  private Shading() {}

  /** Returns the extinction of light by leaves, which is zero without shading. */
  static double read(Keys keys) {
    boolean shading = keys.flag(KEY, false);
    double extinction = keys.number(EXTINCTION, Shade.USUAL_EXTINCTION, 0.01, 2);
    return shading ? extinction : 0;
  }
}
