package org.leafsink.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.Folders;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;

/** The areas are synthetic: a square of 100 km² with a hole of 16, and a strip of 2. */
class AreaFormatsTest {
  private static final String SQUARE =
      "[[[566000,4123000],[566000,4133000],[576000,4133000],[576000,4123000],[566000,4123000]],"
          + "[[569000,4126000],[573000,4126000],[573000,4130000],[569000,4130000],[569000,4126000]]]";

  @TempDir static Path dir;

  @BeforeAll
  static void write() {
    Exit.judge(Exit.PYTHON, "src/test/python/write_esri.py", dir);
  }

  /** Counts cells of 100 m in UTM zone 10. */
  private static double km2(String name, String layer) {
    Crs utm = Crs.ofCode(32610);
    Grid grid = new Grid(utm, Affine.northUp(560_000, 4_140_000, 100, 100), 300, 200);
    List<List<double[]>> polygons =
        BoundaryFile.read(dir.resolve(name), layer, "layer").stream()
            .flatMap(feature -> feature.polygonsIn(utm).stream())
            .toList();
    return CellMask.of(grid, polygons).count(grid.window()) / 100.0;
  }

  private static double ofJson(String text) {
    Folders.write(dir.resolve("query.json"), text.replace('\'', '"').replace("SQUARE", SQUARE));
    return km2("query.json", "");
  }

  @ParameterizedTest
  @CsvSource({"hair.shp,84", "half.shp,92", "most.shp,96"})
  void aHoleThatCrossesItsRingIsStillAHole(String name, double expected) {
    assertThat(km2(name, "")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one.gdb", "one.gdb.zip", "bare.zip", "one.kmz"})
  void aLoneLayerNeedsNoName(String name) {
    assertThat(km2(name, "")).isEqualTo(84);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two.gdb", "two.kmz"})
  void oneOfSeveralLayersMustBeNamed(String name) {
    assertThatThrownBy(() -> km2(name, "")).hasMessageContainingAll("ridge, vale", "Set layer");
    assertThat(km2(name, "vale")).isEqualTo(2);
  }

  @Test
  void aLinkOutOfTheFileIsRefused() {
    Folders.write(
        dir.resolve("link.kml"),
        "<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>");
    assertThatThrownBy(() -> km2("link.kml", ""))
        .hasMessageContainingAll("link.kml", "other.kml", "not inside it");
  }

  @Test
  void esriJsonIsReadAsAReplyOrAsOneGeometry() {
    assertThat(
            ofJson(
                "{'spatialReference':{'wkid':32610},'features':[{'attributes':{'n':7},'geometry':{'rings':SQUARE}}]}"))
        .isEqualTo(84);
    assertThat(BoundaryFile.read(dir.resolve("query.json"), "", "").get(0).attribute("n"))
        .isEqualTo("7");
    assertThat(ofJson("{'rings':SQUARE,'spatialReference':{'wkid':1,'latestWkid':32610}}"))
        .isEqualTo(84);
  }

  @Test
  void esriJsonOnAnOldDatumGoesThroughGdal() {
    assertThat(
            ofJson(
                "{'geometryType':'esriGeometryPolygon','spatialReference':{'wkid':26710},'fields':[],'features':[{'attributes':{},'geometry':{'rings':SQUARE}}]}"))
        .isCloseTo(84, within(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'rings':SQUARE}|outSR",
        "{'curveRings':SQUARE}|returnTrueCurves",
        "{'rings':SQUARE,'transform':{}}|quantization",
        "{'features':[],'exceededTransferLimit':true}|first features",
        "{'error':{'message':'Invalid query'}}|Invalid query"
      })
  void aReplyThatWouldBeMisreadIsRefused(String text, String phrase) {
    assertThatThrownBy(() -> ofJson(text)).hasMessageContainingAll("query.json", phrase);
  }
}
