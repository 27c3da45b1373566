package org.leafsink.monitors;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import org.leafsink.table.TimeColumn;

/**
 * Reads a row of AirNow's HourlyAQObs files, which have a column for each gas, or an item of its
 * API, which has a row for each. AirNow's times are UTC, and start their hours.
 */
final class AirNowRows {
  private static final String DATE = "validdate|valid_date";
  private static final String TIME = "validtime|valid_time";
  private static final String CODE = "aqsid|fullaqscode|intlaqscode";
  private static final String RAW = "rawconcentration";

  /** The United States' number in ISO 3166, which AirNow may put before EPA's nine digits. */
  private static final String COUNTRY = "^840(?=\\d{9}$)";

  private AirNowRows() {}

  private static boolean isWide(Fields row) {
    return row.has("aqsid") && row.has(DATE) && row.has(TIME) && row.has("no2");
  }

  /** Returns whether these are AirNow's fields. The API names a site only if asked to. */
  static boolean fit(Fields row) {
    return isWide(row)
        || (row.has("utc")
            && row.has("parameter")
            && row.has(RAW + "|value")
            && (row.has(CODE) || !row.has(Terms.SITE + "|location")));
  }

  static void read(Fields row, Network network) {
    boolean wide = isWide(row);
    String value = wide ? "no2" : RAW + "|value";
    // Most of a file's sites measure other gases only, and are no monitors of NO2.
    if (network.keeps(
        wide ? !row.text(value).isEmpty() : Terms.isNo2(row.text("parameter")),
        wide ? "no_value" : "other_parameter")) {
      network
          .site(row, code(row))
          .ifPresent(
              site -> {
                LocalDateTime utc = wide ? row.monthFirst(DATE, TIME) : row.stamp("utc").clock();
                new Reading(
                        "",
                        new TimeColumn.Stamp(utc, Optional.of(ZoneOffset.UTC)),
                        Reading.Marks.START,
                        Terms.utcOffsetH(row, "gmtoffset|gmt_offset"),
                        Terms.ppb(row, value))
                    .addTo(site, row, network);
              });
    }
  }

  private static String code(Fields row) {
    return row.text(CODE).isEmpty()
        ? row.text(Terms.LAT) + " " + row.text(Terms.LON)
        : Terms.dashed(Terms.whole(row.text(CODE)).replaceFirst(COUNTRY, ""));
  }
}
