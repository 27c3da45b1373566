package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.Month;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.cli.demo.SyntheticInputs;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Globs;
import org.leafsink.pipeline.World;
import org.leafsink.raster.Dates;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Station;
import org.leafsink.weather.TableLayout;
import org.leafsink.weather.TableOptions;

class SyntheticYearTest {
  @TempDir Path dir;

  private Path write(boolean year) {
    return SyntheticInputs.write(dir, List.of("RI"), false, year, new Workers(2));
  }

  private static Station read(Path file) {
    try (Scratch scratch = new Scratch()) {
      return Station.read(
              List.of(TableLayout.of(file, TableOptions.NONE, scratch)),
              new Station.Wanted(
                  List.of(Condition.TEMPERATURE_C, Condition.PPFD_UMOL_M2_S, Condition.VPD_KPA),
                  Map.of(),
                  Double.NaN,
                  Map.of()),
              new Workers(1))
          .get(0);
    }
  }

  private static int peakHourUtc(Station station, Condition condition) {
    float[] values = station.intervals().columns().get(condition);
    double[] sums = new double[24];
    IntStream.range(0, values.length).forEach(i -> sums[i % 24] += values[i]);
    return IntStream.range(0, 24)
        .boxed()
        .max(Comparator.comparingDouble(hour -> sums[hour]))
        .orElseThrow();
  }

  @Test
  void theStationsAreReadWholeAndFollowTheSun() {
    write(true);
    List<Station> stations =
        Globs.expand(dir, "weather/*.csv").stream().map(SyntheticYearTest::read).toList();
    assertThat(stations.stream().map(station -> List.of(station.latitude(), station.longitude())))
        .hasSize(12)
        .doesNotHaveDuplicates();
    for (Station station : stations) {
      assertThat(station.notes()).isEmpty();
      assertThat(station.latitude()).isBetween(41.1, 42.1);
      assertThat(station.intervals().startS())
          .isEqualTo(Instant.parse("2019-01-01T00:00:00Z").getEpochSecond());
      assertThat(station.intervals().endS())
          .isEqualTo(Instant.parse("2020-01-01T00:00:00Z").getEpochSecond());
      assertThat(station.intervals().missing()).isZero();
      // At 71.5 degrees west, solar noon is at 16:46 UTC.
      assertThat(peakHourUtc(station, Condition.PPFD_UMOL_M2_S)).isEqualTo(16);
      assertThat(peakHourUtc(station, Condition.TEMPERATURE_C)).isEqualTo(19);
    }
  }

  @Test
  void theMonthsHaveSeasonsAndAnotherDemoLeavesNoneOfThem() throws IOException {
    assertThat(Files.readString(write(true)))
        .contains(
            "[period]\nstart = 2019-01-01\nend = 2019-12-31",
            "\"emberson\"",
            "stations = [\"weather/*.csv\"]",
            "\"no2/*.tif\"",
            "label = \"synthetic\"");
    for (String folder : List.of("lai", "no2")) {
      assertThat(
              Globs.expand(dir, folder + "/*.tif").stream()
                  .map(file -> Dates.in(file.getFileName().toString()).getMonth()))
          .containsExactly(Month.values());
    }
    assertThat(firstPixel("lai/synthetic_lai_2019-07-15.tif"))
        .isGreaterThan(2 * firstPixel("lai/synthetic_lai_2019-01-15.tif"));
    assertThat(firstPixel("no2/synthetic_no2_2019-07-15.tif"))
        .isLessThan(firstPixel("no2/synthetic_no2_2019-01-15.tif"));
    assertThat(Files.readString(write(false))).doesNotContain("[period]");
    assertThat(Globs.expand(dir, "*/synthetic_*")).isEmpty();
  }

  private float firstPixel(String name) {
    return World.read(dir.resolve(name))[0];
  }
}
