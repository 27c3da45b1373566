package org.leafsink.weather.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.Exit;
import org.leafsink.files.DataFile;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.WeatherSource;
import org.locationtech.jts.geom.Envelope;

/** Opens weather grids, and has netCDF4 write synthetic ones. */
final class Grids {
  /** The synthetic files count their hours from here. */
  static final long START_S = Instant.parse("2019-07-01T00:00:00Z").getEpochSecond();

  static final Envelope REGION = new Envelope(-121, -120, 37, 38);
  static final Span TWO_DAYS = hours(0, 48);

  /** The air warms by 1 K a column and 3 K a row. The dew point is 10 °C, and noon is at 20 UTC. */
  private static final String WRITER =
      """
      import netCDF4, numpy as np, os, sys, zipfile
      os.chdir(sys.argv[1])
      H = np.arange(49)
      LAT, LON = [38, 37.5, 37], [-121, -120.5, -120]
      def flat(h, value): return np.zeros((len(h), 3, 3)) + np.reshape(value, (-1, 1, 1))
      def wave(h, peak): return flat(h, np.cos(2 * np.pi * (np.array(h) - peak) / 24))
      def air(h): return 288.15 + 5 * wave(h, 23) + np.arange(9).reshape(3, 3)
      def sun(h): return 800 * np.maximum(0, wave(h, 20))
      def before(f, h): return (f(h - 1) + f(h)) / 2
      def running(h):
          return np.array([3600 * before(sun, np.arange((t - 1) // 24 * 24, t) + 1).sum(0) for t in h])
      def write(name, h, since="hours since 2019-07-01", time="time", bounds=None, extra=None,
                packed=False, lat=LAT, lon=LON, **variables):
          with netCDF4.Dataset(name, "w", format="NETCDF3_64BIT" if packed else "NETCDF4") as d:
              axes = [(time, h, since), *([extra] if extra else []),
                      ("latitude", lat, "degrees_north"), ("longitude", lon, "degrees_east")]
              for axis, values, unit in axes:
                  d.createDimension(axis, len(values))
                  d.createVariable(axis, "f8", (axis,))[:] = values
                  d[axis].units = unit
              if bounds is not None:
                  d.createDimension("nv", 2)
                  d.createVariable("time_bnds", "f8", (time, "nv"))[:] = np.transpose(bounds)
                  d[time].bounds = "time_bnds"
              for key, (unit, values, *more) in variables.items():
                  v = d.createVariable(key, "i2" if packed else "f4", [a[0] for a in axes],
                                       fill_value=-32767 if packed else np.nan)
                  v.setncatts({"units": unit, **dict(*more)})
                  if packed:
                      v.scale_factor = max(np.ptp(values.compressed()), 1) / 65000
                      v.add_offset = (values.max() + values.min()) / 2
                  v[:] = values.reshape(v.shape)
      def era5(h):
          return dict(t2m=("K", air(h)), d2m=("K", flat(h, 283.15)),
                      ssrd=("J m**-2", 3600 * before(sun, h)))
      def nldas(hours, names=("Tair", "Qair", "PSurf", "SWdown"), **options):
          for t in hours:
              h = np.array([t])
              values = [("K", air(h)), ("kg kg-1", flat(h, 0.00853)), ("Pa", flat(h, 9e4)),
                        ("W m-2", sun(h))]
              write(f"{t}.nc", [0], f"hours since 2019-7-{1 + t // 24} {t % 24:02}:00:00",
                    **options, **dict(zip(names, values)))
      """;

  private Grids() {}

  static Span hours(int from, int to) {
    return new Span(START_S + 3600L * from, START_S + 3600L * to);
  }

  /** Runs some Python after the writer's, and returns the files that it leaves. */
  static List<Path> write(Path folder, String python) {
    Exit.judge(Exit.PYTHON, "-c", WRITER + python, folder);
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static WeatherGrid open(List<Path> files, Scratch scratch, Envelope region, Span... spans) {
    return open(files, Map.of(), scratch, region, spans);
  }

  static WeatherGrid open(
      List<Path> files,
      Map<String, String> variables,
      Scratch scratch,
      Envelope region,
      Span... spans) {
    return new WeatherGrid(
        files.stream().flatMap(file -> DataFile.in(file, scratch).stream()).toList(),
        new WeatherGrid.Wanted(
            List.of(Condition.VPD_KPA),
            new TableOptions(variables, List.of(), "weather.variables."),
            0),
        List.of(spans),
        region,
        List.of(
            new double[] {region.getMinX(), region.getMinY()},
            new double[] {region.getMaxX(), region.getMaxY()}),
        scratch,
        new Workers(2));
  }

  /** Returns the first span's weather at the pixel that weighs most at a place. */
  static Intervals at(WeatherGrid grid, double longitude, double latitude) {
    return grid.read(
        0,
        Collections.max(
                grid.neighbours(0, longitude, latitude),
                Comparator.comparingDouble(WeatherSource.Neighbour::weight))
            .site()
            .point());
  }

  static double[] column(Intervals intervals, Condition condition) {
    float[] values = Objects.requireNonNull(intervals.columns().get(condition));
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  static double[] numbers(String line) {
    return Stream.of(line.strip().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
