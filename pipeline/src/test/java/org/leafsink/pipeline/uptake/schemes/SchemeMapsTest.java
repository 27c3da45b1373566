package org.leafsink.pipeline.uptake.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDateTime;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafsink.Exit;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.results.inspect.Comparison;
import org.leafsink.pipeline.results.inspect.Explainer;
import org.leafsink.pipeline.results.inspect.ExplanationText;
import org.leafsink.tiff.MapFormat;

class SchemeMapsTest extends InWorld {
  private static final String EMBERSON = "deposition.scheme=emberson";
  private static final String WESELY = "deposition.scheme=wesely";

  /** The flux of a full cell for each cm/s per ground area, at 2 ppb. */
  private static final double PER_CM_S = 5.725 * 2;

  private String hourly(int days, IntFunction<String> row, String header) {
    return "weather.table="
        + world.text(
            "hours.csv",
            header
                + "\n"
                + IntStream.range(0, 24 * days)
                    .filter(hour -> !row.apply(hour).isEmpty())
                    .mapToObj(
                        hour ->
                            LocalDateTime.of(2019, 6, 1, 0, 0).plusHours(hour)
                                + ","
                                + row.apply(hour)
                                + "\n")
                    .collect(Collectors.joining()));
  }

  @Test
  void weselyGivesItsPublishedResistanceWhateverTheLeafArea() {
    world.field("cover.tif", "", i -> 41);
    world.field("lai.tif", "", i -> i % 4 == 1 ? Double.NaN : 1 + i);
    assertThat(world.run(WESELY, "weather.irradiance_w_m2=800").ok().out())
        .contains("neither LAI nor species")
        .doesNotContain("reconstruction");
    world.assertRow(
        "flux_day", DoubleStream.generate(() -> PER_CM_S * 100 / 120.9).limit(4).toArray());
    world.assertRow("flux_night", PER_CM_S * 100 / 2859);
    assertThat(String.join("\n", ExplanationText.of(Explainer.of(world.out, 38.02, -119.99))))
        .contains("canopy 0.827")
        .doesNotContain("x LAI");
  }

  @Test
  void weselyWeighsEachKindOfForestByItsShareBehindTheAir() {
    world.raster(
        "cover.tif",
        World.CELLS.refined(World.CELLS.window(), 5),
        MapFormat.ofClasses("synthetic"),
        i -> i % 5 == 0 ? 41 : i % 5 < 3 ? 42 : 71);
    world.run(WESELY, "weather.irradiance_w_m2=800", "weather.aerodynamic_resistance_s_m=30").ok();
    // Conifers differ from deciduous forest in summer only by their stomata: 130 against 70 s/m.
    double stomata = 1.6 * (1 + Math.pow(200 / 800.1, 2)) * 400 / 375;
    double conifers = 1 / (1 / 120.93 - 1 / (70 * stomata + 0.1) + 1 / (130 * stomata + 0.1));
    world.assertRow("flux_day", PER_CM_S * 100 * (0.2 / 150.93 + 0.4 / (30 + conifers)));
    world.run(WESELY, "land_cover.forest_classes=[41,42,71]").refused("forest class 71");
  }

  @Test
  void embersonScalesTheSpeciesVelocityDownToItsNightValue() {
    world.field("soil.tif", "MPa", i -> i % 4 == 0 ? -0.9 : -5);
    world
        .run(
            EMBERSON,
            "weather.ppfd_umol_m2_s=1500",
            "weather.temperature_c=27",
            "weather.relative_humidity_percent=30",
            "weather.soil_water_mpa=soil.tif")
        .ok();
    world.assertRow(
        "flux_day", World.FLUX * 0.7769 * 0.7822 * 0.6099, 0.4 * World.FLUX / 10, 0, NONE);
    world.assertRow("flux_night", World.FLUX / 10);
    assertThat(
            SavedRow.read(world.out.resolve("species_totals.csv")).stream()
                .mapToDouble(row -> row.number("share_day"))
                .sum())
        .isCloseTo(1, within(1e-6));
  }

  @Test
  void shadeAndAirSlowTheUptakeAsTheirSumsSay() {
    world
        .run(
            EMBERSON,
            "deposition.shading=true",
            "weather.ppfd_umol_m2_s=1500",
            "weather.temperature_c=20",
            "weather.aerodynamic_resistance_s_m=50",
            "weather.local_hours=[11,13]")
        .ok();
    // At noon on the solstice the sun stands 23.44 degrees north.
    double depth = 0.4 * 4 / Math.cos(Math.toRadians(38.023 - 23.44));
    double light =
        IntStream.range(0, 1000)
            .mapToDouble(i -> 1 - Math.exp(-1.5 * Math.exp(-depth * (i + 0.5) / 1000)))
            .average()
            .orElseThrow();
    world.assertRow("flux_day", PER_CM_S / (0.5 + 1 / (1.2 * light)));
  }

  @Test
  void theSunIsThatOfTheNo2sMonth() {
    world.field("no2_2019-12-05.tif", "ppb", i -> 2);
    assertThat(
            world
                .run(
                    EMBERSON,
                    "no2.files=no2_2019-12-05.tif",
                    "no2.start=2019-12-01",
                    "no2.end=2019-12-31")
                .ok()
                .out())
        .contains("on 2019-12-16");
  }

  @Test
  void anHourlyTableGivesThePeriodsMeanAndTotalWithGapsOrWithout() {
    for (int missing : new int[] {-1, 36}) {
      String table =
          hourly(
              3,
              hour -> hour == missing ? "" : "20," + (hour % 24 >= 8 && hour % 24 < 16 ? 1000 : 0),
              "time,temperature_c,ppfd_umol_m2_s");
      Exit run = world.run(EMBERSON, table, "weather.utc_offset_h=-8").ok();
      assertThat(run.err().contains("1 of 72 rows are missing")).isEqualTo(missing > 0);
      double mean = World.FLUX * ((1 - Math.exp(-1)) / 3 + 0.1 * 2 / 3);
      double kgPerHa = mean * 1e-12 * 1e4 * 72 * 3600;
      world.assertRow("flux_day", World.FLUX * (1 - Math.exp(-1)));
      world.assertRow("flux_mean", mean, 0.4 * mean, 0, NONE);
      world.assertRow("deposition_total", kgPerHa, 0.4 * kgPerHa, 0, NONE);
      world.assertRow("deposition_per_forest", kgPerHa, kgPerHa, NONE, NONE);
      assertThat(world.record().get("totals").get("deposition_kg_n").number())
          .isCloseTo(kgPerHa * 70, withinPercentage(0.02));
    }
  }

  @Test
  void twiceThePeriodComparesAsTwiceTheTotal() {
    for (int days = 1; days <= 2; days++) {
      world
          .run(
              EMBERSON,
              hourly(days, hour -> "5", "time_utc,temperature_c"),
              "output.dir=" + dir.resolve("d" + days))
          .ok();
    }
    new Comparison(dir.resolve("d1"), dir.resolve("d2"))
        .write(world.out, Workers.all(), line -> {});
    world.assertRow("deposition_total_ratio", 2, 2, NONE);
    assertThat(SavedRow.read(world.out.resolve("totals_change.csv")))
        .filteredOn(row -> row.text("quantity").equals("deposition_kg_n"))
        .first()
        .satisfies(row -> assertThat(row.number("ratio")).isCloseTo(2, within(1e-6)));
  }

  @Test
  void nightNo2CountsWhileTheSunIsDown() {
    // In the cold the velocity stays at its floor. In early June at 38 N, the sun is up at 15 of
    // the 24
    // whole hours.
    world
        .run(
            EMBERSON,
            hourly(1, hour -> "5", "time,temperature_c"),
            "weather.utc_offset_h=-8",
            "no2.night_factor=3")
        .ok();
    world.assertRow("flux_mean", World.FLUX / 10 * (15 + 3 * 9) / 24);
  }

  @Test
  void weatherThatWouldGiveAPlausibleWrongMapIsRefused() {
    String header = "time,temperature_c,ppfd_umol_m2_s";
    String sunny = hourly(2, hour -> "20," + (hour % 24 >= 8 && hour % 24 < 16 ? 1000 : 0), header);
    world.run(EMBERSON, sunny).refused("weather.utc_offset_h");
    world.run(EMBERSON, sunny, "weather.utc_offset_h=0").refused("when it is night");
    world
        .run(EMBERSON, sunny, "weather.utc_offset_h=-8", "weather.temperature_c=3")
        .refused("given too");
    world
        .run(EMBERSON, hourly(2, hour -> "293,0", header), "weather.utc_offset_h=-8")
        .refused("line 2: temperature_c is 293");
    world
        .run(
            EMBERSON,
            hourly(9, hour -> hour % 24 < 3 ? "" : "20", "time,temperature_c"),
            "weather.utc_offset_h=-8")
        .refused("every time of day");
    world
        .run(EMBERSON, hourly(1, hour -> "20,0.5", "time_utc,temperature_c,rh"))
        .refused("fraction");
    String warmAt14 =
        hourly(
            8, hour -> "" + (20 + 5 * Math.cos((hour - 14) * Math.PI / 12)), "time,temperature_c");
    world.run(EMBERSON, warmAt14, "weather.utc_offset_h=8").refused("peaks at about 22 h");
    world.run(EMBERSON, warmAt14, "weather.utc_offset_h=0").refused("peaks at about 6 h");
    world
        .run(EMBERSON, hourly(1, hour -> "27,11", "time_utc,temperature_c,vpd_kpa"))
        .refused("hPa");
    world.run(EMBERSON, hourly(1, hour -> "55", "time_utc,temperature_c")).refused("Fahrenheit");
    world.run(EMBERSON, "weather.relative_humidity_percent=0.5").refused("from 1 to 100");
    world
        .run(EMBERSON, "weather.temperature_c=" + world.field("t.tif", "K", i -> 20))
        .refused("must be -90 to 60 degC");
    world
        .run(EMBERSON, "weather.vpd_kpa=" + world.field("v.tif", "", i -> i == 0 ? Double.NaN : 1))
        .refused("no value for the forest");
    world.run(WESELY, "uncertainty.enabled=true").refused("its own errors are not known");
  }

  @Test
  void theLaboratorySchemeIgnoresWeatherAndSaysSo() {
    assertThat(world.run("deposition.scheme=laboratory", "weather.temperature_c=-5").ok().err())
        .contains("Not used", "weather.temperature_c");
    world.assertRow("flux_day", World.FLUX);
  }
}
