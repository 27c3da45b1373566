package org.leafsink.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.leafsink.crs.Crs;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** An area with its attributes, such as a state, a county or a watershed. */
public record Feature(Map<String, String> attributes, Geometry geometry, Crs crs) {
  /** Edges are straight in the feature's own CRS, so long ones are cut before projecting. */
  private static final double LONGEST_EDGE_M = 1000;

  private static final int MOST_CUTS = 10_000;

  /** Returns an attribute by its name in any case, or "". */
  public String attribute(String name) {
    return attributes.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  /** Returns the polygons in another CRS: for each, its rings as interleaved x, y pairs. */
  public List<List<double[]>> polygonsIn(Crs target) {
    return polygonsIn(target, !crs.sameAs(target));
  }

  /**
   * Returns the polygons in another CRS: for each, its rings as interleaved x, y pairs. Long edges
   * must be {@code cut} if they will be projected, as they then bend.
   */
  public List<List<double[]>> polygonsIn(Crs target, boolean cut) {
    List<List<double[]>> polygons = new ArrayList<>();
    for (Object part : PolygonExtracter.getPolygons(geometry)) {
      Polygon polygon = (Polygon) part;
      List<double[]> rings = new ArrayList<>();
      rings.add(project(polygon.getExteriorRing(), target, cut));
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        rings.add(project(polygon.getInteriorRingN(i), target, cut));
      }
      polygons.add(rings);
    }
    return polygons;
  }

  private double[] project(LinearRing ring, Crs target, boolean cut) {
    Coordinate[] points = ring.getCoordinates();
    double[] xy = new double[2 * points.length];
    int length = 0;
    for (int i = 0; i + 1 < points.length; i++) {
      // Cutting from the lesser end gives neighbours the same points along a shared edge.
      boolean forward = points[i].compareTo(points[i + 1]) <= 0;
      Coordinate from = points[forward ? i : i + 1];
      Coordinate to = points[forward ? i + 1 : i];
      double lengthM = from.distance(to) * crs.metresPerUnit();
      int cuts = !cut ? 1 : (int) Math.min(MOST_CUTS, Math.ceil(lengthM / LONGEST_EDGE_M));
      if (length + 2 * cuts + 2 > xy.length) {
        xy = Arrays.copyOf(xy, 2 * (length + cuts + 1));
      }
      xy[length++] = points[i].x;
      xy[length++] = points[i].y;
      for (int k = 1; k < cuts; k++) {
        double t = (double) (forward ? k : cuts - k) / cuts;
        xy[length++] = from.x + t * (to.x - from.x);
        xy[length++] = from.y + t * (to.y - from.y);
      }
    }
    double[] projected = Arrays.copyOf(xy, length);
    crs.transform(projected, target);
    return projected;
  }
}
