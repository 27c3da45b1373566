package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.text.Text;

/** The landscape's plot is two thirds species 1 (0.2 cm/s) and one third species 2 (0.5 cm/s). */
class WhichTreesTest extends InWorld {
  private static final String WITH_HARDWOOD =
      "plot,lat,lon,spcd,count\na,38.02,-119.99,1,3\na,38.02,-119.99,999,1\n";

  private double sum(String table, String column, Predicate<SavedRow> wanted) {
    return SavedRow.read(world.out.resolve(table)).stream()
        .filter(wanted)
        .mapToDouble(row -> row.number(column))
        .sum();
  }

  private static Predicate<SavedRow> of(String spcd) {
    return row -> row.text("spcd").equals(spcd);
  }

  private void assertZonesAddUp(String... columns) {
    for (SavedRow zone : SavedRow.read(world.out.resolve("totals.csv"))) {
      for (String column : columns) {
        assertThat(
                sum("zone_species.csv", column, row -> row.text("zone").equals(zone.text("zone"))))
            .isCloseTo(zone.number(column), within(1e-6 * zone.number(column)));
      }
    }
  }

  @Test
  void treeWithoutValueIsCreditedToItsNeighbourAndSaidToBe() {
    world.text("plots.csv", WITH_HARDWOOD);
    world.run().ok();
    assertThat(sum("species_totals.csv", "share_day", of("1"))).isCloseTo(1, within(1e-9));
    assertThat(sum("species_totals.csv", "stand_in_share_day", of("1")))
        .isCloseTo(0.25, within(1e-9));
    assertThat(Text.read(world.out.resolve("report.html"), 10)).contains("and hold 25 %");
  }

  @Test
  void genericTableCountsItUnderItsOwnCode() {
    world.text("plots.csv", WITH_HARDWOOD);
    world.run("species.table=[\"species.csv\",\"Generic\",\"eastern\"]").ok();
    assertThat(sum("species_totals.csv", "share_day", of("999")))
        .isCloseTo(0.25 / (3 * 0.2 + 0.25), within(1e-9));
    assertThat(sum("species_totals.csv", "stand_in_share_day", row -> true)).isZero();
    assertThat(Text.read(world.out.resolve("report.html"), 10)).doesNotContain("are credited to");
  }

  @Test
  void speciesMapAndZonesHoldTheirPartsOfTheFlux() {
    world.run("species.maps=[2]").ok();
    world.assertRow("species/flux_day_2", World.FLUX * 5 / 9, 0.4 * World.FLUX * 5 / 9, 0, NONE);
    assertZonesAddUp("uptake_day_kg_n_h", "uptake_night_kg_n_h");
    assertThat(Text.read(world.out.resolve("maps.qgs"), 10)).contains("species/flux_day_2.tif");
    assertThat(Text.read(world.out.resolve("species/flux_day_2.qml"), 1))
        .contains("none of the species")
        .doesNotContain("no forest");
    world.run("species.maps=[77]").refused("no known species");
  }

  @Test
  void leaflessTreesLeaveTheirMonthsToTheOthers() {
    Hours.sunny(world, "station1.csv", 1000);
    world.run(Hours.over()).ok();
    double may = world.map("months/deposition_2019-05")[0];
    double june = world.map("months/deposition_2019-06")[0];
    double july = world.map("months/deposition_2019-07")[0];
    world.text("shed.csv", "spcd,leafless_months\n2,Jun–Jun\n");
    world.run(Hours.over("species.table=[\"species.csv\",\"shed.csv\"]", "species.maps=2")).ok();
    world.assertRow("months/deposition_2019-05", may);
    world.assertRow("months/deposition_2019-06", june * 0.2 / 0.3);
    world.assertRow("species/deposition_2", (may + july) * 5 / 9);
    assertThat(
            sum(
                "monthly_species.csv",
                "deposition_kg_n",
                of("2").and(row -> row.text("month").equals("2019-06"))))
        .isZero();
    assertThat(sum("species_totals.csv", "share_day", of("2")))
        .isCloseTo(72 * 0.5 / 3 / (72 * 0.3 + 720 * 0.2), within(1e-5));
    assertZonesAddUp("uptake_day_kg_n_h", "uptake_night_kg_n_h", "deposition_kg_n");
  }

  @Test
  void cellWhoseTreesAreAllLeaflessTakesUpNothing() {
    Hours.sunny(world, "station1.csv", 1000);
    world.text("shed.csv", "spcd,leafless_months\n1,may-jul\n2,may-jul\n");
    world.run(Hours.over("species.table=[\"species.csv\",\"shed.csv\"]")).ok();
    assertThat(world.map("months/deposition_2019-06")[0]).isZero();
    assertThat(world.map("lifetime_day")[0]).isNaN();
  }

  @Test
  void netcdfHasVelocitiesForEveryMonthIfOnlySomeAreLeafless() {
    Hours.sunny(world, "station1.csv", 1000);
    world.text("shed.csv", "spcd,leafless_months\n2,jun\n");
    world
        .run(Hours.over("species.table=[\"species.csv\",\"shed.csv\"]", "output.netcdf=true"))
        .ok();
    String script =
        "import sys, xarray; d = xarray.open_dataset(sys.argv[1]);"
            + " print(*d.vd_day_monthly[:, 0, 0].values.round(3))";
    assertThat(Exit.judge(Exit.PYTHON, "-c", script, world.out.resolve("maps.nc")))
        .contains("0.3 0.2 0.3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3-Nov", "winter", "nov-"})
  void doubtfulLeaflessMonthsAreRefused(String months) {
    world.text(
        "species.csv",
        "spcd,vd_day_cm_s,vd_night_cm_s,leafless_months\n1,0.2,0.02," + months + "\n");
    world.run().refused("leafless_months");
  }
}
