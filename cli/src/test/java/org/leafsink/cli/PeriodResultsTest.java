package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;

/** How the results of a period are shown and compared. */
@Tag("slow")
class PeriodResultsTest extends InWorld {
  @BeforeEach
  void giveThePeriodWeather() throws IOException {
    StringBuilder hours = new StringBuilder("time,temperature_c,ppfd_umol_m2_s,vpd_kpa\n");
    for (int hour = 0; hour <= 90 * 24; hour++) {
      hours.append(
          Instant.parse("2019-01-01T00:00:00Z").plusSeconds(3600L * hour)
              + ",20,"
              + (hour % 24 >= 15 ? 1200 : 0)
              + ",1\n");
    }
    world.text("hours.csv", hours.toString());
    world.field("lai_2019-01-15.tif", "", i -> 1);
    world.field("lai_2019-03-15.tif", "", i -> 6);
    String plain = Files.readString(world.runFile);
    world.text("plain.toml", plain);
    world.text(
        "run.toml",
        plain.replace("lai.tif", "lai_*.tif")
            +
"""
[period]
start = 2019-01-01
end = 2019-03-31
[deposition]
scheme = "emberson"
[weather]
table = "hours.csv"
""");
  }

  private String text(String name) throws IOException {
    return Files.readString(world.out.resolve(name));
  }

  @Test
  void theReportLeadsWithThePeriodAndIsRebuiltTheSame() throws IOException {
    world.run().ok();
    String page = text("report.html");
    assertThat(page)
        .containsSubsequence(
            "Deposited in 2019-01-01 to 2019-03-31",
            "as NO₂ alone",
            "Uptake at midday",
            "wet soil",
            "8 cell-months of LAI",
            "<figcaption>NO₂ deposited per hectare of land",
            "Deposition by month",
            ">Feb<",
            "The mean day",
            "Map of 2019-03",
            "forest, day, mean of 2019-01-01 to 2019-03-31")
        .doesNotContain("land, in 2019-02");
    byte[] figure = Files.readAllBytes(world.out.resolve("figures/deposition_total.png"));
    world.run("output.report=false").ok();
    assertThat(world.out.resolve("figures")).doesNotExist();
    Cli.leafsink("report", world.out).ok();
    assertThat(world.out.resolve("figures/deposition_total.png")).hasBinaryContent(figure);
    assertThat(text("report.html")).contains("Deposition by month", "Map of 2019-03");
  }

  @Test
  void qgisHasTheTotalOnTopAndTheMonthsOnOneScale() throws IOException {
    world.run().ok();
    assertThat(text("months/deposition_2019-01.qml"))
        .isEqualTo(text("months/deposition_2019-03.qml"))
        .isNotEqualTo(text("deposition_total.qml"));
    assertThat(text("flux_night.qml")).isEqualTo(text("flux_day.qml"));
    List<String> tree =
        text("maps.qgs")
            .lines()
            .filter(line -> line.contains("<layer-tree-layer id=\"map_"))
            .toList();
    assertThat(tree.get(0)).contains("map_deposition_total", "Qt::Checked");
    assertThat(text("maps.qgs"))
        .containsSubsequence("name=\"Months\"", "map_months_deposition_2019-01", "name=\"Layers\"");
  }

  @Test
  void twiceTheNo2DoublesThePeriodsTotal() throws IOException {
    world.run().ok();
    world.field("no2.tif", "ppb", i -> 4);
    world.run("output.dir=b").ok();
    Path change = dir.resolve("change");
    assertThat(Cli.leafsink("compare", world.out, dir.resolve("b"), "--out", change).ok().out())
        .containsPattern("period: .* kg N in 2019.*\\+100.0 %")
        .doesNotContain("note:");
    assertThat(World.read(change.resolve("deposition_total_ratio.tif")))
        .startsWith(new float[] {2, 2}, within(1e-4f));
    assertThat(Files.readString(change.resolve("report.html"))).contains("Totals over the period");
  }

  @Test
  void aComparisonSaysWherePeriodsDoNotMatch() {
    world.run().ok();
    world.run("output.dir=b", "period.end=2019-01-31").ok();
    Path change = dir.resolve("change");
    assertThat(Cli.leafsink("compare", world.out, dir.resolve("b"), "--out", change).ok().out())
        .contains("90 days in A and 31 days in B");
    Cli.leafsink("run", dir.resolve("plain.toml")).ok();
    assertThat(
            Cli.leafsink("compare", dir.resolve("outputs/plain"), world.out, "--out", change)
                .ok()
                .out())
        .contains("Only B has a total");
    assertThat(change.resolve("deposition_total_ratio.tif")).doesNotExist();
  }

  @Test
  void aBatchListsEachPeriodsTotal() {
    world.field("twice.tif", "ppb", i -> 4);
    Path batch =
        world.text(
            "batch.toml",
"""
base = "run.toml"
[[runs]]
name = "once"
period.end = 2019-01-31
[[runs]]
name = "twice"
period.end = 2019-01-31
no2.files = ["twice.tif"]
""");
    Cli.leafsink("batch", batch).ok();
    List<SavedRow> rows = SavedRow.read(dir.resolve("outputs/batch/summary.csv"));
    assertThat(rows.get(1).number("deposition_kg_n") / rows.get(0).number("deposition_kg_n"))
        .isCloseTo(2, within(1e-4));
    assertThat(rows.get(0).text("period.end")).isEqualTo("2019-01-31");
  }

  @Test
  void theHeadlineHasTheTotalsInterval() throws IOException {
    world.run("uncertainty.enabled=true", "uncertainty.no2_relative_sd=0.3").ok();
    assertThat(text("report.html"))
        .containsPattern("as NO₂ alone; 90 % interval [\\d.]+ kg N to [\\d.]+ kg N \\(species");
  }

  @Test
  void qgisNamesThePeriodAndComparesARunThatSavedNoZones() throws IOException {
    world.run().ok();
    assertThat(text("maps.qgs")).containsPattern("<title>.+, .*2019.*</title>").contains("NO₂");
    Files.delete(world.out.resolve("zones.geojson"));
    Path change = world.out.resolveSibling("change");
    Cli.leafsink("compare", world.out, world.out, "--out", change).ok();
    assertThat(change.resolve("outline.geojson"))
        .hasSameBinaryContentAs(world.out.resolve("outline.geojson"));
    assertThat(Files.readString(change.resolve("maps.qgs")))
        .contains("./outline.geojson")
        .doesNotContain("zones.geojson", "plots.csv");
  }
}
