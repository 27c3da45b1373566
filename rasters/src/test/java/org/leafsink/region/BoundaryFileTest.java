package org.leafsink.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Exit;
import org.leafsink.Folders;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class BoundaryFileTest {
  private static List<Path> files;

  @BeforeAll
  static void write(@TempDir Path folder) throws IOException {
    Exit.judge(Exit.PYTHON, "src/test/python/write_boundaries.py", folder, 1, 50);
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> file.toString().matches(".*\\.(shp|gpkg|kml)")).sorted().toList();
    }
    assertThat(files).hasSize(50);
  }

  private static List<Feature> read(Path file) {
    return BoundaryFile.read(file, "", "layer");
  }

  private static Geometry inDegrees(Feature feature) {
    Geometry moved = feature.geometry().copy();
    moved.apply(
        (org.locationtech.jts.geom.CoordinateFilter)
            point -> {
              double[] xy = {point.x, point.y};
              feature.crs().toLonLat(xy);
              point.setCoordinate(new Coordinate(xy[0], xy[1]));
            });
    moved.geometryChanged();
    return moved;
  }

  @Test
  void areasAndAttributesAreWhatOgrWasGiven() {
    for (Path file : files) {
      List<Feature> features = read(file);
      List<Feature> expected = read(Path.of(file + ".expected"));
      assertThat(features).as(file.toString()).hasSameSizeAs(expected);
      for (int i = 0; i < features.size(); i++) {
        Geometry wanted = expected.get(i).geometry();
        // PROJ's datum shifts come to two metres, which is a hundredth of the narrowest ring.
        assertThat(inDegrees(features.get(i)).symDifference(wanted).getArea() / wanted.getArea())
            .as(file.toString())
            .isLessThan(0.04);
        assertThat(Stream.of("name", "FIPS", "size").map(features.get(i)::attribute))
            .as(file.toString())
            .containsExactly("Doña " + i, "0" + i, i + ".5");
      }
    }
  }

  @Test
  void aDamagedFileIsRefusedByNameOrReads() throws IOException {
    for (Path file : files.subList(0, 20)) {
      byte[] sound = Files.readAllBytes(file);
      Random random = new Random(1);
      for (int i = 0; i < 20; i++) {
        byte[] bytes =
            i < 5 ? Arrays.copyOf(sound, 1 + random.nextInt(sound.length - 1)) : sound.clone();
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        Files.write(file, bytes);
        Exit exit = Exit.of((out, err) -> read(file));
        assertThat(exit.status() == 0 || exit.err().contains(file.toString()))
            .as(exit.err())
            .isTrue();
      }
      Files.write(file, sound);
    }
  }

  @Test
  void aPartThatEndsInZerosIsRefusedOrReadsTheSame() throws IOException {
    Random random = new Random(2);
    for (Path file : files.subList(0, 20)) {
      List<String> whole = described(file);
      for (Path part :
          Stream.concat(Stream.of(file), BoundaryFile.companions(file).stream()).toList()) {
        byte[] sound = Files.readAllBytes(part);
        for (int i = 0; i < 6 && sound.length > 64; i++) {
          int kept = random.nextInt(sound.length - 16);
          Files.write(part, Arrays.copyOf(Arrays.copyOf(sound, kept), sound.length));
          Exit exit =
              Exit.of(
                  (out, err) ->
                      assertThat(described(file)).as(part + " from " + kept).isEqualTo(whole));
          assertThat(exit.err())
              .as(part + " from " + kept)
              .matches("|(?s).*truncated or corrupt.*");
        }
        Files.write(part, sound);
      }
    }
  }

  private static List<String> described(Path file) {
    return read(file).stream()
        .map(feature -> feature.attributes() + feature.geometry().toText())
        .toList();
  }

  @Test
  void aFileOfAnotherKindIsNotCalledCorrupt(@TempDir Path dir) {
    assertThatThrownBy(() -> read(Folders.write(dir.resolve("area.gml"), "<gml/>")))
        .hasMessageContaining("not a file of polygons")
        .hasMessageNotContaining("corrupt");
  }
}
