package org.leafsink.weather;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.leafsink.input.InputException;
import org.leafsink.leaf.Humidity;
import org.leafsink.sun.ClearSky;
import org.leafsink.text.Numbers;

/** What a scheme or an analysis can depend on. Each is an option, and a column of a table. */
public enum Condition {
  TEMPERATURE_C("degC", -90, 60, "The air's temperature."),
  IRRADIANCE_W_M2("W/m2", 0, 1500, "Solar irradiance."),
  PPFD_UMOL_M2_S("umol/m2/s", 0, 3500, "Photon flux."),
  RELATIVE_HUMIDITY_PERCENT("%", 0, 100, "The air's humidity."),
  VPD_KPA("kPa", 0, 20, "Vapour pressure deficit, in place of the humidity."),
  SOIL_WATER_MPA("MPa", -100, 0, "Soil water potential (default: 0)."),
  SOIL_HUMIDITY_PERCENT("%", 0, 100, "Relative humidity at the soil."),
  SEASON("1", 1, 5, "1 midsummer, 2 autumn, 3 after frost, 4 snow, 5 spring."),
  SLOPE_RAD("1", 0, 1.6, "The terrain's slope (default: 0)."),
  FRICTION_VELOCITY_M_S("m/s", 0.001, 5, "Above the canopy."),
  OBUKHOV_LENGTH_M("m", -1e9, 1e9, "Stability (default: neutral)."),
  HEIGHT_M("m", 0.05, 500, "The reference height."),
  CANOPY_HEIGHT_M("m", 0.03, 150, "The canopy's height."),
  LAI("1", 0.01, 15, "The canopy's leaf area index."),
  LAI_ABOVE("1", 0, 15, "The leaf area above the leaf (default: 0)."),
  LEAF_WIDTH_CM("cm", 0.01, 100, "The leaf's width (default: 1)."),
  G_MAX_CM_S("cm/s", 0, 10, "The greatest stomatal conductance to water."),
  MESOPHYLL_RESISTANCE_S_CM("s/cm", 0, 1000, "For the stomatal schemes (default: 0.1)."),
  STOMATAL_RESISTANCE_S_M("s/m", 0, 1e9, "Of the big leaf, to the gas."),
  INTERNAL_RESISTANCE_S_M("s/m", 0, 1e9, "Of the big leaf (default: 0)."),
  AERODYNAMIC_RESISTANCE_S_M("s/m", 0, 1e5, "Between the air and the canopy."),
  PRESSURE_PA("Pa", 20_000, 120_000, "The air's pressure (default: 101325)."),
  LOWER_HEIGHT_M("m", 0.02, 500, "The lower inlet of a gradient."),
  TOP_HEIGHT_M("m", 0.05, 500, "The highest inlet, for the chemistry correction."),
  GRADIENT_RESISTANCE_S_M("s/m", 0, 1e5, "Between the two inlets, if it is known."),
  J_NO2_PER_S("1/s", 0, 0.03, "NO2's photolysis frequency."),
  DEW_POINT_C("degC", -100, 50, "The air's dew point."),
  SPECIFIC_HUMIDITY_KG_KG("kg/kg", 0, 0.08, "The mass of vapour in a mass of moist air."),
  MIXING_RATIO_KG_KG("kg/kg", 0, 0.08, "The mass of vapour for a mass of dry air."),
  VAPOUR_PRESSURE_KPA("kPa", 0, 10, "The partial pressure of water vapour."),
  RAIN_MM("mm", 0, 500, "The rain and snow of an interval."),
  WIND_SPEED_M_S("m/s", 0, 75, "Above the canopy."),
  SENSIBLE_HEAT_W_M2("W/m2", -1000, 1500, "The flux of sensible heat, H, positive upward."),
  LATENT_HEAT_W_M2("W/m2", -1000, 1500, "The flux of latent heat, LE, positive upward.");

  /** Those that the leaf schemes take. */
  public static final List<Condition> OF_LEAVES =
      List.copyOf(EnumSet.range(TEMPERATURE_C, INTERNAL_RESISTANCE_S_M));

  private final String unit;
  private final double min;
  private final double max;
  private final String description;

  Condition(String unit, double min, double max, String description) {
    this.unit = unit;
    this.min = min;
    this.max = max;
    this.description = description;
  }

  /** Returns its column's name. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns its unit. */
  public String unit() {
    return unit;
  }

  /** Returns its option's name. */
  public String option() {
    return "--" + column().replace('_', '-');
  }

  /** Returns what it is. */
  public String description() {
    return description;
  }

  /** Returns its least value. */
  public double min() {
    return min;
  }

  /** Returns its greatest value. */
  public double max() {
    return max;
  }

  /** Returns whether "1,234" could be over a thousand. */
  public boolean reachesThousands() {
    return max > 1000;
  }

  boolean admits(double value) {
    return value >= min
        && value <= max
        && !(this == SEASON && value % 1 != 0)
        && !(this == OBUKHOV_LENGTH_M && value == 0);
  }

  /** Brings back a reading that an instrument's offset has put just out of range. */
  public double withoutOffset(double value) {
    return switch (this) {
      case IRRADIANCE_W_M2, PPFD_UMOL_M2_S, J_NO2_PER_S, VPD_KPA ->
          value < 0 && value > -max / 50 ? 0 : value;
      case RAIN_MM -> value < 0 && value > -0.2 ? 0 : value;
      case RELATIVE_HUMIDITY_PERCENT -> value > 100 && value <= 105 ? 100 : value;
      default -> value;
    };
  }

  /** Returns its range in words. */
  public String range() {
    return (this == SEASON ? "a whole" : "a")
        + " number from "
        + Numbers.exact(min)
        + " to "
        + Numbers.exact(max)
        + (this == OBUKHOV_LENGTH_M ? ", not zero" : "");
  }

  /** Returns the value, or refuses one that is out of range. NaN stands for a blank. */
  public double checked(double value) {
    if (!admits(value)) {
      throw new InputException(
          column()
              + " is "
              + (Double.isNaN(value) ? "blank or no number" : Numbers.exact(value))
              + "; expected "
              + range()
              + ".");
    }
    // Adding zero makes a negative zero, which would close a path to minus infinity, a plain one.
    return value + 0.0;
  }

  /** Returns by how much two copies of one value may differ through rounding or packing. */
  public double tolerance() {
    return this == RAIN_MM ? 0.05 : (max - min) / 1000;
  }

  /** Says what to do about a column of it that is out of range, given its greatest value. */
  public String remedyForRange(double greatest, Origin origin) {
    double clearNoon = ClearSky.PPFD.at(1);
    return switch (this) {
      case PPFD_UMOL_M2_S -> LightSlip.explain(greatest / clearNoon, this, origin);
      case IRRADIANCE_W_M2 ->
          LightSlip.explain(greatest * ClearSky.UMOL_PER_SOLAR_J / clearNoon, this, origin);
      case TEMPERATURE_C, DEW_POINT_C ->
          "If it is in Fahrenheit or kelvin, give "
              + origin.stating(this, "degF")
              + " or [K]. If it is in tenths of a degree, divide it by 10.";
      default -> "Convert it, or state its true unit, as in " + origin.stating(this, "UNIT") + ".";
    };
  }

  /** Returns whether a deficit is more than air can hold, as one in hPa mostly is. */
  public static boolean exceedsSaturation(double vpdKpa, double temperatureC) {
    return vpdKpa > 0.1 + 1.1 * Humidity.deficitKpa(temperatureC, 0);
  }

  /** Describes its being given both in a table and in {@code elsewhere}. */
  public InputException givenTwice(Object table, String elsewhere) {
    return new InputException(
        table
            + " has a column "
            + column()
            + ", and "
            + elsewhere
            + " is given too. Keep one of the two.");
  }
}
