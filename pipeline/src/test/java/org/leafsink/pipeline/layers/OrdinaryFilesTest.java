package org.leafsink.pipeline.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.Run;
import org.leafsink.RunResult;
import org.leafsink.input.InputException;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.tiff.MapFormat;

/** Files as users bring them, each of which once gave a wrong map or a wrong message. */
@Tag("slow")
class OrdinaryFilesTest extends InWorld {
  private static final MapFormat COUNTS = new MapFormat("synthetic", "", true, 0.1);
  private static final MapFormat FLAGS = MapFormat.ofClasses("synthetic");

  @Test
  void aSecondDownloadCountsOnceButAnotherDateWithTheSameValuesDoesNot() throws IOException {
    world.field("d_2019-06-01.tif", "ppb", i -> 1);
    Files.copy(world.field("d_2019-06-02.tif", "ppb", i -> 4), dir.resolve("d_2019-06-02 (1).tif"));
    assertThat(world.run("no2.files=d_*").ok().err()).contains("1 repeated file, counted once");
    world.assertRow("layers/no2_day", 2.5);
    world.field("d_2019-06-03.tif", "ppb", i -> 4);
    world.run("no2.files=d_*").ok();
    world.assertRow("layers/no2_day", 3);
    world.field("d_2019-06-03_v2.tif", "ppb", i -> 5);
    assertThat(world.run("no2.files=d_*").ok().err()).contains("the same time and grid");
  }

  @Test
  void manyExactZerosAreWarnedOfAndCanBeDeclaredMissing() {
    world.field("a.tif", "ppb", i -> 2);
    world.field("b.tif", "ppb", i -> i < 4 ? 0 : 2);
    assertThat(world.run("no2.files=?.tif").ok().err())
        .contains("25 % of the values are exactly 0", "no2.nodata = 0");
    assertThat(world.run("no2.files=?.tif", "no2.nodata=0").ok().err()).doesNotContain("exactly 0");
    world.assertRow("layers/no2_day", 2);
    world.run("lai.files=b.tif", "lai.nodata=[0]").ok();
    world.assertRow("layers/lai", NONE);
  }

  @Test
  void unitsAreConvertedWhereverTheyAreStated() {
    world.field("no2.tif", "ppmV", i -> 0.002);
    world.field("t.tif", "degC", i -> 25);
    world.field("h.tif", "ft", i -> 1000);
    world.run("air.temperature_k=t.tif", "air.day_mixing_height_m=h.tif").ok();
    world.assertRow("flux_day", World.FLUX);
    world.assertRow("layers/day_mixing_height_m", 304.8);
    world.field("no2.tif", "", i -> 1);
    world.run("no2.unit=1e15 molec/cm2").ok();
    world.assertRow("layers/no2_day", 0.40626);
  }

  @Test
  void aTotalColumnIsKnownByItsFilesName() {
    world.raster(
        "july.NO2_column_number_density.tif",
        World.CELLS,
        MapFormat.of("synthetic values", ""),
        i -> 1e-4);
    world.run("no2.files=july*", "no2.unit=mol/m2").refused("total");
  }

  @Test
  void viirsIsScreenedByItsOwnBits() {
    // The main method in biome 6, saturated; the back-up; and the main method under cloud.
    int[][] countsFlagsAndClouds = {{50, 6 << 4 | 1, 1}, {10, 6 << 4 | 2, 0}, {20, 6 << 4, 3}};
    for (int date = 0; date < 3; date++) {
      int[] ofDate = countsFlagsAndClouds[date];
      String end = "_2024060" + (date + 1) + ".tif";
      world.raster("VNP15A2H.002_Lai" + end, World.CELLS, COUNTS, i -> ofDate[0]);
      world.raster("VNP15A2H.002_FparLai_QC" + end, World.CELLS, FLAGS, i -> ofDate[1]);
      world.raster("VNP15A2H.002_FparExtra_QC" + end, World.CELLS, FLAGS, i -> ofDate[2]);
    }
    assertThat(world.run("lai.files=VNP*", "lai.composite=mean").ok().err())
        .contains("VIIRS GeoTIFF");
    world.assertRow("layers/lai", 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x/%d/%s", "x/%2$s/%1$d"})
  void qcFilesOfOneNameAreToldApartByTheirFolders(String layout) throws IOException {
    for (int date : List.of(1, 2)) {
      world.raster(
          Files.createDirectories(dir.resolve(layout.formatted(date, "lai"))) + "/Lai_500m.tif",
          World.CELLS,
          COUNTS,
          i -> 30 * date);
      world.raster(
          Files.createDirectories(dir.resolve(layout.formatted(date, "qc"))) + "/FparLai_QC.tif",
          World.CELLS,
          FLAGS,
          i -> date - 1);
    }
    world.run("lai.files=x/**/*.tif").ok();
    world.assertRow("layers/lai", 3);
  }

  @Test
  void theCroplandLayerIsNotTakenForNlcd() {
    world.raster("cover.tif", World.CELLS, FLAGS, i -> i < 4 ? 142 : 43);
    world.run().refused("Cropland Data Layer", "[141, 142, 143]");
    world.run("land_cover.forest_classes=[141,142,143]").ok();
    world.assertRow("layers/forest_fraction", 1);
  }

  @Test
  void checkFindsAHoleInTheAirAndAFileInTheWay() {
    world.field("h.tif", "m", i -> i == 0 ? NONE : 100);
    world
        .check("air.night_mixing_height_m=h.tif")
        .refused("night_mixing_height_m", "no value for the forest");
    world.text("totals.csv", "mine");
    world.check("output.dir=.").refused("totals.csv was not written by leafsink");
    world.check("output.dir=totals.csv/x").refused("cannot be written");
  }

  @Test
  void weselyAsksForNeitherLaiNorPlots() throws IOException {
    world.run("deposition.scheme=wesely").ok();
    float[] expected = world.map("flux_day");
    world.text("plots.csv", "plot,lat,lon,spcd,count\na,38.02,-119.99,999,2\n");
    world.run("deposition.scheme=wesely").ok();
    assertThat(world.map("flux_day")).isEqualTo(expected);
    world.text(
        "run.toml",
        Files.readString(world.runFile).replaceAll("\\[(lai|inventory|species)]\\n.*\\n", ""));
    world.check("deposition.scheme=wesely").ok();
    world.run("deposition.scheme=wesely", "output.netcdf=true").ok();
    assertThat(world.map("flux_day")).isEqualTo(expected);
    assertThat(world.explain(World.CELLS.centre(0, 0)).get("day").get("flux").number())
        .isCloseTo(expected[0], withinPercentage(1e-3));
    world.run().refused("lai.files is missing");
  }

  @Test
  void repeatedPlotsAndTreesCountOnceAndASpaceIsASpace() throws IOException {
    world.text(
        "PLOT.csv",
        "CN,INVYR,STATECD,UNITCD,COUNTYCD,PLOT,LAT_PUBLIC,LON_PUBLIC\n"
            + "7,2019,6,1,1,1,38.02,-119.99\n".repeat(2));
    Files.copy(
        world.text("TREE.csv", "CN,PLT_CN,STATUSCD,SPCD\n1,7,1,1\n" + "2,7,1,2\n".repeat(3)),
        dir.resolve("TREE (1).csv"));
    assertThat(world.run("inventory.plots=PLOT.csv", "inventory.trees=TREE*").ok().err())
        .contains("1 file, 1 plot record and 2 tree records");
    world.assertRow("layers/vd_day", 0.35);
    // A join can leave the plot's CN under the tree's name.
    world.text("TREE.csv", "CN,PLT_CN,STATUSCD,SPCD\n7,7,1,1\n7,7,1,1\n7,7,1,2\n");
    world.run("inventory.plots=PLOT.csv", "inventory.trees=TREE.csv").ok();
    world.assertRow("layers/vd_day", 0.3);
    world.text(
        "plots.csv",
        "plot,lat,lon,spcd,count\nBig Basin,38.02,-119.99,1,2\nBig\u00a0Basin,38.02,-119.99,2,1\n");
    assertThat(world.run().ok().out()).contains("1 of 1");
  }

  @Test
  void javaUsersGetAnyMapAsACoverage() {
    RunResult result = Run.of(world.runFile).execute();
    assertThat(result.mapNames())
        .contains("status")
        .allMatch(name -> result.map(name).getRenderedImage().getWidth() == 4);
    GridCoverage2D flux = result.map("flux_day");
    assertThat(flux.evaluate(new java.awt.geom.Point2D.Double(750, 750), (float[]) null)[0])
        .isCloseTo(0.4f * World.FLUX, withinPercentage(0.02));
    assertThat(flux.evaluate(new java.awt.geom.Point2D.Double(1750, 250), (float[]) null)[0])
        .isEqualTo(-9999);
    assertThat(
            org.geotools.coverage.util.CoverageUtilities.getNoDataProperty(flux).getAsSingleValue())
        .isEqualTo(-9999);
    assertThat(CRS.toSRS(flux.getCoordinateReferenceSystem())).isEqualTo("EPSG:3310");
    assertThatThrownBy(() -> result.map("flux"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("flux_day");
  }

  /**
   * Writes a GeoTIFF or netCDF file over the landscape, with one even band for each "name=value".
   */
  private void bands(String file, String... bands) {
    Exit.judge(
        Stream.concat(
                Stream.of(Exit.PYTHON, "src/test/python/named_bands.py", dir.resolve(file)),
                Stream.of(bands))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"no2,O3", "no2,SpeciesConc_ClNO2", "no2,cloud_fraction", "lai,NDVI", "lai,QC"})
  void aLoneBandOfAnotherQuantityIsRefusedUnlessItIsNamed(String section, String name) {
    bands("other.tif", name + "=2");
    world.run(section + ".files=other.tif", "no2.unit=ppb").refused(name, "by its name");
    world.run(section + ".files=other.tif", "no2.unit=ppb", section + ".variable=" + name).ok();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Conc_HNO2=9 Conc_NO2=2",
        "no2_mean=2 no2_sd=9",
        "NO2_Jun2019=1 NO2_Jul2019=3",
        "TropoNO2=2"
      })
  void namesTellNo2FromItsCompanions(String bands) {
    bands("several.tif", bands.split(" ", -1));
    world.run("no2.files=several.tif", "no2.unit=ppb").ok();
    world.assertRow("layers/no2_day", 2);
  }

  @Test
  void aNetcdfStackIsNoSeriesJustForItsName() {
    bands("stack.nc", "lai=3", "lai=9");
    world.run("lai.files=stack.nc").refused("lai.band");
    world.run("lai.files=stack.nc", "lai.band=1").ok();
    world.assertRow("layers/lai", 3);
  }

  @Test
  void aCommonMinusOneIsWarnedOf() {
    world.field("b.tif", "ppb", i -> i < 3 ? -1 : 2);
    assertThat(world.run("no2.files=b.tif").ok().err()).contains("holds -1", "no2.nodata");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NETCDF4", "NETCDF3_CLASSIC"})
  void aValidRangeInFloatsIsThatOfTheUnpackedValues(String format) {
    Exit.judge(
        Exit.PYTHON,
        "-c",
"""
import netCDF4, numpy, sys
with netCDF4.Dataset(sys.argv[1], "w", format=sys.argv[2]) as file:
    for name, values in {"time": [0, 1, 2], "lat": [37, 39], "lon": [-121, -119]}.items():
        file.createDimension(name, len(values))
        file.createVariable(name, "f8", [name])[:] = values
    no2 = file.createVariable("no2", "i2", ["time", "lat", "lon"])
    no2.setncatts({"units": "ppb", "scale_factor": 0.01, "valid_range": [0.0, 100.0]})
    no2[:] = numpy.repeat([1, 3, 120], 4).reshape(3, 2, 2)
""",
        dir.resolve("packed.nc"),
        format);
    world.run("no2.files=packed.nc").ok();
    world.assertRow("layers/no2_day", 2);
  }
}
