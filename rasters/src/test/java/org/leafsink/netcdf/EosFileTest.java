package org.leafsink.netcdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Damage;
import org.leafsink.Exit;
import org.leafsink.Samples;
import org.leafsink.gdal.GdalFile;
import org.leafsink.grid.Window;
import org.leafsink.input.FileKind;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;
import org.leafsink.raster.WrittenRasters;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EosFileTest {
  private static List<Path> files;

  @BeforeAll
  static void write(@TempDir Path folder) throws IOException {
    files = WrittenRasters.by("write_eos.py", folder, 1, 80);
  }

  private static List<Band> read(Path file) {
    if (FileKind.of(file) == FileKind.HDF4) {
      return EosFile.ofHdf4(file, file.toString()).map(WrittenRasters::bands).orElse(List.of());
    }
    try (ArrayFile arrays = ArrayFile.open(file, file.toString())) {
      return EosFile.of(arrays).map(WrittenRasters::bands).orElse(List.of());
    }
  }

  @Test
  void windowsHoldWhatTheHdfLibrariesWereGiven() throws IOException {
    WrittenRasters.assertReadAsWritten(files, EosFileTest::read);
    assertThat(files)
        .allMatch(file -> LocalDateTime.of(2019, 7, 4, 0, 0).equals(read(file).get(0).time()));
  }

  @Test
  void aDamagedFileIsRefusedByNameOrReads() throws IOException {
    Damage damage = new Damage(file -> WrittenRasters.values(read(file)));
    for (Path file : files.subList(0, 40)) {
      damage.truncate(file, 10);
      if (FileKind.of(file) == FileKind.HDF4) {
        damage.zeroTheEnd(file, 10);
      }
      damage.flip(file, 60, false);
    }
    damage.assertHarmless();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MCD15A2.A2011185.h09v05.005.2011213154534.hdf",
        "MCD15A3H.A2018273.h17v03.006.2018278143630.hdf"
      })
  void everyFieldOfAGenuineGranuleEqualsGdals(String name) {
    Path granule = Samples.path("formats/modis/" + name);
    Exit.judge("gdalinfo", granule);
    RasterFile ours = EosFile.ofHdf4(granule, name).orElseThrow();
    RasterFile gdal = GdalFile.open(granule, name);
    assertThat(ours.variables()).containsExactlyInAnyOrderElementsOf(gdal.variables());
    for (String field : gdal.variables()) {
      Band ourBand = ours.bands(field).get(0);
      Band judged = gdal.bands(field).get(0);
      Window all = judged.grid().window();
      assertThat(Arrays.equals(ourBand.pixels().readBytes(all), judged.pixels().readBytes(all)))
          .as(field)
          .isTrue();
      assertThat(ourBand.encoding().scale()).isEqualTo(judged.encoding().scale());
      assertThat(ourBand.time()).isEqualTo(judged.time());
      assertThat(ourBand.grid().centre(900, 700))
          .containsExactly(judged.grid().centre(900, 700), within(1e-7));
    }
  }
}
