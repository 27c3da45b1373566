package org.leafsink.pipeline.uptake.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.MapRun;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.layers.Limit;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.tiff.MapFormat;

/** How the work is divided changes no bit of a run whose soil dries. */
class SameBitsTest extends InWorld {
  private static final String PLACES =
      "weather.positions={station0=[38.0,-120.0],station1=[38.04,-119.95],station2=[38.0,-119.94],"
          + "station3=[38.05,-120.0],station4=[38.02,-119.97]}";

  /** With five stations, the nearest four differ from cell to cell. */
  @BeforeEach
  void writeStations() {
    Random random = new Random(11);
    for (int station = 0; station < 5; station++) {
      Hours.table(
          world,
          "station" + station + ".csv",
          "temperature_c,ppfd,rh,rain_mm",
          hour -> {
            double sun = Math.max(0, Math.cos((hour - 12) * Math.PI / 13));
            return (8 + 14 * sun + 8 * random.nextDouble())
                + ","
                + 2000 * sun * random.nextDouble()
                + ","
                + (20 + 60 * random.nextDouble())
                + ","
                + (random.nextInt(150) == 0 ? 8 : 0);
          });
    }
  }

  private static String[] settings(String bounds, Object capacity) {
    return Hours.over(
        PLACES,
        "region.bounds=" + bounds,
        "deposition.shading=true",
        "deposition.soil_capacity_mm=" + capacity);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCellHasTheSameBitsInAnyTile(boolean capacityVaries) {
    Hours.plan(
        world,
        settings(
            "[0,0,4000,3000]", capacityVaries ? world.field("capacity.tif", "", i -> 100) : 60),
        (parameters, sources) -> {
          Window all = sources.region().grid().window();
          Canopy canopy = new Canopy(parameters, sources);
          CanopyCells whole = canopy.compute(DrawnMaps.tile(all, all), Canopy.UNSCALED);
          assertThat(Arrays.stream(whole.lostTo(Limit.DRY_SOIL)).max().orElseThrow()).isPositive();

          for (Window part : Stream.of(3, 5).flatMap(side -> all.tiles(side).stream()).toList()) {
            CanopyCells cut = canopy.compute(DrawnMaps.tile(part, all), Canopy.UNSCALED);
            for (int cell = 0; cell < part.size(); cell++) {
              assertThat(valuesAt(cut, cell))
                  .isEqualTo(
                      valuesAt(
                          whole,
                          all.index(
                              part.col() + cell % part.width(), part.row() + cell / part.width())));
            }
          }
        });
  }

  private static List<Number> valuesAt(CanopyCells cells, int cell) {
    List<Number> values = new ArrayList<>(List.of(cells.meanFluxNmolPerM2S()[cell]));
    for (TimeOfDay time : TimeOfDay.values()) {
      values.add(cells.velocitiesMPerS().at(time)[cell]);
      values.add(cells.fluxesNmolPerM2S().at(time)[cell]);
    }
    cells.lostNmolPerM2S().values().forEach(lost -> values.add(lost[cell]));
    for (CanopyCells.SpanFlux month : cells.spans()) {
      values.add(month.total(cell));
      values.add(month.memory().orElseThrow().stateAtEnd()[cell]);
    }
    return values;
  }

  @Test
  void theFilesHaveTheSameBytesOnAnyNumberOfThreads() {
    // 600 cells in a row make three tiles.
    Grid strip = new Grid(World.CELLS.crs(), Affine.northUp(0, 500, 500, 500), 600, 1);
    world.raster("cover.tif", strip, MapFormat.ofClasses("synthetic"), i -> 42);
    world.raster("lai.tif", strip, MapFormat.of("synthetic", ""), i -> 1 + i % 47 / 10.0);
    world.raster("no2.tif", strip, MapFormat.of("synthetic", "ppb"), i -> 1 + i % 13 / 7.0);
    for (int threads : List.of(1, 3)) {
      MapRun.local(true, new Workers(threads), line -> {})
          .run(
              Request.of(world.runFile)
                  .withSettings(List.of(settings("[0,0,300000,500]", 60)), "--set")
                  .withSettings(
                      List.of("interpolation.max_distance_km=400", "output.report=false"), "--set")
                  .withPath("output.dir", dir.resolve("on" + threads), "--out"));
    }

    List<String> names =
        RunRecord.read(dir.resolve("on1")).outputs().stream()
            .filter(name -> name.matches(".*\\.(tif|csv)"))
            .toList();
    assertThat(names).contains("layers/months/soil_water_2019-06.tif", "monthly_totals.csv");
    assertThat(World.read(dir.resolve("on1/layers/lost_to_dry_soil.tif"))[599]).isPositive();
    for (String name : names) {
      assertThat(dir.resolve("on3").resolve(name))
          .hasSameBinaryContentAs(dir.resolve("on1").resolve(name));
    }
  }
}
