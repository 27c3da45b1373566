package org.leafsink.jobs;

import java.util.Map;
import java.util.regex.Pattern;

/**
 * Writes leafsink's own names and units as they are printed. It is not for users' text, file names
 * or keys.
 */
public final class Typeset {
  private static final Map<String, String> UNITS =
      Map.of(
          "ng N/m2/s",
          "ng N m⁻² s⁻¹",
          "nmol/m2/s",
          "nmol m⁻² s⁻¹",
          "umol/m2/s",
          "µmol m⁻² s⁻¹",
          "molec/cm2/s",
          "molec cm⁻² s⁻¹",
          "m2/m2",
          "m² m⁻²",
          "W/m2",
          "W m⁻²",
          "degC",
          "°C");

  private static final Pattern NO2 = Pattern.compile("(?<![\\w./-])NO2(?![\\w/-]|\\.\\w)");

  private Typeset() {}

  /** Returns a text with NO2 and units in their printed form. */
  public static String of(String text) {
    String set = text.contains("NO2") ? NO2.matcher(text).replaceAll("NO₂") : text;
    for (Map.Entry<String, String> unit : UNITS.entrySet()) {
      set = set.replace(unit.getKey(), unit.getValue());
    }
    return set;
  }
}
