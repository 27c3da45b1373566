package org.leafsink.pipeline.layers.no2;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Problems;
import org.leafsink.monitors.HoursOfDay;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Seasons;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.InputFiles;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.sun.Sun;
import org.locationtech.jts.geom.Coordinate;

/** Finds the hours of the day that a run's NO2 stands for, so that monitors can be read in them. */
public record No2Hours(No2Settings settings, Optional<Period> period, RasterAccess sources) {
  /**
   * Returns the hours that the settings choose, or else those of the files; nothing if neither
   * tells. Faults of the files are left for {@link No2Stage} to report.
   */
  public Optional<HoursOfDay> of(TimeOfDay time) {
    List<Double> chosen = time.pick(settings.localHours(), settings.nightLocalHours());
    return chosen.isEmpty()
        ? new Problems().attempt(() -> ofFiles(time)).flatMap(hours -> hours)
        : Optional.of(HoursOfDay.between(HoursOfDay.Clock.SOLAR, chosen.get(0), chosen.get(1)));
  }

  private Optional<HoursOfDay> ofFiles(TimeOfDay time) {
    InputFiles named = time.pick(settings.files(), settings.nightFiles());
    // All files are of one product, so the first spares opening a year of overpasses.
    List<No2File> first = open(named.all().stream().limit(1).toList(), time);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    No2File.Hours kind = first.get(0).kind().hours();
    if (kind == No2File.Hours.ONE_OVERPASS) {
      return Optional.of(HoursOfDay.MIDDAY);
    }
    Seasons seasons = new Seasons(period, named);
    Coordinate middle = sources.region().lonLatBox().centre();
    List<LocalDateTime> times =
        open(named.all(), time).stream()
            .flatMap(
                file ->
                    Stream.concat(
                        file.grids().stream()
                            .map(grid -> new Dated(grid.band().source(), grid.band().time())),
                        file.swaths().stream()
                            .map(swath -> new Dated(swath.source(), swath.time()))))
            .filter(
                each ->
                    settings.dates().admits(each.utc, each.source)
                        && seasons.admits(each.source, each.utc))
            .map(Dated::utc)
            .filter(Objects::nonNull)
            .filter(utc -> kind != No2File.Hours.SCANS || isSunHighEnough(utc, middle))
            .toList();
    // Means of days and months are stamped at their start or their middle.
    return times.stream()
            .map(LocalDateTime::toLocalTime)
            .allMatch(List.of(LocalTime.MIDNIGHT, LocalTime.NOON)::contains)
        ? Optional.empty()
        : Optional.of(
            HoursOfDay.ofSolarTimes(
                times.stream().mapToDouble(utc -> No2File.solarHour(utc, middle.x))));
  }

  private record Dated(String source, @Nullable LocalDateTime utc) {}

  private List<No2File> open(List<Path> files, TimeOfDay time) {
    return sources
        .workers()
        .map(
            sources.unpack(files),
            data ->
                No2Products.open(
                    data, settings, time.pick(settings.band(), settings.nightBand()), sources));
  }

  private boolean isSunHighEnough(LocalDateTime utc, Coordinate lonLat) {
    return Sun.at(utc.toInstant(ZoneOffset.UTC)).cosZenith(Sun.Place.of(lonLat.y, lonLat.x))
        >= StrictMath.cos(Math.toRadians(settings.mostSolarZenithDeg()));
  }
}
