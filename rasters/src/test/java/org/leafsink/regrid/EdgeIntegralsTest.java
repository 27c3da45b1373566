package org.leafsink.regrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.leafsink.grid.Window;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class EdgeIntegralsTest {
  private static final GeometryFactory JTS = new GeometryFactory();
  private static final double ONE = 1L << 36;

  @Property(seed = "4", tries = 150)
  void aTriangleHoldsTheAreasThatJtsFinds(@ForAll long seed) {
    Random random = new Random(seed);
    Window pixels =
        new Window(
            random.nextInt(400) - 200,
            random.nextInt(40) - 20,
            1 + random.nextInt(200),
            1 + random.nextInt(12));
    byte[] codes = new byte[pixels.size()];
    int patch = 1 << random.nextInt(8);
    for (int i = 0; i < codes.length; i++) {
      codes[i] = i > 0 && random.nextInt(patch) > 0 ? codes[i - 1] : (byte) random.nextInt(3);
    }
    BitPlanes planes = new BitPlanes(pixels);
    planes.fill(
        pixels,
        codes,
        BitPlanes.pairs(
            Arrays.copyOf(
                new int[] {0, BitPlanes.VALID, BitPlanes.VALID | BitPlanes.MEMBER}, 256)));
    Coordinate[] ring = new Coordinate[4];
    Arrays.setAll(
        ring,
        i ->
            i == 3
                ? ring[0]
                : new Coordinate(
                    within(pixels.col(), pixels.width(), random),
                    within(pixels.row(), pixels.height(), random)));

    EdgeIntegrals edges = new EdgeIntegrals(planes);
    long[] around = new long[3];
    long[] edge = new long[3];
    for (int i = 0; i < 3; i++) {
      edges.integrate(ring[i].x, ring[i].y, ring[i + 1].x, ring[i + 1].y, edge, 0);
      Arrays.setAll(around, k -> around[k] + edge[k]);
    }

    Geometry triangle = JTS.createPolygon(ring);
    double[] expected = new double[3];
    for (int i = 0; i < codes.length && triangle.getArea() > 0; i++) {
      int col = pixels.col() + i % pixels.width();
      int row = pixels.row() + i / pixels.width();
      double area =
          OverlayNGRobust.overlay(
                  triangle,
                  JTS.toGeometry(new Envelope(col, col + 1, row, row + 1)),
                  OverlayNG.INTERSECTION)
              .getArea();
      for (int k = 0; k <= codes[i]; k++) {
        expected[k] += area;
      }
    }
    for (int k = 0; k < 3; k++) {
      assertThat(Math.abs(around[k]) / ONE).isCloseTo(expected[k], offset(1e-8));
    }
  }

  /** Every other position lies on the edge of a pixel. */
  private static double within(int first, int length, Random random) {
    return first + random.nextInt(length) + (random.nextBoolean() ? 0 : random.nextDouble());
  }
}
