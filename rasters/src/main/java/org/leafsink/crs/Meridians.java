package org.leafsink.crs;

import it.geosolutions.imageio.plugins.tiff.TIFFField;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageMetadata;
import java.util.Set;
import java.util.regex.Pattern;
import org.leafsink.text.Numbers;

/**
 * Brings a projection's meridians into −180 to 180 degrees, which is all that GeoTools takes.
 * Weather models, and whatever is converted from GRIB, count them from 0 to 360.
 */
final class Meridians {
  private static final Pattern IN_WKT =
      Pattern.compile(
          "(?i)(PARAMETER\\[\\s*\"[^\"]*(?:meridian|longitude)[^\"]*\",\\s*)(\\d+\\.?\\d*(?:e[-+]?\\d+)?)");
  private static final int KEYS_TAG = 34735;
  private static final int DOUBLES_TAG = 34736;

  /** The longitudes of the natural origin, the false origin, the centre and the vertical pole. */
  private static final Set<Integer> LONGITUDE_KEYS = Set.of(3080, 3084, 3088, 3095);

  private Meridians() {}

  /** Wraps a meridian east of 180; one past 360 is a mistake, and is left to be refused. */
  static double wrap(double degrees) {
    return degrees > 180 && degrees <= 360 ? degrees - 360 : degrees;
  }

  /** Returns WKT with its meridians wrapped. */
  static String wrapIn(String wkt) {
    return IN_WKT
        .matcher(wkt)
        .replaceAll(
            found -> {
              double degrees = Double.parseDouble(found.group(2));
              return degrees > 180 ? "$1" + Numbers.exact(wrap(degrees)) : "$0";
            });
  }

  /** Wraps the meridians among a GeoTIFF's keys, in place. */
  static void wrapIn(TIFFImageMetadata tags) {
    TIFFField keys = tags.getTIFFField(KEYS_TAG);
    TIFFField doubles = tags.getTIFFField(DOUBLES_TAG);
    if (keys == null || doubles == null) {
      return;
    }
    double[] values = doubles.getAsDoubles();
    // After a header, each key has four numbers: its code, its tag, a count and an offset.
    for (int at = 4; at + 3 < keys.getCount(); at += 4) {
      if (LONGITUDE_KEYS.contains(keys.getAsInt(at)) && keys.getAsInt(at + 1) == DOUBLES_TAG) {
        int offset = keys.getAsInt(at + 3);
        values[offset] = wrap(values[offset]);
      }
    }
  }
}
