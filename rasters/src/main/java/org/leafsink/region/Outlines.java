package org.leafsink.region;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.leafsink.crs.Crs;
import org.leafsink.input.Faults;
import org.leafsink.input.Spelling;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * The built-in, generalized outlines of the contiguous states and their counties (US Census Bureau,
 * by way of us-atlas). Features have the attributes FIPS, STATE (the postal code) and NAME.
 */
public final class Outlines {
  /** Stands for all contiguous states and the District of Columbia. */
  public static final String CONUS = "CONUS";

  private static final List<String[]> STATES = rows("states.tsv.gz");
  private static final List<String[]> COUNTIES = rows("counties.tsv.gz");

  private Outlines() {}

  /**
   * Returns the states with the given postal codes, names or FIPS codes.
   *
   * @throws IllegalArgumentException with a sentence for the user, if one is unknown
   */
  public static List<Feature> states(List<String> names) {
    Map<String, String[]> found = new TreeMap<>();
    for (String name : names) {
      List<String[]> matching =
          STATES.stream()
              .filter(
                  row -> Stream.of(CONUS, row[0], row[1], row[2]).anyMatch(name::equalsIgnoreCase))
              .toList();
      if (matching.isEmpty()) {
        throw new IllegalArgumentException(
            Faults.quote(name)
                + " is not one of the contiguous states."
                + Spelling.hint(name, STATES.stream().map(row -> row[2]).toList())
                + " Give a postal code such as \"CA\", or \"CONUS\"; for other places, give a"
                + " boundary file.");
      }
      matching.forEach(row -> found.put(row[1], row));
    }
    return found.values().stream().map(Outlines::feature).toList();
  }

  /** Returns the counties of the states, by postal code, that pass a test. */
  public static List<Feature> counties(Predicate<String> state) {
    return COUNTIES.stream().filter(row -> state.test(row[1])).map(Outlines::feature).toList();
  }

  private static List<String[]> rows(String resource) {
    try (InputStream in =
        new GZIPInputStream(
            requireNonNull(Outlines.class.getResourceAsStream(resource)), 1 << 16)) {
      return new String(in.readAllBytes(), UTF_8).lines().map(line -> line.split("\t", 4)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A row's geometry is polygons between ";", rings between ",", and steps of 0.00001 degrees. */
  private static Feature feature(String[] row) {
    GeometryFactory factory = new GeometryFactory();
    List<Polygon> polygons = new ArrayList<>();
    for (String polygon : row[3].split(";", -1)) {
      LinearRing[] rings =
          Arrays.stream(polygon.split(",", -1))
              .map(ring -> factory.createLinearRing(points(ring)))
              .toArray(LinearRing[]::new);
      polygons.add(factory.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length)));
    }
    return new Feature(
        Map.of("FIPS", row[0], "STATE", row[1], "NAME", row[2]),
        factory.createMultiPolygon(polygons.toArray(Polygon[]::new)),
        Crs.LON_LAT);
  }

  private static Coordinate[] points(String ring) {
    String[] steps = ring.split(" ", -1);
    Coordinate[] points = new Coordinate[steps.length / 2];
    int lon = 0;
    int lat = 0;
    for (int i = 0; i < points.length; i++) {
      lon += Integer.parseInt(steps[2 * i]);
      lat += Integer.parseInt(steps[2 * i + 1]);
      points[i] = new Coordinate(lon / 1e5, lat / 1e5);
    }
    return points;
  }
}
