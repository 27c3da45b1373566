package org.leafsink.pipeline.uptake.schemes;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Limit;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;
import org.leafsink.weather.LightAndDryness;
import org.leafsink.weather.Span;
import org.leafsink.weather.Station;
import org.leafsink.weather.Stations;
import org.leafsink.weather.TableLayout;
import org.leafsink.weather.WeatherSource;
import org.leafsink.weather.grid.WeatherGrid;
import org.locationtech.jts.geom.Envelope;

/** A run's weather: where each condition that the scheme needs comes from. */
public final class RunWeather implements ReuseKey.Keyed {
  final CanopyScheme scheme;
  final WeatherSettings settings;
  final Optional<Period> period;

  private final Station.Wanted wanted;
  private final Optional<Station> table;
  private final Map<List<Long>, List<Sun>> suns = new ConcurrentHashMap<>();
  private @Nullable WeatherSource source;

  /**
   * Reads any lone table, and refuses what is given twice. Grids and stations are read by {@link
   * #open}.
   */
  public RunWeather(DepositionSettings deposition, Optional<Period> period, Keys keys) {
    scheme = (CanopyScheme) deposition.scheme();
    settings = deposition.weather();
    this.period = period;
    List<Condition> conditions =
        Stream.of(
                scheme.type().weather(),
                scheme.keysAsColumns(),
                scheme.soil().map(soil -> List.of(Condition.RAIN_MM)).orElse(List.of()))
            .flatMap(List::stream)
            .toList();
    Map<Condition, String> given = new EnumMap<>(Condition.class);
    conditions.forEach(
        condition ->
            Stream.of("weather.", "deposition.")
                .map(section -> section + condition.column())
                .filter(keys::has)
                .forEach(key -> given.put(condition, key)));
    wanted = new Station.Wanted(conditions, given, settings.utcOffsetH(), settings.positions());
    checkKeys(keys);
    table =
        settings
            .table()
            .map(
                file -> {
                  try (Scratch scratch = new Scratch()) {
                    return lone(TableLayout.of(file, settings.tableOptions(), scratch));
                  }
                });
  }

  private void checkKeys(Keys keys) {
    Problems problems = new Problems();
    for (List<Condition> group : List.of(LightAndDryness.LIGHT, LightAndDryness.DRYNESS)) {
      List<String> both =
          group.stream().filter(settings.given()::containsKey).map(Condition::column).toList();
      if (both.size() > 1) {
        problems.add(
            keys.about("weather")
                + " has both "
                + String.join(" and ", both)
                + ". Keep one of the two.");
      }
    }
    LightAndDryness.LIGHT.stream()
        .filter(light -> settings.isHourly() && settings.given().containsKey(light))
        .forEach(
            light ->
                problems.add(
                    keys.about("weather." + light.column())
                        + " would shine day and night over hourly weather. Give light hour by hour,"
                        + " or leave it out for a clear sky."));
    if (Condition.exceedsSaturation(
        constant(Condition.VPD_KPA), constant(Condition.TEMPERATURE_C))) {
      problems.add(
          keys.about("weather.vpd_kpa")
              + " is more than air of that temperature can hold. If it is in hPa, divide it by"
              + " 10.");
    }
    problems.throwIfAny();
  }

  /** Returns NaN for a raster, and for what is not given. */
  double constant(Condition condition) {
    AirSetting given = settings.given().get(condition);
    return given == null ? Double.NaN : given.constant();
  }

  private Station lone(TableLayout layout) {
    List<Station> places = Station.read(List.of(layout), wanted, new Workers(1));
    if (places.size() > 1) {
      throw new InputException(
          layout
              + " holds "
              + places.size()
              + " places, and weather.table takes one. Give it in weather.stations, with a"
              + " [period].");
    }
    return places.get(0);
  }

  /**
   * Returns the stretches of time that are summed apart: a period's months, or the whole of a
   * table.
   */
  public List<Span> spans() {
    return period
        .map(Period::spans)
        .orElseGet(
            () ->
                table
                    .map(Station::intervals)
                    .map(all -> new Span(all.startS(), all.endS()))
                    .stream()
                    .toList());
  }

  /** Returns whether its scheme lets the soil dry. */
  public boolean hasDryingSoil() {
    return scheme.soil().isPresent();
  }

  /**
   * Returns the month whose maps serve a span, if the run has a {@code [period]}. Before the period
   * that is the same month of the calendar if the period has it, and else its first.
   */
  public Optional<YearMonth> month(Span span) {
    YearMonth month =
        YearMonth.from(LocalDate.ofEpochDay(Math.floorDiv(span.startS(), Intervals.DAY_S)));
    return period
        .map(Period::months)
        .map(
            months ->
                months.contains(month)
                    ? month
                    : months.stream()
                        .filter(other -> other.getMonth() == month.getMonth())
                        .findFirst()
                        .orElse(months.get(0)));
  }

  /** Returns the hourly weather's period in words, if there is any. */
  public Optional<String> periodInWords() {
    return period
        .map(Period::toString)
        .or(
            () ->
                spans().stream()
                    .findFirst()
                    .map(all -> Numbers.exact(all.hours()) + " h from " + Span.text(all.startS())));
  }

  /** Returns the run's period, if it has a {@code [period]}. */
  public Optional<Period> period() {
    return period;
  }

  /**
   * Returns what can close the stomata of a scheme that has them, in a run with a {@code [period]}.
   */
  public List<Limit> limits() {
    boolean drySoil =
        hasDryingSoil()
            || settings.given().containsKey(Condition.SOIL_WATER_MPA)
            || !settings.stations().isEmpty()
            || table
                .filter(
                    station -> station.intervals().columns().containsKey(Condition.SOIL_WATER_MPA))
                .isPresent();
    return Stream.of(Limit.values())
        .filter(
            limit ->
                period.isPresent()
                    && scheme.type().usesSpecies()
                    && (drySoil || limit != Limit.DRY_SOIL))
        .toList();
  }

  /** Reads and checks any hourly weather, once. */
  synchronized Optional<WeatherSource> open(RasterAccess sources) {
    if (source == null && settings.isHourly()) {
      int spinUpMonths = scheme.soil().map(DryingSoil::spinUpMonths).orElse(0);
      Envelope box = sources.region().lonLatBox();
      WeatherSource opened =
          settings.files().isEmpty()
              ? new Stations(
                  table.map(List::of).orElseGet(() -> stations(sources)),
                  spans(),
                  spinUpMonths,
                  box)
              : new WeatherGrid(
                  sources.unpack(settings.files()),
                  new WeatherGrid.Wanted(wanted.conditions(), settings.variables(), spinUpMonths),
                  spans(),
                  box,
                  sources.region().edgePlaces(),
                  sources.scratch(),
                  sources.workers());
      check(opened);
      source = opened;
    }
    return Optional.ofNullable(source);
  }

  private List<Station> stations(RasterAccess sources) {
    List<TableLayout> layouts =
        sources
            .workers()
            .map(
                settings.stations(),
                file -> TableLayout.in(file, settings.tableOptions(), sources.scratch()))
            .stream()
            .flatMap(List::stream)
            .toList();
    return Station.read(layouts, wanted, sources.workers());
  }

  private void check(WeatherSource opened) {
    Path first =
        Stream.of(settings.table().stream().toList(), settings.files(), settings.stations())
            .flatMap(List::stream)
            .findFirst()
            .orElseThrow();

    if (hasDryingSoil() && opened.conditions().contains(Condition.SOIL_WATER_MPA)) {
      throw new InputException(
          first
              + " has a column soil_water_mpa, and "
              + Quantity.SOIL_CAPACITY.setting()
              + " gives the soil's water too. Remove that key, or give"
              + " weather.columns.soil_water_mpa=none.");
    }
    if (hasDryingSoil()
        && Collections.disjoint(LightAndDryness.DRYNESS, opened.conditions())
        && Collections.disjoint(LightAndDryness.DRYNESS, settings.given().keySet())) {
      throw new InputException(
          first
              + " has no humidity, without which the trees draw no water and the soil never dries."
              + " Give weather with humidity, or remove "
              + Quantity.SOIL_CAPACITY.setting()
              + ".");
    }
    wanted
        .given()
        .forEach(
            (condition, key) -> {
              if (opened
                  .conditions()
                  .contains(
                      LightAndDryness.DRYNESS.contains(condition)
                          ? Condition.VPD_KPA
                          : condition)) {
                throw new InputException(
                    first + " has what " + key + " gives too. Remove that key.");
              }
            });
  }

  /** Returns the sun in the middle of each of some intervals. */
  List<Sun> suns(Intervals times) {
    return suns.computeIfAbsent(
        List.of(times.startS(), (long) times.stepS(), (long) times.count()),
        unused ->
            IntStream.range(0, times.count())
                .mapToObj(i -> Sun.at(Instant.ofEpochSecond(times.middleS(i))))
                .toList());
  }

  /**
   * Reads any hourly weather, and notes what a reader of the maps must know of it and of the
   * scheme.
   */
  public void report(RasterAccess sources, Findings findings) {
    WeatherNotes notes = new WeatherNotes(this, open(sources));
    notes.addTo(findings);
    notes.warnIfFar(sources.region(), findings);
    notes.warnOfDrySeason(sources.region(), findings);
  }

  @Override
  public Object keyParts() {
    return List.of(scheme, settings, period);
  }
}
