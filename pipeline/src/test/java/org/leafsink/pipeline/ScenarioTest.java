package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.jobs.Workers;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.Summary;
import org.leafsink.pipeline.results.report.Report;
import org.leafsink.text.Json;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

/** The landscape's plot is two thirds species 1 (0.2 cm/s) and one third species 2 (0.5 cm/s). */
class ScenarioTest extends InWorld {
  private static final String WEST_COLUMN =
      "{\"type\":\"Polygon\",\"coordinates\":[[[-120.01,38],[-119.995,38],[-119.995,38.1],[-120.01,38.1],[-120.01,38]]]}";

  /** The day flux of a full cell, for each cm/s of velocity and each unit of LAI. */
  private static final double UNIT_FLUX = World.FLUX / (0.3 * 4);

  @BeforeEach
  void nameTheSpecies() {
    world.text(
        "REF_SPECIES.csv",
        """
        SPCD,COMMON_NAME,GENUS,SPECIES,SFTWD_HRDWD
        1,synthetic fir,Abies,ficta,S
        2,made-up oak,Quercus,ficta,H
        3,absent oak,Quercus,absens,H
        4,valueless pine,Pinus,ficta,S
        """);
    world.text("species.csv", "spcd,vd_day_cm_s,vd_night_cm_s\n1,0.2,0.02\n2,0.5,0.05\n3,1,0.1\n");
  }

  private Exit runWith(String sections, String... settings) {
    String plain = Text.read(world.runFile, 1).split("\\[scenario", 2)[0];
    world.text("run.toml", plain + sections.replace("; ", "\n") + "\n");
    return world.run(settings);
  }

  private double change(String total, String part) {
    return world.record().get("scenario_change").get(total).get(part).number();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2",
        "\"Made up Oak\"",
        "\"quercus ficta\"",
        "\"Quercus spp.\"",
        "[\"hardwoods\"]"
      })
  void lostLeavesCostTheirShareOfTheSpeciesUptake(String species) {
    runWith("[scenario.dieoff]; leaf_loss = 0.6; species = " + species).ok();
    double kept = 1 - 0.6 * 5 / 9;
    world.assertRow("flux_day", kept * World.FLUX, 0.4 * kept * World.FLUX, 0, NONE);
    world.assertRow("layers/lai", 4 * (1 - 0.6 / 3));
    assertThat(change("uptake_day_kg_n_h", "change_percent")).isCloseTo(-100.0 / 3, within(1e-4));
  }

  @Test
  void underShadingTheRestGetMoreLight() {
    runWith(
            "[scenario.thin]; leaf_loss = 0.5",
            "deposition.shading=true",
            "deposition.extinction=0.5")
        .ok();
    world.assertRow("flux_day", UNIT_FLUX * 0.3 * (1 - Math.exp(-0.5 * 2)) / 0.5);
    world.assertRow("flux_night", World.FLUX / 10 / 2);
  }

  @Test
  void scenariosApplyInTheFilesOrder() {
    String replace = "[scenario.z]; species = 1; leaf_loss = 0.5; replace_with = \"absent oak\"; ";
    String kill = "[scenario.a]; species = \"Quercus\"; leaf_loss = 1; ";
    runWith(replace + kill).ok();
    world.assertRow("flux_day", UNIT_FLUX * 4 * 0.2 / 3);
    runWith(kill + replace).ok();
    world.assertRow("flux_day", UNIT_FLUX * 4 * (0.2 + 1) / 3);
    Json cell = world.explain(World.CELLS.centre(0, 0));
    assertThat(
            cell.get("species").items().stream()
                .map(each -> each.get("spcd").number() + " " + (float) each.get("weight").number()))
        .containsExactly("1.0 0.5", "3.0 0.5", "2.0 0.0");
  }

  @Test
  void boundaryLimitsTheLoss() {
    world.text("burn.geojson", WEST_COLUMN);
    runWith("[scenario.fire]; leaf_loss = 1; boundary = \"burn.geojson\"").ok();
    world.assertRow("flux_day", 0, 0.4 * World.FLUX, 0, NONE);
    assertThat(change("uptake_night_kg_n_h", "change_percent")).isCloseTo(-100 / 1.4, within(1e-4));
    assertThat(Text.read(world.out.resolve("figures/captions.txt"), 1))
        .contains("Light grey marks no forest or no leaves");
  }

  @Test
  void forestWithoutLeavesTakesUpNothing() {
    runWith("[scenario.fire]; leaf_loss = 1").ok();
    assertThat(change("uptake_day_kg_n_h", "after")).isZero();
    assertThat(Text.read(world.out.resolve("report.html"), 10))
        .contains("No species takes anything up.");
  }

  @Test
  void rasterTakesNoLeavesWhereItHasNoData() {
    world.raster(
        "loss.tif",
        World.CELLS.refined(World.CELLS.window(), 5),
        MapFormat.of("synthetic", ""),
        i -> i % 20 < 1 ? 0.5 : Double.NaN);
    runWith("[scenario.fire]; leaf_loss = \"loss.tif\"").ok();
    world.assertRow("flux_day", 0.9 * World.FLUX, 0.4 * World.FLUX);
  }

  @Test
  void outputsNameTheScenarioAndTheUnchangedRunIsReused() {
    world.run().ok();
    double before = world.record().get("totals").get("uptake_day_kg_n_h").number();
    runWith("[scenario.dieoff]; leaf_loss = 0.25").ok();
    assertThat(change("uptake_day_kg_n_h", "unchanged")).isEqualTo(before);
    assertThat(world.record().get("reused").texts())
        .contains("lai", "unchanged_velocities", "unchanged_deposition");
    assertThat(world.out.resolve("work")).doesNotExist();
    Report.rebuild(world.out, Workers.all());
    assertThat(Text.read(world.out.resolve("report.html"), 10))
        .contains("dieoff", "25 %", "is held fixed");
    assertThat(Summary.of(RunRecord.read(world.out)))
        .anyMatch(line -> line.contains("-25 % against the unchanged"));
    world.check().ok();
  }

  @Test
  void errorsShrinkWithTheLeaves() {
    world.run("uncertainty.enabled=true").ok();
    double before = world.map("flux_day_sd")[0];
    runWith("[scenario.thin]; leaf_loss = 0.75", "uncertainty.enabled=true").ok();
    world.assertRow("flux_day_sd", before / 4);
  }

  @Test
  void periodLosesTheSameShareInEachMonth() {
    Hours.sunny(world, "station1.csv", 1000);
    world.run(Hours.over()).ok();
    double june = world.map("months/deposition_2019-06")[0];
    runWith("[scenario.dieoff]; species = 2; leaf_loss = 0.6", Hours.over()).ok();
    world.assertRow("months/deposition_2019-06", june * 2 / 3);
    assertThat(change("deposition_kg_n", "change_percent")).isCloseTo(-100.0 / 3, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [scenario.a]; leaf_loss = 60 | scenario.a.leaf_loss
          [scenario.a]; leaf_loss = -0.1 | scenario.a.leaf_loss
          [scenario.a]; species = 1 | scenario.a.leaf_loss
          [scenario]; leaf_loss = 0.5 | without a plain name
          [scenario."a b"]; leaf_loss = 0.5 | without a plain name
          [scenario.a]; leaf_loss = 0.5; species = [] | lists nothing
          [scenario.a]; leaf_loss = 0.5; species = 99 | no known species
          [scenario.a]; leaf_loss = 0.5; species = "synthetic fur" | Did you mean synthetic fir
          [scenario.a]; leaf_loss = 0.5; replace_with = "Quercus" | more than one species
          [scenario.a]; leaf_loss = 0.5; replace_with = 4 | has no velocity
          [scenario.a]; leaf_loss = 0.5; boundary = "far.geojson" | lies outside the region
          [scenario.a]; leaf_loss = "percent.tif" | holds 60
          """)
  void badScenarioIsRefusedBeforeAnyWork(String section, String cause) {
    world.text("far.geojson", WEST_COLUMN.replace("38", "39"));
    world.field("percent.tif", "", i -> 60);
    runWith(section).refused(cause);
    assertThat(world.out.resolve("run.json")).doesNotExist();
  }

  @Test
  void speciesWithoutValueCannotLoseLeaves() {
    world.text("plots.csv", "plot,lat,lon,spcd,count\na,38.02,-119.99,1,2\na,38.02,-119.99,4,1\n");
    runWith("[scenario.a]; leaf_loss = 0.5; species = 4").refused("has no velocity");
  }
}
