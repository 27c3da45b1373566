package org.leafsink.jobs.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Folders;
import org.leafsink.Rasters;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.input.InputException;
import org.leafsink.tiff.MapFormat;

class ManifestTest {
  private static final List<String> NAMES = List.of("a.tif", "b.tif", "run.json");

  @TempDir Path dir;

  private void mapBy(String software, String name) throws IOException {
    Grid grid = new Grid(Crs.LON_LAT, Affine.northUp(0, 1, 1, 1), 1, 1);
    Path file = Rasters.write(dir.resolve(name), grid, MapFormat.of("synthetic", ""), i -> 1);
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace("leafsink", software), ISO_8859_1);
  }

  private void record(String program, int format, String outputs) {
    Folders.write(
        dir.resolve("run.json"),
        "{'program':'%s','format_version':%s,'outputs':[%s]}"
            .formatted(program, format, outputs)
            .replace('\'', '"'));
  }

  private List<String> ours() {
    return Manifest.filesOfOurs(dir, "run.json", NAMES);
  }

  @Test
  void aDamagedMapIsOursButOneThatAnotherProgramSavedIsNot() throws IOException {
    mapBy("leafsink", "a.tif");
    mapBy("otherGIS", "b.tif");
    Folders.write(dir.resolve("c.tif"), "damaged");
    record("leafsink", 1, "'a.tif','b.tif','c.tif','run.json'");
    assertThat(ours()).containsExactly("a.tif", "c.tif", "run.json");
  }

  @Test
  void anEditedRecordClaimsNothingHiddenOrOutsideItsFolder() {
    record("leafsink", 1, "'../a.csv','/a.csv','x/../../a.csv','C:a.csv','.git/a','months/a.csv'");
    assertThat(ours()).containsExactly("months/a.csv");
  }

  @Test
  void withoutARecordTheNamesAreOursOnlyIfEveryMapIs() throws IOException {
    mapBy("leafsink", "a.tif");
    assertThat(ours()).isEmpty();
    mapBy("leafsink", "b.tif");
    assertThat(ours()).isEqualTo(NAMES);
    Folders.write(dir.resolve("run.json"), "{\"program\":");
    assertThat(ours()).isEqualTo(NAMES);
    assertThat(Manifest.filesOfOurs(dir, "run.json", List.of("run.json"))).isEmpty();
    record("another", 1, "'a.tif'");
    assertThat(ours()).isEmpty();
  }

  @Test
  void aLaterFormatIsRefused() {
    record("leafsink", Manifest.FORMAT_VERSION + 1, "");
    assertThatThrownBy(this::ours).isInstanceOf(InputException.class).hasMessageContaining("newer");
  }
}
