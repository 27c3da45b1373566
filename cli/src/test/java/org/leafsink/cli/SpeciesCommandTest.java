package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.leafsink.Samples;
import org.leafsink.pipeline.InWorld;
import org.leafsink.text.Json;

class SpeciesCommandTest extends InWorld {
  @Test
  void aDraftRunsAsItIsAndCoverageNamesWhatToMeasure() {
    world.text(
        "plots.csv",
        "plot,lat,lon,spcd,count\n"
            + "a,38,-120,316,3\n"
            + "a,38,-120,202,1\n"
            + "b,38.1,-120,316,1\n"
            + "c,38.2,-120,15,15\n");
    assertThat(Cli.leafsink("species", "coverage", world.runFile).ok().out())
        .contains("admits 0 of 3")
        .containsPattern("316 +20.0 % +2 +2 \\(66.7 %\\)\n +15 +75.0 % +1 +3 ");
    String draft = Cli.leafsink("species", "draft", "--table", dir.resolve("plots.csv")).ok().out();
    assertThat(draft.lines().skip(1))
        .containsExactly(
            "15,,,0.75,0.29,0.02,generic,generic",
            "316,,,0.2,0.25,0.02,generic,generic",
            "202,Pseudotsuga menziesii,Douglas-fir,0.05,0.29,0.02,generic,generic");
    world.text("species.csv", draft);
    world.run("interpolation.method=nearest").ok();
    world.assertRow("layers/vd_day", 0.26);
  }

  @Test
  void californiasPlotsCrossValidateAsAnIndependentTestFound() {
    Json scores =
        Json.parse(
            Cli.leafsink("validate", Samples.path("california/state.toml"), "--json").ok().out(),
            "validate");
    Map<String, Double> explained = new HashMap<>();
    scores
        .get("methods")
        .items()
        .forEach(
            row ->
                explained.put(
                    row.get("method").text()
                        + row.get("neighbours").text()
                        + "/"
                        + row.get("power").text(),
                    row.get("leave_one_out").get("variance_explained").number()));
    assertThat(explained.get("idw16/1")).isCloseTo(0.39, within(0.005));
    assertThat(explained.get("idw8/2")).isCloseTo(0.32, within(0.005));
    assertThat(explained.get("nearest1/")).isLessThan(explained.get("state mean/"));
  }

  /** Wang et al. (2020) give 3.6 and 0.76 mm/s by day, and no value for the night. */
  /**
   * Red oak has its published 0.076 cm/s, red maple the hardwoods' 0.25 and white pine the
   * softwoods' 0.29.
   */
  @Test
  void theTablesOfAFetchedRunGiveWhatADraftGives() {
    Path plots =
        world.text(
            "plots.csv",
            "plot,lat,lon,spcd,count\n"
                + "a,38.02,-119.99,833,1\n"
                + "a,38.02,-119.99,316,1\n"
                + "a,38.02,-119.99,129,2\n");
    world.text("species.csv", Cli.leafsink("species", "draft", "--table", plots).ok().out());
    for (String table : List.of("species.csv", "['built-in', 'eastern', 'generic']")) {
      world.run("species.table=" + table).ok();
      world.assertRow("layers/vd_day", (0.076 + 0.25 + 2 * 0.29) / 4);
      world.assertRow("layers/vd_night", 0.02);
    }
  }

  @Test
  void aDraftTakesTheEasternDayValuesAndLeavesTheirNightsGeneric() {
    Path plots =
        world.text("plots.csv", "plot,lat,lon,spcd,count\na,38,-120,833,3\na,38,-120,743,1\n");
    assertThat(Cli.leafsink("species", "draft", "--table", plots).ok().out().lines().skip(1))
        .containsExactly(
            "833,Quercus rubra,northern red oak,0.75,0.076,0.02,stated,generic",
            "743,Populus grandidentata,bigtooth aspen,0.25,0.36,0.02,stated,generic");
  }

  @Test
  void coverageRefusesAnInventoryWithoutPlots() {
    world.text("plots.csv", "plot,lat,lon,spcd,count\n");
    Cli.leafsink("species", "coverage", world.runFile)
        .refused("plots.csv has no plot with live trees");
  }
}
