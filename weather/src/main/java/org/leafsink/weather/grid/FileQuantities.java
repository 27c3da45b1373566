package org.leafsink.weather.grid;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.Step;
import org.leafsink.netcdf.Variable;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.Meaning;
import org.leafsink.weather.Measure;
import org.leafsink.weather.TableOptions;

/**
 * The weather in one file: which variable holds each quantity, and why others that might do not.
 */
final class FileQuantities {
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\S)\\s*\\[([^]]*)]");

  private final CfFile file;
  private final List<Variable> arrays;
  private final TableOptions options;
  private final Map<GridQuantity, List<Reading>> readings = new EnumMap<>(GridQuantity.class);
  private final Map<GridQuantity, String> obstacles = new EnumMap<>(GridQuantity.class);

  /** Reads a file's header. */
  FileQuantities(DataFile data, WeatherGrid.Wanted wanted) {
    options = wanted.variables();
    if (!data.holdsArrays()) {
      throw new InputException(
          data.source() + " is not netCDF. Give weather grids as netCDF files with a time axis.");
    }
    try (ArrayFile opened = ArrayFile.open(data.path(), data.source())) {
      file = new CfFile(opened);
      arrays = file.arrays();
      for (GridQuantity quantity : GridQuantity.values()) {
        String named = options.columns().get(quantity.condition().column());
        if (options.declines(Measure.of(quantity.condition()))
            || (quantity.isRain() && !wanted.conditions().contains(Condition.RAIN_MM))
            || (quantity.isPart() && named != null)) {
          continue;
        }
        if (named != null) {
          takeNamed(quantity, named);
        } else {
          takeBest(quantity);
        }
      }
      noteLookalike(
          GridQuantity.SUNLIGHT,
          variable ->
              Labels.of(variable).stream().allMatch(label -> !Meaning.isUnlike(label))
                  && Labels.of(variable).stream().anyMatch(Meaning::resemblesLight));
      noteLookalike(
          GridQuantity.RELATIVE_HUMIDITY,
          variable -> Labels.of(variable).stream().anyMatch(Meaning::resemblesHumidity));
      noteLookalike(
          GridQuantity.TEMPERATURE,
          variable -> GridQuantity.TEMPERATURE.unit(variable.encoding().unit()).isPresent());
    }
  }

  private void takeNamed(GridQuantity quantity, String given) {
    Matcher parts = WITH_UNIT.matcher(given);
    String name = parts.matches() ? parts.group(1) : given;
    for (Variable variable : arrays) {
      if (variable.name().equals(name) || variable.path().equals(name)) {
        String unit = parts.matches() ? parts.group(2) : variable.encoding().unit();
        Optional<String> obstacle =
            wrongUnit(quantity, variable, unit).or(() -> onePoint(variable));
        if (obstacle.isPresent()) {
          throw new InputException(obstacle.get());
        }
        readings.put(quantity, Reading.of(quantity, file.series(variable), unit));
      }
    }
  }

  /** Returns the variables that the user has not named as something. */
  private Stream<Variable> unnamed() {
    Set<String> named =
        options.columns().values().stream()
            .map(given -> WITH_UNIT.matcher(given).replaceFirst("$1"))
            .collect(Collectors.toSet());
    Set<String> axes =
        arrays.stream()
            .flatMap(variable -> variable.dimensions().stream())
            .collect(Collectors.toSet());
    return arrays.stream()
        .filter(
            variable ->
                variable.shape().length > 0
                    && !axes.contains(variable.path())
                    && !named.contains(variable.name())
                    && !named.contains(variable.path()));
  }

  private void takeBest(GridQuantity quantity) {
    ToIntFunction<Variable> merit =
        variable ->
            quantity.evidence(variable)
                + (quantity.isOfScreen() && Labels.heightM(variable, arrays) <= 3 ? 4 : 0);
    List<Variable> fit = new ArrayList<>();
    unnamed()
        .filter(variable -> quantity.evidence(variable) > 0)
        .sorted(Comparator.comparingInt(merit).reversed())
        .forEach(
            variable ->
                obstacle(quantity, variable)
                    .ifPresentOrElse(
                        cause -> obstacles.putIfAbsent(quantity, cause), () -> fit.add(variable)));
    if (fit.size() > 1 && merit.applyAsInt(fit.get(0)) == merit.applyAsInt(fit.get(1))) {
      obstacles.put(
          quantity,
          file.source()
              + " has "
              + fit.get(0).path()
              + " and "
              + fit.get(1).path()
              + ", both as "
              + quantity.title()
              + ". Choose the one nearest to the ground, as in "
              + options.setting()
              + quantity.condition().column()
              + "="
              + fit.get(0).name()
              + ".");
    } else if (!fit.isEmpty()) {
      readings.put(
          quantity, Reading.of(quantity, file.series(fit.get(0)), fit.get(0).encoding().unit()));
    }
  }

  private Optional<String> obstacle(GridQuantity quantity, Variable variable) {
    return onePoint(variable)
        .or(
            () ->
                Labels.wrongLevel(variable, quantity, arrays)
                    .map(
                        level ->
                            about(variable)
                                + " is "
                                + level
                                + ", not in the air near the ground. Give the "
                                + quantity.title()
                                + " of the surface product"
                                + (quantity.isOfScreen() ? ", at 2 m." : ".")))
        .or(() -> extreme(variable))
        .or(() -> wrongUnit(quantity, variable, variable.encoding().unit()));
  }

  private String about(Variable variable) {
    return file.source() + ": " + variable.path();
  }

  private Optional<String> onePoint(Variable variable) {
    return Optional.of(
            about(variable)
                + " is the series of one point, not a grid. Download it as CSV, and give that in"
                + " weather.stations.")
        .filter(unused -> variable.shape().length == 1);
  }

  private Optional<String> extreme(Variable variable) {
    return Optional.of(variable)
        .filter(Labels::isExtreme)
        .map(
            extreme ->
                daily(extreme)
                    .orElse(
                        about(extreme)
                            + " holds highest or lowest values. Give means or readings."));
  }

  private Optional<String> daily(Variable variable) {
    return new Problems()
        .attempt(
            () ->
                Intervals.usualStepS(
                    file.series(variable).steps().stream()
                        .map(Step::time)
                        .filter(Objects::nonNull)
                        .mapToLong(time -> time.toEpochSecond(ZoneOffset.UTC))))
        .filter(stepS -> stepS == Intervals.DAY_S)
        .map(unused -> about(variable) + " " + GridFiles.DAILY);
  }

  private Optional<String> wrongUnit(GridQuantity quantity, Variable variable, String unit) {
    if (quantity.unit(unit).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        about(variable)
            + (unit.isEmpty() ? " has no unit" : " is in " + Faults.quote(unit))
            + ", and is needed in "
            + quantity.condition().unit()
            + " or a multiple. State its true unit, as in "
            + options.setting()
            + quantity.condition().column()
            + "=\""
            + variable.name()
            + " [UNIT]\".");
  }

  private void noteLookalike(GridQuantity quantity, Predicate<Variable> resembles) {
    if (options.declines(Measure.of(quantity.condition()))
        || readings.containsKey(quantity)
        || obstacles.containsKey(quantity)) {
      return;
    }
    unnamed()
        .filter(resembles)
        .filter(
            variable ->
                Stream.of(GridQuantity.values()).allMatch(other -> other.evidence(variable) == 0))
        .findFirst()
        .map(
            variable ->
                daily(variable)
                    .orElse(
                        file.source()
                            + " has no "
                            + quantity.title()
                            + " that leafsink knows, but "
                            + variable.path()
                            + " looks like it. If it is, give "
                            + options.setting()
                            + quantity.condition().column()
                            + "="
                            + variable.name()
                            + "."))
        .ifPresent(cause -> obstacles.put(quantity, cause));
  }

  Map<GridQuantity, List<Reading>> readings() {
    return readings;
  }

  /** Says what keeps a variable from giving a quantity, and what to do. */
  Optional<String> obstacle(GridQuantity quantity) {
    return Optional.ofNullable(obstacles.get(quantity));
  }
}
