package org.leafsink.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Sorts a plain list of rings into polygons, as Esri's formats need. Outer rings should run
 * clockwise, but not all programs care, so the largest ring shows which way they run. A ring that
 * runs the other way is a hole in the smallest outer ring that holds it, even if it crosses that.
 */
final class Nesting {
  /** A ring that overlaps a larger one by less than this share of itself is its neighbour. */
  private static final double LEAST_OVERLAP = 0.1;

  private Nesting() {}

  /** A ring, with the holes that it has been found to hold. */
  private static final class Ring {
    private final Polygon filled;
    private final double area;
    private final boolean anticlockwise;
    private final IndexedPointInAreaLocator locator;
    private final List<LinearRing> holes = new ArrayList<>();
    private boolean outer;
    private boolean crossed;

    Ring(LinearRing line) {
      filled = Rings.FACTORY.createPolygon(line);
      area = filled.getArea();
      anticlockwise = Orientation.isCCW(line.getCoordinateSequence());
      locator = new IndexedPointInAreaLocator(filled);
    }

    boolean holds(Ring other) {
      Coordinate inside = other.filled.getInteriorPoint().getCoordinate();
      if (locator.locate(inside) == Location.INTERIOR) {
        return true;
      }
      return hasAPointOf(other, Location.INTERIOR)
          && OverlayNGRobust.overlay(
                      GeometryFixer.fix(filled),
                      GeometryFixer.fix(other.filled),
                      OverlayNG.INTERSECTION)
                  .getArea()
              > LEAST_OVERLAP * other.area;
    }

    boolean hasAPointOf(Ring other, int location) {
      return Arrays.stream(other.filled.getCoordinates())
          .anyMatch(point -> locator.locate(point) == location);
    }

    /** What a hole covers beyond its ring is no part of the area, so the ring is cut there. */
    Stream<Polygon> polygons() {
      Polygon whole =
          Rings.FACTORY.createPolygon(filled.getExteriorRing(), holes.toArray(LinearRing[]::new));
      List<?> parts =
          crossed ? PolygonExtracter.getPolygons(GeometryFixer.fix(whole)) : List.of(whole);
      return parts.stream().map(Polygon.class::cast).filter(part -> !part.isEmpty());
    }
  }

  /** Returns the polygons, largest first. The time grows as n log n with the number of points. */
  static List<Polygon> polygons(List<LinearRing> lines) {
    if (lines.size() < 2) {
      return lines.stream().map(Rings.FACTORY::createPolygon).toList();
    }
    List<Ring> largestFirst =
        lines.stream()
            .map(Ring::new)
            .sorted(Comparator.comparingDouble(ring -> -ring.area))
            .toList();
    STRtree boxes = new STRtree();
    largestFirst.forEach(ring -> boxes.insert(ring.filled.getEnvelopeInternal(), ring));
    boolean outerWay = largestFirst.get(0).anticlockwise;
    for (Ring ring : largestFirst) {
      Optional<Ring> holder =
          ring.anticlockwise == outerWay ? Optional.empty() : holder(ring, boxes);
      ring.outer = holder.isEmpty();
      holder.ifPresent(
          shell -> {
            shell.holes.add(ring.filled.getExteriorRing());
            shell.crossed = shell.crossed || shell.hasAPointOf(ring, Location.EXTERIOR);
          });
    }
    return largestFirst.stream().filter(ring -> ring.outer).flatMap(Ring::polygons).toList();
  }

  /** Only larger rings are yet known to be outer ones. */
  private static Optional<Ring> holder(Ring ring, STRtree boxes) {
    List<?> near = boxes.query(ring.filled.getEnvelopeInternal());
    return near.stream()
        .map(Ring.class::cast)
        .filter(other -> other.outer && other.holds(ring))
        .min(Comparator.comparingDouble(other -> other.area));
  }
}
