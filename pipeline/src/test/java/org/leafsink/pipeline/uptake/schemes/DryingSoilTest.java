package org.leafsink.pipeline.uptake.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Exit;
import org.leafsink.Run;
import org.leafsink.RunResult;
import org.leafsink.Samples;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.results.inspect.Explainer;
import org.leafsink.text.Text;

/**
 * A forest at its best temperature under a deficit of 1 kPa, with eight hours of steady light a
 * day.
 */
class DryingSoilTest extends InWorld {
  /** The landscape's leaf velocity times its LAI. */
  private static final double OPEN_M_PER_S = World.FLUX / 5.725 / 2 / 100;

  private static final String SOIL = "deposition.soil_capacity_mm=";

  private void station(String rain) {
    Hours.table(
        world,
        "station1.csv",
        "temperature_c,ppfd,vpd_kpa,rain_mm",
        hour -> "20," + (hour >= 8 && hour < 16 ? 1000 : 0) + ",1," + rain);
  }

  /**
   * Returns June's kg N/ha and the water that it leaves, by the published recurrence from a full
   * soil.
   */
  private static double[] june(double capacityMm, int hoursBefore) {
    double waterMm = capacityMm;
    double flux = 0;
    for (int hour = -hoursBefore; hour < 720; hour++) {
      boolean lit = Math.floorMod(hour, 24) >= 16;
      double opening =
          Math.max(
              0.1,
              lit ? Hours.OPENING * Math.max(0.03, Math.min(1, waterMm / (0.5 * capacityMm))) : 0);
      waterMm =
          Math.max(0, waterMm - 1.6 * OPEN_M_PER_S * opening * 1000 / (461.5 * 293.15) * 3600);
      flux += hour >= 0 ? World.FLUX * opening : 0;
    }
    return new double[] {Hours.kgPerHa(flux, 1), waterMm};
  }

  private double first(String map) {
    return World.read(world.out.resolve(map + ".tif"))[0];
  }

  @Test
  void theSoilDriesAsTheRecurrenceSaysAndItsCostIsShown() {
    station("0");
    Exit exit =
        world.run(Hours.over(SOIL + 100, "deposition.spin_up_months=0", "output.report=true")).ok();
    double[] expected = june(100, 48);
    assertThat(first("months/deposition_2019-06")).isCloseTo(expected[0], withinPercentage(0.5));
    assertThat(first("layers/months/soil_water_2019-06")).isCloseTo(expected[1], within(0.5));
    double wet = Hours.kgPerHa(World.FLUX * (8 * Hours.OPENING + 1.6) / 24, Hours.ALL);
    assertThat(first("deposition_total") + first("layers/lost_to_dry_soil"))
        .isCloseTo(wet, withinPercentage(0.02));
    assertThat(exit.err()).contains("warning: The soil starts full in a dry season");
    assertThat(Text.read(world.out.resolve("report.html"), 50))
        .contains("without drought", "Dry soil cost");
    double[] at = World.CELLS.centre(0, 0);
    assertThat(
            Explainer.of(world.out, at[1], at[0])
                .toJson()
                .get("months")
                .items()
                .get(1)
                .get("soil_water_mm")
                .number())
        .isCloseTo(expected[1], within(0.5));
  }

  @Test
  void earlierWeatherSpinsTheSoilUp() {
    station("0");
    world.run(Hours.over(SOIL + 60)).ok();
    // The table's first whole day is 29 May.
    assertThat(first("months/deposition_2019-06"))
        .isCloseTo(june(60, 72)[0], withinPercentage(0.5));
    assertThat(world.record().get("caveats").compact())
        .contains("full on 2019-05-29, 1 day before");
  }

  /** Returns the positions of stations that lie some degrees north of the first cell. */
  private static String positions(double... north) {
    double[] at = World.CELLS.centre(0, 0);
    return IntStream.range(0, north.length)
        .mapToObj(i -> "station" + (i + 1) + "=[" + (at[1] + north[i]) + "," + at[0] + "]")
        .collect(Collectors.joining(",", "weather.positions={", "}"));
  }

  /** Copies the first station without its rows of May. */
  private void stationFromJune(String name) {
    world.text(name, Text.read(dir.resolve("station1.csv"), 1).replaceAll("2019-05.*\n", ""));
  }

  @Test
  void aStationThatJoinsLaterStartsFromTheCellsWater() {
    station("0");
    stationFromJune("station2.csv");
    world.run(Hours.over(SOIL + 20, positions(0.2, -0.1))).ok();
    assertThat(first("months/deposition_2019-06")).isCloseTo(june(20, 72)[0], withinPercentage(1));
  }

  @Test
  void eachStationKeepsItsSoilWhenAnotherJoins() {
    station("0");
    Hours.table(
        world,
        "station2.csv",
        "temperature_c,ppfd,vpd_kpa,rain_mm",
        hour -> "20," + (hour >= 8 && hour < 16 ? 1000 : 0) + ",1,0.5");
    stationFromJune("station3.csv");
    // The weights are 0.2 and 0.8, and the third station is too far to count.
    world.run(Hours.over(SOIL + 20, positions(0.02, -0.01, 2))).ok();
    assertThat(first("months/deposition_2019-06"))
        .isCloseTo(0.2 * june(20, 72)[0] + 0.8 * june(1e9, 72)[0], withinPercentage(0.1));
    assertThat(first("layers/months/soil_water_2019-06")).isCloseTo(0.8 * 20, within(0.05));
  }

  @Test
  void cellsThatShareNoWeatherSpinUpAndDryByThePlainLoop() {
    Hours.table(
        world,
        "station1.csv",
        "temperature_c,ppfd,rain_mm",
        hour -> "20," + (hour >= 8 && hour < 16 ? 1000 : 0) + ",0");
    world
        .run(Hours.over(SOIL + 60, "weather.vpd_kpa=" + world.field("vpd.tif", "kPa", i -> 1)))
        .ok();
    double[] expected = june(60, 72);
    assertThat(first("months/deposition_2019-06")).isCloseTo(expected[0], withinPercentage(0.05));
    assertThat(first("layers/months/soil_water_2019-06")).isCloseTo(expected[1], within(0.01));
    assertThat(first("deposition_total") + first("layers/lost_to_dry_soil"))
        .isCloseTo(june(1e9, 0)[0] * Hours.ALL / 720, withinPercentage(0.02));
  }

  @Test
  void aRasterGivesEachCellItsCapacity() {
    station("0");
    world
        .run(
            Hours.over(SOIL + world.field("soil.tif", "cm", i -> 4), "deposition.spin_up_months=0"))
        .ok();
    assertThat(first("months/deposition_2019-06"))
        .isCloseTo(june(40, 48)[0], withinPercentage(0.7));
  }

  @Test
  void rainThatKeepsTheSoilWetCostsNothing() {
    station("0.5");
    assertThat(world.run(Hours.over(SOIL + 100)).ok().err()).doesNotContain("dry season");
    assertThat(first("layers/lost_to_dry_soil")).isZero();
  }

  @Test
  void whatCannotGoWithItIsRefused() {
    Hours.sunny(world, "station1.csv", 1000);
    world.run(Hours.over(SOIL + 100)).refused("has no rain", "rain_mm");
    world.run(Hours.over(SOIL + 100, "weather.soil_water_mpa=-1")).refused("Keep one");
    world.run("deposition.scheme=emberson", SOIL + 100).refused("needs [period]");
  }

  @Test
  void theSoilNeedsHumidityWhichTheRunFileMayGive() {
    Hours.table(
        world,
        "station1.csv",
        "temperature_c,ppfd,rain_mm",
        hour -> "20," + (hour >= 8 && hour < 16 ? 1000 : 0) + ",0");
    world.run(Hours.over(SOIL + 60)).refused("has no humidity", "never dries");

    assertThat(world.run(Hours.over(SOIL + 60, "weather.vpd_kpa=1")).ok().err())
        .contains("starts full in a dry season");
    assertThat(first("months/deposition_2019-06"))
        .isCloseTo(june(60, 72)[0], withinPercentage(0.5));
  }

  @Test
  void shadingLessensTheLaboratorysDayAlone() {
    world.run("deposition.shading=true").ok();
    double lai = first("layers/lai");
    double lit = (1 - Math.exp(-0.4 * lai)) / 0.4;
    world.assertRow("flux_day", World.FLUX * lit / lai);
    world.assertRow("flux_night", World.FLUX / 10);
    double[] at = World.CELLS.centre(0, 0);
    assertThat(Explainer.of(world.out, at[1], at[0]).day().velocityMPerS())
        .isCloseTo(OPEN_M_PER_S * lit / lai, withinPercentage(0.01));
    assertThat(world.record().get("caveats").compact())
        .contains("Even with shading", "stomata only", "probably too low");
  }

  @ParameterizedTest
  @CsvSource({"false, 0.1514", "true, 0.1310"})
  void metoliusMatchesAnIndependentCalculation(boolean shading, double kgPerHa) {
    RunResult result =
        Run.of(Samples.path("../cases/metolius/run.toml"))
            .set("deposition.shading", "" + shading)
            .set("deposition.soil_capacity_mm", "150")
            .set("output.dir", world.out.toString())
            .execute();
    assertThat(result.mapNames()).contains("deposition_total");
    assertThat(first("deposition_total")).isCloseTo(kgPerHa, withinPercentage(1));
  }
}
