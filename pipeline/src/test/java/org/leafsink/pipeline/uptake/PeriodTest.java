package org.leafsink.pipeline.uptake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.leafsink.Exit;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.leaf.Gas;
import org.leafsink.leaf.LandUse;
import org.leafsink.leaf.Wesely;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.results.MonthsCsv;
import org.leafsink.text.Text;

class PeriodTest extends InWorld {
  /** A full cell's mean flux: a third of the hours are lit, and the rest have the night's tenth. */
  private static final double MEAN = World.FLUX * (Hours.OPENING / 3 + 0.1 * 2 / 3);

  private static final double TOTAL = Hours.kgPerHa(MEAN, Hours.ALL);
  private static final double FOREST_HA = 70;

  @BeforeEach
  void makeWeather() {
    Hours.sunny(world, "station1.csv", 1000);
  }

  /**
   * Asserts each month's deposition as a multiple of that with the landscape's usual LAI and NO2.
   */
  private void assertMonths(double... factors) {
    for (int i = 0; i < 3; i++) {
      world.assertRow(
          "months/deposition_2019-0" + (5 + i),
          factors[i] * Hours.kgPerHa(MEAN, Hours.BY_MONTH.get(i)));
    }
  }

  private double total(String name) {
    return world.record().get("totals").get(name).number();
  }

  private double sum(String table, Predicate<SavedRow> wanted) {
    return SavedRow.read(world.out.resolve(table)).stream()
        .filter(wanted)
        .mapToDouble(row -> row.number("deposition_kg_n"))
        .sum();
  }

  @Test
  void mapsAndTablesAddUpToTheClosedForm() {
    world.run(Hours.over()).ok();
    world.assertRow("deposition_total", TOTAL, 0.4 * TOTAL, 0, NONE);
    assertMonths(1, 1, 1);
    double kg = total("deposition_kg_n");
    assertThat(kg).isCloseTo(TOTAL * FOREST_HA, withinPercentage(0.02));
    assertThat(sum("monthly_totals.csv", row -> row.text("kind").equals("region")))
        .isCloseTo(kg, withinPercentage(0.001));
    assertThat(sum("monthly_totals.csv", row -> !row.text("kind").equals("region")))
        .isCloseTo(kg, withinPercentage(0.001));
    assertThat(sum("monthly_species.csv", row -> true)).isCloseTo(kg, withinPercentage(0.001));
    assertThat(
            sum(
                "monthly_species.csv",
                row -> row.text("spcd").equals("2") && row.text("month").equals("2019-06")))
        .isCloseTo(kg * 5 / 9 * 720 / Hours.ALL, withinPercentage(0.001));
    assertThat(
            MonthsCsv.readMeanDay(world.out).stream().mapToDouble(rate -> rate).sum()
                * Hours.ALL
                / 24)
        .isCloseTo(kg, withinPercentage(0.001));
  }

  @Test
  void xarrayReadsTheMonthsOnATimeAxis() {
    world.run(Hours.over("output.netcdf=true")).ok();
    String script =
        "import sys, xarray; d = xarray.open_dataset(sys.argv[1]); m = d.deposition_monthly;"
            + " print(m.dims, *d[d.time.bounds].values.astype('M8[D]').ravel(),"
            + " *d.time.dt.month.values, *(m[:, 0, 0] / d.deposition_total[0, 0] *"
            + " 792).values.round(2), m.cell_methods)";
    assertThat(Exit.judge(Exit.PYTHON, "-c", script, world.out.resolve("maps.nc")))
        .contains(
            "('time', 'y', 'x') 2019-05-30 2019-06-01 2019-06-01 2019-07-01 2019-07-01 2019-07-02 5"
                + " 6 7 48.0 720.0 24.0 time: sum");
  }

  @Test
  void stationsOutcomesAreWeighedByTheInverseSquareOfDistance() {
    // In the cold the velocity stays at its floor.
    Hours.table(
        world,
        "station2.csv",
        "temperature_c,ppfd",
        hour -> "5," + (hour >= 8 && hour < 16 ? 1000 : 0));
    double[] at = World.CELLS.centre(0, 0);
    world
        .run(
            Hours.over(
                "weather.positions={station1=["
                    + (at[1] + 0.1)
                    + ","
                    + at[0]
                    + "],station2=["
                    + (at[1] - 0.2)
                    + ","
                    + at[0]
                    + "]}"))
        .ok();
    world.assertRow(
        "deposition_total", 0.8 * TOTAL + 0.2 * Hours.kgPerHa(World.FLUX / 10, Hours.ALL));
  }

  @Test
  void aDailyCycleScalesEachSolarHour() {
    String cycle =
        "no2.daily_cycle="
            + IntStream.range(0, 24).mapToObj(hour -> hour >= 7 && hour < 17 ? 2 : 0.5).toList();
    world.run(Hours.over(cycle)).ok();
    world.assertRow(
        "flux_mean", World.FLUX * (8 * 2 * Hours.OPENING + 0.1 * (2 * 2 + 14 * 0.5)) / 24);
    world.assertRow("flux_day", World.FLUX * 2 * Hours.OPENING);
    world.assertRow("flux_night", World.FLUX * 0.1 * 0.5);
    world.run(Hours.over(cycle, "no2.night_factor=2")).refused("Keep one");
    world.run(Hours.over("no2.daily_cycle=[1,2]")).refused("24 factors");
  }

  @Test
  void weselyTakesEachMonthsOwnSeason() {
    world.field("cover.tif", "", i -> 41);
    Hours.table(
        world,
        "station1.csv",
        "temperature_c,irradiance_w_m2",
        hour -> "25," + (hour >= 8 && hour < 16 ? 600 : 0));
    world
        .run(Hours.over("deposition.scheme=wesely", "deposition.season=[4,4,4,4,5,1,2,4,4,4,4,4]"))
        .ok();
    int[] seasons = {5, 1, 2};
    for (int i = 0; i < 3; i++) {
      int season = seasons[i];
      DoubleUnaryOperator mPerS =
          sunlight ->
              1
                  / Wesely.of(
                          Gas.NO2, LandUse.DECIDUOUS, season, 25, sunlight, 0, Wesely.Wetness.DRY)
                      .surfaceSPerM();
      double meanMPerS = (8 * mPerS.applyAsDouble(600) + 16 * mPerS.applyAsDouble(0)) / 24;
      world.assertRow(
          "months/deposition_2019-0" + (5 + i),
          Hours.kgPerHa(5.725 * 2 * 100 * meanMPerS, Hours.BY_MONTH.get(i)));
    }
    world
        .run(Hours.over("deposition.scheme=wesely", "deposition.season=[1,2]"))
        .refused("12 months");
  }

  @Test
  void filesServeTheMonthsThatTheyAreAssignedTo() {
    world.field("lai_2001-01-01.tif", "", i -> 2);
    world.field("spring.tif", "ppb", i -> 6);
    world
        .run(
            Hours.over(
                "lai.files=[]",
                "lai.months.jun-aug=lai.tif",
                "lai.months.dec-may=lai_2001-01-01.tif",
                "no2.files=[]",
                "no2.months.mar-jun=spring.tif",
                "no2.months.7=no2.tif"))
        .ok();
    assertMonths(0.5 * 3, 3, 1);
    world.run(Hours.over("lai.months.summer=lai.tif")).refused("names no months");
    world.run("lai.months.jun=lai.tif").refused("needs [period]");
  }

  @Test
  void aMissingMonthIsFilledLinearlyAndCounted() {
    world.field("lai_2019-05-15.tif", "", i -> 2);
    world.field("lai_2019-07-15.tif", "", i -> 6);
    world.field("no2_2019-06-15.tif", "ppb", i -> 4);
    assertThat(world.run(Hours.over("lai.files=lai_*.tif", "no2.files=no2_*.tif")).ok().err())
        .contains(
            "lai.files have nothing for 2019-06;", "no2.files have nothing for 2019-05, 2019-07;");
    assertMonths(1, 2, 3);
    assertThat(world.record().compact())
        .contains("\"cell_months_filled\":8", "cell_months_filled\":16");
  }

  @Test
  void aCompositeThatReachesIntoTheFirstMonthServesIfThatHasNoOther() {
    String[] settings = Hours.over("lai.files=lai_*.tif");
    world.field("lai_2019-04-23.tif", "", i -> 8);
    world.run(settings).refused("has no date in the months");
    world.field("lai_2019-04-24.tif", "", i -> 2);
    world.run(settings).ok();
    assertMonths(0.5, 0.5, 0.5);
    world.field("lai_2019-05-02.tif", "", i -> 4);
    world.run(settings).ok();
    assertMonths(1, 1, 1);
  }

  @Test
  void aPeriodWithoutUsableWeatherIsRefused() {
    world
        .run(Hours.over("deposition.scheme=laboratory"))
        .refused("deposition.scheme", "has no weather");
    world.text("run.toml", Text.read(world.runFile, 1) + "[weather]\n");
    world
        .run("period.start=2019-06-01", "period.end=2019-06-02", "deposition.scheme=emberson")
        .refused("weather.files", "weather.stations");
    Hours.table(world, "station1.csv", "air_temperature (furlong)", hour -> "20");
    world
        .run(Hours.over())
        .refused(
            "station1.csv has no column temperature_c",
            "The column air_temperature",
            "cannot be converted");
  }

  @Test
  void errorsOfDayAndNightVelocitiesCountByTheirHours() {
    world.text(
        "species.csv",
        "spcd,vd_day_cm_s,vd_night_cm_s,vd_day_sd_cm_s,vd_night_sd_cm_s\n"
            + "1,0.2,0.02,0.045,0.009\n"
            + "2,0.5,0.05,0.12,0.024\n");
    // Two thirds of one species and a third of the other give errors of 0.05 and 0.01 cm/s.
    double perCmS = World.FLUX / 0.3;
    world
        .run(
            "deposition.scheme=emberson",
            "weather.temperature_c=20",
            "weather.ppfd_umol_m2_s=1000",
            "uncertainty.interpolation=false")
        .ok();
    world.assertRow("flux_day_sd", perCmS * 0.05 * Hours.OPENING);
    world.assertRow("flux_night_sd", perCmS * 0.01);
    world.run(Hours.over("uncertainty.interpolation=false")).ok();
    double sd =
        Hours.kgPerHa(perCmS * Math.hypot(0.05 * Hours.OPENING / 3, 0.01 * 2 / 3), Hours.ALL);
    world.assertRow("deposition_total_sd", sd, 0.4 * sd, 0, NONE);
    assertThat(total("deposition_sd_kg_n")).isCloseTo(sd * FOREST_HA, withinPercentage(0.02));
    // The 90 % interval is that of a lognormal with this mean and standard deviation.
    double sigma = Math.sqrt(Math.log1p(Math.pow(sd / TOTAL, 2)));
    double median = TOTAL * FOREST_HA * Math.exp(-sigma * sigma / 2);
    assertThat(total("deposition_low_kg_n"))
        .isCloseTo(median * Math.exp(-1.6449 * sigma), withinPercentage(0.02));
    assertThat(total("deposition_high_kg_n"))
        .isCloseTo(median * Math.exp(1.6449 * sigma), withinPercentage(0.02));
  }
}
