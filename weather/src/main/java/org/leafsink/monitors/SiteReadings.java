package org.leafsink.monitors;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What has been read of one site. */
final class SiteReadings {
  final String code;
  final double lat;
  final double lon;
  final boolean wanted;

  /** Hours by which EPA's local standard time is ahead of UTC; NaN until a row shows it. */
  double utcOffset = Double.NaN;

  private final Selection selection;
  private String name = "";
  private Monitor.Setting setting = Monitor.Setting.UNKNOWN;
  private Series.@Nullable Hours hours;
  private Series.@Nullable Given given;
  private final Map<Monitor.Averaging, Series.Summaries> summaries =
      new EnumMap<>(Monitor.Averaging.class);

  SiteReadings(String code, double lat, double lon, Selection selection) {
    this.code = code;
    this.lat = lat;
    this.lon = lon;
    this.selection = selection;
    wanted = selection.latLon().test(lat, lon);
  }

  /** Takes a row's name and setting, where these are not known yet. */
  void describe(Fields row) {
    if (name.isEmpty()) {
      name = row.text(Terms.NAME);
    }
    if (setting == Monitor.Setting.UNKNOWN) {
      setting = Terms.setting(row);
    }
  }

  /** Returns the offset from UTC of the time zone whose meridian is nearest. */
  double nearestZone() {
    return Math.rint(lon / 15);
  }

  Series.Hours hours() {
    if (hours == null) {
      hours = new Series.Hours(selection.day(), selection.night());
    }
    return hours;
  }

  Series.Summaries summaries(Monitor.Averaging averaging) {
    return summaries.computeIfAbsent(averaging, unused -> new Series.Summaries());
  }

  /** Takes the user's own means, and returns those that it keeps: the first. */
  Series.Given give(Series.Given means) {
    if (given == null) {
      given = means;
    }
    return given;
  }

  /** A site's result and the dates behind it. */
  record Result(Monitor monitor, List<LocalDate> dates) {}

  /** Returns the finest averaging that has enough values. */
  Optional<Result> finest() {
    return result(hours, Monitor.Averaging.HOURLY)
        .or(() -> result(given, Monitor.Averaging.HOURLY))
        .or(
            () ->
                summaries.keySet().stream()
                    .flatMap(averaging -> result(summaries.get(averaging), averaging).stream())
                    .findFirst());
  }

  private Optional<Result> result(@Nullable Series series, Monitor.Averaging averaging) {
    if (series == null) {
      return Optional.empty();
    }
    return series
        .means()
        .map(
            means ->
                new Result(
                    new Monitor(
                        code,
                        name,
                        lat,
                        lon,
                        setting,
                        series.instrument(),
                        averaging,
                        means.day(),
                        means.night(),
                        means.all(),
                        means.values(),
                        means.hourly()),
                    series.dates()));
  }
}
