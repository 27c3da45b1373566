package org.leafsink.weather.grid;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Window;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Spelling;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.LightAndDryness;
import org.leafsink.weather.Origin;
import org.leafsink.weather.Span;
import org.leafsink.weather.TableOptions;

/**
 * What a set of weather files holds, and the intervals that it can give. Only their headers are
 * read.
 */
final class GridFiles {
  /** Follows the name of what is daily. */
  static final String DAILY =
      "holds daily values, which do not show the course of a day. Give weather in steps of at most"
          + " 3 hours, such as ERA5 or NLDAS-2.";

  private final List<FileQuantities> found;
  private final TableOptions options;
  private final Map<GridQuantity, Timeline> all = new EnumMap<>(GridQuantity.class);
  private final List<Warning> warnings = new ArrayList<>();
  private final Timeline temperature;
  private final Optional<Timeline> light;
  private final Optional<Timeline> dryness;

  /** The whole of the rain, or its parts; none unless it is wanted. */
  private final List<Timeline> rain;

  private final int stepS;

  /** The intervals start this long after a multiple of their length. */
  private final long phaseS;

  GridFiles(List<DataFile> files, WeatherGrid.Wanted wanted, Workers workers) {
    options = wanted.variables();
    found = workers.map(files, file -> new FileQuantities(file, wanted));
    for (GridQuantity quantity : GridQuantity.values()) {
      List<List<Reading>> readings =
          found.stream()
              .map(file -> file.readings().get(quantity))
              .filter(Objects::nonNull)
              .toList();
      if (!readings.isEmpty()) {
        all.put(quantity, new Timeline(quantity, readings));
      }
    }
    requireNamedVariables(wanted);
    String source = files.get(0).source();
    temperature =
        fullest(List.of(GridQuantity.TEMPERATURE)).orElseThrow(() -> noTemperature(source));
    light = fullest(GridQuantity.LIGHT);
    dryness = wanted.conditions().contains(Condition.VPD_KPA) ? dryness(source) : Optional.empty();
    rain = wanted.conditions().contains(Condition.RAIN_MM) ? rain(source) : List.of();
    stepS = step(source);
    // MERRA-2 stamps a mean at its interval's middle, which is half a step off the whole hours.
    Reading first = light.orElse(temperature).first();
    long off = Math.floorMod(first.endS(), stepS);
    phaseS = first.form() == Reading.Form.INSTANT && off == stepS / 2 ? 0 : off;
    noteUnused(files);
    noteAssumedTimes(light.orElse(temperature), off);
  }

  private void requireNamedVariables(WeatherGrid.Wanted wanted) {
    List<String> ours =
        Stream.of(GridQuantity.values())
            .map(quantity -> quantity.condition().column())
            .distinct()
            .toList();
    options
        .columns()
        .forEach(
            (name, variable) -> {
              if (!ours.contains(name)) {
                throw new InputException(
                    options.setting()
                        + name
                        + " is no quantity of a weather grid."
                        + Spelling.hint(name, ours)
                        + " Use one of "
                        + String.join(", ", ours)
                        + ".");
              }
              if (!variable.equals(TableOptions.NO_COLUMN)
                  && (!name.equals(Condition.RAIN_MM.column())
                      || wanted.conditions().contains(Condition.RAIN_MM))
                  && all.keySet().stream()
                      .noneMatch(quantity -> quantity.condition().column().equals(name))) {
                throw new InputException(
                    options.setting()
                        + name
                        + " is "
                        + Faults.quote(variable)
                        + ", but none of weather.files has that variable. Give its name as ncdump"
                        + " -h shows it.");
              }
            });
  }

  private InputException noTemperature(String source) {
    return new InputException(
        source
            + " has no air temperature, nor has any of weather.files; they hold "
            + (all.isEmpty() ? "no weather that leafsink uses" : names(all.values().stream()))
            + ". Add files with the temperature at 2 m, or name its variable in "
            + options.setting()
            + "temperature_c.");
  }

  /**
   * Takes the first of some alternatives that the user names, or else that has as many maps as any.
   * If there is none, a variable that might have served is not passed over in silence.
   */
  private Optional<Timeline> fullest(List<GridQuantity> alternatives) {
    Optional<Timeline> best =
        alternatives.stream()
            .map(all::get)
            .filter(Objects::nonNull)
            .min(
                Comparator.<Timeline, Boolean>comparing(
                        timeline ->
                            !options
                                .columns()
                                .containsKey(timeline.quantity().condition().column()))
                    .thenComparingInt(timeline -> -timeline.size()));
    Optional<String> obstacle =
        alternatives.stream()
            .flatMap(quantity -> found.stream().flatMap(file -> file.obstacle(quantity).stream()))
            .findFirst();
    if (best.isEmpty() && obstacle.isPresent()) {
      Condition condition = alternatives.get(0).condition();
      throw new InputException(
          obstacle.get()
              + (condition == Condition.TEMPERATURE_C || condition == Condition.PRESSURE_PA
                  ? ""
                  : " To do without it, give "
                      + options.setting()
                      + condition.column()
                      + "="
                      + TableOptions.NO_COLUMN
                      + "."));
    }
    return best;
  }

  private Optional<Timeline> dryness(String source) {
    List<GridQuantity> usable =
        GridQuantity.DRYNESS.stream()
            .filter(
                quantity ->
                    all.containsKey(GridQuantity.PRESSURE)
                        || !LightAndDryness.needsPressure(quantity.condition()))
            .toList();
    if (usable.stream().noneMatch(all::containsKey)
        && GridQuantity.DRYNESS.stream().anyMatch(all::containsKey)) {
      return fullest(List.of(GridQuantity.PRESSURE))
          .or(
              () -> {
                throw new InputException(
                    source
                        + ": a mass of vapour needs the air's pressure, which weather.files lack."
                        + " Add files with the pressure at the surface, or name its variable in "
                        + options.setting()
                        + "pressure_pa.");
              });
    }
    return fullest(usable.stream().anyMatch(all::containsKey) ? usable : GridQuantity.DRYNESS);
  }

  private List<Timeline> rain(String source) {
    List<Timeline> parts =
        Stream.of(GridQuantity.CONVECTIVE_RAIN, GridQuantity.RESOLVED_RAIN)
            .map(all::get)
            .filter(Objects::nonNull)
            .toList();
    if (all.containsKey(GridQuantity.RAIN) || parts.size() == 2) {
      return all.containsKey(GridQuantity.RAIN)
          ? List.of(requireNonNull(all.get(GridQuantity.RAIN)))
          : parts;
    }
    throw new InputException(
        found.stream()
            .flatMap(file -> file.obstacle(GridQuantity.RAIN).stream())
            .findFirst()
            .orElse(
                source
                    + " and the rest of weather.files have "
                    + (parts.isEmpty()
                        ? "no rain"
                        : "only a part of the rain, " + parts.get(0).name())
                    + ". A soil that dries needs all of it. Add files with it, such as ERA5's tp,"
                    + " name its variable in "
                    + options.setting()
                    + "rain_mm, or remove deposition.soil_capacity_mm."));
  }

  private int step(String source) {
    used()
        .filter(timeline -> timeline.stepS() == Intervals.DAY_S)
        .findFirst()
        .ifPresent(
            daily -> {
              throw new InputException(
                  daily.first().series().source() + ": " + daily.name() + " " + DAILY);
            });
    long step = light.filter(timeline -> timeline.stepS() > 0).orElse(temperature).stepS();
    if (step == 0 || step > Intervals.LONGEST_STEP_S || Intervals.DAY_S % step != 0) {
      throw new InputException(
          source
              + ": weather.files have "
              + (step == 0
                  ? "only one time"
                  : "times " + Numbers.digits((double) step / 3600, 3) + " hours apart")
              + ". Give the whole period, in steps of at most 3 hours that divide a day.");
    }
    return (int) step;
  }

  private void noteUnused(List<DataFile> files) {
    List<Integer> unused =
        IntStream.range(0, files.size())
            .filter(i -> found.get(i).readings().isEmpty())
            .boxed()
            .toList();
    if (!unused.isEmpty()) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "weather.files have "
                  + Numbers.count(unused.size(), "file")
                  + " with no weather that leafsink uses, such as "
                  + Stream.of(GridQuantity.values())
                      .flatMap(quantity -> found.get(unused.get(0)).obstacle(quantity).stream())
                      .findFirst()
                      .orElse(files.get(unused.get(0)).source() + ".")));
    }
  }

  private void noteAssumedTimes(Timeline timeline, long offS) {
    Reading first = timeline.first();
    if (first.form() == Reading.Form.SUM && first.lengthS() == 0) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "The sunlight in weather.files is a sum with no bounds of time; it is taken to end at"
                  + " its stamp."));
    }
    if (first.form() == Reading.Form.INSTANT
        && offS == 0
        && first.series().variable().text("cell_methods").matches(".*time: *mean.*")) {
      warnings.add(
          Warning.Kind.ASSUMED.of(
              "weather.files hold means with no bounds of time; they are taken as instants at their"
                  + " stamps."));
    }
  }

  /** Settles what the sums of sunlight cover, and lets a lone day end as it starts. */
  void prepare(List<Span> spans, Window window, Sun.Place middle) {
    light.ifPresent(
        timeline -> {
          timeline.findAccumulation(sunniest(spans, middle).startS(), window, middle);
          if (timeline.samplesSums()) {
            warnings.add(
                Warning.Kind.ASSUMED.of(
                    "The sunlight "
                        + timeline.name()
                        + " in weather.files is taken as the sum of one hour, as ERA5 gives it,"
                        + " though its times are "
                        + Numbers.digits(stepS / 3600.0, 3)
                        + " hours apart. If it was summed over those hours, the total is too high;"
                        + " take their mean instead."));
          }
        });
    rain.forEach(part -> part.run(RainSums.of(part, light, spans.get(0).startS(), window)));
    for (Span span : spans) {
      if (span.seconds() == Intervals.DAY_S
          && used().filter(timeline -> timeline.closeDay(span)).count() > 0) {
        warnings.add(
            Warning.Kind.NOTE.of(
                "weather.files lack "
                    + Span.text(span.endS())
                    + ", which ends the last interval; the values of a day before stand in."));
      }
    }
  }

  /** Returns the span whose first day has the highest sun, since a polar night shows no sums. */
  private static Span sunniest(List<Span> spans, Sun.Place place) {
    return Collections.max(
        spans,
        Comparator.comparingDouble(
            span ->
                LongStream.range(0, 24)
                    .mapToDouble(
                        hour ->
                            Sun.at(Instant.ofEpochSecond(span.startS() + 3600 * hour))
                                .cosZenith(place))
                    .max()
                    .orElseThrow()));
  }

  Timeline temperature() {
    return temperature;
  }

  Optional<Timeline> light() {
    return light;
  }

  Optional<Timeline> dryness() {
    return dryness;
  }

  Optional<Timeline> pressure() {
    return dryness
        .filter(timeline -> LightAndDryness.needsPressure(timeline.quantity().condition()))
        .map(unused -> all.get(GridQuantity.PRESSURE));
  }

  List<Timeline> rain() {
    return rain;
  }

  /** Returns what every interval needs. A gap in the rain only counts as dry. */
  private Stream<Timeline> needed() {
    return Stream.of(Optional.of(temperature), dryness, pressure(), light)
        .flatMap(Optional::stream);
  }

  Stream<Timeline> used() {
    return Stream.concat(needed(), rain.stream());
  }

  /** Returns the time from which all that is used has maps, give or take a step. */
  long firstS() {
    return used().mapToLong(timeline -> timeline.extent().startS()).max().orElseThrow() - stepS;
  }

  /** Returns whether there are enough maps for a span, those of rain included. */
  boolean covers(Span span) {
    return having(span, used().toList()).shares().isPresent();
  }

  /**
   * Returns a span's intervals, with a column that is NaN where one of some quantities has no map.
   */
  private Intervals having(Span span, List<Timeline> timelines) {
    long start = span.startS() + phaseS - (2 * phaseS >= stepS ? stepS : 0);
    float[] marks = new float[(int) (span.seconds() / stepS)];
    IntStream.range(0, marks.length)
        .filter(
            i ->
                !timelines.stream()
                    .allMatch(
                        timeline -> timeline.covers(Span.of(start + (long) i * stepS, stepS))))
        .forEach(i -> marks[i] = Float.NaN);
    return new Intervals(start, stepS, marks.length, Map.of(Condition.TEMPERATURE_C, marks));
  }

  static String names(Stream<Timeline> timelines) {
    return timelines.map(Timeline::name).collect(Collectors.joining(", "));
  }

  /** Names the files and the variables that are used. */
  Origin origin() {
    return new Origin(
        temperature.first().series().source()
            + (found.size() > 1 ? " and the rest of weather.files" : ""),
        used()
            .collect(
                Collectors.toMap(
                    timeline -> timeline.quantity().condition(),
                    Timeline::name,
                    (part, other) -> part + " + " + other)),
        options.setting(),
        "Check that the times are in UTC, and that sums of sunlight are of single steps or run from"
            + " midnight UTC.");
  }

  /** Says how long the intervals are, and what gives each quantity. */
  String describe() {
    return "in steps of "
        + Numbers.digits(stepS / 3600.0, 3)
        + " h, with "
        + used().map(Timeline::describe).collect(Collectors.joining(", "));
  }

  List<Warning> warnings() {
    return warnings;
  }

  /**
   * Returns a span's intervals, with a column that is NaN where some quantity has no map. A span
   * that has too few is refused.
   */
  Intervals intervals(Span span) {
    Intervals times = having(span, needed().toList());
    if (times.shares().isEmpty()) {
      List<Timeline> lacking =
          needed().filter(timeline -> having(span, List.of(timeline)).missing() > 0).toList();
      throw new InputException(
          "weather.files lack "
              + names(lacking.stream())
              + " for "
              + Numbers.whole(times.missing())
              + " of the "
              + Numbers.count(times.count(), "interval")
              + " of "
              + Span.text(span.startS()).substring(0, 7)
              + "; the longest gap is "
              + times.longestGap()
              + ", and the files run from "
              + lacking.get(0).extent()
              + ". A month needs three quarters of its intervals, and every time of day. Add the"
              + " files, or shorten the period.");
    }
    return times;
  }
}
