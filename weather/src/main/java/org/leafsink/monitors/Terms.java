package org.leafsink.monitors;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafsink.physics.Air;
import org.leafsink.physics.No2Unit;

/** How monitors' files write sites, places, units, instruments and settings. */
final class Terms {
  static final String SITE = "site|site_id|site_code|station|station_id|aqs_id|aqs_site_id|id";
  static final String OPENAQ_SITE = "location_id|locationid";
  static final String SITE_NUMBER = "site_num|site_number";
  static final String LAT = "lat|latitude|site_latitude";
  static final String LON = "lon|longitude|long|lng|site_longitude";
  static final String NAME = "name|local_site_name|site_name|sitename|location_name|location";
  static final String SETTING = "setting|location_setting";
  static final String UNIT = "unit|units|units_of_measure|no2_unit";
  private static final Pattern DASHED = Pattern.compile("(\\d\\d?)-(\\d{1,3})-(\\d{1,4})");
  private static final Pattern NO2 = Pattern.compile("(?i)no2|nitrogen dioxide");
  private static final Set<String> TRUE_METHODS = Set.of("200", "210", "212", "241");

  /** Masses are taken to be stated for 20 °C and 101.325 kPa. */
  private static final double PPB_PER_UG_M3 =
      No2Unit.UG_PER_M3.ppbPerUnit(new Air(293.15, 101_325), 1, 1);

  private Terms() {}

  /** Returns a site's code, with the zeros that a spreadsheet drops. */
  static String site(Fields row) {
    if (row.has("state_code") && row.has(SITE_NUMBER)) {
      return part(row, "state_code", 2)
          + "-"
          + part(row, "county_code", 3)
          + "-"
          + part(row, SITE_NUMBER, 4);
    }
    String text = whole(row.text(SITE));
    if (text.isEmpty()) {
      throw row.unexpected(SITE, "the site's code or name");
    }
    return dashed(text);
  }

  /** Writes EPA's code as in 06-029-0007, and leaves any other as it is. */
  static String dashed(String text) {
    Matcher parts =
        DASHED.matcher(
            text.matches("\\d{8,9}") ? text.replaceFirst("(\\d{3})(\\d{4})$", "-$1-$2") : text);
    return parts.matches()
        ? padded(parts.group(1), 2)
            + "-"
            + padded(parts.group(2), 3)
            + "-"
            + padded(parts.group(3), 4)
        : text;
  }

  private static String part(Fields row, String name, int width) {
    String text = whole(row.text(name));
    if (text.isEmpty() || text.length() > width) {
      throw row.unexpected(name, "a code of up to " + width + " digits");
    }
    return padded(text, width);
  }

  private static String padded(String code, int width) {
    return "0".repeat(width - code.length()) + code;
  }

  /** Takes off what pandas adds to a code in a column with blanks. */
  static String whole(String code) {
    return code.endsWith(".0") ? code.substring(0, code.length() - 2) : code;
  }

  /** Returns the ppb in one of a unit, or NaN if it is unknown. */
  static double ppbPer(String unit) {
    if (unit.equals("Parts per billion")) {
      return 1;
    }
    return switch (unit.toLowerCase(Locale.ROOT)
        .replaceAll("[µμ]", "u")
        .replace('³', '3')
        .replaceAll("[^a-z0-9]", "")) {
      case "ppb", "ppbv", "partsperbillion", "nmolmol", "nmolmol1" -> 1;
      case "ppm", "ppmv", "partspermillion" -> 1000;
      case "ppt", "pptv", "partspertrillion" -> 0.001;
      case "ugm3" -> PPB_PER_UG_M3;
      default -> Double.NaN;
    };
  }

  /** Returns a field in ppb, by the row's unit; NaN for a blank. */
  static double ppb(Fields row, String name) {
    double value = row.number(name);
    if (Double.isNaN(value)) {
      return value;
    }
    double factor = ppbPer(row.text(UNIT));
    if (Double.isNaN(factor)) {
      throw row.unexpected(UNIT, "ppb, ppm, ppt or ug/m3");
    }
    return value * factor;
  }

  /** Returns whether the name or code of a parameter is that of NO2. */
  static boolean isNo2(String parameter) {
    return parameter.equals("42602") || NO2.matcher(parameter).find();
  }

  /** Returns the hours by which a row's standard time is ahead of UTC; NaN for a blank. */
  static double utcOffsetH(Fields row, String name) {
    double offsetH = row.number(name);
    if (Math.abs(offsetH) > 14) {
      throw row.unexpected(name, "the hours of standard time from UTC, such as -8");
    }
    return offsetH;
  }

  /** Photolytic instruments use chemiluminescence too, so they are looked for first. */
  static Monitor.Instrument instrument(Fields row) {
    String name = row.text("method_name|method|instrument").toLowerCase(Locale.ROOT);
    if (TRUE_METHODS.contains(whole(row.text("method_code")))
        || name.contains("photolytic")
        || name.contains("cavity")
        || name.startsWith("true")) {
      return Monitor.Instrument.TRUE_NO2;
    }
    if (name.contains("chemilum") || name.contains("converter")) {
      return Monitor.Instrument.CONVERTER;
    }
    return name.isEmpty() || name.equals("unknown")
        ? Monitor.Instrument.UNKNOWN
        : Monitor.Instrument.OTHER;
  }

  static Monitor.Setting setting(Fields row) {
    return switch (row.text(SETTING).toLowerCase(Locale.ROOT)) {
      case "rural" -> Monitor.Setting.RURAL;
      case "suburban" -> Monitor.Setting.SUBURBAN;
      case "urban", "urban and center city" -> Monitor.Setting.URBAN;
      case "", "unknown" -> Monitor.Setting.UNKNOWN;
      default -> throw row.unexpected(SETTING, "rural, suburban, urban or a blank");
    };
  }
}
