package org.leafsink.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafsink.Exit;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.table.CsvText;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

@Tag("slow")
class SensitivityCommandTest extends InWorld {
  /** Two rows of 1.4 cells of forest, each of 250,000 m2, from ng/s to kg/h. */
  private static final double DAY = World.FLUX * 2.8 * 250_000 * 3600e-12;

  private Exit sensitivity(Object... options) {
    return Cli.leafsink(
        Stream.concat(
                Stream.of("sensitivity", world.runFile, "--out", dir.resolve("s")),
                Stream.of(options))
            .toArray());
  }

  private String field(String choice, String column) {
    return CsvText.parse(Text.read(dir.resolve("s/sensitivity.csv"), 1), "the table").stream()
        .filter(row -> choice.equals(row.get("choice")))
        .map(row -> requireNonNull(row.get(column)))
        .findFirst()
        .orElseThrow();
  }

  private void assertNear(String choice, String column, double expected) {
    assertThat(Double.parseDouble(field(choice, column)))
        .as(choice + " " + column)
        .isCloseTo(expected, within(5e-4 * Math.abs(expected) + 1e-12));
  }

  private void assertTimes(String choice, double day, double night) {
    assertNear(choice, "uptake_day_kg_n_h", DAY * day);
    assertNear(choice, "uptake_night_kg_n_h", DAY / 10 * night);
  }

  @Test
  void eachChoiceMovesTheTotalsByItsClosedForm() {
    world.text(
        "species.csv",
        "spcd,vd_day_cm_s,vd_night_cm_s,vd_day_sd_cm_s,vd_night_sd_cm_s\n"
            + "1,0.2,0.02,0.03,0.03\n"
            + "2,0.5,0.05,0.12,0.03\n");
    assertThat(sensitivity().ok().out())
        .containsSubsequence("Species values", "Interpolation", "left out");
    assertTimes("base", 1, 1);
    assertTimes("interpolation-nearest", 1, 1);
    assertTimes("plot-threshold-share-0.75", 1, 1);
    assertTimes("land-cover-mode-majority", 1 / 1.4, 1 / 1.4);
    assertTimes("night-no2-doubled", 1, 2);
    assertTimes("night-no2-halved", 1, 0.5);
    assertTimes("species-values-plus-1-sd", 1.2, 2);
    // The commoner species' night value stops at zero.
    assertTimes("species-values-minus-1-sd", 0.8, 0.02 / 3 / 0.03);
    assertNear("species-values-minus-1-sd", "change_day_percent", -20);
    assertThat(field("scheme-emberson", "status")).isEqualTo("done");
    assertThat(field("plot-weighting", "reason")).contains("only counts");
    assertThat(field("lai-composite", "reason")).contains("single map");
    assertThat(field("no2-level-monitors-ratio", "status")).isEqualTo("left out");
    assertThat(Text.read(dir.resolve("s/sensitivity.html"), 1))
        .contains("<svg", "plus 1 SD +20.0 %")
        .doesNotContain("<script src", "id=\"data\"");
    assertThat(dir.resolve("s/runs/base/report.html")).doesNotExist();
    assertThat(sensitivity().ok().err()).contains("already done");
  }

  @Test
  void weselysSchemeDropsSpeciesMapsAndIsLeftOutUnderAScenario() {
    sensitivity("--set", "species.maps=2").ok();
    assertThat(field("scheme-wesely", "status")).isEqualTo("done");
    sensitivity("--set", "scenario.fire.leaf_loss=0.5").ok();
    assertThat(field("scheme-wesely", "reason")).startsWith("This scheme uses no leaf area");
  }

  @Test
  void woodyWetlandsAreTriedTheOtherWay() {
    world.raster(
        "cover.tif",
        World.CELLS.refined(World.CELLS.window(), 5),
        MapFormat.ofClasses("synthetic"),
        i -> i % 20 < 7 ? 43 : i % 20 < 9 ? 90 : 71);
    sensitivity().ok();
    assertTimes("woody-wetlands-as-forest", 9 / 7.0, 9 / 7.0);
    sensitivity("--set", "deposition.scheme=wesely").ok();
    assertNear("woody-wetlands-as-mixed-forest", "change_day_percent", 200 / 7.0);
    sensitivity("--set", "land_cover.forest_classes=[43,90]").ok();
    assertTimes("woody-wetlands-not-forest", 1, 1);
  }

  /** Three firs of 10 inches and an oak of 30 have basal areas of 1 to 3, and 0.2 and 0.5 cm/s. */
  @Test
  void basalAreaCanChangeTheLeadingSpecies() {
    world.text(
        "species.csv",
        "spcd,common_name,vd_day_cm_s,vd_night_cm_s\n15,fir,0.2,0.02\n801,oak,0.5,0.05\n");
    world.text(
        "PLOT.csv",
        "CN,STATECD,UNITCD,COUNTYCD,PLOT,INVYR,PLOT_STATUS_CD,LAT,LON\n"
            + "1,6,1,1,1,2019,1,38.02,-119.99\n");
    world.text(
        "TREE.csv",
        "PLT_CN,STATUSCD,SPCD,DIA,TPA_UNADJ\n" + "1,1,15,10,6\n".repeat(3) + "1,1,801,30,6\n");
    Object[] fia = {
      "--set",
      "inventory.plots=" + dir.resolve("PLOT.csv"),
      "--set",
      "inventory.trees=" + dir.resolve("TREE.csv")
    };
    assertThat(sensitivity(fia).ok().out())
        .contains("by count: fir 54.5 %, oak 45.5 %", "by basal area: oak 88.2 %, fir 11.8 %");
    assertThat(Text.read(dir.resolve("s/sensitivity.html"), 1)).contains("Share by basal area");
    assertThat(Text.read(dir.resolve("s/sensitivity_species.csv"), 1))
        .contains("basal_area,1,801,oak,0.882");
    world.text("plots.csv", "plot,lat,lon,spcd,count\na,38.02,-119.99,15,2\n");
    assertThat(sensitivity().ok().out()).doesNotContain("Leading species");
    assertThat(dir.resolve("s/sensitivity_species.csv")).doesNotExist();
  }

  @Test
  void usersAddChoicesWhoseFailureSparesTheRest() {
    world.field("dense.tif", "", i -> 6);
    Path usersChoices =
        world.text(
            "own.toml",
            "[[runs]]\n"
                + "name = 'dense'\n"
                + "lai.files = ['dense.tif']\n"
                + "[[runs]]\n"
                + "name = 'bad'\n"
                + "lai.files = ['missing.tif']\n");
    sensitivity("--vary", "lai.compsite=max").refused("--vary", "lai.composite?");
    sensitivity("--choices", usersChoices, "--choices", usersChoices)
        .refused("share the name own-dense");
    assertThat(sensitivity("--choices", usersChoices, "--vary", "no2.night_factor=3").status())
        .isEqualTo(2);
    assertTimes("own-dense", 1.5, 1.5);
    assertTimes("own-no2.night_factor-3", 1, 3);
    assertThat(field("own-bad", "status")).isEqualTo("failed");
  }

  @Test
  void aPeriodHasItsTotalAndNoLaboratoryScheme() {
    world.text(
        "weather.csv",
        IntStream.range(0, 24)
            .mapToObj(hour -> Numbers.format("2019-06-01T%02d:00Z,20\n", hour))
            .collect(Collectors.joining("", "time,temperature_c\n", "")));
    world.field("thick.tif", "ppb", i -> 6);
    sensitivity(
            "--set",
            "deposition.scheme=wesely",
            "--set",
            "weather.table=weather.csv",
            "--set",
            "period.start=2019-06-01",
            "--set",
            "period.end=2019-06-01",
            "--vary",
            "no2.files=thick.tif")
        .ok();
    assertNear(
        "own-no2.files-thick.tif",
        "deposition_kg_n",
        3 * Double.parseDouble(field("base", "deposition_kg_n")));
    assertThat(field("scheme-laboratory", "reason")).contains("no weather");
    assertThat(field("species-values", "reason")).contains("neither LAI nor plots");
  }

  @Test
  void aTableOfTheUsersIsNotReplaced() throws IOException {
    Files.createDirectories(dir.resolve("s"));
    world.text("s/sensitivity.csv", "mine\n");
    sensitivity().refused("not written by leafsink");
  }
}
