package org.leafsink.pipeline.monitors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafsink.Samples;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.MapRun;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.results.report.Report;
import org.leafsink.text.Text;

class MonitorsTest extends InWorld {
  private static String site(String name, int col, String setting) {
    double[] at = World.CELLS.centre(col, 0);
    return name + "," + at[1] + "," + at[0] + "," + setting;
  }

  private String means() {
    world.text(
        "monitors.csv",
        "site,lat,lon,setting,day_ppb,night_ppb\n"
            + site("a", 0, "rural")
            + ",4,8\n"
            + site("b", 1, "rural")
            + ",6,12\n"
            + site("c", 2, "rural")
            + ",8,16\n"
            + site("=d", 2, "urban")
            + ",30,30\nfar,45,-100,rural,1,1\n");
    return "monitors.files=monitors.csv";
  }

  private double suggested(String name) {
    return world.record().get("monitors").get(name).get("value").number();
  }

  private String page() {
    return Text.read(world.out.resolve("report.html"), 50);
  }

  @Test
  void ruralMonitorsSuggestFactorsAndChangeNoMap() {
    assertThat(world.run(means()).ok().out())
        .contains(
            "no2.factor = 3 (90 % interval",
            "no2.night_factor = 2 (", "for the choice of sites only", "not applied");
    world.assertRow("flux_day", World.FLUX);
    assertThat(SavedRow.read(world.out.resolve("monitors.csv")))
        .hasSize(4)
        .allMatch(row -> row.number("map_day_ppb") == 2);
    assertThat(world.record().get("monitors").get("uptake_share_beyond_km").get("10").number())
        .isZero();
    String first = page();
    assertThat(first)
        .contains("1. The level of NO₂, a factor of 3 here", "2. Night NO₂, a factor of 2 here");
    Report.rebuild(world.out, Workers.all());
    assertThat(page()).isEqualTo(first);
  }

  @Test
  void aRegionWithoutMonitorsClaimsNoDistanceFromThem() {
    world.text("monitors.csv", "site,lat,lon,setting,day_ppb,night_ppb\nfar,45,-100,rural,1,1\n");
    world.run("monitors.files=monitors.csv").ok();
    assertThat(page())
        .contains("No usable monitor stands in the region")
        .doesNotContain("from any monitor");
  }

  @Test
  void theFactorScalesDayAndNightAndLeavesTheSuggestionAlone() {
    assertThat(world.run(means(), "no2.factor=3").ok().out()).contains("times 3 (no2.factor)");
    world.assertRow("flux_day", 3 * World.FLUX);
    world.assertRow("flux_night", 0.3 * World.FLUX);
    assertThat(suggested("suggested_factor")).isCloseTo(3, within(1e-6));
    world.run("no2.factor=0").refused("no2.factor");
  }

  @Test
  void aMapThatWasScaledToTheMonitorsSaysSoAndKeepsItsDoubt() {
    assertThat(world.run(means(), "no2.factor=2.99", "no2.night_factor=2").ok().out())
        .contains(
            "scales the map to the rural monitors",
            "level of NO2 and ratio of night to day are applied")
        .doesNotContain("not applied");
    assertThat(page())
        .contains(
            "1. The level of NO₂, a factor of 3 here. The map was scaled to the rural monitors",
            "2. Night NO₂, a factor of 2 here")
        .doesNotContain("not applied");
    assertThat(world.run(means(), "no2.factor=2").ok().out())
        .contains("are not applied")
        .doesNotContain("scales the map");
    assertThat(page()).contains("The level of NO₂, a factor of 2 here", "read 1.5 times the map");
  }

  @Test
  void aPeriodTakesTheMonitorsMeanDayEvenWithAnHourOfCalibration() {
    Hours.sunny(world, "station1.csv", 1000);
    world.text(
        "hours.csv",
        IntStream.range(0, 24 * 10)
            .filter(i -> i % 24 != 2)
            .mapToObj(
                i ->
                    site("a", 0, "rural")
                        + ","
                        + LocalDateTime.of(2019, 6, 1, 0, 0).plusHours(i)
                        + ","
                        + (i % 24 >= 7 && i % 24 < 17 ? 3 : 6)
                        + "\n")
            .collect(Collectors.joining("", "site,lat,lon,setting,time,no2_ppb\n", "")));
    world.run(Hours.over("monitors.files=hours.csv", "no2.daily_cycle=monitors")).ok();
    world.assertRow("flux_mean", World.FLUX * (8 * Hours.OPENING + 0.1 * (2 + 14 * 2)) / 24);
    world.run(Hours.over("no2.daily_cycle=monitors")).refused("Add [monitors]");
    world.run(Hours.over(means(), "no2.daily_cycle=monitors")).refused("Give hourly files");
  }

  /** The landscape lies at 120° W, where standard time is solar time and eight hours behind UTC. */
  @Test
  void theMonitorsDayAndCycleFollowTheHoursOfTheMapsNo2() {
    world.text(
        "hours.csv",
        IntStream.range(0, 24 * 10)
            .mapToObj(
                i ->
                    site("a", 0, "rural")
                        + ","
                        + LocalDateTime.of(2019, 6, 1, 0, 0).plusHours(i)
                        + ","
                        + (1 + i % 24)
                        + "\n")
            .collect(Collectors.joining("", "site,lat,lon,setting,time,no2_ppb\n", "")));
    world.field("model_20190601T1630.tif", "ppb", i -> 2);
    world.field("model_20190601T1830.tif", "ppb", i -> 2);
    String monitors = "monitors.files=hours.csv";
    String model = "no2.files=model_*.tif";
    world.run(monitors).ok();
    assertThat(monitorDayPpb()).isEqualTo(14);
    assertThat(world.run(monitors, model).ok().err())
        .contains("their day is 8 to 9, 10 to 11 h solar time");
    assertThat(monitorDayPpb()).isEqualTo(10);
    Hours.sunny(world, "station1.csv", 1000);
    world
        .run(Hours.over(monitors, model, "no2.local_hours=[8,9]", "no2.daily_cycle=monitors"))
        .ok();
    assertThat(monitorDayPpb()).isEqualTo(9);
    world.assertRow("layers/no2_night", 2 * (22 + 23 + 24 + 1 + 2 + 3) / 6.0 / 9);
  }

  private double monitorDayPpb() {
    return SavedRow.read(world.out.resolve("monitors.csv")).get(0).number("monitor_day_ppb");
  }

  @Test
  void everyIntervalSaysWhatItCovers() {
    assertThat(
            world
                .run("uncertainty.lai_relative_sd=0.2", "uncertainty.interpolation=false")
                .ok()
                .out()
                .lines()
                .filter(line -> line.contains("90 % interval")))
        .isNotEmpty()
        .allMatch(line -> line.contains("species and LAI only"));
    assertThat(page().lines().filter(line -> line.contains("90 % interval")))
        .hasSize(2)
        .allMatch(line -> line.contains("species and LAI only"));
    assertThat(SavedRow.read(world.out.resolve("totals.csv")).get(0).text("intervals_cover"))
        .isEqualTo("species and LAI only");
  }

  private String california(String monitors) {
    return "monitors.files=" + Samples.path(monitors);
  }

  private void runCalifornia(String... more) {
    MapRun.local(false, Workers.all(), line -> {})
        .run(
            Request.of(Samples.path("california/state.toml"))
                .withSettings(List.of(more), "--set")
                .withPath("output.dir", world.out, "--out"));
  }

  /** The expected values are from an independent calculation on the same files. */
  @Test
  void californiaMatchesAnIndependentComparison() {
    runCalifornia(
        california("california/hourly_42602_2018_june.zip"),
        "monitors.sites=" + Samples.path("california/aqs_sites.csv"));
    assertThat(suggested("suggested_factor")).isCloseTo(1.361 / 0.508, within(0.01));
    assertThat(suggested("suggested_night_factor")).isCloseTo(2.09, within(0.005));
    assertThat(world.record().get("monitors").get("uptake_share_beyond_km").get("20").number())
        .isCloseTo(0.90, within(0.005));
    assertThat(
            SavedRow.read(world.out.resolve("monitors.csv")).stream()
                .mapToDouble(row -> row.number("map_day_ppb"))
                .average()
                .orElseThrow())
        .isCloseTo(1.425, within(0.001));
  }

  @Test
  void dailyMeansAreSetApartAndSuggestNothing() {
    runCalifornia(california("formats/monitors/daily_42602_2014.zip"), "region.cell_size_m=4000");
    assertThat(world.record().get("monitors").get("suggested_factor").isPresent()).isFalse();
    assertThat(page()).contains("Monitors without hours", "this is not like for like");
  }
}
