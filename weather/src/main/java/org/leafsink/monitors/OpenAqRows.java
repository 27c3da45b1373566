package org.leafsink.monitors;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import org.leafsink.table.TimeColumn;

/** Reads a row of OpenAQ's archive or of its exports. OpenAQ's times end their intervals. */
final class OpenAqRows {
  private static final String UTC = "datetimeutc|datetime_utc|utc|date_utc";
  private static final String WITH_OFFSET = "datetime|datetimelocal|datetime_local|local";
  private static final String SENSOR = "sensors_id|sensor_id";

  private OpenAqRows() {}

  /** Returns whether these are OpenAQ's fields. */
  static boolean fit(Fields row) {
    return row.has(Terms.OPENAQ_SITE)
        && row.has("parameter")
        && row.has("value")
        && row.has(UTC + "|" + WITH_OFFSET);
  }

  static void read(Fields row, Network network) {
    if (network.keeps(Terms.isNo2(row.text("parameter")), "other_parameter")
        && network.keeps(!row.text("ismobile|is_mobile").equalsIgnoreCase("true"), "mobile")) {
      network
          .site(row, Terms.whole(row.text(Terms.OPENAQ_SITE)))
          .ifPresent(site -> hourly(row, site, network));
    }
  }

  private static void hourly(Fields row, SiteReadings site, Network network) {
    TimeColumn.Stamp stamp = row.stamp(row.has(UTC) ? UTC : WITH_OFFSET);
    if (!row.has(UTC) && stamp.offset().isEmpty()) {
      throw row.unexpected(
          WITH_OFFSET,
          "a time with its offset, such as 2019-06-01T13:00:00-07:00. Use the file as OpenAQ gives"
              + " it");
    }
    TimeColumn.Stamp end =
        new TimeColumn.Stamp(stamp.clock(), stamp.offset().or(() -> Optional.of(ZoneOffset.UTC)));
    new Reading(
            row.text(SENSOR),
            end,
            Reading.Marks.END,
            standardOffsetH(row, end),
            Terms.ppb(row, "value"))
        .addTo(site, row, network);
  }

  private static double standardOffsetH(Fields row, TimeColumn.Stamp time) {
    String zone = row.text("timezone");
    try {
      return zone.isEmpty()
          ? Double.NaN
          : ZoneId.of(zone)
                  .getRules()
                  .getStandardOffset(time.instant(ZoneOffset.UTC))
                  .getTotalSeconds()
              / 3600.0;
    } catch (DateTimeException e) {
      throw row.unexpected("timezone", "a zone such as America/Los_Angeles, or a blank");
    }
  }
}
