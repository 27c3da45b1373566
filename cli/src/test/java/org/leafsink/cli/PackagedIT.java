package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Exit;
import org.leafsink.Folders;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.pipeline.InWorld;
import org.leafsink.tiff.MapFormat;

/** Runs the archive, unpacked outside the checkout, as a user would. */
class PackagedIT extends InWorld {
  @TempDir static Path home;
  private static Path launcher;

  @BeforeAll
  static void unpack() throws IOException {
    Path folder = Files.createDirectory(home.resolve("with space"));
    Exit.judge("tar", "-xzf", "target/leafsink-" + Version.NUMBER + ".tar.gz", "-C", folder);
    launcher = folder.resolve("leafsink-" + Version.NUMBER + "/bin/leafsink");
  }

  private static Exit start(String variable, String value, Object... args) {
    return Exit.program(
        Map.of(variable, value), Stream.concat(Stream.of(launcher), Stream.of(args)).toArray());
  }

  @Test
  void gdalAcceptsTheDemosMapsAndThreadsChangeNoByte() throws IOException {
    Path demo = dir.resolve("demo");
    assertThat(
            start(
                    "LEAFSINK_JAVA_OPTS",
                    "-Duser.language=de -Duser.country=DE",
                    "demo",
                    "--out",
                    demo)
                .ok()
                .out())
        .contains("Results (synthetic)", "reconstruction");
    assertThat(Exit.judge(Exit.PYTHON, "src/test/python/judge_maps.py", demo))
        .contains("12 maps accepted");
    start(
            "LEAFSINK_GDAL",
            "none",
            "run",
            demo.resolve("synthetic-inputs/synthetic.toml"),
            "--out",
            dir.resolve("again"),
            "--fresh",
            "--threads",
            "1")
        .ok();
    Map<String, Integer> again = Folders.snapshot(dir.resolve("again"));
    again.keySet().removeIf(name -> !name.matches(".*\\.(tif|csv|png)"));
    assertThat(Folders.snapshot(demo)).containsAllEntriesOf(again);
  }

  @Test
  void gdalIsReachedThroughItsBindingsOrItsProgramsOrAskedFor() {
    Exit.judge(
        "gdal_translate", "-q", "-of", "HFA", dir.resolve("cover.tif"), dir.resolve("cover.img"));
    world.text(
        "area.json",
        "{\"type\":\"Polygon\",\"coordinates\":[[[-120,38],[-119.9,38],[-119.9,38.1],[-120,38.1],[-120,38]]]}");
    Exit.judge("ogr2ogr", dir.resolve("area.gpkg"), dir.resolve("area.json"));
    Object[] args = {
      "run",
      world.runFile,
      "--fresh",
      "--set",
      "land_cover.files=cover.img",
      "--set",
      "region.boundary=area.gpkg"
    };
    start("LEAFSINK_GDAL", "none", args).refused("cover.img needs GDAL");
    start("LEAFSINK_GDAL", "none", "run", world.runFile, "--set=region.boundary=area.gpkg").ok();
    // GDAL alone reads LZMA, so it must find the mask too.
    world.field("holed.tif", "", i -> i == 0 ? NONE : 4);
    Exit.judge(
        "gdal_translate",
        "-a_nodata",
        "none",
        "-mask",
        "mask",
        "-co",
        "COMPRESS=LZMA",
        "-scale",
        "-9999",
        "4",
        "9",
        "4",
        dir.resolve("holed.tif"),
        dir.resolve("lai.tif"));
    for (String way : List.of("programs", "bindings")) {
      assumeTrue(
          way.equals("programs")
              || System.getenv("CI") != null
              || Files.exists(Path.of("/usr/java/packages/lib/libgdalalljni.so")),
          "GDAL's bindings are not installed");
      assertThat(start("LEAFSINK_GDAL", way, args).ok().out())
          .contains("0.7 km2", "0.25 km2 (36 %) no LAI");
    }
  }

  @Test
  void aStoppedRunSaysOnlyThat() throws Exception {
    Process run =
        new ProcessBuilder(
                launcher.toString(),
                "run",
                world.runFile.toString(),
                "--fresh",
                "--set=region.cell_size_m=1")
            .start();
    try (BufferedReader lines = run.errorReader()) {
      assertThat(lines.lines().anyMatch(line -> line.equals("Mapping"))).isTrue();
      run.toHandle().destroy();
      assertThat(lines.lines().filter(line -> !line.isBlank() && !line.contains("done in")))
          .containsExactly("leafsink was stopped. Any earlier results are unchanged.");
    }
    assertThat(run.waitFor()).isEqualTo(143);
  }

  @Test
  void twoRunsCannotWriteOneFolder() {
    try (OutputFolder taken = OutputFolder.take(world.out)) {
      world.run().refused("Another leafsink run");
      start("LEAFSINK_GDAL", "", "run", world.runFile).refused("Another leafsink run");
      assertThat(taken.staging()).exists();
    }
  }

  @Test
  void inputPastALimitIsRefusedUnderASmallHeap() throws IOException {
    world.text("long.csv", "plot,lat,lon,spcd,count\n" + "x".repeat(80 << 20));
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(dir.resolve("bomb.zip")))) {
      zip.putNextEntry(new ZipEntry("cover.tif"));
      for (int i = 0; i < 300; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    Map.of(
            "inventory.table=long.csv",
            "limit of 1 MiB",
            "land_cover.files=bomb.zip",
            "expands past the limit",
            "region.bounds=[-9e6,-3e5,9e6,9e6]",
            "too large")
        .forEach(
            (setting, phrase) ->
                start("LEAFSINK_JAVA_OPTS", "-Xmx48m", "run", world.runFile, "--set", setting)
                    .refused(phrase));
  }

  @Test
  void errorsForEveryCountyOfTheCountryFitHalfAGibibyte() {
    Grid country = new Grid(Crs.LON_LAT, Affine.northUp(-126, 50, 1, 1), 60, 26);
    world.raster("cover.tif", country, MapFormat.ofClasses("synthetic"), i -> 42);
    world.raster("lai.tif", country, MapFormat.of("synthetic", ""), i -> 4);
    world.raster("no2.tif", country, MapFormat.of("synthetic", "ppb"), i -> 2);
    world.text(
        "plots.csv",
        IntStream.range(0, 1560)
            .mapToObj(
                i ->
                    i
                        + ","
                        + (25 + i / 60)
                        + ","
                        + (i % 60 - 126)
                        + ","
                        + (1 + i * i / 7 % 2)
                        + ",1\n")
            .collect(Collectors.joining("", "plot,lat,lon,spcd,count\n", "")));
    start(
            "LEAFSINK_JAVA_OPTS",
            "-Xmx512m",
            "run",
            world.runFile,
            "--fresh",
            "--set=region.state=CONUS",
            "--set=region.crs=EPSG:5070",
            "--set=region.cell_size_m=16000",
            "--set=interpolation.max_distance_km=200",
            "--set=uncertainty.enabled=true")
        .ok();
    assertThat(SavedRow.read(world.out.resolve("totals.csv")))
        .filteredOn(row -> row.number("uptake_day_sd_kg_n_h") > 0)
        .hasSizeGreaterThan(3000);
  }

  @Test
  void theArchiveWithItsOwnJavaNeedsNoOther() throws IOException {
    String archive =
        Exit.judge("../scripts/release", "--no-build")
            .lines()
            .filter(name -> name.matches(".*" + Version.NUMBER + "-.*tar.gz"))
            .findFirst()
            .orElseThrow();
    Exit.judge("tar", "-xzf", "../" + archive, "-C", dir);
    Path tools = Files.createDirectory(dir.resolve("tools"));
    for (String tool : List.of("dirname", "ls", "cksum", "cut")) {
      Files.createSymbolicLink(
          tools.resolve(tool), Path.of(Exit.judge("sh", "-c", "command -v " + tool).strip()));
    }
    Map<String, String> bare = Map.of("PATH", tools.toString(), "JAVA_HOME", "");
    assertThat(Exit.program(bare, launcher, "--version").err()).contains("needs Java");
    Exit.program(
            bare, dir.resolve("leafsink-" + Version.NUMBER + "/bin/leafsink"), "run", world.runFile)
        .ok();
    assertThat(world.out.resolve("report.html")).isNotEmptyFile();
  }
}
