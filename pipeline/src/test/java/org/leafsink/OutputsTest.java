package org.leafsink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafsink.grid.CellAreas;
import org.leafsink.output.RunRecord;
import org.leafsink.raster.Band;
import org.leafsink.reuse.Store;
import org.leafsink.run.MapRun;
import org.leafsink.settings.Request;
import org.leafsink.stage.Layers;
import org.leafsink.stage.TileRunner;
import org.leafsink.stage.Workers;

class OutputsTest extends InWorld {
  private List<String> reused(String... settings) {
    world.run(settings).ok();
    return world.record().get("reused").texts();
  }

  @Test
  void aRerunRemovesOnlyWhatLeafsinkWrote() {
    world.run("lai.fill_within_km=1").ok();
    List.of("notes.txt", "layers/mine.tif", "flux_day.tif.aux.xml", "flux_day.tif.ovr")
        .forEach(name -> world.text("outputs/run/" + name, "x"));
    world.run().ok();
    Stream.of("notes.txt", "layers/mine.tif")
        .forEach(name -> assertThat(world.out.resolve(name)).hasContent("x"));
    Stream.of("layers/lai_filled.tif", "flux_day.tif.aux.xml", "flux_day.tif.ovr", ".leafsink")
        .forEach(name -> assertThat(world.out.resolve(name)).doesNotExist());
  }

  @Test
  void inputsAndOthersFilesAreNeverReplaced() throws IOException {
    world.run("output.dir=.").refused("plots.csv is an input");
    Files.createDirectories(world.out);
    world.text("outputs/run/flux_day.tif", "mine");
    world.run().refused("flux_day.tif was not written by leafsink");
  }

  @Test
  void aCopyOfOneMapClaimsNoFolderAndRegridLeavesARunsMapsAlone() throws IOException {
    world.run().ok();
    Files.copy(
        world.out.resolve("flux_day.tif"),
        Files.createDirectory(dir.resolve("mine")).resolve("flux_day.tif"));
    world.text("mine/plots.csv", "mine");
    world.run("output.dir=mine").refused("plots.csv was not written by leafsink");
    Cli.leafsink(
            "regrid",
            dir.resolve("lai.tif"),
            "--like",
            dir.resolve("lai.tif"),
            "-o",
            world.out.resolve("layers/no2_day.tif"))
        .refused("would be replaced");
    world.text("outputs/run/run.json", "damaged");
    world.run().ok();
  }

  @Test
  void regridLeavesOutScaledModisFillCodes() {
    Path lai = world.field("x_Lai_500m.tif", "", i -> i % 2 == 0 ? 3 : 25.4);
    Cli.leafsink(
            "regrid", lai, "--crs", "EPSG:3310", "--cell-size", 1000, "-o", dir.resolve("out.tif"))
        .ok();
    assertThat(World.read(dir.resolve("out.tif"))).containsExactly(3, 3);
  }

  @Test
  void aRunThatFailsLateLeavesTheEarlierResults() throws IOException {
    world.run().ok();
    Map<String, Integer> before = World.snapshot(world.out);
    world.field("no2.tif", "ppb", i -> NONE);
    world.run().refused("no cell of the region gets a value");
    assertThat(World.snapshot(world.out)).isEqualTo(before);
  }

  @Test
  void aSwapThatWasKilledHalfwayIsUndone() throws IOException {
    world.run().ok();
    Map<String, Integer> before = World.snapshot(world.out);
    Path earlier = Files.createDirectories(world.out.resolve(".leafsink/earlier"));
    Files.createDirectories(world.out.resolve(".leafsink/new"));
    Files.move(world.out.resolve("run.json"), earlier.resolve("run.json"));
    Files.move(world.out.resolve("flux_day.tif"), earlier.resolve("flux_day.tif"));
    world.text("outputs/run/flux_day.tif", "new");
    world.text("outputs/run/.leafsink/new/run.json", "new");
    world.text("outputs/run/.leafsink/journal", "flux_day.tif\nrun.json\n");
    RunRecord.read(world.out);
    assertThat(World.snapshot(world.out)).isEqualTo(before);
  }

  @Test
  void aRerunRedoesOnlyWhatChanged() throws IOException {
    assertThat(reused("--fresh")).isEmpty();
    assertThat(reused())
        .containsExactly("inventory", "land_cover", "lai", "no2", "velocities", "deposition");
    double unique = 0.1 + System.nanoTime() % 1_000_000_000 * 1e-10;
    world.text("species.csv", "spcd,vd_day_cm_s,vd_night_cm_s\n1," + unique + ",0.02\n");
    assertThat(reused()).containsExactly("inventory", "land_cover", "lai", "no2");
    assertThat(reused("no2.night_factor=" + unique))
        .containsExactly("inventory", "land_cover", "lai", "velocities");
  }

  @Test
  void aFileChangedBehindItsOldDateIsNotStale() throws IOException {
    world.run().ok();
    FileTime time = Files.getLastModifiedTime(dir.resolve("plots.csv"));
    Files.setLastModifiedTime(
        world.text(
            "plots.csv", Files.readString(dir.resolve("plots.csv")).replace("2,1\n", "2,2\n")),
        time);
    world.text(
        "lai.tif.aux.xml",
        "<PAMDataset><PAMRasterBand band=\"1\"><Scale>0.5</Scale></PAMRasterBand></PAMDataset>");
    world.run().ok();
    world.assertRow("layers/vd_day", 0.35);
    world.assertRow("layers/lai", 2);
  }

  @Test
  void damagedSavedLayersAreNotUsed() throws IOException {
    Store store = new Store(dir.resolve("store"), false);
    MapRun run = new MapRun(store, new Workers(1), TileRunner.local(new Workers(1)), line -> {});
    run.run(Request.of(world.runFile));
    Map<String, Integer> before = World.snapshot(world.out);
    for (File saved : store.folder().toFile().listFiles()) {
      byte[] bytes = Files.readAllBytes(saved.toPath());
      bytes[bytes.length / 2] ^= 1;
      Files.write(saved.toPath(), bytes);
    }
    run.run(Request.of(world.runFile));
    assertThat(World.snapshot(world.out)).isEqualTo(before);
  }

  @Test
  void aBatchGoesOnPastAFailureAndResumes() throws IOException {
    Path batch =
        world.text(
            "batch.toml",
            """
            base = "run.toml"
            [[runs]]
            name = "bad"
            lai.files = ["missing.tif"]
            [[runs]]
            name = "good"
            [grid]
            "no2.night_factor" = [1, 2]
            """);
    Cli.leafsink("batch", batch).refused("missing.tif");
    List<String> rows = Files.readAllLines(dir.resolve("outputs/batch/summary.csv"));
    assertThat(rows).hasSize(5);
    assertThat(rows.get(4)).startsWith("good_night_factor-2,done,,2,0.7");
    assertThat(World.read(dir.resolve("outputs/batch/good_night_factor-2/flux_night.tif"))[0])
        .isCloseTo(World.FLUX / 5, withinPercentage(0.02));
    Files.copy(dir.resolve("lai.tif"), dir.resolve("missing.tif"));
    assertThat(Cli.leafsink("batch", batch).ok().err().split("already done")).hasSize(3);
    world.text("batch.toml", "base = \"run.toml\"\n[grid]\nlai.compsite = [\"max\"]\n");
    Cli.leafsink("batch", batch).refused("batch.toml line 3", "lai.composite?");
  }

  @Test
  void regridGivesMeansSharesMajoritiesAndConservedTotals() {
    Path out = dir.resolve("out.tif");
    Path cover = dir.resolve("cover.tif");
    Cli.leafsink(
            "regrid",
            cover,
            "--like",
            dir.resolve("lai.tif"),
            "--classes",
            "41,42",
            "--nodata",
            "0",
            "--out",
            out)
        .ok();
    assertThat(World.read(out)).startsWith(1, 0.4f, 0, Float.NaN);
    Cli.leafsink(
            "regrid", cover, "--like", dir.resolve("lai.tif"), "--method", "majority", "--out", out)
        .ok();
    assertThat(World.read(out)).startsWith(42, 71, 71, 0);
    Cli.leafsink(
            "regrid",
            dir + "/[ln]*.tif",
            "--crs",
            "EPSG:4326",
            "--cell-size",
            "0.25",
            "--bounds",
            "-121,37,-119,39",
            "--conserve",
            "--out",
            dir.resolve("model"))
        .ok();
    Band model = new Layers(dir).band("model/no2.tif");
    float[] ppb = model.values(model.grid().window());
    double[] areas = CellAreas.squareMetres(model.grid(), model.grid().window());
    assertThat(IntStream.range(0, ppb.length).mapToDouble(i -> ppb[i] * areas[i]).sum())
        .isCloseTo(2 * 2e6, withinPercentage(1e-3));
    Cli.leafsink("regrid", cover, "--like", cover, "--out", cover).refused("is an input");
  }
}
