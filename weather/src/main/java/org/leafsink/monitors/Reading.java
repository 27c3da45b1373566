package org.leafsink.monitors;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.leafsink.table.TimeColumn;

/**
 * One value of an hour, or of a part of one.
 *
 * @param sensor tells a site's instruments apart; "" for its only one
 * @param stamp in the site's standard time, unless it has an offset
 * @param standardOffsetH by which the site's standard time is ahead of UTC; NaN for that of the
 *     nearest meridian
 */
record Reading(
    String sensor, TimeColumn.Stamp stamp, Marks marks, double standardOffsetH, double ppb) {
  /** Which end of its interval a time gives. */
  enum Marks {
    START,
    END
  }

  /** Adds it to the site of its row, or counts why it is left out. */
  void addTo(SiteReadings site, Fields row, Network network) {
    Network.checkPlace(site, row);
    double offsetH = Double.isNaN(standardOffsetH) ? site.nearestZone() : standardOffsetH;
    ZoneOffset standard = ZoneOffset.ofTotalSeconds((int) Math.round(offsetH * 3600));
    LocalDateTime time = LocalDateTime.ofInstant(stamp.instant(standard), standard);
    if (marks == Marks.END && time.getMinute() == 0) {
      time = time.minusHours(1);
    }
    if (network.keepsDates(time.toLocalDate(), time.toLocalDate())
        && network.keepsValue(ppb)
        && network.keeps(
            site.hours().add(sensor.isEmpty() ? "1" : sensor, time, site.lon / 15 - offsetH, ppb),
            "repeated")) {
      site.hours().measuredBy(Terms.instrument(row));
    }
  }
}
