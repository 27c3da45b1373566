package org.leafsink.pipeline.uptake.schemes;

import java.util.List;

/**
 * The study's own method: the species' velocities with open stomata, times LAI.
 *
 * @param extinction of light by leaves, which lessens the day's LAI; zero without shading
 */
record LaboratoryScheme(double extinction) implements Scheme {
  static final Type TYPE =
      new Type(
          "laboratory",
          true,
          List.of(),
          (keys, classes) -> new LaboratoryScheme(Shading.read(keys)));

  @Override
  public Type type() {
    return TYPE;
  }

  @Override
  public boolean ignores(String key) {
    return key.equals(Shading.EXTINCTION) && extinction == 0;
  }
}
