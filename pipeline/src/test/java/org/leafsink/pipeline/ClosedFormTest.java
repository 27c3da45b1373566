package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Run;
import org.leafsink.RunResult;
import org.leafsink.tiff.MapFormat;

class ClosedFormTest extends InWorld {
  @Test
  void fluxLifetimeAndTotalsFollowTheEquations() {
    RunResult result = Run.of(world.runFile).execute();
    world.assertRow("flux_day", World.FLUX, 0.4 * World.FLUX, 0, NONE);
    world.assertRow("flux_night", 0.1 * World.FLUX, 0.04 * World.FLUX, 0, NONE);
    world.assertRow("lifetime_day", 1000 / 0.012 / 3600, 1000 / 0.0048 / 3600, NONE, NONE);
    world.assertRow("lifetime_night", 100 / 0.0012 / 3600);
    world.assertRow("layers/status", 6, 6, 2, 1);
    world.assertRow("layers/lai", 4, 4, 4, 4);
    assertThat(result.forestKm2()).isCloseTo(0.7, within(1e-7));
    assertThat(result.uptakeDayKgNPerH())
        .isCloseTo(World.FLUX * 0.7e6 * 3600e-12, withinPercentage(0.02));
    assertThat(world.record().get("totals").get("median_lifetime_day_h").number())
        .isCloseTo((1000 / 0.012 + 1000 / 0.0048) / 7200, withinPercentage(1e-4));
  }

  @Test
  void theFirstMissingLayerNamesTheStatus() {
    world.field("lai.tif", "", i -> i == 0 ? NONE : 4);
    world.field("no2.tif", "ppb", i -> i < 3 ? NONE : 2);
    assertThat(world.run().ok().out()).contains("0.25 km2 (36 %) no LAI; 0.1 km2 (14 %) no NO2");
    world.assertRow("layers/status", 3, 5, 2, 1);
    world.assertRow("flux_day", NONE, NONE, 0, NONE);
    world.assertRow("lifetime_day", NONE, 1000 / 0.0048 / 3600);
    world.run("interpolation.max_distance_km=0.001").ok();
    world.assertRow("layers/status", 3, 4, 2, 1);
  }

  @Test
  void settingsScaleTheResultAsTheySay() {
    world
        .run(
            "land_cover.mode=majority",
            "output.flux_unit=nmol/m2/s",
            "no2.night_factor=3",
            "air.temperature_k=280",
            "air.pressure_pa=90000",
            "air.night_mixing_height_m=250")
        .ok();
    world.assertRow("flux_night", 0.0012 * 6 * 90_000 / (8.314462 * 280), 0);
    world.assertRow("lifetime_night", 250 / 0.0012 / 3600, NONE);
  }

  @Test
  void airRastersActLikeNumbersCellByCell() {
    world.field("no2.tif", "molec/cm2", i -> 1e15);
    world.field("height.tif", "m", i -> i == 0 ? 500 : 2000);
    world.field("night.tif", "ppt", i -> 700);
    world
        .run(
            "air.day_mixing_height_m=height.tif",
            "no2.boundary_layer_share=0.5",
            "no2.night_files=night.tif")
        .ok();
    world.assertRow("layers/no2_day", 0.40626, 0.40626 / 4);
    world.assertRow("layers/no2_night", 0.7, 0.7);
    world.assertRow("lifetime_day", 500 / 0.012 / 3600, 2000 / 0.0048 / 3600);
    assertThat(world.check("air.day_mixing_height_m=height.tif").ok().out())
        .contains("covers 75.0 %", "NO2            covers 100.0 %");
    world.field("height.tif", "m", i -> i == 0 ? NONE : 2000);
    world
        .run("air.night_mixing_height_m=height.tif")
        .refused("height.tif", "no value for the forest");
  }

  @Test
  void plotsWeighByInverseDistance() {
    StringBuilder plots = new StringBuilder("plot,lat,lon,spcd,count\n");
    for (int species = 1; species <= 2; species++) {
      double[] xy = {250, species == 1 ? 1750 : -2250};
      World.CELLS.crs().toLonLat(xy);
      plots.append(species + "," + xy[1] + "," + xy[0] + "," + species + ",1\n");
    }
    world.text("plots.csv", plots.toString());
    world.run().ok();
    world.assertRow("layers/vd_day", 0.75 * 0.2 + 0.25 * 0.5);
    world.assertRow("layers/plot_distance", 1);
    world.run("interpolation.power=2").ok();
    world.assertRow("layers/vd_day", 0.9 * 0.2 + 0.1 * 0.5);
  }

  @ParameterizedTest
  @CsvSource({"max,6,2", "mean,3,1.5", "median,2,1.5"})
  void laiIsScreenedAndCompositedInEachPixel(String composite, double first, double second) {
    int[][] counts = {{10, 10}, {20, 20}, {60, 250}, {70, 70}};
    for (int date = 0; date < counts.length; date++) {
      int[] ofDate = counts[date];
      int qc = date == 3 ? 8 : 32;
      world.raster(
          "x_Lai_500m_doy201900" + (date + 1) + ".tif",
          World.CELLS,
          new MapFormat("synthetic", "", true, 0.1),
          i -> i < 2 ? ofDate[i] : 254);
      world.raster(
          "x_FparLai_QC_doy201900" + (date + 1) + ".tif",
          World.CELLS,
          MapFormat.ofClasses("synthetic"),
          i -> qc);
    }
    world.run("lai.files=x_*.tif", "lai.composite=" + composite).ok();
    world.assertRow("layers/lai", first, second, NONE);
    assertThat(world.record().get("left_out").get("lai").compact())
        .isEqualTo("{\"pixels_fill\":24,\"pixels_poor_quality\":2,\"pixels_urban\":1}");
    world.run("lai.files=x_Lai*.tif", "lai.quality=all", "lai.start=2019-01-04").ok();
    world.assertRow("layers/lai", 7, 7);
  }

  @Test
  void bandsExportedAsFilesAreToldApartByName() {
    Map.of("Lai", 30, "Fpar", 80, "LaiStdDev", 60)
        .forEach(
            (band, count) ->
                world.raster(
                    "MCD15A3H_LAI_2019." + band + ".tif",
                    World.CELLS,
                    MapFormat.ofClasses("synthetic"),
                    i -> count));
    world.raster(
        "MCD15A3H_LAI_2019.FparLai_QC.tif", World.CELLS, MapFormat.ofClasses("synthetic"), i -> i);
    world.run("lai.files=MCD*").ok();
    world.assertRow("layers/lai", 3, NONE);
  }

  @Test
  void urbanForestBorrowsLaiFromForestOnly() {
    world.field("lai.tif", "", i -> i == 0 ? 25.0 : i == 4 ? 6 : i % 4 == 1 ? 2 : 9);
    assertThat(world.run("lai.fill_within_km=1.1").ok().out()).contains("LAI filled  0.25 km2");
    world.assertRow("layers/lai", (6 + 0.8 * 2) / 1.8, 2, 9);
    world.assertRow("layers/lai_filled", 1, 0);
  }

  @Test
  void plotsAcrossAStateBorderCount() {
    for (int state = 1; state <= 2; state++) {
      world.text(
          state + "_PLOT.csv",
          "CN,INVYR,STATECD,UNITCD,COUNTYCD,PLOT,LAT,LON\n"
              + state
              + ",2019,"
              + state
              + ",1,1,1,38.02,-119.99\n");
      world.text(state + "_TREE.csv", "PLT_CN,STATUSCD,SPCD\n" + state + ",1," + state + "\n");
    }
    world.run("inventory.plots=*_PLOT.csv", "inventory.trees=*_TREE.csv").ok();
    world.assertRow("layers/vd_day", 0.35);
  }

  @Test
  void zeroIsAClassInAForestMask() {
    world.raster(
        "cover.tif",
        World.CELLS.refined(World.CELLS.window(), 2),
        MapFormat.ofClasses("synthetic"),
        i -> i % 2);
    world.run("land_cover.forest_classes=[1]").ok();
    world.assertRow("layers/forest_fraction", 0.5, 0.5);
  }

  @Test
  void aRunFileAsWindowsSavesItGivesTheSameMap() throws IOException {
    Files.createDirectories(dir.resolve("new"));
    Files.move(dir.resolve("lai.tif"), dir.resolve("new/té.tif"));
    String text =
        Files.readString(world.runFile)
            .replace("lai.tif", ".\\new\\té.tif")
            .replace("[lai]", "[LAI]")
            .replace("\n", "\r\n");
    for (String charset : List.of("UTF-16", "windows-1252")) {
      Files.write(world.runFile, text.getBytes(charset));
      world.run().ok();
      world.assertRow("flux_day", World.FLUX);
    }
  }
}
