package org.leafsink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.leafsink.RunResult.Deposition;
import org.leafsink.RunResult.MonthTotal;
import org.leafsink.RunResult.SpeciesTotal;
import org.leafsink.RunResult.ZoneTotal;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;

/**
 * Of the landscape's 70 ha of forest, 50 lie in its western column. Its plot has two trees of 0.2
 * cm/s and one of 0.5, so the second species takes up five ninths.
 */
class RunResultTest extends InWorld {
  private static final double DAY_KG_PER_HA_H = Hours.kgPerHa(World.FLUX, 1);

  /** A third of the hours are lit, and the rest have the night's tenth. */
  private static final double MEAN_KG_PER_HA_H =
      DAY_KG_PER_HA_H * (Hours.OPENING / 3 + 0.1 * 2 / 3);

  @BeforeEach
  void makeZonesAndWeather() {
    world.text(
        "zones.geojson",
        """
        {"crs": {"properties": {"name": "EPSG:3310"}}, "features": [
          {"properties": {"name": "west"}, "geometry": {"type": "Polygon",
            "coordinates": [[[0, 0], [500, 0], [500, 1000], [0, 1000]]]}},
          {"properties": {"name": "meadow"}, "geometry": {"type": "Polygon",
            "coordinates": [[[1000, 0], [1500, 0], [1500, 1000], [1000, 1000]]]}}]}
        """);
    Hours.sunny(world, "station1.csv", 1000);
  }

  private RunResult run(String... settings) {
    Run run =
        Run.of(world.runFile).set("zones.boundary", world.dir.resolve("zones.geojson").toString());
    for (String setting : settings) {
      List<String> parts = List.of(setting.split("=", 2));
      run = run.set(parts.get(0), parts.get(1));
    }
    return run.execute();
  }

  private static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, withinPercentage(0.02));
  }

  @Test
  void middayIsSplitByZoneAndSpeciesAndOutlastsALaterRun() {
    RunResult result = run();
    assertThat(run("no2.night_factor=3").outputDir()).isEqualTo(result.outputDir());
    assertThat(result.deposition()).isEmpty();
    assertThat(result.months()).isEmpty();

    assertThat(result.zones())
        .extracting(ZoneTotal::name)
        .containsExactly("west", "meadow", "unassigned");
    assertThat(result.zones()).extracting(ZoneTotal::id).containsExactly("1", "2", "");
    ZoneTotal west = result.zones().get(0);
    assertClose(west.forestKm2(), 0.5);
    assertClose(west.uptakeDayKgNPerH(), 50 * DAY_KG_PER_HA_H);
    assertClose(west.uptakeNightKgNPerH(), 5 * DAY_KG_PER_HA_H);
    assertThat(west.deposition()).isEmpty();
    assertClose(result.zones().get(2).uptakeDayKgNPerH(), 20 * DAY_KG_PER_HA_H);

    assertThat(result.species()).extracting(SpeciesTotal::spcd).containsExactly(2, 1);
    SpeciesTotal greatest = result.species().get(0);
    assertClose(greatest.uptakeDayKgNPerH(), 70 * DAY_KG_PER_HA_H * 5 / 9);
    assertClose(greatest.uptakeNightKgNPerH(), 7 * DAY_KG_PER_HA_H * 5 / 9);
    assertThat(greatest.depositionKgN()).isEmpty();
  }

  @Test
  void aPeriodIsSplitByMonthZoneAndSpecies() {
    RunResult result = run(Hours.over("weather.stations=" + world.dir.resolve("station1.csv")));
    double kgPerHa = MEAN_KG_PER_HA_H * Hours.ALL;
    Deposition total = result.deposition().orElseThrow();
    assertClose(total.kgN(), 70 * kgPerHa);
    assertClose(total.kgNPerHa(), 70 * kgPerHa / 150);
    assertClose(total.kgNPerHaOfForest(), kgPerHa);

    assertThat(result.months())
        .extracting(MonthTotal::month)
        .containsExactly(YearMonth.of(2019, 5), YearMonth.of(2019, 6), YearMonth.of(2019, 7));
    assertThat(result.months()).extracting(MonthTotal::hours).containsExactly(48.0, 720.0, 24.0);
    for (MonthTotal month : result.months()) {
      assertClose(month.deposition().kgN(), 70 * MEAN_KG_PER_HA_H * month.hours());
      assertClose(month.deposition().kgNPerHaOfForest(), MEAN_KG_PER_HA_H * month.hours());
    }

    assertClose(result.zones().get(0).deposition().orElseThrow().kgN(), 50 * kgPerHa);
    Deposition meadow = result.zones().get(1).deposition().orElseThrow();
    assertThat(meadow.kgNPerHa()).isZero();
    assertThat(meadow.kgNPerHaOfForest()).isNaN();
    assertClose(result.species().get(1).depositionKgN().orElseThrow(), 70 * kgPerHa * 4 / 9);
  }

  @Test
  void aSchemeWithoutSpeciesHasMonthsButNoSpecies() {
    RunResult result =
        run(
            Hours.over(
                "deposition.scheme=wesely",
                "weather.stations=" + world.dir.resolve("station1.csv")));
    assertThat(result.months()).hasSize(3);
    assertThat(result.species()).isEmpty();
  }
}
