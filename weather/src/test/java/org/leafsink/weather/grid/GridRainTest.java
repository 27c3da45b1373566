package org.leafsink.weather.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.files.DataFile;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.TableOptions;

/**
 * Each product's way to give 2 mm of rain in each hour from 10:00 to 16:00 UTC on the first day,
 * and 1 mm from 03:00 on the second.
 */
class GridRainTest {
  private static final String RAIN =
      """
      def rain(h): return flat(h, np.select([(h > 10) & (h <= 16), h == 28], [2, 1]))
      def since(start): return np.array([rain(np.arange(start(t), t) + 1).sum(0) for t in H])
      air_only = dict(t2m=('K', air(H)))
      """;

  @TempDir Path dir;

  private double[] read(String python) {
    return read(Grids.write(dir, RAIN + python));
  }

  private static double[] read(List<Path> files) {
    try (Scratch scratch = new Scratch()) {
      WeatherGrid grid =
          new WeatherGrid(
              files.stream().flatMap(file -> DataFile.in(file, scratch).stream()).toList(),
              new WeatherGrid.Wanted(List.of(Condition.RAIN_MM), TableOptions.NONE, 0),
              List.of(Grids.TWO_DAYS),
              Grids.REGION,
              List.of(),
              scratch,
              new Workers(1));
      return Grids.column(Grids.at(grid, -120, 37), Condition.RAIN_MM);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "write('a.nc', H, **era5(H), tp=('m', rain(H) / 1000))",
        "write('a.nc', H, **air_only, ssrd=('J m**-2', running(H)), tp=('m', since(lambda t: (t -"
            + " 1) // 24 * 24) / 1000))",
        "write('a.nc', H, **air_only, tp=('m', since(lambda t: (t - 1) // 24 * 24) / 1000))",
        "write('a.nc', H, **air_only, bounds=[H - 1, H], Rainf=('kg m-2', rain(H)))",
        "write('a.nc', H, **air_only, APCP_surface=('kg/m^2', rain(H)))",
        "write('a.nc', H - 0.5, T2M=('K', air(H)), PRECTOT=('kg m-2 s-1', 0 * rain(H)),"
            + " PRECTOTCORR=('kg m-2 s-1', rain(H) / 3600))",
        "write('a.nc', H, **air_only, RAINC=('mm', 7 + since(lambda t: -1) / 4), RAINNC=('mm',"
            + " since(lambda t: -1) * 0.75))",
        "write('a.nc', H, **air_only, RC=('CM', rain(H) / 20), RN=('CM', rain(H) / 20))"
      })
  void everyProductGivesTheSameRain(String python) {
    assertThat(read(python))
        .containsExactly(
            IntStream.range(0, 48)
                .mapToDouble(hour -> hour >= 10 && hour < 16 ? 2 : hour == 27 ? 1 : 0)
                .toArray(),
            within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "write('a.nc', H, **air_only)|no rain",
        "write('a.nc', H, **air_only, RAINNC=('mm', rain(H)))|only a part of the rain",
        "write('a.nc', H, **era5(H), tp=('m', rain(H)))|true unit"
      })
  void rainThatCannotServeIsRefused(String python, String cause) {
    List<Path> files = Grids.write(dir, RAIN + python);
    assertThatThrownBy(() -> read(files))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
