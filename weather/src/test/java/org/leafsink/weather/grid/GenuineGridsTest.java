package org.leafsink.weather.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Exit;
import org.leafsink.Samples;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Window;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.CfSeries;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Span;
import org.leafsink.weather.TableOptions;
import org.locationtech.jts.geom.Envelope;

/** The producers' own files, against what netCDF4 reads from them. */
class GenuineGridsTest {
  private static final String READER =
      """
      import netCDF4, numpy as np, sys, zipfile
      path, name = sys.argv[1:3]
      if zipfile.is_zipfile(path):
          z = zipfile.ZipFile(path)
          sets = [netCDF4.Dataset("m", memory=z.read(each)) for each in z.namelist()]
      else:
          sets = [netCDF4.Dataset(path)]
      d = next(each for each in sets if name in each.variables)
      time, *_, y, x = d[name].dimensions
      def line(values): print(" ".join(map(str, np.ma.filled(values.astype(float), np.nan).ravel()))
                              .replace("nan", "NaN"))
      def read(key):
          v = d[key][:]
          return v.mean(1) if v.ndim == 4 else v
      """;
  private final Scratch scratch = new Scratch();

  @AfterEach
  void close() {
    scratch.close();
  }

  private static List<double[]> judge(Path file, String variable, String python) {
    return Exit.judge(Exit.PYTHON, "-c", READER + python, file, variable)
        .lines()
        .map(Grids::numbers)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "MERRA2_300.tavg1_2d_slv_Nx.20100621.nc4,QV2M",
    "NLDAS_FORA0125_H.A20000101.0000.002.grb.SUB.nc4,TMP",
    "NLDAS_FORA0125_H.A20000101.0100.002.grb.SUB.nc4,DSWRF",
    "era5_davos_202001.nc,ssrd",
    "era5_expver.nc,u100",
    "era5_land_ssrd.nc,ssrd",
    "era5_tehachapi.nc,t2m",
    "era5_zip_named.nc,d2m",
    "era5_zip_named.nc,tp",
    "merra2_aachen.nc4,SWGDN"
  })
  void everyValueTimeAndPlaceAgrees(String name, String variable) {
    Path file = Samples.path("formats/weather/" + name);
    List<double[]> expected =
        judge(
            file,
            variable,
            """
            line(d[x][:]); line(d[y][:])
            line(netCDF4.date2num(netCDF4.num2date(d[time][:], d[time].units), "seconds since 1970-01-01"))
            line(read(name))
            """);
    List<CfSeries> found = new ArrayList<>();
    for (DataFile data : DataFile.in(file, scratch)) {
      try (ArrayFile arrays = ArrayFile.open(data.path(), data.source())) {
        CfFile cf = new CfFile(arrays);
        cf.arrays().stream()
            .filter(array -> array.name().equals(variable))
            .map(cf::series)
            .forEach(found::add);
      }
    }
    assertThat(found).hasSize(1);
    CfSeries series = found.get(0);
    assertThat(series.xs()).containsExactly(expected.get(0), within(1e-4));
    assertThat(series.ys()).containsExactly(expected.get(1), within(1e-4));
    assertThat(
            series.steps().stream()
                .mapToDouble(
                    step ->
                        (double) Objects.requireNonNull(step.time()).toEpochSecond(ZoneOffset.UTC))
                .toArray())
        .containsExactly(expected.get(2));
    double[] values =
        series
            .read(series.steps(), new Window(0, 0, series.xs().length, series.ys().length))
            .stream()
            .flatMapToDouble(map -> IntStream.range(0, map.length).mapToDouble(i -> map[i]))
            .toArray();
    double[] theirs = expected.get(3);
    assertThat(values.length).isEqualTo(theirs.length);
    assertThat(
            IntStream.range(0, values.length)
                .filter(
                    i ->
                        Double.isNaN(theirs[i])
                            ? !Double.isNaN(values[i])
                            : !(Math.abs(values[i] - theirs[i])
                                <= 1e-6 * Math.abs(theirs[i]) + 1e-9))
                .count())
        .isZero();
  }

  /**
   * The Python gives the last pixel's temperature in K, sunlight in W/m² and vapour pressure in
   * kPa.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "era5_davos_202001.nc|t2m|2020-01-01|30|mid(at('t2m')), at('ssrd')[1:] / 3600,"
            + " es(mid(at('d2m')))",
        "era5_tehachapi.nc|t2m|2018-01-01|180|mid(at('t2m')), None, None",
        "merra2_aachen.nc4|T2M|2015-01-01|2|at('T2M'), at('SWGDN'), es(at('T2MDEW'))",
        "MERRA2_300.tavg1_2d_slv_Nx.20100621.nc4|T2M|2010-06-21|1|at('T2M'), None, at('QV2M') *"
            + " at('PS') / (622 + 378 * at('QV2M'))"
      })
  void theHoursAreThoseOfTheProductsConvention(
      String name, String variable, LocalDate first, int days, String python) {
    Path file = Samples.path("formats/weather/" + name);
    List<double[]> expected =
        judge(
            file,
            variable,
            """
            def at(key): return read(key)[:, -1, -1]
            def mid(v): return (v[1:] + v[:-1]) / 2
            def es(k): return 0.6108 * np.exp(17.27 * (k - 273.15) / (k - 35.85))
            t, sun, e =\s\
            """
                + python
                + "\nn = "
                + 24 * days
                + "\n"
                + """
                line(np.array([d[x][-1], d[y][-1], sun is not None, e is not None]))
                line(t[:n] - 273.15)
                line((t if sun is None else 2.285 * sun.clip(0))[:n])
                line((t if e is None else (es(t) - e).clip(0))[:n])
                """);
    double[] place = expected.get(0);
    long start = first.toEpochDay() * Intervals.DAY_S;
    WeatherGrid grid =
        Grids.open(
            List.of(file),
            scratch,
            new Envelope(place[0], place[0], place[1], place[1]),
            new Span(start, start + 86_400L * days));
    Intervals found = Grids.at(grid, place[0], place[1]);
    assertThat(grid.warnings()).isEmpty();
    assertThat(found.startS()).isEqualTo(start);
    assertThat(Grids.column(found, Condition.TEMPERATURE_C))
        .containsExactly(expected.get(1), within(1e-3));
    if (place[2] > 0) {
      assertThat(Grids.column(found, Condition.PPFD_UMOL_M2_S))
          .containsExactly(expected.get(2), within(0.01));
    }
    if (place[3] > 0) {
      assertThat(Grids.column(found, Condition.VPD_KPA))
          .containsExactly(expected.get(3), within(0.01));
    }
  }

  @Test
  void era5sRainIsThatOfTheHourBeforeItsStamp() {
    Path file = Samples.path("formats/weather/era5_davos_202001.nc");
    List<double[]> expected =
        judge(
            file,
            "tp",
            "line(np.array([d[x][-1], d[y][-1]])); line(1000 * read('tp')[1:721, -1, -1].clip(0))");
    double[] place = expected.get(0);
    WeatherGrid grid =
        new WeatherGrid(
            DataFile.in(file, scratch),
            new WeatherGrid.Wanted(List.of(Condition.RAIN_MM), TableOptions.NONE, 0),
            List.of(Span.of(LocalDate.of(2020, 1, 1).toEpochDay() * Intervals.DAY_S, 720 * 3600)),
            new Envelope(place[0], place[0], place[1], place[1]),
            List.of(),
            scratch,
            new Workers(1));

    assertThat(Arrays.stream(expected.get(1)).sum()).as("the month's rain in mm").isGreaterThan(10);
    assertThat(grid.warnings()).isEmpty();
    assertThat(Grids.column(Grids.at(grid, place[0], place[1]), Condition.RAIN_MM))
        .containsExactly(expected.get(1), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "era5_zip_named.nc|they hold d2m, sp",
        "era5_land_ssrd.nc|they hold ssrd",
        "era5_expver.nc|no weather that leafsink uses",
        "NLDAS_FORA0125_H.A20000101.0000.002.grb.SUB.nc4|only one time"
      })
  void aSampleThatCannotMakeADaySaysWhatItLacks(String name, String cause) {
    List<Path> files = List.of(Samples.path("formats/weather/" + name));
    assertThatThrownBy(() -> Grids.open(files, scratch, Grids.REGION, Grids.TWO_DAYS))
        .hasMessageContaining(cause);
  }
}
