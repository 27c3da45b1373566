package org.leafsink.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

/** The rain of each producer's table. Fixtures have its layout, and synthetic values. */
class StationRainTest {
  private static final String POWER =
      "-BEGIN HEADER-~Dates (month/day/year): 07/13/2019 through 07/13/2019 in LST~"
          + "Location: Latitude  38   Longitude -120~T2M     Temperature at 2 Meters (C)~"
          + "PRECTOTCORR     Precipitation Corrected ";
  private static final String POWER_ROWS =
      "~-END HEADER-~YEAR,MO,DY,HR,T2M,PRECTOTCORR~2019,7,13,11,20,0~";
  private static final String SYNOPTIC =
      "# LATITUDE: 38~# LONGITUDE: -120~Station_ID,Date_Time,air_temp_set_1,precip_accum_set_1~";

  @TempDir Path dir;

  private static Intervals read(Path file) {
    try (Scratch scratch = new Scratch()) {
      return Station.read(
              TableLayout.in(file, TableOptions.NONE, scratch),
              new Station.Wanted(
                  List.of(Condition.TEMPERATURE_C, Condition.RAIN_MM), Map.of(), -8, Map.of()),
              new Workers(1))
          .get(0)
          .intervals();
    }
  }

  private Intervals read(String text) {
    return read(Folders.write(dir.resolve("t.csv"), text.replace('~', '\n') + "\n"));
  }

  /** In each, a tenth of an inch falls in the hour from noon Pacific time, and none in the next. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,temperature_2m (°C),precipitation (mm),shortwave_radiation"
            + " (W/m²)~2019-07-13T12:00,20,0,90~2019-07-13T13:00,20,2.54,90~2019-07-13T14:00,20,0,90",
        "time,temperature_2m (°F),rain (inch),precipitation (inch),shortwave_radiation"
            + " (W/m²)~2019-07-13T12:00,68,0,0,90~2019-07-13T13:00,68,0.03,0.1,90~2019-07-13T14:00,68,0,0,90",
        "Stn Id,CIMIS Region,Date,Hour (PST),ETo (in),qc,Precip (in),qc,Air Temp"
            + " (F),qc~9,Bay,7/13/2019,1200,0.03, ,0, ,68, ~9,Bay,7/13/2019,1300,0.03, ,0.1, ,68,"
            + " ~9,Bay,7/13/2019,1400,0.03, ,0, ,68, ",
        POWER + "(mm/hour)" + POWER_ROWS + "2019,7,13,12,20,2.54~2019,7,13,13,20,0",
        POWER + "(mm/day)" + POWER_ROWS + "2019,7,13,12,20,60.96~2019,7,13,13,20,0",
        SYNOPTIC
            + ",,Fahrenheit,Inches~A,07/13/2019 12:00 PST,68,31.2~A,07/13/2019 13:00"
            + " PST,68,31.3~A,07/13/2019 14:00 PST,68,31.3"
      })
  void everyProducersTableGivesTheSameRain(String text) {
    Intervals found = read(text);
    int noon =
        (int) (Instant.parse("2019-07-13T20:00:00Z").getEpochSecond() - found.startS()) / 3600;

    assertThat(found.stepS()).isEqualTo(3600);
    assertThat(found.at(Condition.RAIN_MM, noon)).isCloseTo(2.54, within(1e-4));
    assertThat(found.at(Condition.RAIN_MM, noon + 1)).isZero();
  }

  @Test
  void aGaugesResetIsAGapAndItsBlanksLoseNoRain() {
    assertThat(Rain.fromRunningTotal(new double[] {700, 702, Double.NaN, 705, 0, 1}))
        .containsExactly(Double.NaN, 2, Double.NaN, 3, Double.NaN, 1);
  }

  @ParameterizedTest
  @CsvSource({"AMF_US-CRT_BASE_HH_2-5.csv,P", "FLX_CH-Cha_FULLSET_HH.csv,P_F"})
  void genuineTowersHoldTheRainThatPandasReads(String name, String column) {
    Path file = Samples.path("formats/towers/" + name);
    double mm =
        Double.parseDouble(
            Exit.judge(
                Exit.PYTHON,
                "-c",
                "import pandas, sys; print(pandas.read_csv(sys.argv[1], na_values=[-9999],"
                    + " comment='#')[sys.argv[2]].sum())",
                file,
                column));
    Intervals found = read(file);

    assertThat(
            IntStream.range(0, found.count())
                .mapToDouble(i -> found.at(Condition.RAIN_MM, i))
                .filter(Double::isFinite)
                .sum())
        .isPositive()
        .isCloseTo(mm, within(1e-3));
  }
}
