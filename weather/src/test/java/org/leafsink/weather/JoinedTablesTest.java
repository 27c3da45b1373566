package org.leafsink.weather;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Folders;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;

/** Several tables of one place, and several places in one table. */
class JoinedTablesTest {
  private static final String HEADER = "time,lat,lon,TA~";

  @TempDir Path dir;

  private List<Station> read(String... tables) {
    try (Scratch scratch = new Scratch()) {
      return Station.read(
          IntStream.range(0, tables.length)
              .mapToObj(
                  i ->
                      TableLayout.of(
                          Folders.write(
                              dir.resolve(i + ".csv"),
                              tables[i].replace("~", "\n").replace("@", "2019-07-01 ") + "\n"),
                          TableOptions.NONE,
                          scratch))
              .toList(),
          new Station.Wanted(
              List.of(Condition.TEMPERATURE_C, Condition.VPD_KPA), Map.of(), 0, Map.of()),
          new Workers(1));
    }
  }

  private static float[] celsius(Station station) {
    return station.intervals().columns().get(Condition.TEMPERATURE_C);
  }

  @Test
  void anEmptyValueHidesNoValidOneAndARepeatCountsOnce() {
    List<Station> stations =
        read(
            HEADER + "@00:30,38,-120,20~@01:30,38,-120,~@02:30,38,-120,~@02:30,38,-120,22",
            HEADER + "@00:30,38,240,20~@01:30,38,240,21");
    assertThat(stations).hasSize(1);
    assertThat(celsius(stations.get(0))).containsExactly(20, 21, 22);
    assertThat(stations.get(0).notes().toString()).contains("repeats 1 value", "1 repeated row");
  }

  @Test
  void aStationsIdentifierOutweighsTheNameOfItsFile() {
    Whereabouts second = new Whereabouts(36, -120, -8);
    Station.Wanted wanted =
        new Station.Wanted(
            List.of(),
            Map.of(),
            Double.NaN,
            Map.of("19", new Whereabouts(40, -122, -8), "2", second));
    assertThat(wanted.of("hourly_2019.csv (2)")).isEqualTo(second);
  }

  @Test
  void aConflictIsNamed() {
    assertThatThrownBy(
            () ->
                read(
                    HEADER + "@00:30,38,-120,20~@01:30,38,-120,21",
                    HEADER + "@00:30,38,-120,20~@01:30,38,-120,25"))
        .hasMessageContainingAll("0.csv", "1.csv", "temperature_c at 2019-07-01 01:30");
  }

  @Test
  void humidityMayComeInATableOfItsOwn() {
    Station station =
        read(
                "time,lat,lon,RH~@00:30,38,-120,50~@01:30,38,-120,50",
                HEADER + "@00:30,38,-120,20~@01:30,38,-120,20")
            .get(0);
    // Air at 20 °C is saturated at 2.34 kPa.
    assertThat(station.intervals().columns().get(Condition.VPD_KPA))
        .containsExactly(new float[] {1.17f, 1.17f}, within(0.005f));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + "@00:30,38,-120,20~@00:30,39,-121,10~@01:30,38,-120,21~@01:30,39,-121,11",
        "location_id,latitude,longitude,utc_offset_seconds,timezone~0,38,-120,0,GMT~1,39,-121,0,GMT~~location_id,time,TA~0,@00:30,20~0,@01:30,21~1,@00:30,10~1,@01:30,11"
      })
  void oneTableMayHoldSeveralPlaces(String table) {
    List<Station> stations = read(table);
    assertThat(stations.stream().map(Station::latitude)).containsExactly(38.0, 39.0);
    assertThat(celsius(stations.get(1))).containsExactly(10, 11);
  }
}
