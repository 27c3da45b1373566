package org.leafsink.pipeline.layers.landcover;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.leafsink.grid.Grid;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.tiff.MapFormat;

/** NLCD's other products are known by their values, whatever their files are called. */
class ClassCodesTest extends InWorld {
  private static final MapFormat BYTES = MapFormat.ofClasses("synthetic");

  @Test
  void pairsOfClassesAreChange() {
    world.field("cover.tif", "", i -> i == 1 ? 5242 : 42);
    world.run().refused("cover.tif", "land-cover change", "52 that became 42");
  }

  @Test
  void theIndexOfChangeIsNotLandCover() {
    world.raster("cover.tif", World.CELLS, BYTES, i -> i % 2 == 0 ? 1 : 11);
    world.run().refused("index of change");
  }

  @Test
  void canopyCoverIsRefusedWhateverClassesAreSet() {
    Grid fine =
        new Grid(
            World.CELLS.crs(),
            World.CELLS.affine().from(0, 0, 0.1, 0.1),
            10 * World.CELLS.cols(),
            10 * World.CELLS.rows());
    world.raster("cover.tif", fine, BYTES, i -> i % 101);
    world.run().refused("tree canopy");
    assertThat(world.run("land_cover.forest_classes=[99,100]").err())
        .contains("tree canopy")
        .doesNotContain("forest_classes");
  }

  @Test
  void aProductIsKnownByItsNameWhereItsValuesCouldBeClasses() {
    world.raster("Annual_NLCD_LndChg_2021_CU_C1V0.tif", World.CELLS, BYTES, i -> 42);
    world.run("land_cover.files=Annual*").refused("LndChg", "LndCov");
  }
}
