package org.leafsink.netcdf;

import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.raster.Dates;

/** The variables and the attributes of an array file. They outlive the open file. */
record Contents(String source, Map<String, Variable> byPath, Map<String, Object> attributes) {
  /** How netCDF-4 marks a dimension that has no values. */
  static final String BARE_DIMENSION = "This is a netCDF dimension but not";

  static Contents of(ArrayFile file) {
    Map<String, Variable> all = new TreeMap<>();
    file.paths().forEach(path -> all.put(path, file.get(path)));
    Contents contents = new Contents(file.source(), all, file.attributes(""));
    Midpoints.lackingIn(contents).forEach(centres -> all.put(centres.path(), centres));
    return contents;
  }

  /** Returns those that hold values; netCDF-4 also stores a bare dimension as a variable. */
  Stream<Variable> variables() {
    return byPath.values().stream().filter(each -> !each.text("NAME").startsWith(BARE_DIMENSION));
  }

  Optional<Variable> find(String path) {
    return Optional.ofNullable(byPath.get(path));
  }

  /** Returns the two ends of each of a coordinate's cells. */
  Optional<Variable> bounds(Variable coordinate) {
    String group =
        coordinate.path().substring(0, coordinate.path().length() - coordinate.name().length());
    return Stream.of(
            coordinate.text("bounds"), coordinate.name() + "_bounds", coordinate.name() + "_bnds")
        .flatMap(name -> find(group + name).stream())
        .filter(
            ends ->
                ends.size() == 2 * coordinate.size() && ends.shape()[ends.shape().length - 1] == 2)
        .findFirst();
  }

  /** Returns a numeric attribute, or NaN. */
  double number(String name) {
    return attributes.get(name) instanceof double[] numbers && numbers.length > 0
        ? numbers[0]
        : Double.NaN;
  }

  /** Returns when the file's data begin, if an attribute says. */
  @Nullable LocalDateTime start() {
    return Dates.in(
        attributes.getOrDefault("time_coverage_start", "")
            + " "
            + attributes.getOrDefault("start_time", ""));
  }
}
