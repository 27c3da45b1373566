package org.leafsink.pipeline.uptake.schemes;

/**
 * How a scheme, as it is set, compares with the velocity that flux towers' water vapour allows.
 * docs/evaluation.md has the figures and their method.
 *
 * @param ratio of the scheme's velocity to the towers'; NaN if it has not been tested
 * @param text says so, and in which direction
 */
public record TowerFinding(double ratio, String text) {
  private static final String SHADING_HELPS = " " + Shading.KEY + " = true brings it nearer.";

  static TowerFinding of(Scheme.Type scheme, boolean shading, boolean dryingSoil) {
    if (scheme.equals(LaboratoryScheme.TYPE)) {
      String best = " times what the water vapour of 43 forest towers allows on their best days.";
      return shading
          ? new TowerFinding(
              1.3,
              "Even with shading, the laboratory scheme's day velocity is too high: about 1.3"
                  + best)
          : new TowerFinding(
              2,
              "The laboratory scheme's day velocity is too high: about 2" + best + SHADING_HELPS);
    }
    if (!scheme.equals(EmbersonScheme.TYPE)) {
      return new TowerFinding(
          Double.NaN,
          "Scheme "
              + scheme.name()
              + " has not been tested against the water vapour of flux towers.");
    }
    String summer = " times what the water vapour of three forests allows on summer afternoons";
    if (!shading) {
      return new TowerFinding(
          1.7,
          "Without shading, Emberson's scheme is too high: on wet soil, 1.6 to 2"
              + summer
              + "."
              + SHADING_HELPS);
    }
    return dryingSoil
        ? new TowerFinding(
            1.15,
            "With shading and a soil of 150 mm, Emberson's scheme is a little too high: about 1.15"
                + " times what the water vapour of one forest allows on summer afternoons. That"
                + " capacity was chosen to fit that forest, so this is no independent test. On wet"
                + " soil the scheme is 1.1 to 1.5 times too high.")
        : new TowerFinding(
            1.3,
            "With shading, Emberson's scheme is still too high: on wet soil, 1.1 to 1.5"
                + summer
                + ".");
  }
}
