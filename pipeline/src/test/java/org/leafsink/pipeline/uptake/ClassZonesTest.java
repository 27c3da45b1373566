package org.leafsink.pipeline.uptake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.results.TotalsCsv;
import org.leafsink.pipeline.results.report.Furniture;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

/** The landscape's western column has 50 ha of forest, and the next one 20 ha. */
class ClassZonesTest extends InWorld {
  private static final double KG_PER_HA_H = Hours.kgPerHa(World.FLUX, 1);
  private static final String RASTER = "zones.raster=owners.tif";
  private static final String NAMES = "zones.names=owners.csv";

  /** Pixels are 100 m, and only the one under a cell's centre has the cell's class. */
  private void owners(double... byCell) {
    world.raster(
        "owners.tif",
        World.CELLS.refined(World.CELLS.window(), 5),
        MapFormat.of("synthetic", ""),
        i -> i % 5 == 2 && i / 20 % 5 == 2 ? byCell[i / 100 * 4 + i % 20 / 5] : 99);
  }

  private void assertForestHa(String name, String id, double hectares) {
    TotalsCsv.Row row =
        TotalsCsv.read(world.out).stream()
            .filter(each -> each.zone().name().equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(row.zone().id()).isEqualTo(id);
    assertThat(row.get(TotalsCsv.Column.UPTAKE_DAY_KG_N_H))
        .isCloseTo(hectares * KG_PER_HA_H, withinPercentage(0.02));
  }

  @Test
  void aCellHasTheClassUnderItsCentre() {
    owners(1, 0, 0, 0, -2, NONE, 1, 1);
    world.text("owners.csv", "Owners\nValue;Class name\n1;Federal\n-2;Private\n7;Tribal\n");
    assertThat(world.run(RASTER, NAMES).ok().err())
        .contains("lists class 7, which no cell", "no name for class 0", "no class for 1 of");
    assertForestHa("Federal", "1", 25);
    assertForestHa("Private", "-2", 25);
    assertForestHa("class 0", "0", 10);
    assertForestHa("unassigned", "", 10);
    assertThat(Text.read(world.out.resolve("report.html"), 9)).contains("Federal");
    assertThat(world.record().get("inputs").compact()).contains("owners.tif", "owners.csv");
  }

  @Test
  void theOutlinesAsPolygonsGiveTheSameTotalsAndErrors() throws IOException {
    owners(1, 2, 1, 1, 2, 1, 2, 2);
    world.text(
        "species.csv",
        "spcd,vd_day_cm_s,vd_night_cm_s,vd_day_sd_cm_s\n1,0.2,0.02,0.1\n2,0.5,0.05,0.1\n");
    String[] errors = {"uncertainty.enabled=true", "uncertainty.interpolation=false"};
    world.run(RASTER, errors[0], errors[1]).ok();
    String totals = Text.read(world.out.resolve("totals.csv"), 1);
    Files.copy(world.out.resolve("zones.geojson"), dir.resolve("traced.geojson"));
    world.run("zones.boundary=traced.geojson", errors[0], errors[1], "--fresh").ok();
    assertThat(Text.read(world.out.resolve("totals.csv"), 1))
        .isEqualTo(totals)
        .contains("uptake_day_sd", "class 2");
  }

  @Test
  void thousandsOfSpecksAreNotDrawnOnTheMaps() {
    Grid fine = World.CELLS.refined(World.CELLS.window(), 20);
    world.raster("owners.tif", fine, MapFormat.of("synthetic", ""), i -> (i + i / 80) % 2);
    world.run(RASTER, "region.cell_size_m=25").ok();
    assertForestHa("class 1", "1", 35);
    assertThat(Furniture.read(world.out, fine).zones()).isEmpty();
  }

  @Test
  void aChangedRasterIsNotTakenForTheEarlierOne() {
    owners(1, 2, 2, 2, 1, 2, 2, 2);
    world.run(RASTER).ok();
    assertForestHa("class 1", "1", 50);
    owners(2, 1, 2, 2, 2, 1, 2, 2);
    world.run(RASTER).ok();
    assertForestHa("class 1", "1", 20);
  }

  @Test
  void whatHoldsNoClassesOfTheRegionIsRefused() {
    owners(1, 2.5, 1, 1, 1, 1, 1, 1);
    world.run(RASTER).refused("owners.tif holds 2.5", "whole numbers");
    owners(1, 180201250101.0, 1, 1, 1, 1, 1, 1);
    world.run(RASTER).refused("must be below 16,777,216");
    owners(NONE, NONE, NONE, NONE, NONE, NONE, NONE, NONE);
    world.run(RASTER).refused("owners.tif misses the region");
    MapFormat format = MapFormat.of("synthetic", "");
    world.raster(
        "owners.tif",
        new Grid(World.CELLS.crs(), Affine.northUp(90_000, 1000, 500, 500), 4, 2),
        format,
        i -> 1);
    world.run(RASTER).refused("owners.tif lies outside the region");
    world.raster("owners.tif", World.CELLS.refined(World.CELLS.window(), 20), format, i -> i);
    world.run(RASTER, "region.cell_size_m=25").refused("more than 1,000 different values");
  }

  @Test
  void namesThatDoNotFitAreRefused() {
    owners(1, 1, 1, 1, 2, 2, 2, 2);
    world.text("owners.csv", "value,name\n11,Water\n");
    world.run(RASTER, NAMES).refused("names class 11", "only classes 1, 2");
    world.text("owners.csv", "value,name\n1,State\n1,Federal\n2.5,Private\n");
    world.run(RASTER, NAMES).refused("line 3", "one row for each class", "line 4", "whole number");
    world.run(NAMES).refused("needs zones.raster");
    world.run(RASTER, "zones.name=OWNER").refused("is for polygons");
  }
}
