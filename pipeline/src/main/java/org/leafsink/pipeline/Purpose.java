package org.leafsink.pipeline;

/** What a run file is read for. */
enum Purpose {
  /** Maps of flux, with their totals. */
  MAPS,
  /** Velocities alone, which need no NO2. */
  VELOCITIES;

  /** Returns whether a key has no bearing on it. NO2's dates still say where the sun stands. */
  boolean ignores(String key) {
    return this == VELOCITIES
        && key.matches("no2\\.(?!start$|end$).*|(monitors|zones|uncertainty)\\..*|species\\.maps");
  }
}
