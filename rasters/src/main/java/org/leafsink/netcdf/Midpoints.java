package org.leafsink.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafsink.crs.Crs;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.SampleType;

/** Gives centres to a grid that states only the bounds of its cells, as HARP's do. */
final class Midpoints {
  private static final Pattern BOUNDS = Pattern.compile("(?i)(.*[^_/])_?(bounds|bnds)");

  private Midpoints() {}

  /** Returns a coordinate for each array of bounds along x or y that has none. */
  static List<Variable> lackingIn(Contents file) {
    return file.variables()
        .filter(ends -> ends.shape().length == 2 && ends.shape()[1] == 2)
        .flatMap(ends -> centres(ends).stream())
        .filter(centres -> Coordinates.isX(centres) || Coordinates.isY(centres))
        .filter(centres -> file.variables().noneMatch(other -> standsFor(other, centres)))
        .toList();
  }

  private static boolean standsFor(Variable other, Variable centres) {
    return other.path().equals(centres.path())
        || (Arrays.equals(other.shape(), centres.shape())
            && (Coordinates.isX(centres) ? Coordinates.isX(other) : Coordinates.isY(other)));
  }

  private static Optional<Variable> centres(Variable ends) {
    Matcher name = BOUNDS.matcher(ends.path());
    if (!name.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Variable(
            name.group(1),
            new int[] {ends.shape()[0]},
            ends.dimensions().subList(0, 1),
            new int[1],
            SampleType.FLOAT64,
            Map.of(
                "units",
                ends.text("units"),
                "standard_name",
                ends.text("standard_name"),
                "bounds",
                ends.name()),
            Double.NaN,
            (start, count) -> between(ends, start[0], count[0])));
  }

  private static double[] between(Variable ends, int first, int count) {
    double[] pairs = ends.read(new int[] {first, 0}, new int[] {count, 2});
    Encoding encoding = ends.encoding();
    boolean longitude = Coordinates.isLon(ends) || ends.name().matches("(?i)lon.*");
    double[] centres = new double[count];
    for (int i = 0; i < count; i++) {
      double from = pairs[2 * i] * encoding.scale() + encoding.offset();
      double width = (pairs[2 * i + 1] - pairs[2 * i]) * encoding.scale();
      centres[i] = from + (longitude ? Crs.wrap(width) : width) / 2;
    }
    return centres;
  }
}
