package org.leafsink.weather.grid;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.leafsink.netcdf.Variable;
import org.leafsink.physics.Unit;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Meaning;
import org.leafsink.weather.Rain;

/** What a weather grid may hold, with the short names and the standard names that it goes by. */
enum GridQuantity {
  TEMPERATURE(
      Condition.TEMPERATURE_C,
      "air temperature",
      "t2m|2t|tair|tmp|tas|t2|temp2",
      "air_temperature"),
  DEFICIT(
      Condition.VPD_KPA, "vapour pressure deficit", "vpd", "water_vapor_saturation_deficit_in_air"),
  DEW_POINT(Condition.DEW_POINT_C, "dew point", "d2m|2d|t2mdew|dpt|td2", "dew_point_temperature"),
  VAPOUR_PRESSURE(
      Condition.VAPOUR_PRESSURE_KPA,
      "vapour pressure",
      "vp",
      "water_vapor_partial_pressure_in_air"),
  SPECIFIC_HUMIDITY(
      Condition.SPECIFIC_HUMIDITY_KG_KG,
      "specific humidity",
      "qair|spfh|qv2m|huss|sh2|2sh|q2d",
      "specific_humidity"),
  MIXING_RATIO(
      Condition.MIXING_RATIO_KG_KG, "mixing ratio of vapour", "q2", "humidity_mixing_ratio"),
  RELATIVE_HUMIDITY(
      Condition.RELATIVE_HUMIDITY_PERCENT,
      "relative humidity",
      "hurs|rh|rh2|rh2m|r2|2r",
      "relative_humidity"),
  PRESSURE(
      Condition.PRESSURE_PA,
      "pressure",
      "sp|psurf|pres|ps|psfc|prsfc",
      "surface_air_pressure|air_pressure"),
  PHOTONS(
      Condition.PPFD_UMOL_M2_S,
      "photon flux",
      "ppfd",
      "surface_downwelling_photosynthetic_photon_flux_in_air"),
  SUNLIGHT(
      Condition.IRRADIANCE_W_M2,
      "sunlight",
      "ssrd|swdown|dswrf|sdswrf|swgdn|rsds|avg_sdswrf|msdwswrf|rgrnd|swdnb|allsky_sfc_sw_dwn",
      "(integral_wrt_time_of_)?surface_downwelling_shortwave_flux(_in_air)?(_wrt_time)?"),
  RAIN(
      Condition.RAIN_MM,
      "rain",
      "tp|rainf|apcp|prectot|prectotcorr|pr|prate|precip|avg_tprate|mtpr|rainrate",
      "precipitation_(flux|amount)|lwe_(thickness_of_precipitation_amount|precipitation_rate)"),

  /** WRF and MCIP give rain in two parts, which are added. */
  CONVECTIVE_RAIN(
      Condition.RAIN_MM, "convective rain", "rainc|rc", "convective_precipitation_(flux|amount)"),
  RESOLVED_RAIN(
      Condition.RAIN_MM,
      "large-scale rain",
      "rainnc|rn",
      "(large_scale|stratiform)_precipitation_(flux|amount)");

  static final List<GridQuantity> LIGHT = List.of(PHOTONS, SUNLIGHT);

  /** The best comes first. */
  static final List<GridQuantity> DRYNESS =
      List.of(
          DEFICIT, DEW_POINT, VAPOUR_PRESSURE, SPECIFIC_HUMIDITY, MIXING_RATIO, RELATIVE_HUMIDITY);

  private final Condition condition;
  private final String title;
  private final Pattern names;
  private final Pattern standardNames;

  GridQuantity(Condition condition, String title, String names, String standardNames) {
    this.condition = condition;
    this.title = title;
    // wgrib2 adds the level to a name, as in TMP_2maboveground.
    this.names = Pattern.compile("(?i)(" + names + ")(_(surface|\\d+m(aboveground|b)))?");
    this.standardNames = Pattern.compile(standardNames);
  }

  Condition condition() {
    return condition;
  }

  String title() {
    return title;
  }

  /** Returns the unit of its sum over seconds, if products give such sums. */
  Optional<Unit> summed() {
    return this == SUNLIGHT
        ? Optional.of(Unit.of("J/m2"))
        : Optional.of(Unit.of("mm")).filter(unused -> isRain());
  }

  boolean isRain() {
    return condition == Condition.RAIN_MM;
  }

  /** Returns whether it is only a part of its condition, and so cannot be named as that. */
  boolean isPart() {
    return isRain() && this != RAIN;
  }

  /** Returns the unit in which its means over intervals are taken. */
  Unit rate() {
    return Unit.of(isRain() ? "mm/s" : condition.unit());
  }

  /** Reads a unit that it can be in. */
  Optional<Unit> unit(String text) {
    return Unit.parse(text)
        .map(unit -> isRain() ? Rain.asDepth(unit) : unit)
        .filter(unit -> unit.convertsTo(rate()) || summed().filter(unit::convertsTo).isPresent());
  }

  /**
   * Returns whether it is a property of the air, which a screen measures some 2 m above the ground.
   */
  boolean isOfScreen() {
    return this == TEMPERATURE || DRYNESS.contains(this);
  }

  /** Returns how much a variable's labels speak for it; zero if nothing does. */
  int evidence(Variable variable) {
    return (standardNames.matcher(variable.text("standard_name")).matches() ? 2 : 0)
        + (names.matcher(variable.name()).matches() ? 2 : 0)
        + (this == RAIN && variable.name().equals("PRECTOTCORR") ? 2 : 0)
        + (!isPart()
                && Labels.of(variable).stream()
                    .anyMatch(label -> Meaning.of(label).equals(Optional.of(condition)))
            ? 1
            : 0);
  }
}
