package org.leafsink.pipeline.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.leafsink.files.DataFile;
import org.leafsink.input.Scratch;
import org.leafsink.netcdf.CfWriter;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;

class RegridTimesTest extends InWorld {
  @Test
  void theMeanOfDailyMinimaIsNotCalledAMinimum() throws IOException {
    String stated = "minimum within days time: mean over days";
    world.field("v.tif", "", i -> i);
    Band band = new MapFolder(dir).band("v.tif");
    Path path = dir.resolve("v.nc");
    CfWriter writer = new CfWriter(band.grid());
    writer.add(new CfWriter.Layer("v", band, Map.of("cell_methods", "area: mean time: " + stated)));
    writer.write(path, Map.of());
    try (Scratch scratch = new Scratch()) {
      RasterFile file = DataFile.in(path, scratch).get(0).open();
      assertThat(RegridTimes.of(file, "v.nc", "v", file.bands("v")).method()).isEqualTo(stated);
    }
  }
}
