package org.leafsink.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafsink.crs.Crs;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.settings.RegionSettings;
import org.leafsink.pipeline.settings.RunFile;
import org.leafsink.pipeline.settings.ZoneSettings;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.region.Counties;
import org.leafsink.region.Feature;
import org.leafsink.region.Outlines;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

class RegionsTest extends InWorld {
  private Region region(String... settings) {
    Problems problems = new Problems();
    Keys keys =
        RunFile.keys(
            Request.of(world.text("place.toml", "[region]\nstate = \"CA\"\n"))
                .withSettings(List.of(settings), "--set"),
            problems);
    Region region = Region.of(RegionSettings.read(keys), keys).orElseThrow();
    problems.throwIfAny();
    return region;
  }

  private static List<String> counties(Region region) {
    return Zones.of(
            new ZoneSettings(Optional.empty(), "", "", Optional.empty()), region, new Workers(1))
        .all()
        .stream()
        .map(Zones.Zone::name)
        .toList();
  }

  private static String square(String state, double lon, double lat) {
    return Numbers.format(
            "{'type':'Feature','properties':{'NAME':'Lake','STATE':'%s'},'geometry':{'type':'Polygon','coordinates':[[[%f,%f],[%f,%f],[%f,%f],[%f,%f],[%f,%f]]]}}",
            state, lon, lat, lon + 0.1, lat, lon + 0.1, lat + 0.1, lon, lat + 0.1, lon, lat)
        .replace('\'', '"');
  }

  @Test
  void countiesAreMappedInTheirStatesCrs() {
    Region region = region("region.county=['El Dorado', 'placer county']");
    assertThat(region.grid().crs().sameAs(Crs.ofCode(3310))).isTrue();
    assertThat(counties(region)).containsExactlyInAnyOrder("El Dorado", "Placer");
    world.check("region.county=Tuolumne").refused("region.county needs region.state");
    world
        .check("region.state=CA", "region.county=Tuolumme")
        .refused("region.county", "Did you mean Tuolumne?");
  }

  @Test
  void boundsMayBeInDegrees() {
    Region region = region("region.bounds_lonlat=[-121, 38, -120, 39]");
    double sphereKm2 =
        6371.0
            * 6371
            * Math.toRadians(1)
            * (Math.sin(Math.toRadians(39)) - Math.sin(Math.toRadians(38)));
    assertThat((double) region.mask().count(region.grid().window()) / 4)
        .isCloseTo(sphereKm2, withinPercentage(0.3));
    world.check("region.bounds_lonlat=[38, -121, 39, -120]").refused("[west, south, east, north]");
  }

  @Test
  void anotherOutlineOfACountyListsNoNeighbours() {
    Feature county = Counties.named(List.of("El Dorado"), Outlines.states(List.of("CA"))).get(0);
    for (double wider : new double[] {0.008, 0.05}) {
      List<List<Double>> ring =
          Stream.of(county.geometry().buffer(wider).getCoordinates())
              .map(point -> List.of(point.x, point.y))
              .toList();
      world.text(
          "county.geojson",
          new Json(Json.object("type", "Polygon", "coordinates", List.of(ring))).compact());
      assertThat(counties(region("region.boundary=county.geojson")))
          .contains(wider < 0.01 ? "El Dorado" : "Placer, CA")
          .matches(names -> (names.size() == 1) == (wider < 0.01));
    }
  }

  @Test
  void aWhereThatMatchesPlacesFarApartSaysWhich() {
    world.text(
        "lakes.geojson",
        "{\"type\":\"FeatureCollection\",\"features\":["
            + String.join(
                ",",
                square("CA", -120.05, 37.95),
                square("CA", -120.25, 37.95),
                square("OR", -120.45, 42.75))
            + "]}");
    assertThat(world.run("region.boundary=lakes.geojson", "region.where.NAME=Lake").ok().err())
        .contains("2 places far apart", "latitude 42.8, longitude -120.4", "\"OR\"");
    assertThat(world.run("region.boundary=lakes.geojson", "region.where.STATE=CA").ok().err())
        .doesNotContain("far apart");
  }

  @Test
  void checkFindsALandCoverWithoutForest() {
    world.check().ok();
    world.check("land_cover.forest_classes=[41]").refused("no forest in the region", "[41]");
  }
}
