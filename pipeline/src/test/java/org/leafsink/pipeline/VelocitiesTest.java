package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.Samples;
import org.leafsink.crs.Crs;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Request;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.pipeline.exchange.TargetGrid;
import org.leafsink.raster.Band;
import org.leafsink.tiff.MapFormat;

/**
 * The model's cells are 1 km wide and start 500 m west of the landscape, which lies in their first
 * row.
 */
class VelocitiesTest extends InWorld {
  private static final TargetGrid GRID =
      new TargetGrid(
          null, "", "EPSG:3310", List.of(1000.0), List.of(-500.0, -1000.0, 3500.0, 1000.0));

  private Path file() {
    return dir.resolve("vd.nc");
  }

  private Exit write(TargetGrid grid, boolean meanDay, String... settings) {
    return write(world.runFile, grid, meanDay, settings);
  }

  private Exit write(Path runFile, TargetGrid grid, boolean meanDay, String... settings) {
    return Exit.of(
        (out, err) ->
            new VelocityRun(grid, meanDay, Workers.all(), err::accept)
                .run(Request.of(runFile).withSettings(List.of(settings), "--set"), file())
                .forEach(out));
  }

  private List<Band> bands(String variable) {
    try (Scratch scratch = new Scratch()) {
      return DataFile.in(file(), scratch).get(0).open().bands(variable);
    }
  }

  private static float[] values(Band band) {
    return band.values(new Window(0, 0, 4, 1));
  }

  private double[] series(String variable) {
    return bands(variable).stream().mapToDouble(band -> values(band)[0]).toArray();
  }

  private void assertRow(String variable, float... expected) {
    assertThat(values(bands(variable).get(0))).containsExactly(expected, within(1e-6f));
  }

  @Test
  void middayRunNeedsNoNo2AndWeighsByForestArea() throws IOException {
    Files.delete(dir.resolve("no2.tif"));
    world.field("lai.tif", "", i -> i % 4 == 0 ? 4 : 2);
    write(GRID, false, "scenario.thin.leaf_loss=0.5").ok();
    assertRow("mapped_share", 0.5f, 1, 0, 0);
    assertRow("forest_share", 0.5f, 0.2f, 0, 0);
    assertRow("vd_forest_day", 0.6f, 0.3f, Float.NaN, Float.NaN);
    assertRow("vd_cell_night", 0.03f, 0.006f, Float.NaN, Float.NaN);
  }

  @Test
  void hoursEqualTheClosedFormAndOtherProgramsReadThem() {
    Hours.sunny(world, "station1.csv", 1000);
    assertThat(write(GRID, false, Hours.over("weather.aerodynamic_resistance_s_m=50")).ok().out())
        .contains("must not add its own");
    double[] hours = series("vd_forest");
    assertThat(hours).hasSize(Hours.ALL);
    for (int hour = 0; hour < hours.length; hour++) {
      // Each row stands for the hour around its stamp, and a month ends on its own last row.
      double mean =
          (atStamp(hour) + atStamp(Set.of(47, 767, 791).contains(hour) ? hour : hour + 1)) / 2;
      assertThat(hours[hour]).as("hour " + hour).isCloseTo(mean, withinPercentage(1e-3));
    }
    String script =
        "import sys, xarray; d = xarray.open_dataset(sys.argv[1]); print(d.vd_cell.dims,"
            + " *d[d.time.bounds].values[-1].astype('M8[m]'), d.aerodynamic_resistance)";
    assertThat(Exit.judge(Exit.PYTHON, "-c", script, file()))
        .contains("('time', 'y', 'x') 2019-07-01T23:00 2019-07-02T00:00 included");
    // Step 21 is the hour from 20 h UTC, and the landscape is in the northern row.
    assertThat(
            Double.parseDouble(
                Exit.judge(
                        "cdo",
                        "-s",
                        "outputf,%.9g",
                        "-fldmax",
                        "-seltimestep,21",
                        "-selname,vd_forest",
                        file())
                    .strip()))
        .isCloseTo(atStamp(20), withinPercentage(1e-3));
    assertThat(Exit.judge("cdo", "-s", "showtimestamp", file()).strip())
        .startsWith("2019-05-30T00:00:00")
        .endsWith("2019-07-01T23:00:00");
  }

  @Test
  void metoliusEqualsAPlainLoopHourByHour() throws IOException {
    Path runFile = Samples.path("../cases/metolius/run.toml");
    List<String> rows;
    try (FileSystem zip = FileSystems.newFileSystem(Samples.path("forests/US-Me2_2005-2007.zip"))) {
      rows = Files.readAllLines(zip.getPath("US-Me2_2005-2007.csv"));
    }
    assertThat(rows.get(0)).startsWith("TIMESTAMP_START,TIMESTAMP_END,TA,SW_IN,VPD,");
    // The period starts at 0 h UTC on 2 January, and the tower's clock is eight hours behind.
    List<String> halfHours =
        rows.stream().dropWhile(row -> !row.startsWith("200501011600")).toList();
    double[] expected = new double[364 * 24];
    for (int row = 0; row < 2 * expected.length; row++) {
      expected[row / 2] += ponderosaCmPerS(halfHours.get(row).split(",")) / 2;
    }
    TargetGrid oneCell =
        new TargetGrid(
            null, "", "EPSG:32610", List.of(4000.0), List.of(613e3, 4921e3, 617e3, 4925e3));
    write(runFile, oneCell, false).ok();
    assertThat(
            bands("vd_forest").stream()
                .mapToDouble(band -> band.values(new Window(0, 0, 1, 1))[0])
                .toArray())
        .containsExactly(expected, within(1e-5));
  }

  /** Follows docs/schemes.md with its default constants, the species table, and an LAI of 2.389. */
  private static double ponderosaCmPerS(String[] row) {
    double celsius = Double.parseDouble(row[2]);
    double ppfd = 2.285 * Double.parseDouble(row[3]);
    double vpdKpa = Double.parseDouble(row[4]) / 10;
    double light = 1 - Math.exp(-0.001 * ppfd);
    double warmth = Math.max(0, 1 - Math.pow((celsius - 20) / (20 - 5), 2));
    double moisture = Math.max(0.03, Math.min(1, 1 - (1 - 0.03) * (vpdKpa - 1.5) / (4 - 1.5)));
    return 2.389 * Math.max(0.02, 0.27 * light * Math.max(0.03, warmth * moisture));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-180, 0, -119.995})
  void globalGridMayCountLongitudesFromAnyMeridian(double west) {
    // The last grid's seam runs through the first column of the landscape.
    Grid globe = new Grid(Crs.LON_LAT, Affine.northUp(west, 39, 1, 1), 360, 1);
    Path like = world.raster("globe.tif", globe, MapFormat.of("synthetic", ""), i -> 0);
    assertThat(write(new TargetGrid(like, "", "", List.of(), List.of()), false).ok().out())
        .contains(" 0.7 km2");
    float[] shares = bands("forest_share").get(0).values(globe.window());
    assertThat(shares[Math.floorMod((int) Math.floor(-119.993 - west), 360)]).isPositive();
  }

  @Test
  void onlyWeselysFileHasTheGroundAsASink() {
    write(GRID, false).ok();
    assertThat(comment()).contains("Leaves are the only sink");
    write(GRID, false, "deposition.scheme=wesely").ok();
    assertThat(comment()).contains("include the ground").doesNotContain("only sink");
  }

  private String comment() {
    try (ArrayFile arrays = ArrayFile.open(file(), "vd.nc")) {
      return arrays.attribute("comment");
    }
  }

  /** The table is lit from 16 to 23 h UTC, and 50 s/m is 0.5 s/cm. */
  private static double atStamp(int hour) {
    return 1 / (0.5 + 1 / (1.2 * (hour % 24 >= 16 ? Hours.OPENING : 0.1)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "deposition.shading=true",
        "deposition.soil_capacity_mm=20",
        "deposition.scheme=wesely"
      })
  void velocitiesTimesNo2GiveTheRunsTotal(String setting) {
    Random random = new Random(1);
    AtomicInteger row = new AtomicInteger();
    Hours.table(
        world,
        "station1.csv",
        "temperature_c,ppfd_umol_m2_s,relative_humidity_percent,rain_mm",
        hour ->
            (hasGap(row.getAndIncrement()) ? "" : 12 + random.nextInt(12))
                + ","
                + (hour >= 8 && hour < 16 ? 600 + random.nextInt(900) : 0)
                + ",50,"
                + (random.nextInt(200) == 0 ? 5 : 0));
    String[] settings = Hours.over(setting);
    world.run(settings).ok();
    double kg = world.record().get("totals").get("deposition_kg_n").number();
    write(GRID, true, settings).ok();
    List<Band> steps = bands("vd_cell");
    assertThat(steps).hasSize(3 * 24);
    double sum = 0;
    for (int step = 0; step < steps.size(); step++) {
      float[] cmPerS = values(steps.get(step));
      // 5.725 ng N/m²/s at 1 ppb and 1 cm/s, over cells of 100 ha.
      sum +=
          100
              * Hours.kgPerHa(
                  5.725 * 2 * (cmPerS[0] + cmPerS[1]), Hours.BY_MONTH.get(step / 24) / 24.0);
    }
    assertThat(sum).isCloseTo(kg, withinPercentage(0.5));
  }

  private static boolean hasGap(int row) {
    return row > 200 && row < 700 && row % 7 == 0;
  }

  @Test
  void badRequestsLeaveNoFileAndAUsersFileIsKept() {
    write(GRID, true).refused("--mean-day");
    write(
            new TargetGrid(null, "", "EPSG:3310", List.of(1000.0), List.of(9e4, 0.0, 1e5, 1e3)),
            false)
        .refused("outside the region");
    write(new TargetGrid(null, "", "EPSG:3310", List.of(5.0), List.of()), false)
        .refused("too small");
    assertThat(file()).doesNotExist();
    world.text("vd.nc", "mine");
    write(GRID, false).refused("vd.nc");
    assertThat(file()).hasContent("mine");
  }
}
