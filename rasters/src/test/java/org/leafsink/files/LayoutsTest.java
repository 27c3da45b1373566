package org.leafsink.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Damage;
import org.leafsink.Exit;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.FileKind;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.CfSeries;
import org.leafsink.raster.Band;
import org.leafsink.raster.WrittenRasters;

/** Synthetic grids as models and gridding tools write them; the script states their values. */
class LayoutsTest {
  @TempDir static Path dir;

  @BeforeAll
  static void write() {
    Exit.judge(Exit.PYTHON, "src/test/python/write_layouts.py", dir);
  }

  private static List<Band> bands(Path file) {
    return WrittenRasters.bands(new DataFile(file, file.toString(), FileKind.of(file)).open());
  }

  private static void assertAtCorner(Crs crs, double... xy) {
    crs.toLonLat(xy);
    assertThat(xy).containsExactly(new double[] {-122, 37}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lcc", "stere", "tmerc", "laea", "aea"})
  void aMeridianMayBeCountedTo360(String name) throws IOException {
    Grid grid = bands(dir.resolve(name + ".tif")).get(0).grid();
    assertAtCorner(Crs.LON_LAT, grid.centre(0, 0));
    List<String> lines = Files.readAllLines(dir.resolve(name + ".txt"));
    for (String definition : lines.subList(1, 3)) {
      assertAtCorner(
          Crs.parse(definition),
          Stream.of(lines.get(0).split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh.nc", "numbered.nc"})
  void aProjectedGridIsPlacedByItsLongitudesAndLatitudes(String name) {
    Grid grid = bands(dir.resolve(name)).get(0).grid();
    assertAtCorner(Crs.LON_LAT, grid.centre(0, 0));
    try (ArrayFile arrays = ArrayFile.open(dir.resolve(name), name)) {
      CfSeries series = new CfFile(arrays).series(arrays.get("v"));
      assertAtCorner(series.crs(), series.xs()[0], series.ys()[2]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounds3.nc", "bounds4.nc"})
  void boundsStandInForCentres(String name) {
    Band band = bands(dir.resolve(name)).get(0);
    assertThat(band.grid().centre(0, 0)).containsExactly(-122, 36.5);
    assertThat(band.values(band.grid().window())).containsExactly(3, 4, 1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"huge.nc", "shuffled.nc", "kept.nc"})
  void anyPartOfOneLargeChunkIsRight(String name) {
    List<Band> days = bands(dir.resolve(name));
    for (int day = 0; day < days.size(); day++) {
      assertThat(days.get(day).values(new Window(14, 20, 2, 2)))
          .containsExactly(4601 + day, 601 + day, 4001 + day, 1 + day);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW.tif", "DEFLATE.tif", "PACKBITS.tif", "deflated.nc"})
  void compressedValuesThatEndInZerosAreRefused(String name) throws IOException {
    Damage damage = new Damage(file -> WrittenRasters.values(bands(file)));
    damage.zeroTheEnd(dir.resolve(name), 60);
    damage.assertHarmless();
  }

  @Test
  void recordsThatWereNeverFilledAreRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(dir.resolve("records.nc"));
    assertThat(bands(dir.resolve("records.nc"))).hasSize(6);
    Arrays.fill(bytes, bytes.length * 3 / 4, bytes.length, (byte) 0);
    Path file = Files.write(dir.resolve("unfinished.nc"), bytes);
    assertThatThrownBy(() -> bands(file)).hasMessageContainingAll("unfinished.nc", "ends in zeros");
  }
}
