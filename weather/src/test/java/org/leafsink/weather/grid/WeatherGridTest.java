package org.leafsink.weather.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.locationtech.jts.geom.Envelope;

/** One closed form of weather, written by netCDF4 in each product's convention. */
class WeatherGridTest {
  @TempDir Path dir;
  private final Scratch scratch = new Scratch();

  @AfterEach
  void close() {
    scratch.close();
  }

  private WeatherGrid open(String python) {
    return Grids.open(Grids.write(dir, python), scratch, Grids.REGION, Grids.TWO_DAYS);
  }

  private static double wave(int hour, int peak) {
    return Math.cos(2 * Math.PI * (hour - peak) / 24);
  }

  /** Checks the eastern pixel of the middle row, which is 5 K warmer than the first. */
  private static void assertTheWeather(WeatherGrid grid) {
    Intervals found = Grids.at(grid, -120, 37.5);
    assertThat(List.of(found.startS(), found.endS()))
        .containsExactly(Grids.START_S, Grids.TWO_DAYS.endS());
    double[] celsius =
        IntStream.range(0, 48)
            .mapToDouble(h -> 20 + 2.5 * (wave(h, 23) + wave(h + 1, 23)))
            .toArray();
    assertThat(Grids.column(found, Condition.TEMPERATURE_C))
        .containsExactly(celsius, within(0.002));
    assertThat(Grids.column(found, Condition.PPFD_UMOL_M2_S))
        .containsExactly(
            IntStream.range(0, 48)
                .mapToDouble(
                    h -> 2.285 * 400 * (Math.max(0, wave(h, 20)) + Math.max(0, wave(h + 1, 20))))
                .toArray(),
            within(0.1));
    // Tetens' formula, which gives 1.228 kPa at the dew point.
    assertThat(Grids.column(found, Condition.VPD_KPA))
        .containsExactly(
            Arrays.stream(celsius)
                .map(t -> 0.6108 * Math.exp(17.27 * t / (t + 237.3)) - 1.228)
                .toArray(),
            within(0.02));
    assertThat(grid.filledIntervals()).isZero();
  }

  static Stream<Arguments> products() {
    return Stream.of(
        Arguments.of("ERA5", "write('a.nc', H, **era5(H))"),
        Arguments.of("ERA5, 0 to 360 degrees", "write('a.nc', H, lon=np.add(LON, 360), **era5(H))"),
        Arguments.of(
            "ERA5, south first",
            "write('a.nc', H, lat=LAT[::-1], **{k: (u, v[:, ::-1]) for k, (u, v) in"
                + " era5(H).items()})"),
        Arguments.of(
            "ERA5, packed, with expver",
            """
            def layers(v):
                both = np.ma.array(np.stack([v, v], 1), mask=False)
                both[30:, 0] = both[:30, 1] = np.ma.masked
                return both
            write('a.nc', H, packed=True, extra=('expver', [1, 5], '1'),
                  **{k: (u, layers(v)) for k, (u, v) in era5(H).items()})
            """),
        Arguments.of(
            "ERA5, a zip named .nc",
            """
            v = era5(H)
            with zipfile.ZipFile('download.nc', 'w') as z:
                for name, part in [('accum.nc', {'ssrd': v.pop('ssrd')}), ('instant.nc', v)]:
                    write(name, 1561939200 + 3600 * H, 'seconds since 1970-01-01', 'valid_time', **part)
                    z.write(name)
                    os.remove(name)
            """),
        Arguments.of(
            "ERA5-Land, a file a day",
            """
            for h in H[:24], H[24:48], H[48:]:
                write(f'{h[0]}.nc', h, **{**era5(h), 'ssrd': ('J m**-2', running(h))})
            """),
        Arguments.of(
            "NLDAS-2 2.0, with bounds for its rain", "nldas(range(49), bounds=[[-1], [0]])"),
        Arguments.of(
            "NLDAS-2 002",
            "nldas(range(49), ('TMP', 'SPFH', 'PRES', 'DSWRF'), extra=('height', [2], 'm'))"),
        Arguments.of(
            "MERRA-2",
            """
            for day in 0, 1:
                h, since = H[1:25] + 24 * day, f'minutes since 2019-07-0{day + 1} 00:30:00'
                write(f'slv{day}.nc4', 60 * H[:24], since, T2M=('K', before(air, h)),
                      QV2M=('kg kg-1', flat(h, 0.00853)), PS=('Pa', flat(h, 9e4)))
                write(f'rad{day}.nc4', 60 * H[:24], since, SWGDN=('W m-2', before(sun, h)))
            """),
        Arguments.of(
            "CF means, stamped at their start",
            """
            h, t = H[1:], before(air, H[1:]) - 273.15
            def cf(name): return {'standard_name': name, 'cell_methods': 'time: mean'}
            write('a.nc', (h - 1) / 24, 'days since 2019-07-01', bounds=[(h - 1) / 24, h / 24],
                  a=('degC', t, cf('air_temperature')),
                  b=('1', 1.228 / 0.6108 / np.exp(17.27 * t / (t + 237.3)), cf('relative_humidity')),
                  c=('W m-2', before(sun, h), cf('surface_downwelling_shortwave_flux_in_air')))
            """));
  }

  static Stream<Arguments> otherLayouts() {
    return Stream.of(
        Arguments.of(
            "wgrib2, beside other levels",
            """
            write('a.nc', H, TMP_surface=('K', air(H) + 9), TMP_700mb=('K', air(H) - 20),
                  TMP_2maboveground=('K', air(H)), DPT_2maboveground=('K', flat(H, 283.15)),
                  DSWRF_surface=('W/m^2', sun(H)), USWRF_surface=('W/m^2', sun(H) / 5))
            """),
        Arguments.of(
            "WRF's and MCIP's names",
            """
            write('a.nc', H, TEMP2=('K', air(H)), TEMPG=('K', air(H) + 9), Q2=('KG/KG', flat(H, 0.0086)),
                  PRSFC=('Pa', flat(H, 9e4)), RGRND=('WATTS/M**2', sun(H)))
            """),
        Arguments.of(
            "Long names alone",
            """
            def long(name): return {'long_name': name}
            write('a.nc', H, var1=('K', air(H) + 9, long('Skin temperature')),
                  var2=('K', air(H), long('2 metre temperature')),
                  var3=('K', flat(H, 283.15), long('2 metre dewpoint temperature')),
                  var4=('J m**-2', 3600 * before(sun, H), long('Surface solar radiation downwards')),
                  var5=('J m**-2', flat(H, 9e5), long('Surface net solar radiation')))
            """),
        Arguments.of(
            "A file of 700 hPa that sorts first",
            """
            write('a.nc', H, extra=('level', [700], 'hPa'), t=('K', air(H) - 20, {'standard_name': 'air_temperature'}))
            write('b.nc', H, **era5(H))
            """),
        Arguments.of(
            "Steps padded with NaN",
            """
            for name, empty in ('a.nc', H >= 20), ('b.nc', H < 20):
                write(name, H, **{k: (u, np.where(empty[:, None, None], np.nan, v)) for k, (u, v) in era5(H).items()})
            """),
        Arguments.of(
            "CF instants, on a stated clock",
            """
            def cf(name): return {'standard_name': name}
            write('a.nc', H, 'hours since 2019-06-30 16:00:00 -08:00',
                  a=('K', air(H), cf('air_temperature')), b=('1', flat(H, 0.00853), cf('specific_humidity')),
                  c=('hPa', flat(H, 900), cf('surface_air_pressure')),
                  d=('mol m-2 s-1', 2.285e-6 * sun(H),
                     cf('surface_downwelling_photosynthetic_photon_flux_in_air')))
            """));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"products", "otherLayouts"})
  void everyConventionGivesTheSameHours(String product, String python) {
    WeatherGrid grid = open(python);
    assertTheWeather(grid);
    assertThat(grid.warnings()).allMatch(Warning::isNote);
    assertThat(grid.describe().contains("summed from midnight"))
        .isEqualTo(product.contains("Land"));
  }

  @Test
  void runningSumsAreFoundOnDimDays() {
    WeatherGrid grid = open("write('a.nc', H, **{**era5(H), 'ssrd': ('J m**-2', running(H) / 5)})");
    assertThat(Grids.column(Grids.at(grid, -120, 37), Condition.PPFD_UMOL_M2_S)[20])
        .isCloseTo(2.285 * 80 * (1 + wave(21, 20)), within(0.01));
  }

  @Test
  void runningSumsAreFoundAfterAPolarNight() {
    List<Path> files =
        Grids.write(
            dir,
            """
            dark = np.arange(97) - 24 * 181
            north = dict(lat=[71, 70.5, 70])
            write('a.nc', dark, **north, **{**era5(dark), 't2m': ('K', air(dark) - 30), 'd2m': ('K', flat(dark, 250)),
                                             'ssrd': ('J m**-2', flat(dark, 0))})
            write('b.nc', H, **north, **{**era5(H), 'ssrd': ('J m**-2', running(H))})
            """);
    assertThat(
            Grids.open(
                    files,
                    scratch,
                    new Envelope(-121, -120, 70, 71),
                    Grids.hours(-24 * 181, -24 * 177),
                    Grids.TWO_DAYS)
                .describe())
        .contains("summed from midnight");
  }

  @Test
  void aTraceOfLightInAPolarNightIsNoWrongClock() {
    List<Path> files =
        Grids.write(
            dir,
            "write('a.nc', H, lat=[-80, -80.5, -81], t2m=('K', air(H) - 40), ssrd=('J m**-2',"
                + " flat(H, 20)))");
    assertThat(
            Grids.open(files, scratch, new Envelope(-121, -120, -81, -80), Grids.TWO_DAYS)
                .warnings())
        .isEmpty();
  }

  @Test
  void oneSpanOnAWrongClockIsNotHiddenByTheOthers() {
    List<Path> files =
        Grids.write(
            dir,
            "h = np.arange(24 * 12 + 1); write('a.nc', h, **era5(np.where(h > 24 * 11, h + 8,"
                + " h)))");
    assertThatThrownBy(
            () ->
                Grids.open(
                    files,
                    scratch,
                    Grids.REGION,
                    Grids.hours(0, 24 * 11),
                    Grids.hours(24 * 11, 24 * 12)))
        .hasMessageContainingAll("night", "2019-07");
  }

  private static Map<List<Double>, Double> weights(
      WeatherGrid grid, double longitude, double latitude) {
    return grid.neighbours(0, longitude, latitude).stream()
        .collect(
            Collectors.toMap(
                each -> List.of(each.site().longitude(), each.site().latitude()),
                each -> Math.rint(1e6 * each.weight()) / 1e6));
  }

  @Test
  void weightsAreBilinearAndLeaveOutTheSea() {
    WeatherGrid grid = open("v = era5(H); v['t2m'][1][:, 2, 0] = np.nan; write('a.nc', H, **v)");
    assertThat(weights(grid, -120.4, 37.875))
        .isEqualTo(
            Map.of(
                List.of(-120.5, 38.0),
                0.6,
                List.of(-120.0, 38.0),
                0.15,
                List.of(-120.5, 37.5),
                0.2,
                List.of(-120.0, 37.5),
                0.05));
    assertThat(weights(grid, -120.75, 37.25))
        .hasSize(3)
        .doesNotContainKey(List.of(-121.0, 37.0))
        .allSatisfy((place, weight) -> assertThat(weight).isEqualTo(0.333333));
    assertThat(weights(grid, -121, 37).values()).containsExactly(1.0);
    assertThat(weights(grid, -119.8, 38.2)).isEqualTo(Map.of(List.of(-120.0, 38.0), 1.0));
    assertThat(weights(grid, -119, 38)).isEmpty();
  }

  @Test
  void aShortGapIsNamedAndFilled() {
    WeatherGrid grid = open("nldas(range(48))");
    assertThat(grid.filledIntervals()).isEqualTo(1);
    assertThat(grid.warnings().toString())
        .contains("1 of the 48", "2019-07-02 23:00 to 2019-07-03 00:00 UTC");
  }

  @Test
  void aMissingMonthIsNamed() {
    List<Path> files = Grids.write(dir, "h = np.arange(745); write('a.nc', h, **era5(h))");
    assertThatThrownBy(
            () ->
                Grids.open(
                    files, scratch, Grids.REGION, Grids.hours(0, 744), Grids.hours(744, 1488)))
        .hasMessageContainingAll("lack t2m, d2m, ssrd", "744 of the 744 intervals of 2019-08");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "write('a.nc', H - 8, **era5(H)); write('b.nc', H[41:], **era5(H[41:] + 8))|when it is"
            + " night",
        "write('a.nc', H, ssrd=era5(H)['ssrd'])|has no air temperature",
        "write('a.nc', H, t2m=('K', air(H)), Qair=('1', flat(H, 0.008)))|needs the air's pressure",
        "write('a.nc', H, t2m=('K', air(H))); write('b.nc', H[:21], ssrd=era5(H[:21])['ssrd'])|lack"
            + " ssrd for 28 of the 48",
        "h = np.r_[0:10, 30:49]; write('a.nc', h, **era5(h))|2019-07-01 09:00 to 2019-07-02 06:00"
            + " UTC",
        "write('a.nc', H[::6], **era5(H[::6]))|6 hours apart",
        "write('a.nc', H, t2m=('degC', air(H)))|t2m [degF]",
        "write('a.nc', H, t2m=('', air(H)))|has no unit",
        "open('a.nc', 'wb').write(b'GRIB' + bytes(range(99)) + b'7777')|is GRIB",
        "write('a.nc', H); v = netCDF4.Dataset('a.nc', 'a'); v.createVariable('t2m', 'f4',"
            + " 'time').units = 'K'; v.close()|one point",
        "write('a.nc', H, **{**era5(H), 'ssrd': ('J m**-2', before(sun, H))})|divided by 3600",
        "write('a.nc', H, t2m=('K', air(H)), rsds=('W m-2', 2.285 * sun(H)))|photon flux",
        "write('a.nc', H, **{**era5(H), 'ssrd': ('J m**-2', running(H) - running(H - 1))})|across"
            + " its reset",
        "write('a.nc', H, t2m=('K', air(H)), d2m=('K', air(H) + 20))|above the air's temperature",
        "write('a.nc', H, t2m=('K', air(H)), SWD=('W m-2', sun(H)))|SWD looks like it",
        "write('a.nc', H, **era5(H)); write('b.nc', H, t2m=('K', air(H) + 2))|with different"
            + " values",
        "write('a.nc', H, extra=('level', [700], 'hPa'), TMP=('K', air(H)))|pressure level of 700"
            + " hPa",
        "write('a.nc', H, t=('K', air(H), dict(long_name='Temperature', GRIB_typeOfLevel='surface',"
            + " coordinates='heightAboveGround'))); d = netCDF4.Dataset('a.nc', 'a'); v ="
            + " d.createVariable('heightAboveGround', 'f8'); v.units = 'm'; v[...] = 2;"
            + " d.close()|the ground itself",
        "write('a.nc', H, t2m=('K', air(H)), DSWRF_topofatmosphere=('W/m^2', 1.4 * sun(H),"
            + " dict(long_name='Downward Short-Wave Radiation Flux', level='top of"
            + " atmosphere')))|top of atmosphere",
        "write('a.nc', H[::24], tmmx=('K', air(H[::24])))|daily values",
        "write('a.nc', H, t2m=('K', air(H) * np.nan))|no values over the region",
        "write('a.nc', H, lon=[1, 2, 3], **era5(H))|outside the weather grid",
        "write('a.nc', H, t2m=('K', air(H))); write('b.nc', H, lat=[39, 38, 37], d2m=('K',"
            + " air(H)))|another grid"
      })
  void whatWouldGiveAWrongMapIsRefused(String python, String cause) {
    List<Path> files = Grids.write(dir, python);
    assertThatThrownBy(() -> Grids.open(files, scratch, Grids.REGION, Grids.TWO_DAYS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theUserNamesAVariableAndItsTrueUnit() {
    List<Path> files =
        Grids.write(
            dir,
            "write('a.nc', H, x=('K', air(H)), d2m=era5(H)['d2m'], ssrd=('J m**-2', before(sun,"
                + " H)))");
    WeatherGrid grid =
        Grids.open(
            files,
            Map.of("temperature_c", "x", "irradiance_w_m2", "ssrd [W/m2]"),
            scratch,
            Grids.REGION,
            Grids.TWO_DAYS);
    assertTheWeather(grid);
    assertThat(grid.describe())
        .contains(
            "x as air temperature (K, at its stamps)", "ssrd as sunlight (W/m2, means over 1 h)");
  }

  @Test
  void meansThatCdoTookOfHourlySumsKeepTheDaysLight() {
    WeatherGrid grid =
        open(
            """
            h = np.arange(1, 49).reshape(-1, 3)
            write('a.nc', h[:, 1], bounds=[h[:, 0], h[:, 2]],
                  **{k: (u, v.reshape(-1, 3, 3, 3).mean(1)) for k, (u, v) in era5(h.ravel()).items()})
            """);
    double hourlyMean =
        IntStream.range(0, 24)
            .mapToDouble(h -> 800 * Math.max(0, wave(h, 20)))
            .average()
            .orElseThrow();
    double[] light = Grids.column(Grids.at(grid, -120, 37), Condition.PPFD_UMOL_M2_S);
    assertThat(Arrays.stream(light).average().orElseThrow())
        .isCloseTo(2.285 * hourlyMean, within(0.01));
  }

  @Test
  void aLoneDayNeedsNoStampOfTheNext() {
    WeatherGrid grid =
        Grids.open(
            Grids.write(dir, "write('a.nc', H[:24], **era5(H[:24]))"),
            scratch,
            Grids.REGION,
            Grids.hours(0, 24));
    assertThat(Grids.column(Grids.at(grid, -120, 37.5), Condition.TEMPERATURE_C)[23])
        .isCloseTo(20 + 2.5 * (1 + wave(24, 23)), within(0.002));
    assertThat(grid.warnings().toString()).contains("a day before stand in");
  }
}
