package org.leafsink.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.Folders;
import org.leafsink.Samples;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.locationtech.jts.geom.Envelope;

/** Weights, clocks and gaps of several stations. */
class StationsTest {
  private static final Span TWO_DAYS = new Span(0, 2L * Intervals.DAY_S);
  private static final Envelope REGION = new Envelope(-1, 1, -1, 1);

  @TempDir Path dir;

  /** A station on the equator, with light for six hours around noon UTC. */
  private static Station station(double longitude, int hours) {
    float[] light = new float[hours];
    IntStream.range(0, hours).forEach(h -> light[h] = h % 24 >= 9 && h % 24 < 15 ? 1000 : 0);
    return new Station(
        new Origin("at " + longitude, Map.of(), "", ""),
        0,
        longitude,
        new Intervals(0, 3600, hours, Map.of(Condition.PPFD_UMOL_M2_S, light)),
        false,
        List.of());
  }

  @Test
  void theFourNearestWithEnoughRowsWeighByTheInverseSquare() {
    Stations stations =
        new Stations(
            List.of(
                station(0.9, 48),
                station(0.4, 48),
                station(-0.2, 48),
                station(0.05, 20),
                station(0.1, 48),
                station(-0.5, 48)),
            List.of(TWO_DAYS),
            0,
            REGION);
    List<WeatherSource.Neighbour> found = stations.neighbours(0, 0, 0);
    assertThat(found.stream().map(each -> each.site().point())).containsExactly(4, 2, 1, 5);
    assertThat(found.stream().mapToDouble(WeatherSource.Neighbour::weight).toArray())
        .containsExactly(
            new double[] {100 / 135.25, 25 / 135.25, 6.25 / 135.25, 4 / 135.25}, within(1e-5));
    assertThat(stations.warnings().toString()).contains("too few rows", "at 0.05");
    // A degree of the equator is 111.2 km, and the station at 0.05 has too few rows.
    assertThat(stations.distanceM(0, 0, 0)).isCloseTo(11_119, within(2.0));
    assertThat(stations.neighbours(0, 0.4, 0).get(0).weight()).isCloseTo(1, within(1e-6));
  }

  @Test
  void lightAtNightAndLongGapsAreRefused() {
    assertThatThrownBy(
            () ->
                new Stations(
                    List.of(station(0, 48), station(-120, 48)), List.of(TWO_DAYS), 0, REGION))
        .hasMessageContainingAll("at -120", "night");
    assertThatThrownBy(() -> new Stations(List.of(station(0, 30)), List.of(TWO_DAYS), 0, REGION))
        .hasMessageContaining("1970-01-02 06:00 to 1970-01-03 00:00 UTC");
  }

  private static List<Station> read(Path file, double offset) {
    return read(file, offset, Map.of());
  }

  private static List<Station> read(Path file, double offset, Map<String, Whereabouts> positions) {
    try (Scratch scratch = new Scratch()) {
      return Station.read(
          TableLayout.in(file, TableOptions.NONE, scratch),
          new Station.Wanted(
              List.of(Condition.TEMPERATURE_C, Condition.PPFD_UMOL_M2_S),
              Map.of(),
              offset,
              positions),
          new Workers(1));
    }
  }

  @Test
  void genuineTypicalYearsServeALeapYearAsPandasReadsThem() {
    Path file = Samples.path("formats/weather/tmy3_california.zip");
    List<Station> all = read(file, Double.NaN);
    long start = Instant.parse("2020-03-01T00:00:00Z").getEpochSecond();
    Stations stations =
        new Stations(
            all,
            List.of(new Span(start, start + 31L * Intervals.DAY_S)),
            0,
            new Envelope(-124, -114, 32, 42));
    // March starts at 16:00 Pacific time on the year's 59th day.
    List<String> lines =
        Exit.judge(
                Exit.PYTHON,
                "-c",
                """
                import pandas, sys, zipfile
                z = zipfile.ZipFile(sys.argv[1])
                for name in z.namelist():
                    rows = pandas.read_csv(z.open(name), skiprows=1)[58 * 24 + 16:][:744]
                    print(name, *rows["Dry-bulb (C)"], *(2.285 * rows["GHI (W/m^2)"]))
                """,
                file)
            .lines()
            .toList();
    assertThat(lines).hasSameSizeAs(all);
    for (String line : lines) {
      String[] fields = line.split(" ", -1);
      Intervals found =
          stations.read(
              0,
              IntStream.range(0, all.size())
                  .filter(i -> all.get(i).source().contains(fields[0]))
                  .findFirst()
                  .orElseThrow());
      assertThat(
              Stream.of(Condition.TEMPERATURE_C, Condition.PPFD_UMOL_M2_S)
                  .map(found.columns()::get)
                  .flatMapToDouble(
                      values -> IntStream.range(0, values.length).mapToDouble(i -> values[i]))
                  .toArray())
          .containsExactly(
              Stream.of(fields).skip(1).mapToDouble(Double::parseDouble).toArray(), within(0.01));
    }
  }

  private Station winter(String title) {
    return read(
            Folders.write(
                dir.resolve("t.csv"),
                "time," + title + "\n2019-01-01 00:30,32\n2019-01-01 01:30,23\n"),
            0)
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Tair_F", "tair_f", "T_air_F_Avg", "Dry_bulb_F", "t2m_f"})
  void anFThatCouldMeanTwoThingsIsRefused(String title) {
    assertThatThrownBy(() -> winter(title))
        .hasMessageContainingAll("Fahrenheit", "gap-filled", title + " [degF]");
  }

  @ParameterizedTest
  @CsvSource({
    "TA_F,32",
    "TA_F_MDS,32",
    "Tair_f,32",
    "Tair_F [degC],32",
    "Tair_F [degF],0",
    "Temp_F,0"
  })
  void anFThatIsClearIsRead(String title, float celsius) {
    assertThat(
            Objects.requireNonNull(
                winter(title).intervals().columns().get(Condition.TEMPERATURE_C))[0])
        .isCloseTo(celsius, within(1e-4f));
  }

  @Test
  void theUserSettlesWhatAnFMeans() {
    Path file =
        Folders.write(
            dir.resolve("t.csv"), "time,Tair_F\n2019-01-01 00:30,32\n2019-01-01 01:30,23\n");
    try (Scratch scratch = new Scratch()) {
      TableLayout layout =
          TableLayout.of(
              file,
              TableOptions.ofOptions(Map.of("temperature_c", "Tair_F [degF]"), List.of()),
              scratch);
      assertThat(
              Station.read(
                      List.of(layout),
                      new Station.Wanted(List.of(Condition.TEMPERATURE_C), Map.of(), 0, Map.of()),
                      new Workers(1))
                  .get(0)
                  .intervals()
                  .columns()
                  .get(Condition.TEMPERATURE_C))
          .containsExactly(new float[] {0, -5}, within(1e-4f));
    }
  }

  @Test
  void genuineNsrdbSunlightIsWhatPandasReadsAndRefusesAClockOfUtc() {
    Path file = Samples.path("formats/weather/nsrdb_psm3_2017.csv");
    double mean =
        Double.parseDouble(
            Exit.judge(
                Exit.PYTHON,
                "-c",
                "import pandas, sys; print(pandas.read_csv(sys.argv[1]).GHI.mean())",
                file));
    // The sample has lost its position, so it is put on the meridian of its clock.
    Map<String, Whereabouts> place = Map.of("nsrdb", new Whereabouts(40, -105, Double.NaN));
    Station station = read(file, -7, place).get(0);
    float[] light =
        Objects.requireNonNull(station.intervals().columns().get(Condition.PPFD_UMOL_M2_S));
    assertThat(IntStream.range(0, light.length).mapToDouble(i -> light[i]).average().orElseThrow())
        .isCloseTo(2.285 * mean, within(1e-3));
    Envelope region = new Envelope(-106, -104, 39, 41);
    List<Span> year = List.of(new Span(station.intervals().startS(), station.intervals().endS()));
    assertThat(new Stations(List.of(station), year, 0, region).filledIntervals()).isZero();
    assertThatThrownBy(() -> new Stations(read(file, 0, place), year, 0, region))
        .hasMessageContaining("night");
  }
}
