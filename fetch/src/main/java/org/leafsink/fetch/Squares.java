package org.leafsink.fetch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.leafsink.crs.Crs;
import org.leafsink.region.Feature;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;

/**
 * A lattice of square tiles, counted east and south from a corner. Lengths are in the CRS's unit.
 */
record Squares(Crs crs, double west, double north, double side) {
  /** One tile. */
  record Square(int col, int row, Envelope box) {}

  /** Returns the tiles within a margin of an outline, column by column. */
  List<Square> touching(Feature outline, double margin) {
    GeometryFactory factory = new GeometryFactory();
    PreparedGeometry area = PreparedGeometryFactory.prepare(area(outline, crs));
    Envelope reach = area.getGeometry().getEnvelopeInternal();
    List<Square> found = new ArrayList<>();
    for (int col = index(reach.getMinX() - margin - west);
        col <= index(reach.getMaxX() + margin - west);
        col++) {
      for (int row = index(north - reach.getMaxY() - margin);
          row <= index(north - reach.getMinY() + margin);
          row++) {
        Envelope box =
            new Envelope(
                west + col * side,
                west + (col + 1) * side,
                north - (row + 1) * side,
                north - row * side);
        Envelope wider = box.copy();
        wider.expandBy(margin);
        if (area.intersects(factory.toGeometry(wider))) {
          found.add(new Square(col, row, box));
        }
      }
    }
    return found;
  }

  /** Returns an outline in a CRS, without its holes. */
  static Geometry area(Feature outline, Crs crs) {
    GeometryFactory factory = new GeometryFactory();
    return factory.createMultiPolygon(
        outline.polygonsIn(crs).stream()
            .map(rings -> factory.createPolygon(closed(rings.get(0))))
            .toArray(Polygon[]::new));
  }

  private int index(double length) {
    return (int) Math.floor(length / side);
  }

  private static Coordinate[] closed(double[] xy) {
    return IntStream.rangeClosed(0, xy.length / 2)
        .map(i -> 2 * i % xy.length)
        .mapToObj(i -> new Coordinate(xy[i], xy[i + 1]))
        .toArray(Coordinate[]::new);
  }
}
