package org.leafsink.weather.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.netcdf.Variable;
import org.leafsink.physics.Unit;
import org.leafsink.text.Numbers;

/** What a variable's attributes and coordinates say of it, beside its quantity. */
final class Labels {
  private static final Pattern PRESSURE_LEVEL = Pattern.compile("(?i)(\\d+) ?(hpa|mb)(?![a-z])");
  private static final Pattern HEIGHT =
      Pattern.compile(
          "(?i)(?<![\\d.])(\\d+)[ _-]?(m|met(er|re)s?)(?![a-z])|(?<![\\d.])(\\d+)maboveground");
  private static final Pattern EXTREME = Pattern.compile("(?i)(?<![a-z])(max|min)(imum)?(?![a-z])");

  /** Levels of GRIB that are no height, as wgrib2 words them. */
  private static final Pattern OTHER_LEVEL =
      Pattern.compile("(?i)atmosphere|cloud|tropo|sea level|max wind|isotherm|below");

  /** Air from higher than this is no longer that around a forest. */
  private static final double HIGHEST_M = 40;

  private Labels() {}

  /** Returns its name and its descriptions. */
  static List<String> of(Variable variable) {
    return Stream.of(
            variable.name(),
            variable.text("long_name"),
            variable.text("standard_name"),
            variable.text("description", "var_desc"))
        .filter(label -> !label.isEmpty())
        .toList();
  }

  private static String all(Variable variable) {
    return String.join("; ", of(variable)) + "; " + variable.text("level");
  }

  /** Returns whether it holds the highest or lowest values of its intervals. */
  static boolean isExtreme(Variable variable) {
    return EXTREME.matcher(all(variable) + variable.text("cell_methods")).find();
  }

  /** Returns the height in metres that its labels or coordinates give, or NaN. */
  static double heightM(Variable variable, List<Variable> arrays) {
    Matcher said = HEIGHT.matcher(all(variable));
    if (said.find()) {
      return Double.parseDouble(Objects.requireNonNullElse(said.group(1), said.group(4)));
    }
    if (isAtSurface(variable)) {
      // A merged file lists the height of its other variables on this one too.
      return Double.NaN;
    }
    return coordinates(variable, arrays)
        .filter(axis -> axis.name().matches("(?i)height.*") && axis.text("units").equals("m"))
        .flatMapToDouble(axis -> Arrays.stream(axis.read()))
        .min()
        .orElse(Double.NaN);
  }

  private static boolean isAtSurface(Variable variable) {
    return variable.text("GRIB_typeOfLevel").equals("surface")
        || variable.name().endsWith("_surface");
  }

  /** Says where it lies, in words that can follow "is", if that is not the air near the ground. */
  static Optional<String> wrongLevel(
      Variable variable, GridQuantity quantity, List<Variable> arrays) {
    String type = variable.text("GRIB_typeOfLevel");
    double heightM = heightM(variable, arrays);
    Matcher said = PRESSURE_LEVEL.matcher(all(variable));
    if (said.find()) {
      return Optional.of("on the pressure level of " + said.group(1) + " hPa");
    }
    // A merged file lists the scalar coordinates of all its variables on each of them.
    boolean nearGround =
        heightM <= HIGHEST_M || type.matches("surface|heightAboveGround") || !quantity.isOfScreen();
    Optional<Variable> axis =
        coordinates(variable, arrays)
            .filter(each -> !nearGround || variable.dimensions().contains(each.path()))
            .filter(
                each ->
                    Unit.parse(each.text("units")).filter(Unit.of("Pa")::convertsTo).isPresent())
            .findFirst();
    if (axis.isPresent()) {
      return axis.map(
          levels ->
              "on the pressure level of "
                  + Numbers.exact(Arrays.stream(levels.read()).max().orElse(0))
                  + " "
                  + levels.text("units"));
    }
    if (!type.matches("|unknown|surface|heightAboveGround")) {
      return Optional.of("on a level of the kind " + Faults.quote(type));
    }
    if (OTHER_LEVEL.matcher(variable.text("level")).find()) {
      return Optional.of("on the level " + Faults.quote(variable.text("level")));
    }
    if (!quantity.isOfScreen()) {
      return Optional.empty();
    }
    if (heightM > HIGHEST_M) {
      return Optional.of("at a level " + Numbers.exact(heightM) + " m above the ground");
    }
    // ECMWF files its fields at 2 m under "surface" too, but names their height.
    boolean ofGround = Double.isNaN(heightM) && isAtSurface(variable);
    return Optional.of("at the level of the ground itself").filter(unused -> ofGround);
  }

  private static Stream<Variable> coordinates(Variable variable, List<Variable> arrays) {
    List<String> listed = List.of(variable.text("coordinates").split(" ", -1));
    return arrays.stream()
        .filter(
            axis ->
                axis.shape().length <= 1
                    && (variable.dimensions().contains(axis.path())
                        || listed.contains(axis.name())));
  }
}
