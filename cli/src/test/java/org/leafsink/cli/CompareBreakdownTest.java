package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.text.Text;

/** The landscape's 70 ha have two trees of 0.2 cm/s for each of 0.5 cm/s. */
class CompareBreakdownTest extends InWorld {
  private static final double DAY_KG_PER_H = 70 * Hours.kgPerHa(World.FLUX, 1);
  private static final double MEAN_KG_PER_H = DAY_KG_PER_H * (Hours.OPENING / 3 + 0.1 * 2 / 3);

  private String compare() {
    return Cli.leafsink("compare", world.out, dir.resolve("b"), "--out", dir.resolve("change"))
        .ok()
        .out();
  }

  private List<SavedRow> rows(String table, String column, String value) {
    return SavedRow.read(dir.resolve("change").resolve(table)).stream()
        .filter(row -> row.text(column).equals(value))
        .toList();
  }

  private static void assertClose(SavedRow row, String column, double expected) {
    assertThat(row.number(column)).isCloseTo(expected, withinPercentage(0.02));
  }

  @Test
  void aSpeciesThatOneRunLacksCountsAsNothingThere() {
    world.run().ok();
    world.text(
        "species.csv",
        "spcd,common_name,vd_day_cm_s,vd_night_cm_s\n1,Fir,0.2,0.02\n3,Oak,1.4,0.05\n");
    world.text("plots.csv", "plot,lat,lon,spcd,count\na,38.02,-119.99,1,2\na,38.02,-119.99,3,1\n");
    world.run("output.dir=b").ok();
    assertThat(compare())
        .contains("by species: Oak +", "in only one run")
        .doesNotContain("by month");
    List<SavedRow> day = rows("species_change.csv", "quantity", "uptake_day_kg_n_h");
    assertThat(day).extracting(row -> row.text("spcd")).containsExactly("3", "2", "1");
    assertClose(day.get(0), "difference", DAY_KG_PER_H * 14 / 9);
    assertClose(day.get(1), "difference", -DAY_KG_PER_H * 5 / 9);
    assertClose(day.get(2), "ratio", 1);
    assertThat(dir.resolve("change/monthly_change.csv")).doesNotExist();

    world.run("output.dir=b", "deposition.scheme=wesely").ok();
    assertThat(compare()).contains("Only A splits its uptake among species");
    assertThat(dir.resolve("change/species_change.csv")).doesNotExist();
  }

  @Test
  void monthsMeetTheSameMonthsOfAnotherYear() {
    Path station = Hours.sunny(world, "station1.csv", 1000);
    world.run(Hours.over()).ok();
    world.text("station1.csv", Text.read(station, 1).replace("2019-", "2021-"));
    world
        .run(
            "output.dir=b",
            "no2.factor=3",
            "deposition.scheme=emberson",
            "weather.stations=station1.csv",
            "period.start=2021-05-31",
            "period.end=2021-06-30")
        .ok();
    assertThat(compare())
        .contains(
            "most in 2019-06 and 2021-06",
            "2 years later",
            "1 month that only one run has",
            "days in 2019-05 and 2021-05");
    List<SavedRow> months = rows("monthly_change.csv", "kind", "region");
    assertThat(months)
        .extracting(row -> row.text("month_b"))
        .containsExactly("2021-05", "2021-06", "");
    assertClose(months.get(0), "ratio", 1.5);
    assertClose(months.get(1), "difference_kg_n", 2 * 720 * MEAN_KG_PER_H);
    assertThat(months.get(2).number("difference_kg_n")).isNaN();
    assertClose(
        rows("species_change.csv", "quantity", "deposition_kg_n").get(0),
        "difference",
        (3 * 744 - 792) * MEAN_KG_PER_H * 5 / 9);
    assertThat(Text.read(dir.resolve("change/report.html"), 9)).contains("By month", "By species");
  }
}
