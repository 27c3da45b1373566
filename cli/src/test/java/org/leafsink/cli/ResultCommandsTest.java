package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafsink.Folders;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.text.Json;

@Tag("slow")
class ResultCommandsTest extends InWorld {
  @Test
  void aCellIsExplainedFromItsFactorsOrItsGap() {
    world.run().ok();
    double[] place = World.CELLS.centre(1, 0);
    Json cell = world.explain(place);
    assertThat(cell.get("day").get("flux").number())
        .isCloseTo(0.4 * World.FLUX, withinPercentage(0.02));
    assertThat(cell.get("plots").get(0).get("weight").number()).isEqualTo(1);
    assertThat(cell.get("species").get(0).get("weight").number()).isCloseTo(2 / 3.0, within(1e-9));
    assertThat(Cli.leafsink("explain", world.out, "--at", place[1] + "," + place[0]).ok().out())
        .contains("0.3 cm/s x LAI 4 x forest 0.4 = 0.0048 m/s");
    Cli.leafsink("explain", world.out, "--at", place[0] + "," + place[1]).refused("swapped");
    double[] gap = World.CELLS.centre(3, 0);
    assertThat(Cli.leafsink("explain", world.out, "--at", gap[1] + "," + gap[0]).ok().out())
        .contains("Land cover is valid in less than 50 %");
  }

  @Test
  void aComparisonShowsWhatASpeciesTableDidWhateverTheFluxUnit() throws IOException {
    world.run().ok();
    world.text("species.csv", "spcd,vd_day_cm_s,vd_night_cm_s\n1,0.2,0.02\n2,1.4,0.05\n");
    world.run("output.dir=b", "output.flux_unit=nmol/m2/s").ok();
    Path change = dir.resolve("change");
    assertThat(Cli.leafsink("compare", world.out, dir.resolve("b"), "--out", change).ok().out())
        .contains("+100.0 %");
    assertThat(World.read(change.resolve("flux_day_ratio.tif")))
        .startsWith(new float[] {2, 2}, within(1e-5f));
    assertThat(World.read(change.resolve("flux_day_difference.tif")))
        .startsWith(new float[] {World.FLUX, 0.4f * World.FLUX, 0}, within(0.003f));
    assertThat(SavedRow.read(change.resolve("differences.csv")))
        .extracting(row -> row.text("what"))
        .containsExactly("output.flux_unit", "species 2 Vd, cm/s", "species.table species.csv");
    world.text(
        "species.csv",
        "spcd,common_name,vd_day_cm_s,vd_night_cm_s\n1,Fir,0.2,0.02\n2,NO2 oak,1.4,0.05\n");
    world.run("output.dir=b").ok();
    Cli.leafsink("compare", world.out, dir.resolve("b"), "--out", change).ok();
    assertThat(Files.readString(change.resolve("report.html")))
        .contains("<h1>Change in NO₂ uptake: ", "NO2 oak (species 2) Vd", "\"name\":\"Tuolumne\"");
    Cli.leafsink("compare", world.out, dir.resolve("b"), "--out", world.out)
        .refused("holds a run's results");
    world.run("output.dir=b", "region.cell_size_m=250").ok();
    Cli.leafsink("compare", world.out, dir.resolve("b"), "--out", change)
        .refused("different grids");
  }

  @Test
  void aRebuiltReportEqualsTheRunsOwnAndLeavesWithIt() throws IOException {
    world.run().ok();
    int figure = Folders.snapshot(world.out).get("figures/flux_day.png");
    world.run("output.report=false").ok();
    assertThat(world.out.resolve("figures")).doesNotExist();
    Cli.leafsink("report", world.out).ok();
    assertThat(Folders.snapshot(world.out))
        .containsEntry("figures/flux_day.png", figure)
        .containsKeys("report.html", "flux_day.tif");
    world.run("output.report=false").ok();
    assertThat(world.out.resolve("report.html")).doesNotExist();
    Cli.leafsink("report", dir).refused("no run.json");
  }
}
