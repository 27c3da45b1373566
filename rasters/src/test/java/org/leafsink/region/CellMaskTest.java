package org.leafsink.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class CellMaskTest {
  @Property(seed = "8", tries = 50)
  void markedCellsAreThoseWhoseCentreJtsFindsInside(@ForAll long seed) {
    Random random = new Random(seed);
    GeometryFactory jts = new GeometryFactory();
    Crs crs = Crs.ofCode(3310);
    Geometry[] rings = new Geometry[3];
    Arrays.setAll(
        rings,
        i -> {
          Geometry point =
              jts.createPoint(new Coordinate(random.nextDouble() * 20, random.nextDouble() * 20));
          return point.buffer(4 + random.nextDouble() * 6, 2).difference(point.buffer(3, 1));
        });
    Grid grid = new Grid(crs, Affine.northUp(0, 20, 1, 1), 20, 20);
    boolean[] marked =
        CellMask.of(
                grid,
                new Feature(Map.of(), jts.createGeometryCollection(rings), crs).polygonsIn(crs))
            .in(grid.window());
    for (int i = 0; i < marked.length; i++) {
      Geometry centre = jts.createPoint(new Coordinate(i % 20 + 0.5, 19.5 - i / 20));
      assertThat(marked[i]).isEqualTo(Arrays.stream(rings).anyMatch(centre::within));
    }
  }

  @Property(seed = "9", tries = 100)
  void lookingUpAndSharingAgreeWithTheMarkedCells(@ForAll long seed) {
    Random random = new Random(seed);
    Window window = new Window(0, 0, 30, 20);
    CellMask a = CellMask.of(window, List.of(List.of(random.doubles(20, -5, 35).toArray())));
    CellMask b =
        CellMask.of(
            window,
            List.of(
                List.of(random.doubles(6, -5, 35).toArray()),
                List.of(random.doubles(12, 5, 15).toArray())));
    Window wider = window.grown(2);
    boolean[] inA = a.in(wider);
    boolean[] inB = b.in(wider);
    int both = 0;
    for (int i = 0; i < inA.length; i++) {
      assertThat(a.has(i % wider.width() - 2, i / wider.width() - 2)).isEqualTo(inA[i]);
      both += inA[i] && inB[i] ? 1 : 0;
    }
    assertThat(a.shared(b)).isEqualTo(both);
    assertThat(b.shared(a)).isEqualTo(both);
  }

  @Test
  void countiesTileTheirStateWithItsCensusArea() {
    Crs crs = Crs.ofCode(3310);
    List<List<double[]>> state = Outlines.states(List.of("california")).get(0).polygonsIn(crs);
    Grid grid = Grid.covering(crs, CellMask.envelope(state), 1000);
    long cells = CellMask.of(grid, state).count(grid.window());
    List<Feature> counties = Outlines.counties("CA"::equals);
    assertThat(counties).hasSize(58);
    assertThat(
            counties.stream()
                .mapToLong(county -> CellMask.of(grid, county.polygonsIn(crs)).count(grid.window()))
                .sum())
        .isEqualTo(cells);
    assertThat((double) cells).isCloseTo(1_639_553 / 4.0, withinPercentage(0.1));
    assertThat(Outlines.states(List.of("CONUS"))).hasSize(49);
    assertThat(Outlines.counties(code -> true)).hasSizeGreaterThan(3100);
  }
}
