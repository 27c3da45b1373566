package org.leafsink.monitors;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;

/** Reads a row of EPA's hourly, daily or annual data, whether from a file or from its API. */
final class EpaRows {
  private static final String SAMPLE = "sample_measurement";
  private static final String MEAN = "arithmetic_mean";
  private static final String DATE = "date_local";

  private EpaRows() {}

  /** Returns whether these are EPA's fields. */
  static boolean fit(Fields row) {
    return row.has("parameter_code")
        && (row.has(SAMPLE)
            ? row.has(DATE) && row.has("time_local")
            : row.has(MEAN) && row.has(DATE + "|year"));
  }

  static void read(Fields row, Network network) {
    if (network.keeps(Terms.whole(row.text("parameter_code")).equals("42602"), "other_parameter")) {
      network
          .site(row, Terms.site(row))
          .ifPresent(
              site -> {
                if (row.has(SAMPLE)) {
                  hourly(row, site, network);
                } else {
                  summary(row, site, network);
                }
              });
    }
  }

  private static String poc(Fields row) {
    return row.text("poc").isEmpty() ? "1" : Terms.whole(row.text("poc"));
  }

  private static void hourly(Fields row, SiteReadings site, Network network) {
    String duration = row.text("sample_duration");
    if (!network.keeps(
        duration.isEmpty() || duration.equalsIgnoreCase("1 HOUR"), "other_duration")) {
      return;
    }
    LocalDateTime time = row.time(DATE, "time_local");
    double ppb = Terms.ppb(row, SAMPLE);
    if (!network.keepsDates(time.toLocalDate(), time.toLocalDate()) || !network.keepsValue(ppb)) {
      return;
    }
    if (Double.isNaN(site.utcOffset)) {
      site.utcOffset =
          row.text("time_gmt").isEmpty() || row.text("date_gmt").isEmpty()
              ? site.nearestZone()
              : (double) Duration.between(row.time("date_gmt", "time_gmt"), time).toMinutes() / 60;
    }
    if (network.keeps(
        site.hours().add(poc(row), time, site.lon / 15 - site.utcOffset, ppb), "repeated")) {
      site.hours().measuredBy(Terms.instrument(row));
    }
  }

  private static void summary(Fields row, SiteReadings site, Network network) {
    boolean daily = row.has(DATE);
    // The annual row of the 1-hour standard averages each day's greatest hour.
    boolean ofMaxima =
        !daily
            && (row.text("pollutant_standard") + row.text("metric_used"))
                .toLowerCase(Locale.ROOT)
                .matches(".*(1-hour|maxim).*");
    if (!network.keeps(!ofMaxima, "mean_of_daily_maxima")
        || !network.keeps(
            !row.text("event_type").toLowerCase(Locale.ROOT).contains("exclu"),
            "events_excluded")) {
      return;
    }
    LocalDate from = daily ? row.time(DATE, "time_local").toLocalDate() : newYear(row);
    LocalDate to = daily ? from : from.plusYears(1).minusDays(1);
    double ppb = Terms.ppb(row, MEAN);
    if (network.keepsDates(from, to) && network.keepsValue(ppb)) {
      Series.Summaries series =
          site.summaries(daily ? Monitor.Averaging.DAILY : Monitor.Averaging.ANNUAL);
      network.keeps(
          series.add(poc(row), from, to, ppb, Math.max(1, (int) row.number("observation_count"))),
          "repeated");
      series.measuredBy(Terms.instrument(row));
    }
  }

  private static LocalDate newYear(Fields row) {
    double year = row.number("year");
    if (!(year >= 1900 && year <= 9999)) {
      throw row.unexpected("year", "a year such as 2019");
    }
    return LocalDate.of((int) year, 1, 1);
  }
}
