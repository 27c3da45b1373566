package org.leafsink.regrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.Scratch;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.Pixels;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

class RegridderTest {
  private static final Crs CALIFORNIA = Crs.ofCode(3310);
  private static final float NONE = Float.NaN;
  private static final GeometryFactory JTS = new GeometryFactory();

  private static Grid grid(double west, double north, double size, int cols, int rows) {
    return new Grid(CALIFORNIA, Affine.northUp(west, north, size, size), cols, rows);
  }

  private static Band band(Grid grid, float... values) {
    return new Band(
        "test",
        grid,
        new Encoding(Encoding.Type.FLOAT, Double.NaN, 1, 0, ""),
        null,
        Pixels.of(
            new Window(0, 0, 16, 16),
            window -> {
              float[] part = new float[window.size()];
              grid.window().copy(values, window, part);
              return part;
            }));
  }

  private static Overlay overlay(Grid target, boolean share, Band... bands) {
    return new Overlay(
        Mosaic.of(List.of(bands), band -> band, target, true).stream()
            .map(
                mosaic ->
                    share
                        ? new ShareKernel(mosaic, Set.of(1), Set.of(), new ChunkCache())
                        : new ValueKernel(
                            mosaic,
                            chunk -> Field.firstValid(mosaic, chunk),
                            new ChunkCache(),
                            false))
            .map(kernel -> new Regridder(kernel, target))
            .toList(),
        Overlay.Rule.FIRST_VALID);
  }

  private static CellSums sums(Grid target, boolean share, Band... bands) {
    return overlay(target, share, bands).sums(target.window(), target.window().all());
  }

  @Test
  void aCellAcrossFourPixelsTakesTheirSharedAreas() {
    Band source = band(grid(0, 300, 100, 3, 3), 1, 2, 3, 4, 5, 6, 7, 8, 9);
    // Three quarters in the first column, half in the first row.
    assertThat(sums(grid(25, 250, 100, 1, 1), false, source).means(0.5))
        .containsExactly(0.375f * 1 + 0.125f * 2 + 0.375f * 4 + 0.125f * 5);
    assertThat(sums(grid(0, 300, 300, 1, 1), false, source).means(0.5)).containsExactly(5);
  }

  @Test
  void aCellTurnedByAnEighthCoversTheCrossOfThreeByThree() {
    Band source = band(grid(0, 300, 100, 3, 3), 0, 1, 0, 0, 1, 0, 0, 0, 0);
    // A diamond of area 2 about the middle pixel: all of that pixel, and a quarter of each beside
    // it.
    Grid diamond = new Grid(CALIFORNIA, new Affine(150, 100, -100, 250, -100, -100), 1, 1);
    assertThat(sums(diamond, false, source).means(1)).containsExactly(0.625f);
    assertThat(sums(diamond, true, source).means(1)).containsExactly(0.625f);
  }

  @Test
  void exactlyHalfValidIsEnough() {
    Band source = band(grid(0, 200, 100, 4, 2), 3, NONE, 3, NONE, 5, NONE, NONE, NONE);
    assertThat(sums(grid(0, 200, 200, 2, 1), false, source).means(0.5)).containsExactly(4, NONE);
  }

  @Test
  void theFirstValidBandWinsAlsoOnAnotherLattice() {
    Band west = band(grid(0, 100, 50, 2, 2), 1, NONE, 1, NONE);
    Grid cell = grid(0, 100, 100, 1, 1);
    for (boolean share : new boolean[] {false, true}) {
      assertThat(sums(cell, share, west, band(grid(0, 100, 50, 2, 2), 0, 0, 0, 0)).means(1))
          .containsExactly(0.5f);
      // This one lies under the first for half of the cell, and adds a quarter.
      CellSums joined = sums(cell, share, west, band(grid(-45, 110, 120, 1, 1), 0));
      assertThat(joined.valid()[0]).isCloseTo(0.75, within(1e-6));
      assertThat(joined.means(0.5)[0]).isCloseTo(2 / 3f, within(1e-6f));
    }
  }

  /** Random 0, 1 and no data around a place in California, in one of the products' CRSs. */
  private static Band randomSource(Random random, int side) {
    Crs crs =
        List.of(
                Crs.ofCode(5070),
                Crs.parse("+proj=sinu +R=6371007.181"),
                Crs.LON_LAT,
                Crs.ofCode(32610))
            .get(random.nextInt(4));
    double size = List.of(30, 120, 463, 1000, 5000).get(random.nextInt(5)) / crs.metresPerUnit();
    double[] centre = {-100_000 + random.nextDouble() * 500, 100_000 + random.nextDouble() * 500};
    CALIFORNIA.transform(centre, crs);
    float[] values = new float[side * side];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          i > 0 && random.nextInt(3) > 0
              ? values[i - 1]
              : random.nextInt(8) == 0 ? NONE : random.nextInt(2);
    }
    return band(
        new Grid(
            crs,
            Affine.northUp(centre[0] - size * side / 2, centre[1] + size * side / 2, size, size),
            side,
            side),
        values);
  }

  @Property(seed = "5", tries = 40)
  void everyCellEqualsAPolygonOverlay(@ForAll long seed) {
    Band source = randomSource(new Random(seed), 150);
    float[] values = source.values(source.grid().window());
    Grid target = grid(-101_000, 101_000, 500, 4, 4);
    List<CellSums> both = List.of(sums(target, false, source), sums(target, true, source));
    for (int cell = 0; cell < 16; cell++) {
      Polygon footprint = footprint(target, cell % 4, cell / 4, source.grid());
      Envelope box = footprint.getEnvelopeInternal();
      double valid = 0;
      double sum = 0;
      for (Window pixel :
          Window.between(
                  (int) box.getMinX(),
                  (int) box.getMinY(),
                  (int) box.getMaxX() + 1,
                  (int) box.getMaxY() + 1)
              .intersect(source.grid().window())
              .tiles(1)) {
        float value = values[source.grid().window().index(pixel.col(), pixel.row())];
        if (!Float.isNaN(value)) {
          double share =
              footprint
                      .intersection(
                          JTS.toGeometry(
                              new Envelope(
                                  pixel.col(), pixel.right(), pixel.row(), pixel.bottom())))
                      .getArea()
                  / footprint.getArea();
          valid += share;
          sum += share * value;
        }
      }
      for (CellSums ours : both) {
        assertThat(ours.valid()[cell]).isCloseTo(valid, within(1e-4));
        assertThat(ours.sum()[cell]).isCloseTo(sum, within(1e-4));
      }
    }
  }

  /** Follows each curved edge through eight exactly projected points. */
  private static Polygon footprint(Grid target, int col, int row, Grid source) {
    Coordinate[] ring = new Coordinate[33];
    for (int i = 0; i <= 32; i++) {
      double t = i % 8 / 8.0;
      double[] xy =
          List.of(
                  new double[] {col + t, row},
                  new double[] {col + 1, row + t},
                  new double[] {col + 1 - t, row + 1},
                  new double[] {col, row + 1 - t})
              .get(i / 8 % 4);
      target.toPixelsOf(source, xy);
      ring[i] = new Coordinate(xy[0], xy[1]);
    }
    return JTS.createPolygon(ring);
  }

  @Property(seed = "6", tries = 30)
  void theTotalIsConservedOnFineAndCoarseTargets(@ForAll long seed) {
    Random random = new Random(seed);
    Band source = randomSource(random, 24);
    float[] values = source.values(source.grid().window());
    double[] pixelAreas = CellAreas.squareMetres(source.grid(), source.grid().window());
    double total =
        IntStream.range(0, values.length)
            .filter(i -> values[i] == 1)
            .mapToDouble(i -> pixelAreas[i])
            .sum();
    double reach = 30 * source.grid().cellSizeM();
    Grid albers =
        Grid.covering(
            CALIFORNIA,
            new Envelope(-100_500 - reach, -99_000 + reach, 99_000 - reach, 101_000 + reach),
            random.nextBoolean() ? 500 : 12_000);
    for (Grid target :
        List.of(albers, new Grid(Crs.LON_LAT, Affine.northUp(236, 41, 0.5, 0.5), 12, 9))) {
      double[] areas = CellAreas.squareMetres(target, target.window());
      double[] sums = sums(target, random.nextBoolean(), source).sum();
      assertThat(IntStream.range(0, sums.length).mapToDouble(i -> sums[i] * areas[i]).sum())
          .isCloseTo(total, withinPercentage(1e-3));
    }
  }

  @Property(seed = "7", tries = 20)
  void aCellHasTheSameBitsInEveryWindow(@ForAll long seed, @ForAll boolean share) {
    Random random = new Random(seed);
    Grid target = grid(-110_000, 110_000, random.nextBoolean() ? 500 : 1500, 40, 40);
    Overlay overlay = overlay(target, share, randomSource(random, 600));
    CellSums whole = overlay.sums(target.window(), target.window().all());
    double[] joined = new double[whole.sum().length];
    for (Window tile : target.window().tiles(1 + random.nextInt(23))) {
      tile.copy(overlay.sums(tile, tile.all()).sum(), target.window(), joined);
    }
    assertThat(Arrays.mismatch(joined, whole.sum())).isEqualTo(-1);
    assertThat(Arrays.stream(joined).sum()).isPositive();
  }

  /** Pieces of 500 m are straight, and are held to the polygon overlay above. */
  @Property(seed = "8", tries = 12)
  void aLargeCellEqualsTheSumOfItsSmallOnes(@ForAll long seed, @ForAll boolean share) {
    Band source = randomSource(new Random(seed), 150);
    Grid target = grid(-109_000, 107_000, 12_000, 2, 1);
    CellSums large = sums(target, share, source);
    for (int cell = 0; cell < 2; cell++) {
      CellSums small = sums(target.refined(new Window(cell, 0, 1, 1), 24), false, source);
      assertThat(large.valid()[cell])
          .isCloseTo(Arrays.stream(small.valid()).sum() / 576, within(2e-5));
      assertThat(large.sum()[cell]).isCloseTo(Arrays.stream(small.sum()).sum() / 576, within(2e-5));
    }
  }

  @Test
  void cellsAcrossTheDateLineAndAroundThePoleAreCovered() {
    float[] ones = new float[360 * 40];
    Arrays.fill(ones, 1);
    Band north = band(new Grid(Crs.LON_LAT, Affine.northUp(-180, 90, 1, 1), 360, 40), ones);
    Crs polar = Crs.parse("+proj=stere +lat_0=90 +lat_ts=60 +lon_0=-150 +R=6370000");
    Grid target = new Grid(polar, Affine.northUp(-150_000, 150_000, 100_000, 100_000), 3, 3);
    CellSums sums = sums(target, false, north);
    // Only the smallest pieces that the date line cuts are lost.
    assertThat(Arrays.stream(sums.valid()).min().orElseThrow()).isGreaterThan(0.99);
    assertThat(sums.means(0.99)).containsOnly(1);
  }

  @Test
  void aMeanAndAShareOfOneMapMayUseOneCacheOfWeights() {
    Grid pixels = grid(0, 60_000, 3000, 20, 20);
    Grid target = grid(0, 60_000, 60_000, 1, 1);
    float[] values = new float[400];
    Arrays.fill(values, 0, 100, 1);
    Mosaic<Band> mosaic =
        Mosaic.of(List.of(band(pixels, values)), same -> same, target, true).get(0);
    WeightCache weights = new WeightCache(1 << 24);
    ChunkCache chunks = new ChunkCache();
    Kernel mean = new ValueKernel(mosaic, chunk -> Field.firstValid(mosaic, chunk), chunks, false);
    Kernel share = new ShareKernel(mosaic, Set.of(1), Set.of(), chunks);
    for (Regridder each :
        List.of(new Regridder(mean, target, weights), new Regridder(share, target, weights))) {
      assertThat(each.sums(target.window(), target.window().all()).means(1)[0])
          .isCloseTo(0.25f, within(1e-6f));
    }
  }

  @Test
  void sharedWeightsGiveEachBandTheSameBitsWithItsOwnGaps() {
    Grid pixels = new Grid(Crs.LON_LAT, Affine.northUp(-122, 40, 0.1, 0.1), 20, 20);
    Random random = new Random(9);
    for (double size : new double[] {500, 12_000, 60_000}) {
      Grid target = grid(-160_000, 160_000, size, 4, 4);
      WeightCache weights = new WeightCache(1 << 24);
      Map<Band, Regridder> regridders = new LinkedHashMap<>();
      for (int gaps = 0; gaps < 3; gaps++) {
        float[] values = new float[400];
        for (int i = 0; i < values.length; i++) {
          values[i] = random.nextInt(4) < gaps ? NONE : random.nextFloat();
        }
        Band band = band(pixels, values);
        Mosaic<Band> mosaic = Mosaic.of(List.of(band), same -> same, target, true).get(0);
        Kernel kernel =
            new ValueKernel(
                mosaic, chunk -> Field.firstValid(mosaic, chunk), new ChunkCache(), false);
        regridders.put(band, new Regridder(kernel, target, weights));
      }
      regridders.forEach(
          (band, regridder) -> {
            CellSums shared = regridder.sums(target.window(), target.window().all());
            CellSums alone = sums(target, false, band);
            assertThat(shared.sum()).containsExactly(alone.sum());
            assertThat(shared.valid()).containsExactly(alone.valid());
          });
    }
  }

  @Test
  void footprintsAddByWeightAndAreaAndTheirOverlapIsSeenOnce() {
    Grid target = grid(0, 100, 100, 2, 1);
    try (Scratch scratch = new Scratch()) {
      Footprints footprints = new Footprints(target, scratch);
      for (double[] pixel : new double[][] {{-50, 130, 2, 1}, {75, 140, 10, 4}}) {
        // The corners come in the order of a bow tie.
        double[] corners = {pixel[0], -10, pixel[1], -10, pixel[0], 110, pixel[1], 110};
        CALIFORNIA.toLonLat(corners);
        footprints.add(corners, footprints.locate(corners), pixel[2], pixel[3]);
      }
      footprints.flush();
      CellSums sums = footprints.sums(target.window());
      assertThat(sums.valid()).containsExactly(new double[] {1, 0.4}, within(1 / 64.0));
      assertThat(sums.means(0))
          .containsExactly(new float[] {6, (0.3f * 2 + 1.6f * 10) / 1.9f}, within(1e-5f));
    }
  }
}
