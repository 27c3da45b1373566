package org.leafsink.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.grid.Affine;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;

class CrsTest {
  private static final Crs MODIS = Crs.parse("+proj=sinu +R=6371007.181");

  private static void assertSame(Crs ours, Crs theirs, double lon, double lat) {
    double[] a = {lon, lat};
    double[] b = {lon, lat};
    ours.fromLonLat(a);
    theirs.fromLonLat(b);
    assertThat(a).containsExactly(b, within(1e-3));
    ours.toLonLat(a);
    assertThat(a).containsExactly(new double[] {lon, lat}, within(1e-8));
  }

  @Property(seed = "4", tries = 40)
  void builtInCodesEqualTheEpsgDatabase(
      @ForAll @DoubleRange(min = -125, max = -117) double lon,
      @ForAll @DoubleRange(min = 25, max = 49) double lat) {
    Stream.concat(Crs.BUILT_IN.keySet().stream(), Stream.of(32610, 26911))
        .forEach(code -> assertSame(Crs.ofCode(code), GeoToolsCrs.fromCode(code), lon, lat));
    Crs feet =
        Crs.parse("+proj=aea +lat_1=30 +lat_2=44 +lat_0=20 +lon_0=-110 +x_0=1000 +units=us-ft");
    Crs north =
        Crs.parse("+proj=lcc +lat_1=33 +lat_2=45 +lat_0=40 +lon_0=-97 +y_0=70 +datum=NAD83");
    Crs south = Crs.parse("+proj=lcc +lat_1=-10 +lat_0=-10 +lon_0=170 +R=6370000");
    Crs mercator = Crs.parse("+proj=tmerc +lat_0=31 +lon_0=-121 +k=0.9999 +x_0=900 +units=ft");
    for (Crs builtIn : List.of(MODIS, feet, north, south, mercator)) {
      assertSame(builtIn, GeoToolsCrs.fromWkt(builtIn.wkt(), 0), lon, lat);
    }
  }

  @Test
  void theModisSphereIsNotShiftedAsADatum() {
    for (Crs modis : List.of(MODIS, Crs.parse(MODIS.wkt()))) {
      double[] xy = {-100_000, 100_000};
      Crs.ofCode(3310).transform(xy, modis);
      assertThat(xy).containsExactly(new double[] {-10_482_759, 4_326_654}, within(1.0));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EPSG:999999",
        "albers",
        "+proj=aea +datum=NAD27",
        "+proj=aea +pm=paris",
        "+proj=lcc +lat_1=30 +lat_2=-30",
        "+proj=robin"
      })
  void whatWouldBeMisreadIsRefused(String text) {
    assertThatThrownBy(() -> Crs.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+proj=stere +lat_0=90 +lat_ts=45 +lon_0=-98 +R=6370000",
        "+proj=merc +lat_ts=30 +lon_0=-110 +R=6370000",
        "+proj=lcc +lat_1=33 +lat_2=45 +lat_0=40 +lon_0=-97 +R=6370000",
        "+proj=aea +lat_1=30 +lat_2=44 +lon_0=-110 +x_0=9000 +units=us-ft +datum=NAD83",
        "EPSG:2226",
        "EPSG:26910",
        "EPSG:3310"
      })
  void projAndEsriTextsPlacePointsAsProjDoes(String definition) {
    List<String> lines =
        Exit.judge(
                Exit.PYTHON,
                "-c",
                """
                import sys
                from osgeo import osr
                crs = osr.SpatialReference()
                crs.SetFromUserInput(sys.argv[1])
                angles = crs.CloneGeogCS()
                angles.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                print(*osr.CoordinateTransformation(angles, crs).TransformPoint(-122, 38)[:2], sep="\\n")
                print(crs.ExportToWkt(["FORMAT=WKT1_ESRI"]))
                """,
                definition)
            .lines()
            .toList();
    String withHeights =
        lines.get(2) + ",VERTCS[\"NAVD_1988\",VDATUM[\"NAVD\"],UNIT[\"Meter\",1.0]]";
    for (String text : List.of(definition, lines.get(2), withHeights)) {
      double[] xy = {-122, 38};
      Crs.parse(text).fromLonLat(xy);
      assertThat(xy)
          .as(text)
          .containsExactly(
              lines.stream().limit(2).mapToDouble(Double::parseDouble).toArray(), within(0.01));
    }
  }

  @Test
  void modisPixelsMeanTheModisSphereWhateverTheLabel() {
    Crs labelled = Crs.parse("+proj=sinu +datum=WGS84");
    assertThat(
            new Grid(labelled, Affine.northUp(0, 0, 463.3127165, 463.3127165), 1, 1)
                .withModisSphere()
                .crs())
        .isSameAs(Crs.MODIS);
    assertThat(new Grid(labelled, Affine.northUp(0, 0, 500, 500), 1, 1).withModisSphere().crs())
        .isSameAs(labelled);
  }

  @Test
  void groundAreasAreTrueInAnyCrs() {
    Grid world = new Grid(Crs.LON_LAT, Affine.northUp(-180, 90, 10, 10), 36, 18);
    // The surface of an oblate spheroid, in closed form.
    double e = Math.sqrt(Ellipsoid.GRS80.eccentricitySquared());
    double surface =
        2
            * Math.PI
            * 6378137.0
            * 6378137
            * (1 + (1 - e * e) / (2 * e) * Math.log((1 + e) / (1 - e)));
    assertThat(Arrays.stream(CellAreas.squareMetres(world, world.window())).sum())
        .isCloseTo(surface, withinPercentage(1e-7));
    Grid utm = new Grid(Crs.ofCode(32610), Affine.northUp(499_750, 4e6, 500, 500), 1, 1);
    assertThat(CellAreas.squareMetres(utm, utm.window())[0])
        .isCloseTo(250_000 / 0.9996 / 0.9996, withinPercentage(1e-4));
  }
}
