package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafsink.Exit;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.tiles.MapFolder;

/** What a modeller gets. The sources are 4 × 2 pixels of 500 m on an equal-area grid. */
class RegridModelTest extends InWorld {
  private static final String KILOMETRE = "--crs EPSG:3310 --cell-size 1000";

  private Exit regrid(String files, String options, String out) {
    return Cli.leafsink(
        Stream.concat(
                Stream.of("regrid", dir + "/" + files, "--out", dir + "/" + out),
                Stream.of(options.split(" ")).map(word -> word.replace("@", dir + "/")))
            .toArray());
  }

  private List<String> python(String script) {
    String start =
        "import os, sys, netCDF4, numpy as np; os.chdir(sys.argv[1]); D = netCDF4.Dataset\n";
    return Exit.judge(Exit.PYTHON, "-c", start + script, dir).lines().toList();
  }

  private double[] values(String file, String variable) {
    try (ArrayFile arrays = ArrayFile.open(dir.resolve(file), file)) {
      return arrays.get(variable).read();
    }
  }

  @Test
  void aSeriesComesBackOnItsOwnGlobalGridWithItsRowsLongitudesBoundsAndGaps() {
    // The polar rows have half the height, and the longitudes jump from 355 to 0. The dates need
    // an index of two levels.
    python(
        """
        with D("model.nc", "w") as f:
            for name, values, unit in (
                ("time", np.arange(70) * 3 + 1.5, "hours since 2019-07-01"),
                ("lat", np.r_[-87.5, -80:81:10, 87.5], "degrees_north"),
                ("lon", np.r_[340:360:5, 0:20:5], "degrees_east"),
            ):
                f.createDimension(name, len(values))
                v = f.createVariable(name, "f8", name)
                v[:], v.units = values, unit
            f.createDimension("two", 2)
            f.createVariable("time_bnds", "f8", ("time", "two"))[:] = f["time"][:][:, None] + [-1.5, 1.5]
            v = f.createVariable("no2", "f4", ("time", "lat", "lon"), zlib=True, chunksizes=(1, 19, 8))
            v[:], v.cell_methods = np.arange(1, 70 * 19 * 8 + 1).reshape(v.shape), "time: maximum"
            v[68, 3, 2] = np.nan
        """);
    Exit exit = regrid("model.nc", "--like @model.nc --threads 2", "out.nc").ok();
    assertThat(exit.err().lines()).hasSize(1);
    assertThat(
            python(
                """
                a, b = D("model.nc"), D("out.nc", "a")
                print(*(np.array_equal(a[k][:], b[k][:]) for k in ("lat", "lon")))
                print(np.allclose(a["no2"][:], b["no2"][:].filled(np.nan), 1e-6, equal_nan=True))
                print(*np.argwhere(b["no2_valid_share"][:] < 0.99999).ravel())
                print(*b["lat_bnds"][0], *b["lon_bnds"][4], *(b["time_bnds"][69] - b["time"][0]))
                print(b["no2"].cell_methods[:24], b.dimensions["time"].isunlimited())
                """))
        .containsExactly(
            "True True",
            "True",
            "68 3 2",
            "-90.0 -85.0 -2.5 2.5 205.5 208.5",
            "time: maximum area: mean True");
  }

  @Test
  void monthsHaveTheirBoundsAndCmaqsRowsRunNorthward() {
    world.field("dep_2019-01.tif", "kg N/ha", i -> i < 4 ? 2 : 1);
    world.field("dep_2019-02.tif", "kg N/ha", i -> 3);
    double[] middle = new MapFolder(dir).band("dep_2019-01.tif").grid().centre(1, 0);
    world.text(
        "GRIDDESC",
        "' '\n'LAM'\n2 33 45 %s %s %s\n' '\n'A'\n'LAM' -100 -600 200 350 1 2 1\n' '\n"
            .formatted(middle[0], middle[0], middle[1]));
    regrid("dep_*.tif", "--like @GRIDDESC", "out.nc").ok();
    assertThat(
            python(
                """
                d = D("out.nc")
                print(*d["dep"][0, :, 0].round().tolist(), d["dep"].cell_methods[:9])
                print(*np.diff(d["time_bnds"][:]).ravel() / 24)
                x, y = d["lon_bnds"][0, 0], d["lat_bnds"][0, 0]
                print((x[2] - x[0]) * (y[3] - y[1]) > (x[3] - x[1]) * (y[2] - y[0]))
                """))
        .containsExactly("1.0 2.0 time: sum", "31.0 28.0", "True");
    regrid("dep_*.tif", "--like @lai.tif --grid A", "out.nc").refused("GRIDDESC");
  }

  @Test
  void aWeightOnTheSameOrFinerOrCoarserPixelsGivesTheWeightedMean() {
    world.field("v.tif", "cm/s", i -> i == 7 ? Double.NaN : i);
    world.field("w.tif", "", i -> i == 0 ? 5 : i == 2 ? Double.NaN : i == 6 ? 3 : 1);
    regrid("v.tif", KILOMETRE + " --weight @w.tif", "same.nc").ok();
    float[] weighted = {(1 + 4 + 5) / 8f, (3 + 3 * 6) / 4f};
    assertThat(values("same.nc", "v")).containsExactly(weighted[0], weighted[1]);
    assertThat(values("same.nc", "v_valid_share")).containsExactly(1, 0.5f);
    regrid("w.tif", "--crs EPSG:3310 --cell-size 125", "fine_w.tif").ok();
    regrid("v.tif", KILOMETRE + " --weight @fine_w.tif", "finer.tif").ok();
    assertThat(World.read(dir.resolve("finer.tif"))).containsExactly(weighted);
    regrid("v.tif", "--crs EPSG:3310 --cell-size 125", "fine_v.tif").ok();
    regrid("fine_v.tif", KILOMETRE + " --weight @w.tif", "coarser.tif").ok();
    assertThat(World.read(dir.resolve("coarser.tif"))).containsExactly(weighted);
    regrid("v.tif", KILOMETRE + " --weight @w.tif --conserve", "no.nc").refused("--conserve");
    world.field("w.tif", "", i -> i - 1);
    regrid("v.tif", KILOMETRE + " --weight @w.tif", "no.nc").refused("cannot be negative");
  }

  @Test
  void aSliverOfWeightIsOnlyASliverOfValidShare() {
    // The weight lies 5 m east, so its second column covers 1 % of the values' third.
    world.field("v.tif", "cm/s", i -> 2);
    world.field("unmoved.tif", "", i -> i % 4 < 2 ? 1 : Double.NaN);
    python(
        """
        from osgeo import gdal
        w = gdal.Translate("w.tif", "unmoved.tif")
        x, *rest = w.GetGeoTransform()
        w.SetGeoTransform([x + 5, *rest])
        del w
        """);
    regrid("v.tif", "--like @v.tif --weight @w.tif", "out.nc").ok();
    assertThat(values("out.nc", "v_valid_share"))
        .startsWith(new double[] {0.99, 1, 0.01, 0}, within(1e-6));
    assertThat(values("out.nc", "v")).startsWith(2, 2, Double.NaN, Double.NaN);
  }

  @Test
  void netcdfTakesAMajorityAMosaicAndBandsWithoutDates() {
    world.field("a.tif", "", i -> i % 4 > 1 ? Double.NaN : i == 0 ? 7 : 3);
    world.field("b.tif", "", i -> i == 2 ? 1 : 9);
    regrid("[ab].tif", KILOMETRE + " --method majority", "most.nc").ok();
    assertThat(values("most.nc", "a")).containsExactly(3, Float.NaN);
    assertThat(values("most.nc", "b")).containsExactly(9, 9);
    regrid("[ab].tif", KILOMETRE + " --mosaic", "joined.nc").ok();
    assertThat(values("joined.nc", "mosaic")).containsExactly(4, 7);
    assertThat(values("joined.nc", "mosaic_valid_share")).containsExactly(1, 1);
    python(
        """
        from osgeo import gdal
        gdal.Translate("both.tif", gdal.BuildVRT("", ["a.tif", "b.tif"], separate=True))
        """);
    regrid("both.tif", KILOMETRE, "bands.nc").ok();
    assertThat(values("bands.nc", "both_001")).containsExactly(4, Float.NaN);
    assertThat(values("bands.nc", "both_002")).containsExactly(9, 7);
  }

  @Test
  void manyMapsGoIntoAFolderUnderOneLineOfProgress() {
    IntStream.range(0, 8)
        .forEach(k -> world.field("m" + k + ".tif", "", i -> i == k ? Double.NaN : k));
    assertThat(regrid("m?.tif", KILOMETRE + " --threads 2", "maps").ok().err().lines()).hasSize(1);
    assertThat(World.read(dir.resolve("maps/m5.tif"))).containsExactly(5, 5);
  }
}
