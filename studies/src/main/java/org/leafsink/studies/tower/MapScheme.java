package org.leafsink.studies.tower;

import java.util.Locale;

/** The ways in which a map can turn a leaf's velocity into a canopy's. */
enum MapScheme {
  LABORATORY("laboratory"),
  LABORATORY_SHADED("lab., shaded"),
  EMBERSON("Emberson"),
  EMBERSON_SHADED("Emb., shaded"),
  EMBERSON_SHADED_DRY_SOIL("and drying soil");

  private final String caption;

  MapScheme(String caption) {
    this.caption = caption;
  }

  /** Returns its name in tables and JSON. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns a name that fits a chart's key. */
  String caption() {
    return caption;
  }
}
