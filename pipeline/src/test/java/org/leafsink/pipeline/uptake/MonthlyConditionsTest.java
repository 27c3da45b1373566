package org.leafsink.pipeline.uptake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.leafsink.Exit;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.text.Json;

class MonthlyConditionsTest extends InWorld {
  /** A third of the hours are lit, and the rest have the night's tenth. */
  private static final double WET = World.FLUX * (Hours.OPENING / 3 + 0.1 * 2 / 3);

  /** Shut stomata leave the night's tenth in every hour. */
  private static final double DRY = World.FLUX * 0.1;

  private static final String SOIL = "weather.soil_water_mpa=soil_*.tif";

  @BeforeEach
  void makeWeather() {
    Hours.sunny(world, "station1.csv", 1000);
  }

  private void assertMonths(double may, double june, double july) {
    world.assertRow("months/deposition_2019-05", Hours.kgPerHa(may, 48));
    world.assertRow("months/deposition_2019-06", Hours.kgPerHa(june, 720));
    world.assertRow("months/deposition_2019-07", Hours.kgPerHa(july, 24));
    world.assertRow("flux_mean", (48 * may + 720 * june + 24 * july) / Hours.ALL);
  }

  private void soil(String date, double mpa) {
    world.field("soil_" + date + ".tif", "MPa", i -> mpa);
  }

  @Test
  void aDroughtStaysInItsMonthThroughErrorsExplanationAndReuse() {
    soil("2019-05", 0);
    soil("2019-06-15", -5);
    soil("2019-07", 0);
    soil("2019-09", -5);
    String[] settings = Hours.over(SOIL, "uncertainty.no2_relative_sd=0.5");
    world.run(settings).ok();
    assertMonths(WET, DRY, WET);
    assertThat(
            world
                .record()
                .get("left_out")
                .get("soil_water_mpa")
                .get("rasters_outside_dates")
                .number())
        .isEqualTo(1);
    assertThat(world.explain(World.CELLS.centre(0, 0)).get("months").items())
        .extracting(month -> month.get("soil_water_mpa").number())
        .containsExactly(0.0, -5.0, 0.0);
    float dryError = world.map("deposition_total_sd")[0];
    soil("2019-06-15", 0);
    world.run(settings).ok();
    assertMonths(WET, WET, WET);
    assertThat(world.map("deposition_total_sd")[0]).isGreaterThan(1.5f * dryError);
    assertThat(world.record().get("reused").texts()).contains("no2");
  }

  @Test
  void oneColumnIsSpreadThroughEachMonthsMixingHeight() {
    // At 298.15 K and 1 atm a cm3 holds 2.4615e19 molecules, so this is 2 ppb through 1,000 m.
    world.field("column.tif", "molec/cm2", i -> 2e-9 * 2.4615e19 * 1e5);
    world.field("height_2019-05.tif", "m", i -> 1000);
    world.field("height_2019-06.tif", "m", i -> 2000);
    world.field("height_2019-07.tif", "m", i -> 500);
    world.run(Hours.over("no2.files=column.tif", "air.day_mixing_height_m=height_*.tif")).ok();
    assertMonths(WET, WET / 2, 2 * WET);
    List<Json> months = world.explain(World.CELLS.centre(0, 0)).get("months").items();
    assertThat(months.get(2).get("no2_day_ppb").number()).isCloseTo(4, withinPercentage(0.02));
  }

  @Test
  void aMonthWithoutARasterIsFilledInAndNamed() {
    world.field("pressure_2019-05.tif", "Pa", i -> 101_325);
    world.field("pressure_2019-06.tif", "Pa", i -> 101_325 / 2.0);
    Exit exit = world.run(Hours.over("air.pressure_pa=pressure_*.tif")).ok();
    assertMonths(WET, WET / 2, WET / 2);
    assertThat(exit.err())
        .contains("warning: The rasters of air.pressure_pa have nothing for 2019-07");
    assertThat(exit.out()).contains("8 cell-months of air.pressure_pa");
  }

  @Test
  void rastersThatNameNoMonthOfThePeriodAreNeverAveragedSilently() {
    soil("2018-06", -5);
    assertThat(world.run(Hours.over(SOIL)).ok().err())
        .contains("Its one date is used for every month");
    assertMonths(DRY, DRY, DRY);
    soil("2018-07", 0);
    world.run(Hours.over(SOIL)).refused("has no date in the months of");
    soil("june", -5);
    soil("july", 0);
    assertThat(world.run(Hours.over(SOIL)).ok().err()).contains("has no date, so it is averaged");
  }
}
