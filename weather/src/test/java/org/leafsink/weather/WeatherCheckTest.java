package org.leafsink.weather;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Folders;
import org.leafsink.Samples;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.locationtech.jts.geom.Envelope;

/** A synthetic station at 45° N, 120° W, with one thing wrong at a time. */
class WeatherCheckTest {
  private static final Whereabouts PLACE = new Whereabouts(45, -120, -8);

  @TempDir Path dir;

  /** Sunlight in W/m², from the textbook's declination and hour angle. */
  private static double sun(LocalDateTime time) {
    double declination =
        Math.toRadians(-23.44 * Math.cos(2 * Math.PI * (time.getDayOfYear() + 10) / 365));
    double hourAngle = Math.toRadians(15 * (time.getHour() + time.getMinute() / 60.0 - 12));
    return 950
        * Math.max(
            0,
            Math.sqrt(0.5) * (Math.sin(declination) + Math.cos(declination) * Math.cos(hourAngle)));
  }

  private static double celsius(LocalDateTime time) {
    return 8
        - 12 * Math.cos(2 * Math.PI * (time.getDayOfYear() - 20) / 365)
        + 5 * Math.cos(2 * Math.PI * (time.getHour() - 14) / 24);
  }

  private Path table(int month, int days, String header, Function<LocalDateTime, String> row) {
    return Folders.write(
        dir.resolve("t.csv"),
        IntStream.range(0, 24 * days)
            .mapToObj(hour -> LocalDateTime.of(2019, month, 1, 0, 30).plusHours(hour))
            .map(time -> time + "," + row.apply(time) + "\n")
            .collect(Collectors.joining("", "time," + header + "\n", "")));
  }

  /** Returns the warnings or the refusal, as leaf and tower get them. */
  private static String ofRows(Path file, Whereabouts place) {
    try (Scratch scratch = new Scratch()) {
      Measurements values =
          new TimeSeries(
                  TableLayout.of(file, TableOptions.NONE, scratch),
                  LightAndDryness.measures(Condition.OF_LEAVES))
              .values();
      LightAndDryness alternatives = new LightAndDryness(values);
      alternatives.light(Condition.PPFD_UMOL_M2_S);
      alternatives.dryness().ifPresent(values::column);
      values.column(Condition.TEMPERATURE_C);
      return warnings(
          Stream.concat(WeatherCheck.of(values, place).stream(), values.notes().stream()));
    } catch (InputException e) {
      return "error: " + e.getMessage();
    }
  }

  /** Returns the warnings or the refusal, as a run gets them. */
  private static String ofStations(Path file, Whereabouts place) {
    try (Scratch scratch = new Scratch()) {
      List<Station> stations =
          Station.read(
              TableLayout.in(file, TableOptions.NONE, scratch),
              new Station.Wanted(Condition.OF_LEAVES, Map.of(), Double.NaN, Map.of("", place)),
              new Workers(1));
      Intervals all = stations.get(0).intervals();
      return warnings(
          new Stations(stations, List.of(new Span(all.startS(), all.endS())), 0, new Envelope())
              .warnings().stream());
    } catch (InputException e) {
      return "error: " + e.getMessage();
    }
  }

  private static String warnings(Stream<Warning> all) {
    return all.filter(warning -> !warning.isNote())
        .map(Warning::line)
        .collect(Collectors.joining("\n"));
  }

  private static void assertSays(Path file, String... parts) {
    assertThat(ofRows(file, PLACE)).contains(parts);
    assertThat(ofStations(file, PLACE)).contains(parts);
  }

  @Test
  void aSoundYearWithACloudyWinterDrawsNoWarning() {
    Path file =
        table(
            1,
            365,
            "TA,RH,SW_IN",
            time -> celsius(time) + ",60," + sun(time) * (time.getMonthValue() % 12 < 2 ? 0.5 : 1));
    assertThat(
            List.of(
                ofRows(file, PLACE), ofRows(file, Whereabouts.UNKNOWN), ofStations(file, PLACE)))
        .containsOnly("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SW_IN|7|0.00027778|error:|divided by 3600",
        "SW_IN|7|0.0036|error:|SW_IN [MJ/m2/h]",
        "SW_IN|7|0.086|error:|SW_IN [Ly/h]",
        "SW_IN|7|0.333|warning:|multiply it by 3",
        "PPFD|7|1|warning:|irradiance_w_m2=\"PPFD [W/m2]\"",
        "SW_IN|1|2.285|error:|ppfd_umol_m2_s=\"SW_IN [umol/m2/s]\"",
        "SW_IN|1|3|error:|divide it by 3",
        "SW_IN|7|3600|error:|SW_IN [J/m2/h]",
        "SW_IN|7|0|error:|sensor is dead"
      })
  void lightThatIsOffByAKnownFactorIsNamed(
      String column, int month, double factor, String kind, String remedy) {
    assertSays(
        table(month, 28, "TA," + column, time -> celsius(time) + "," + factor * sun(time)),
        kind,
        remedy);
  }

  @Test
  void oneDayOfStormAtTheEndOfARecordIsOnlyDoubted() {
    Path file =
        table(
            11,
            31,
            "TA,SW_IN",
            time -> celsius(time) + "," + sun(time) * (time.getMonthValue() == 12 ? 0.06 : 1));
    assertThat(ofRows(file, PLACE)).startsWith("warning:").contains("too dim", "2019-12");
  }

  @Test
  void lightOfTheOtherHemisphereQuestionsTheLatitude() {
    Path file = table(12, 28, "TA,SW_IN", time -> (celsius(time) + 15) + "," + sun(time));
    assertThat(ofRows(file, new Whereabouts(-45, -120, -8))).contains("sign of the latitude");
  }

  @Test
  void eachPlaceOfATableIsHeldAgainstItsOwnSun() {
    Path file =
        table(
            7,
            28,
            "lat,lon,SW_IN,TA",
            time ->
                time.getDayOfMonth() <= 14
                    ? "45,-120," + sun(time) + "," + celsius(time)
                    : "45,-75," + sun(time.plusHours(3)) + "," + celsius(time.plusHours(3)));
    assertThat(ofRows(file, new Whereabouts(Double.NaN, Double.NaN, -8))).isEmpty();
  }

  @Test
  void titlesWhoseWordsRunTogetherAreReadAndChecked() {
    assertSays(
        table(7, 28, "TA,SOLARRADIATION(W/M2)", time -> celsius(time) + "," + sun(time) / 3),
        "multiply it by 3");
    assertThat(
            ofStations(
                table(7, 28, "TA,solarradiation", time -> celsius(time) + "," + sun(time)), PLACE))
        .contains("solarradiation states no unit");
  }

  @Test
  void theDaysOfADeadSensorAreMissingAndCounted() {
    assertSays(
        table(
            7,
            28,
            "TA,SW_IN",
            time -> celsius(time) + "," + (time.getDayOfMonth() / 2 == 5 ? 0 : sun(time))),
        "warning:",
        "taken as dead");
  }

  @Test
  void daylightTimeShowsInItsOwnMonthsWithOrWithoutAPosition() {
    Path file =
        table(
            1,
            181,
            "TA,SW_IN",
            time -> celsius(time) + "," + sun(time.minusHours(time.getMonthValue() > 3 ? 1 : 0)));
    assertSays(file, "after solar noon", "and 2 other months", "daylight saving");
    assertThat(ofRows(file, Whereabouts.UNKNOWN)).contains("later in 2019-04 than in 2019-01");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1.8, 32, TA [degF]",
    "1, 10, 0, tenths",
    "7, 0.5556, -17.78, too cold",
    "7, 0.1, 0, too cold"
  })
  void temperaturesMustFitThePlaceAndSeason(int month, double factor, double shift, String cause) {
    assertSays(
        table(month, 28, "TA,SW_IN", time -> (factor * celsius(time) + shift) + "," + sun(time)),
        cause);
  }

  @Test
  void aWinterInFahrenheitShowsByItsLightWhereThePositionIsUnknown() {
    assertThat(
            ofRows(
                table(1, 28, "TA,SW_IN", time -> (1.8 * celsius(time) + 42) + "," + sun(time)),
                Whereabouts.UNKNOWN))
        .contains("Fahrenheit");
  }

  @ParameterizedTest
  @CsvSource({"VPD (hPa), 1.2, saturated even in sunshine", "RH, 5, only 5"})
  void humidityInAWrongUnitShows(String column, double value, String cause) {
    assertSays(
        table(7, 28, "TA,SW_IN," + column, time -> celsius(time) + "," + sun(time) + "," + value),
        cause);
  }

  @ParameterizedTest
  @CsvSource({
    "forests/US-Me2_2019-2020.csv, 44.4523, -121.5574, -8",
    "forests/DE-Tha_2014-06.csv, 50.9636, 13.5669, 1",
    "forests/FR-Pue_2012-05.csv, 43.7414, 3.5958, 1",
    "formats/towers/UMBS_flux_2011.csv, NaN, NaN, NaN",
    "formats/towers/AMF_US-CRT_BASE_HH_2-5.csv, NaN, NaN, NaN",
    "formats/towers/FLX_CH-Cha_FULLSET_HH.csv, NaN, NaN, NaN",
    "formats/towers/toa5_CH-OE2.dat, NaN, NaN, NaN",
    "formats/weather/nsrdb_psm3_2017.csv, NaN, NaN, NaN"
  })
  void genuineTowersDrawNoAlarm(String name, double latitude, double longitude, double utcOffsetH) {
    assertThat(ofRows(Samples.path(name), new Whereabouts(latitude, longitude, utcOffsetH)))
        .isEmpty();
  }

  @Test
  void genuineTypicalYearsDrawNoAlarm() {
    assertThat(ofStations(Samples.path("formats/weather/tmy3_california.zip"), Whereabouts.UNKNOWN))
        .isEmpty();
  }
}
