package org.leafsink.schemes;

import java.util.Locale;
import org.leafsink.input.InputException;
import org.leafsink.text.Numbers;

/** What a leaf scheme can depend on. Each is an option, and a column of a weather table. */
public enum Condition {
  TEMPERATURE_C(-90, 60, "The air's temperature."),
  IRRADIANCE_W_M2(0, 1500, "Solar irradiance."),
  PPFD_UMOL_M2_S(0, 3500, "Photon flux."),
  RELATIVE_HUMIDITY_PERCENT(0, 100, "The air's humidity."),
  VPD_KPA(0, 20, "Vapour pressure deficit, in place of the humidity."),
  SOIL_WATER_MPA(-100, 0, "Soil water potential (default: 0)."),
  SOIL_HUMIDITY_PERCENT(0, 100, "Relative humidity at the soil."),
  SEASON(1, 5, "1 midsummer, 2 autumn, 3 after frost, 4 snow, 5 spring."),
  SLOPE_RAD(0, 1.6, "The terrain's slope (default: 0)."),
  FRICTION_VELOCITY_M_S(0.001, 5, "Above the canopy."),
  OBUKHOV_LENGTH_M(-1e9, 1e9, "Stability (default: neutral)."),
  HEIGHT_M(0.05, 500, "The reference height."),
  CANOPY_HEIGHT_M(0.03, 150, "The canopy's height."),
  LAI(0.01, 15, "The canopy's leaf area index."),
  LAI_ABOVE(0, 15, "The leaf area above the leaf (default: 0)."),
  LEAF_WIDTH_CM(0.01, 100, "The leaf's width (default: 1)."),
  G_MAX_CM_S(0, 10, "The greatest stomatal conductance to water."),
  MESOPHYLL_RESISTANCE_S_CM(0, 1000, "For the stomatal schemes (default: 0.1)."),
  STOMATAL_RESISTANCE_S_M(0, 1e9, "Of the big leaf, to the gas."),
  INTERNAL_RESISTANCE_S_M(0, 1e9, "Of the big leaf (default: 0).");

  private final double min;
  private final double max;
  private final String description;

  Condition(double min, double max, String description) {
    this.min = min;
    this.max = max;
    this.description = description;
  }

  /** Returns its column's name. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its option's name. */
  public String option() {
    return "--" + column().replace('_', '-');
  }

  /** Returns what it is. */
  public String description() {
    return description;
  }

  double checked(double value) {
    if (!(value >= min && value <= max)
        || (this == SEASON && value % 1 != 0)
        || (this == OBUKHOV_LENGTH_M && value == 0)) {
      throw new InputException(
          column()
              + " is "
              + Numbers.exact(value)
              + "; expected "
              + (this == SEASON ? "a whole" : "a")
              + " number from "
              + Numbers.exact(min)
              + " to "
              + Numbers.exact(max)
              + (this == OBUKHOV_LENGTH_M ? ", not zero." : "."));
    }
    // Adding zero makes a negative zero, which would close a path to minus infinity, a plain one.
    return value + 0.0;
  }
}
