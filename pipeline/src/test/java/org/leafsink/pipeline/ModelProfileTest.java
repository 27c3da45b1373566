package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Exit;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.tiff.MapFormat;

/** The satellite sees 3e15 molecules/cm² everywhere. The models are synthetic. */
class ModelProfileTest extends InWorld {
  private static final double FLUX_AT_1_PPB = World.FLUX / 2;

  /**
   * Writes the names, units and axes of GEOS-CF, with a file's worth of hours at half past, on four
   * pixels around 120 W, where solar time is UTC less 8 hours.
   */
  private static final String WRITER =
      """
      import sys, netCDF4, numpy as np
      with netCDF4.Dataset(sys.argv[1], "w") as f:
          days = [0, 14, 40]
          axes = {"time": [1440 * d + 60 * h for d in days for h in range(24)], "lev": [72],
                  "lat": [37.75, 38.25], "lon": [-120.125, -119.875]}
          units = ["minutes since 2019-05-30 00:30:00", "layer", "degrees_north", "degrees_east"]
          for (name, values), unit in zip(axes.items(), units):
              f.createDimension(name, len(values))
              f.createVariable(name, "f8", name)[:] = values
              f[name].units = unit
          solar = (np.arange(72) - 8) % 24
          june = np.arange(72) // 24 == 1
          ppb = np.where((solar >= 6) & (solar < 18), 1.0, 4.0) * np.where(june, 2, 1)
          for name, unit, values in (("NO2", "mol mol-1", ppb * 1e-9), ("O3", "mol mol-1", ppb * 0 + 4e-8),
                                     ("TROPCOL_NO2", "1.0e15 molec cm-2", ppb * 0 + 2),
                                     ("TOTCOL_NO2", "1.0e15 molec cm-2", ppb * 0 + 5)):
              f.createVariable(name, "f4", tuple(axes))[:] = values[:, None, None, None] * np.ones((1, 1, 2, 2))
              f[name].units = unit
          if "uneven" in sys.argv[1]:
              east = np.where((solar >= 6) & (solar < 18), ppb, 25 * ppb) * 1e-9
              f["NO2"][:, :, :, 1:] = east[:, None, None, None] * np.ones((1, 1, 2, 1))
      """;

  /** Writes 3 ppb under 1 ppb in the I/O API's layout, and a second file with just one layer. */
  private static final String CMAQ_WRITER =
      """
      import sys, netCDF4, numpy as np
      for path, layers in ((sys.argv[1], 2), (sys.argv[2], 1)):
          with netCDF4.Dataset(path, "w", format="NETCDF3_64BIT_OFFSET") as f:
              f.setncatts(dict(GDTYP=2, P_ALP=33.0, P_BET=45.0, P_GAM=-120.0, XCENT=-120.0, YCENT=38.0,
                               XORIG=-12e3, YORIG=-12e3, XCELL=12e3, YCELL=12e3, NCOLS=2, NROWS=2))
              for name, size in {"TSTEP": 24, "VAR": 1, "DATE-TIME": 2, "LAY": layers, "ROW": 2, "COL": 2}.items():
                  f.createDimension(name, size)
              flags = [[[2019182, 10000 * hour]] for hour in range(24)]
              f.createVariable("TFLAG", "i4", ("TSTEP", "VAR", "DATE-TIME"))[:] = flags
              for name, unit, values in (("NO2", "ppmV", [3e-3, 1e-3]), ("NO2_COLUMN", "molec/cm2", [2e15] * 2)):
                  field = f.createVariable(name, "f4", ("TSTEP", "LAY", "ROW", "COL"))
                  field[:] = np.reshape(values[:layers], (1, -1, 1, 1)) * np.ones((24, 1, 2, 2))
                  field.units = unit.ljust(16)
      """;

  private static final Grid TWO_PIXELS =
      new Grid(World.CELLS.crs(), Affine.northUp(-1000, 2000, 2000, 4000), 2, 1);

  @TempDir static Path shared;

  @BeforeAll
  static void writeModel() {
    Exit.judge(Exit.PYTHON, "-c", WRITER, shared.resolve("cf.nc4"));
  }

  @BeforeEach
  void seeAColumn() {
    world.field("no2.tif", "molec/cm2", i -> 3e15);
    Hours.sunny(world, "station1.csv", 1000);
  }

  private static String[] hourly(String... more) {
    Path file = shared.resolve("cf.nc4");
    return Stream.concat(
            Stream.of("no2.model.surface=" + file, "no2.model.column=" + file), Stream.of(more))
        .toArray(String[]::new);
  }

  private String[] plain(IntToDoubleFunction ppb, String... more) {
    world.raster("surface.tif", TWO_PIXELS, MapFormat.of("synthetic", "ppbV"), ppb);
    world.raster("column.tif", TWO_PIXELS, MapFormat.of("synthetic", "molec/cm2"), i -> 2e15);
    return Stream.concat(
            Stream.of("no2.model.surface=surface.tif", "no2.model.column=column.tif"),
            Stream.of(more))
        .toArray(String[]::new);
  }

  @Test
  void ratioIsInterpolatedBetweenThePixelsCentres() {
    // The centres are at x = 0 and 2,000 m, and those of the cells at 250, 750, 1,250 and 1,750.
    assertThat(world.run(plain(i -> 2 + 8 * i)).ok().err()).contains("does not tell hours apart");
    world.assertRow("layers/no2_model_ratio", 1.5, 2.5, 3.5, 4.5);
    world.assertRow("flux_day", 4.5 * FLUX_AT_1_PPB, 0.4 * 7.5 * FLUX_AT_1_PPB);
    // 3e15 molecules/cm² over 1,000 m of air with 2.4615e19 molecules/cm³.
    world.assertRow("layers/no2_without_model", 1.21877);
    assertThat(
            world
                .explain(World.CELLS.centre(0, 0))
                .get("factors")
                .get("no2_model_ratio")
                .get("value")
                .number())
        .isCloseTo(1.5, within(1e-4));
    world.run(plain(i -> 4)).ok();
    world.assertRow("layers/no2_day", 6);
    world.run(plain(i -> 2, "no2.model.profile=false")).ok();
    world.assertRow("layers/no2_day", 1.21877);
  }

  @Test
  void eachMonthTakesTheSatellitesHoursAndItsOwnNight() {
    world.run(Hours.over(hourly("no2.model.night=true"))).ok();
    world.assertRow("layers/months/no2_day_2019-05", 1.5);
    world.assertRow("layers/months/no2_day_2019-06", 3);
    world.assertRow("layers/months/no2_night_2019-06", 12);
    double june = world.map("months/deposition_2019-06")[0];
    world.field("no2.tif", "ppb", i -> 3);
    world.run(Hours.over("no2.night_factor=4")).ok();
    world.assertRow("months/deposition_2019-06", june);
  }

  @Test
  void modelsCycleWeighsTheHours() {
    world.run(Hours.over(hourly("no2.daily_cycle=model"))).ok();
    // Eight lit hours and four dark ones have the day's NO2, and twelve dark ones four times it.
    double mean = 3 * FLUX_AT_1_PPB * (8 * Hours.OPENING + 0.1 * (4 + 12 * 4)) / 24;
    assertThat((double) world.map("months/deposition_2019-06")[0])
        .isCloseTo(Hours.kgPerHa(mean, 720), withinPercentage(0.1));
    world.assertRow("layers/no2_night", 4 * world.map("layers/no2_day")[0]);
  }

  @Test
  void modelsCycleDiffersFromPlaceToPlaceUnderOneStation() {
    // The nights have 4 times the day's NO2 at 120.125 W, and 100 times at 119.875 W.
    Exit.judge(Exit.PYTHON, "-c", WRITER, dir.resolve("uneven.nc4"));
    world
        .run(
            Hours.over(
                "no2.model.surface=uneven.nc4",
                "no2.model.column=uneven.nc4",
                "no2.daily_cycle=model"))
        .ok();
    for (int col = 0; col < 2; col++) {
      double night = 4 + 96 * (World.CELLS.centre(col, 0)[0] + 120.125) / 0.25;
      double mean = 3 * FLUX_AT_1_PPB * (8 * Hours.OPENING + 0.1 * (4 + 12 * night)) / 24;
      assertThat((double) world.map("months/deposition_2019-06")[col])
          .isCloseTo((col == 0 ? 1 : 0.4) * Hours.kgPerHa(mean, 720), withinPercentage(0.1));
    }
  }

  @Test
  void modelMayCountLongitudesFrom0To360() {
    Grid globe = new Grid(Crs.LON_LAT, Affine.northUp(0, 39, 1, 1), 360, 1);
    world.raster(
        "east.tif", globe, MapFormat.of("synthetic", "ppbV"), i -> i == 239 || i == 240 ? 4 : 1);
    world.raster("above.tif", globe, MapFormat.of("synthetic", "molec/cm2"), i -> 2e15);
    world.run("no2.model.surface=east.tif", "no2.model.column=above.tif").ok();
    world.assertRow("layers/no2_model_ratio", 2, 2, 2, 2);
  }

  @Test
  void cmaqGivesItsLowestLayerButNoColumnInLayers() {
    Exit.judge(Exit.PYTHON, "-c", CMAQ_WRITER, dir.resolve("cmaq.nc"), dir.resolve("column.nc"));
    String[] model = {"no2.model.surface=cmaq.nc", "no2.model.column=cmaq.nc"};
    world.run(model).refused("NO2_COLUMN in several layers");
    world.run(model[0], "no2.model.column=column.nc").ok();
    world.assertRow("layers/no2_model_ratio", 1.5);
  }

  @Test
  void monitorsSuggestAFactorWithTheProfileAndWithout() {
    StringBuilder sites = new StringBuilder("site,lat,lon,setting,day_ppb,night_ppb\n");
    for (int col = 0; col < 3; col++) {
      double[] at = World.CELLS.centre(col, 0);
      sites.append("s" + col + "," + at[1] + "," + at[0] + ",rural,6,6\n");
    }
    world.text("monitors.csv", sites.toString());
    // The monitors' 6 ppb stand against 3 with the profile, and 1.21877 with an even spread.
    assertThat(world.run(plain(i -> 2, "monitors.files=monitors.csv")).ok().out())
        .contains("no2.factor = 2", "against 4.92 without the model's profile");
    assertThat(
            world
                .record()
                .get("monitors")
                .get("suggested_factor_without_model")
                .get("value")
                .number())
        .isCloseTo(6 / 1.21877, within(1e-3));
  }

  @Test
  void wrongModelsAreNamedBeforeTheWork() {
    world.run(plain(i -> 2000)).refused("no atmosphere could have");
    world.run(plain(i -> 0.002)).refused("no atmosphere could have");
    world.run(plain(i -> 2, "no2.model.night=true")).refused("some hours of the day");
    world
        .run(plain(i -> 2, "no2.model.surface=column.tif"))
        .refused("a column, not NO2 at the surface");
    world.run(plain(i -> 2, "region.bounds=[0,0,4000,1000]")).refused("misses the region");
    world
        .run(hourly("no2.model.column_variable=TOTCOL_NO2"))
        .refused("a total or a partial column");
    world.field("no2_2019-01-15.tif", "molec/cm2", i -> 3e15);
    world.run(hourly("no2.files=no2_2019-01-15.tif")).refused("no date in 2019-01");
    world.field("no2.tif", "ppb", i -> 2);
    world.run(hourly()).refused("at the surface already");
    assertThat(world.out.resolve("run.json")).doesNotExist();
  }
}
