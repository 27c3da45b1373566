package org.leafsink.monitors;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;
import org.leafsink.table.TimeColumn;

/** Reads a user's own table: values with their times, or each site's day and night means. */
final class PlainRows {
  private static final String DAY = "day_ppb|monitor_day_ppb|no2_day_ppb|day_no2_ppb";
  private static final String NIGHT = "night_ppb|monitor_night_ppb|no2_night_ppb|night_no2_ppb";
  private static final String VALUE = "no2|value|concentration";
  private static final String TIME = TimeColumn.SPELLINGS + "|date";

  private static final Pattern MAXIMUM = Pattern.compile("(^|_)max(imum|ima)?(_|$)");

  private PlainRows() {}

  static void read(TableSource source, TableReader table, Network network) {
    Fields row = new Fields.OfTable(table);
    refuseMaxima(source, table, row);
    if (!row.has(Terms.SITE) && !(row.has("state_code") && row.has(Terms.SITE_NUMBER))) {
      throw new InputException(
          source + " has no column site. Add one with each site's code or name.");
    }
    if (row.has(DAY) && row.has(NIGHT)) {
      network.readRows(
          table,
          () -> network.site(row, Terms.site(row)).ifPresent(site -> means(row, site, network)));
      return;
    }
    if (!row.has(TIME)) {
      throw new InputException(
          source
              + " holds no NO2 that leafsink can find. It needs the columns time and no2_ppb, or"
              + " day_ppb and night_ppb, or those of EPA's, AirNow's or OpenAQ's files.");
    }
    Optional<String> withUnit = table.names().stream().filter(PlainRows::isNo2WithUnit).findFirst();
    if (withUnit.isEmpty() && !(row.has(VALUE) && row.has(Terms.UNIT))) {
      throw new InputException(
          source
              + " has no column of NO2 with a unit. Name it no2_ppb, no2_ppm, no2_ppt or no2_ug_m3,"
              + " or name it no2 and add a column unit.");
    }
    double factor = withUnit.map(name -> Terms.ppbPer(name.substring(4))).orElse(Double.NaN);
    TimeColumn times = new TimeColumn(table, table.column(TIME), table.column("date"), "");
    Reading.Marks marks = times.name().endsWith("_end") ? Reading.Marks.END : Reading.Marks.START;
    network.readRows(
        table,
        () -> {
          String gas = row.text("parameter");
          if (network.keeps(gas.isEmpty() || Terms.isNo2(gas), "other_parameter")) {
            network
                .site(row, Terms.site(row))
                .ifPresent(
                    site ->
                        new Reading(
                                "",
                                times.read(),
                                marks,
                                Terms.utcOffsetH(row, "utc_offset"),
                                withUnit
                                    .map(name -> row.number(name) * factor)
                                    .orElseGet(() -> Terms.ppb(row, VALUE)))
                            .addTo(site, row, network));
          }
        });
  }

  /**
   * Refuses a table of each day's highest hour. EPA's "Download Daily Data" is known by its other
   * columns too, in case that of the maxima has been renamed.
   */
  private static void refuseMaxima(TableSource source, TableReader table, Fields row) {
    boolean hasMeans =
        row.has(DAY + "|" + VALUE) || table.names().stream().anyMatch(PlainRows::isNo2WithUnit);
    if ((row.has("daily_aqi_value") && row.has("daily_obs_count"))
        || (!hasMeans && table.names().stream().anyMatch(MAXIMUM.asPredicate()))) {
      throw new InputException(
          source
              + " holds daily maxima, as EPA's \"Download Daily Data\" does. A day's highest hour"
              + " is above its mean, so it cannot be compared with a map. Give hourly values, such"
              + " as EPA's hourly_42602_YYYY.zip, which leafsink fetch gets, or the means in"
              + " daily_42602_YYYY.zip.");
    }
  }

  private static boolean isNo2WithUnit(String column) {
    return column.startsWith("no2_") && !Double.isNaN(Terms.ppbPer(column.substring(4)));
  }

  private static void means(Fields row, SiteReadings site, Network network) {
    Network.checkPlace(site, row);
    double day = row.number(DAY);
    double night = row.number(NIGHT);
    if (network.keepsValue(day) && network.keepsValue(night)) {
      Series.Given given =
          new Series.Given(
              new Series.Means(day, night, row.number("mean_ppb|monitor_mean_ppb"), 0, List.of()));
      given.measuredBy(Terms.instrument(row));
      Series.Given kept = site.give(given);
      if (!kept.means().equals(given.means())) {
        throw row.problem(
            "site "
                + Faults.quote(site.code)
                + " has other means in an earlier row. Keep one row for each site.");
      }
      network.keeps(kept.equals(given), "repeated");
    }
  }
}
