package org.leafsink.studies.tower;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.leaf.SurfaceLayer;
import org.leafsink.physics.Air;
import org.leafsink.studies.leaf.RowConditions;
import org.leafsink.table.TimeColumn;
import org.leafsink.text.Json;
import org.leafsink.weather.Condition;
import org.leafsink.weather.LightAndDryness;
import org.leafsink.weather.Measure;
import org.leafsink.weather.Measurements;
import org.leafsink.weather.Stamping;
import org.leafsink.weather.TableLayout;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.TimeSeries;
import org.leafsink.weather.WeatherCheck;
import org.leafsink.weather.Whereabouts;

/** A flux tower's table and options, as columns in ppb and ppb m/s. */
final class TowerRecords {

  private final Path file;
  private final Whereabouts place;
  private final TimeSeries series;
  private final Measurements values;
  private final Map<Condition, Double> options;
  private final Set<Condition> asked = new HashSet<>();
  private final Set<String> assumed = new LinkedHashSet<>();

  /** The flags of the heat fluxes, and their columns without gap filling. */
  private final List<Measure> companions;

  /** Those that the table has, at most one of each kind for a gas. */
  private final List<GasColumn> gases = new ArrayList<>();

  /** Reads a table, and in it the conditions {@code wanted}. */
  TowerRecords(
      Path file,
      TableOptions table,
      Whereabouts place,
      Map<Condition, Double> options,
      List<Condition> wanted) {
    this.file = file;
    this.place = place;
    this.options = options;
    try (Scratch scratch = new Scratch()) {
      TableLayout layout = TableLayout.of(file, table, scratch);
      layout.names().stream()
          .flatMap(name -> GasColumn.named(name).stream())
          .forEach(this::addNamedGas);
      List<GasColumn> others =
          GasColumn.ofOthers().stream()
              .filter(other -> gases.stream().noneMatch(other::rivals))
              .toList();
      companions =
          Stream.of(HeatFlux.values())
              .filter(flux -> wanted.contains(flux.condition()))
              .flatMap(flux -> flux.companions(layout.names()).stream())
              .toList();
      series =
          new TimeSeries(
              layout,
              Stream.concat(
                      Stream.concat(LightAndDryness.measures(wanted).stream(), companions.stream()),
                      Stream.concat(gases.stream(), others.stream()).map(GasColumn::measure))
                  .toList());
      values = series.values();
      others.stream()
          .filter(other -> values.has(other.measure()))
          .forEach(
              other -> {
                if (gases.stream().noneMatch(other::rivals)) {
                  gases.add(other);
                }
              });
    }
    values.refuseUnknownNames(
        name ->
            GasColumn.named(name).isPresent()
                || companions.stream().anyMatch(flag -> flag.name().equals(name)));
    options.keySet().forEach(option -> values.giveWayTo(option, option.option()));
  }

  private void addNamedGas(GasColumn column) {
    if (column.miscountsNitrogen()) {
      throw new InputException(
          file
              + ": "
              + column.measure().name()
              + " counts nitrogen, which needs a gas with one atom of it. Give this flux in"
              + " nmol_m2_s.");
    }
    gases.stream()
        .filter(column::rivals)
        .findFirst()
        .ifPresent(
            other -> {
              throw new InputException(
                  file
                      + " has both "
                      + other.measure().name()
                      + " and "
                      + column.measure().name()
                      + ". Keep one of the two.");
            });
    gases.add(column);
  }

  List<TimeColumn.Stamp> stamps() {
    return series.stamps();
  }

  /** Returns each row's half hour of the day, from 0 to 47, on the table's clock. */
  int[] halfHours() {
    int back = series.stamping() == Stamping.END ? 1 : 0;
    return stamps().stream()
        .mapToInt(stamp -> stamp.clock().minusSeconds(back).toLocalTime().toSecondOfDay() / 1800)
        .toArray();
  }

  List<String> gases() {
    return gases.stream().map(GasColumn::gas).distinct().toList();
  }

  private Optional<GasColumn> find(String gas, GasColumn.Kind kind) {
    return gases.stream()
        .filter(column -> column.gas().equals(gas) && column.kind() == kind)
        .findFirst();
  }

  boolean has(String gas, GasColumn.Kind kind) {
    return find(gas, kind).isPresent();
  }

  /** Returns a gas's column: in ppb, in ppb m/s for a flux, in m/s for a velocity. */
  double[] of(String gas, GasColumn.Kind kind) {
    GasColumn column = find(gas, kind).orElseThrow();
    double[] read =
        Arrays.stream(values.column(column.measure()))
            .map(value -> value * column.factor())
            .toArray();
    if (!column.molar()) {
      return read;
    }
    if (!has(Condition.TEMPERATURE_C)) {
      throw new InputException(
          file
              + ": "
              + column.measure().name()
              + " needs the air's density. Add a column temperature_c, or give --temperature-c.");
    }
    List<Air> air = air();
    return IntStream.range(0, read.length)
        .mapToDouble(i -> read[i] / air.get(i).molPerM3())
        .toArray();
  }

  boolean has(Condition condition) {
    return values.has(condition) || options.containsKey(condition);
  }

  double[] of(Condition condition) {
    asked.add(condition);
    return values.has(condition)
        ? values.column(condition)
        : constant(requireNonNull(options.get(condition)));
  }

  private double[] constant(double value) {
    return DoubleStream.generate(() -> value).limit(stamps().size()).toArray();
  }

  private double[] orElse(Condition condition, double usual, String inWords) {
    if (!has(condition)) {
      assumed.add("Without " + condition.column() + ", " + inWords + ".");
    }
    return has(condition) ? of(condition) : constant(usual);
  }

  List<Air> air() {
    double[] celsius = of(Condition.TEMPERATURE_C);
    double[] pressure =
        orElse(
            Condition.PRESSURE_PA, Air.ATMOSPHERE_PA, "the pressure is taken as that of sea level");
    return IntStream.range(0, celsius.length)
        .mapToObj(i -> new Air(celsius[i] + Air.FREEZING_K, pressure[i]))
        .toList();
  }

  List<SurfaceLayer> surfaceLayer() {
    double[] height = of(Condition.HEIGHT_M);
    double[] canopy = of(Condition.CANOPY_HEIGHT_M);
    double[] friction = of(Condition.FRICTION_VELOCITY_M_S);
    double[] obukhov =
        orElse(Condition.OBUKHOV_LENGTH_M, Double.POSITIVE_INFINITY, "the air is taken as neutral");
    requireAbove(Condition.HEIGHT_M, height, "canopy_height_m", canopy);
    return IntStream.range(0, height.length)
        .mapToObj(i -> new SurfaceLayer(height[i], canopy[i], friction[i], obukhov[i]))
        .toList();
  }

  void requireAbove(Condition upper, double[] uppers, String lower, double[] lowers) {
    for (int i = 0; i < uppers.length; i++) {
      if (uppers[i] < lowers[i]) {
        throw values.problem(i, upper.column() + " is below " + lower + ". Correct one of them.");
      }
    }
  }

  /** Says what was assumed, and which columns and options were of no use. */
  List<Warning> notes() {
    return Stream.of(
            WeatherCheck.of(values, place).stream(),
            assumed.stream().map(Warning.Kind.NOTE::of),
            values.notes().stream(),
            options.keySet().stream()
                .filter(option -> !asked.contains(option))
                .map(option -> Warning.Kind.UNUSED.of(option.option() + " was not used.")))
        .flatMap(notes -> notes)
        .toList();
  }

  /** Says why columns with known names could not be used, after a space; or "". */
  String passedOver() {
    return values.passedOver();
  }

  /** Returns the commonest time between rows, among those up to an hour; or zero. */
  long stepS() {
    List<TimeColumn.Stamp> stamps = stamps();
    return IntStream.range(1, stamps.size())
        .mapToObj(i -> Duration.between(stamps.get(i - 1).clock(), stamps.get(i).clock()))
        .map(step -> Math.round(step.toMillis() / 1000.0))
        .filter(step -> step > 0 && step <= 3600)
        .collect(Collectors.groupingBy(step -> step, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0L);
  }

  /** Returns the middle of each row's interval, on the table's clock. */
  List<LocalDateTime> middles() {
    long toMiddleS = Math.round((double) stepS() * series.stamping().toMiddle());
    return stamps().stream().map(stamp -> stamp.clock().plusSeconds(toMiddleS)).toList();
  }

  /** Returns a table's row for each time, which holds only that time so far. */
  List<Map<String, Object>> timedRows() {
    return stamps().stream()
        .map(
            stamp ->
                Json.object(
                    "time", stamp.clock() + stamp.offset().map(ZoneOffset::getId).orElse("")))
        .toList();
  }

  /** Returns the columns alone, without the options. */
  Measurements table() {
    return values;
  }

  /** Returns what the table's flags say of a heat flux that it has. */
  FluxFlags flags(HeatFlux flux) {
    return new FluxFlags(flux, values, companions);
  }

  /** Returns the rows as a scheme sees them. */
  RowConditions conditions() {
    return new RowConditions(values, options);
  }

  /** Records that a scheme has used some conditions, and returns those that are options. */
  Map<Condition, Double> optionsAmong(Set<Condition> used) {
    asked.addAll(used);
    Map<Condition, Double> among = new TreeMap<>(options);
    among.keySet().retainAll(used);
    return among;
  }

  InputException problem(int row, String causeAndRemedy) {
    return values.problem(row, causeAndRemedy);
  }

  /** Returns what the options say of the tower's place and clock. */
  Whereabouts place() {
    return place;
  }

  /** Refuses a column that looks like light, where a clear sky would be assumed instead. */
  void refuseUnreadLight() {
    new LightAndDryness(values).refuseUnreadLight();
  }
}
