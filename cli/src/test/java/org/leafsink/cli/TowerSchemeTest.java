package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Exit;
import org.leafsink.Samples;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.InWorld;
import org.leafsink.text.Json;

class TowerSchemeTest extends InWorld {
  private static final String STOMATA =
      "--scheme wesely-stomata --gas O3 --temperature-c 20 --g-max-cm-s 0.75757576"
          + " --mesophyll-resistance-s-cm 0";
  private static final String WESELY = "--scheme wesely --gas O3 --land-use deciduous --season 1";

  private Exit tower(Path table, String options) {
    return Cli.leafsink(
        Stream.concat(
                Stream.of("tower", table, "--json", "--out", world.out),
                Stream.of(options.split(" ")))
            .toArray());
  }

  private static Json period(Exit exit, int index) {
    return Json.parse(exit.ok().out(), "tower").get("comparison").get("periods").items().get(index);
  }

  private Path threeHours() {
    return world.text(
        "tower.csv",
        "time,irradiance_w_m2,o3_ppb,o3_flux_ppb_m_s\n"
            + "2019-07-02 12:00,99.9,50,-0.05\n"
            + "2019-07-02 13:00,199.9,50,-0.3\n"
            + "2019-07-02 14:00,399.9,50,-0.25\n"
            + "2019-07-03 14:00,,50,-4\n"
            + "2019-09-02 14:00,399.9,50,-4\n");
  }

  /**
   * The stomata open to 0.2, 0.5 and 0.8, and g_max × ozone's 0.66 × LAI is 1. The tower has 0.1,
   * 0.6 and 0.5.
   */
  @Test
  void biasAndCorrelationAreThoseWorkedByHand() {
    Json day = period(tower(threeHours(), STOMATA + " --lai 2 --months 7"), 1);
    assertThat(day.get("rows").number()).isEqualTo(3);
    assertThat(day.get("scheme_median_cm_s").number()).isCloseTo(0.5, within(1e-6));
    assertThat(day.get("bias_cm_s").number()).isCloseTo(0.1, within(1e-6));
    assertThat(day.get("correlation").number())
        .isCloseTo(0.12 / Math.sqrt(0.18 * 0.14), within(1e-6));
    assertThat(SavedRow.read(world.out.resolve("scheme_by_hour.csv")).get(13).number("bias_cm_s"))
        .isCloseTo(-0.1, within(1e-6));
  }

  @Test
  void whatIsMissingOrIdleIsNamed() {
    Path table = threeHours();
    assertThat(tower(table, STOMATA).err()).contains("Give --lai");
    assertThat(tower(table, STOMATA.replace("O3", "NO2")).err())
        .contains("no observed velocity of NO2", "has o3");
    assertThat(tower(table, WESELY).err()).contains("needs temperature_c");
    assertThat(tower(table, STOMATA + " --lai 2 --months 1").err()).contains("no row with both");
    assertThat(tower(table, STOMATA + " --months 13").err()).contains("from 1 to 12");
    assertThat(tower(table, STOMATA + " --latitude 140").err())
        .contains("--latitude is out of range");
    assertThat(tower(table, "--season 1 --gas O3").err())
        .contains("--gas, --season would have no effect");
  }

  @Test
  void aLatitudeForTheChecksLeavesMeasuredLightAsItIs() {
    Path table = threeHours();
    assertThat(period(tower(table, STOMATA + " --lai 2 --latitude 40"), 0).toString())
        .isEqualTo(period(tower(table, STOMATA + " --lai 2"), 0).toString());
  }

  /** The observed medians are from Python's statistics module. */
  @ParameterizedTest
  @CsvSource({"Kane, 42, 223, 0.7157, 0.0547", "SandFlats, 44, 242, 0.7578, 0.0681"})
  void genuineVelocitiesAreReadAsTheyCome(
      String site, int latitude, int rows, double day, double night) {
    Exit exit =
        tower(
            Samples.path("formats/towers/hourly_data_" + site + ".txt"),
            WESELY + " --months 6,7,8 --temperature-c 20 --latitude " + latitude);
    assertThat(period(exit, 1).get("rows").number()).isEqualTo(rows);
    assertThat(period(exit, 1).get("observed_median_cm_s").number()).isCloseTo(day, within(1e-4));
    assertThat(period(exit, 2).get("observed_median_cm_s").number()).isCloseTo(night, within(1e-4));
    assertThat(exit.err()).contains("clear sky", "temperature_c = 20", "resistances are left out");
  }

  /**
   * An independent analysis, with other hours and assumptions, has 0.27 and 0.71, and 0.26 and
   * 0.095.
   */
  @Test
  void aGenuineFluxAgreesWithAnIndependentAnalysis() {
    Exit exit =
        tower(
            Samples.path("formats/towers/bosco_tower.csv"),
            WESELY + " --latitude 45.2 --height-m 42 --canopy-height-m 26");
    assertThat(period(exit, 1).get("observed_median_cm_s").number()).isCloseTo(0.27, within(0.03));
    assertThat(period(exit, 1).get("scheme_median_cm_s").number()).isCloseTo(0.71, within(0.07));
    assertThat(period(exit, 2).get("observed_median_cm_s").number()).isCloseTo(0.26, within(0.03));
    assertThat(period(exit, 2).get("scheme_median_cm_s").number()).isCloseTo(0.095, within(0.01));
  }
}
