package org.leafsink.pipeline.layers.landcover;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

/** Each column of pixels has 10 ha: seven of forest, two of woody wetlands and six of grass. */
class WoodyWetlandsTest extends InWorld {
  private void cover(int forest) {
    world.raster(
        "cover.tif",
        World.CELLS.refined(World.CELLS.window(), 5),
        MapFormat.ofClasses("synthetic"),
        i -> i % 20 < 7 ? forest : i % 20 < 9 ? 90 : i % 20 < 15 ? 71 : 255);
  }

  @Test
  void aRunSaysWhatItsClassesLeaveOutAlsoWhenReused() {
    cover(42);
    String said =
        "0.8 km2 of other classes, with 0.2 km2 of woody wetlands (class 90; 29 % as much";
    assertThat(world.run().ok().out()).contains(said);
    assertThat(world.run("no2.factor=2").ok().out()).contains(said);
    assertThat(world.record().get("left_out").get("land_cover").get("woody_wetlands_ha").number())
        .isEqualTo(20);
    assertThat(Text.read(world.out.resolve("report.html"), 9)).contains("of woody wetlands");
    // The eastern of two large cells is half grass and half no data, and so counts as all grass.
    assertThat(world.run("region.cell_size_m=1000").ok().out())
        .contains(said.replace("0.8", "1.3"));
    assertThat(world.run("region.bounds=[0,0,1000,500]").ok().out())
        .contains("0.15 km2 of other classes, with 0.1 km2 of woody");
  }

  @Test
  void wetlandsThatCountAreNotSaidToBeLeftOut() {
    cover(42);
    assertThat(world.run("land_cover.forest_classes=[42,90]").ok().out())
        .contains("0.6 km2 of other classes")
        .doesNotContain("wetlands");
    world.assertRow("layers/forest_fraction", 1, 0.8, 0);
  }

  @Test
  void inAnotherLegendNinetyIsNoWetland() {
    cover(6);
    assertThat(world.run("land_cover.forest_classes=[6]").ok().out())
        .contains("0.8 km2 of other classes")
        .doesNotContain("wetlands");
  }
}
