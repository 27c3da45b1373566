package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.text.Json;
import org.leafsink.weather.Condition;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.Whereabouts;

/**
 * The {@code [weather]} section.
 *
 * @param given the numbers and rasters that the scheme uses
 * @param files grids with a time axis
 * @param positions of stations, by a part of their files' names
 * @param variables which of the grids' variables hold what
 * @param utcOffsetH of the table's clock; NaN if it is not given
 * @param localHours the mean solar hours, from and to, for which the day maps stand
 */
public record WeatherSettings(
    Map<Condition, AirSetting> given,
    Optional<Path> table,
    List<Path> files,
    List<Path> stations,
    Map<String, Whereabouts> positions,
    TableOptions tableOptions,
    TableOptions variables,
    double utcOffsetH,
    LocalDate date,
    List<Double> localHours) {
  private static final List<String> SOURCES =
      List.of("weather.files", "weather.stations", "weather.table");
  private static final LocalDate MIDSUMMER = LocalDate.of(2019, 6, 21);

  /** All that the section can give. */
  public static final Map<Condition, Quantity> QUANTITIES = quantities();

  private static Map<Condition, Quantity> quantities() {
    Map<Condition, Quantity> all = new EnumMap<>(Condition.class);
    add(all, Condition.TEMPERATURE_C, "temperature", "degC");
    add(all, Condition.IRRADIANCE_W_M2, "irradiance", "W/m2");
    add(all, Condition.PPFD_UMOL_M2_S, "photon flux", "umol/m2/s");
    add(all, Condition.RELATIVE_HUMIDITY_PERCENT, "relative humidity", "%");
    add(all, Condition.VPD_KPA, "vapour pressure deficit", "kPa");
    add(all, Condition.SOIL_WATER_MPA, "soil water potential", "MPa");
    add(all, Condition.AERODYNAMIC_RESISTANCE_S_M, "aerodynamic resistance", "s/m");
    return Collections.unmodifiableMap(all);
  }

  private static void add(
      Map<Condition, Quantity> all, Condition condition, String name, String unit) {
    // Humidity under 1 % is a fraction.
    double min = condition == Condition.RELATIVE_HUMIDITY_PERCENT ? 1 : condition.min();
    all.put(
        condition,
        new Quantity(
            "weather." + condition.column(), "Weather: " + name, unit, min, condition.max()));
  }

  /** Reads the section. */
  public static WeatherSettings read(Keys keys, List<Condition> used, DateRange no2Dates) {
    Map<Condition, AirSetting> given = new EnumMap<>(Condition.class);
    QUANTITIES.forEach(
        (condition, quantity) -> {
          AirSetting setting = AirSetting.read(keys, quantity, Double.NaN);
          if (keys.has(quantity.setting()) && used.contains(condition)) {
            given.put(condition, setting);
          }
        });
    Optional<Path> table = keys.file("weather.table");
    checkSources(keys, !used.isEmpty());
    return new WeatherSettings(
        given,
        table.filter(file -> !used.isEmpty()),
        keys.files("weather.files"),
        keys.files("weather.stations"),
        positions(keys),
        new TableOptions(
            names(keys, "weather.columns"),
            keys.numbers("weather.missing", List.of(), "a number, or a list of them", all -> true),
            "weather.columns."),
        new TableOptions(names(keys, "weather.variables"), List.of(), "weather.variables."),
        keys.number("weather.utc_offset_h", Double.NaN, -12, 14),
        keys.resolve(
            "weather.date", keys.date("weather.date", no2Dates.middle().orElse(MIDSUMMER))),
        keys.numbers(
            "weather.local_hours",
            List.of(12.0, 15.0),
            "[from, to] between 6 and 18, such as [12, 15]",
            hours ->
                hours.size() == 2
                    && hours.get(0) >= 6
                    && hours.get(0) < hours.get(1)
                    && hours.get(1) <= 18));
  }

  /** Returns the section's keys that mean nothing to a scheme which uses only some conditions. */
  public static Set<String> unusedKeys(Keys keys, List<Condition> used) {
    Set<String> unused =
        new HashSet<>(
            keys.has("weather.table") || keys.has("weather.stations")
                ? Set.of()
                : Set.of(
                    "weather.utc_offset_h",
                    "weather.columns",
                    "weather.missing",
                    "weather.positions"));
    unused.addAll(keys.has("weather.files") ? Set.of() : Set.of("weather.variables"));
    unused.addAll(SOURCES.stream().anyMatch(keys::has) ? Set.of("weather.date") : Set.of());
    QUANTITIES.forEach(
        (condition, quantity) ->
            unused.addAll(used.contains(condition) ? Set.of() : Set.of(quantity.setting())));
    if (used.isEmpty()) {
      unused.addAll(
          List.of(
              "weather.table",
              "weather.columns",
              "weather.missing",
              "weather.utc_offset_h",
              "weather.date",
              "weather.local_hours"));
    }
    return unused;
  }

  /** Returns how many hours the day maps stand for. */
  public double dayLengthH() {
    return localHours.get(1) - localHours.get(0);
  }

  /** Returns the middle of the day's hours. */
  public double middayHour() {
    return (localHours.get(0) + localHours.get(1)) / 2;
  }

  private static Map<String, String> names(Keys keys, String key) {
    return keys.get(
        key,
        Map.of(),
        "our names with the file's, such as { temperature_c = \"AirT\" }",
        given ->
            given instanceof Map<?, ?> table
                ? table.entrySet().stream()
                    .collect(
                        Collectors.toMap(
                            each -> String.valueOf(each.getKey()),
                            each -> String.valueOf(each.getValue()),
                            (a, b) -> a,
                            TreeMap::new))
                : null);
  }

  private static void checkSources(Keys keys, boolean schemeHasWeather) {
    List<String> given = SOURCES.stream().filter(keys::has).toList();
    boolean period = keys.has("period.start") || keys.has("period.end");
    if (given.size() > 1) {
      keys.reject(given.get(1), " and " + given.get(0) + " both give the weather. Keep one.");
    } else if (period && !schemeHasWeather) {
      keys.reject(
          "deposition.scheme",
          " must be \"emberson\" or \"wesely\" for a [period]. The laboratory scheme has no"
              + " weather, and its midday rate does not add up to a total.");
    } else if (period && (given.isEmpty() || List.of().equals(keys.given(given.get(0))))) {
      keys.reject(
          "weather",
          " is needed for a [period]. Give weather.files (grids such as ERA5), weather.stations or"
              + " weather.table.");
    } else if (!period && !given.isEmpty() && !given.contains("weather.table")) {
      keys.reject(given.get(0), " needs the dates to use. Add [period] with start and end.");
    }
  }

  private static Map<String, Whereabouts> positions(Keys keys) {
    Map<String, List<Double>> listed =
        keys.get(
            "weather.positions",
            Map.of(),
            "a part of each file's name with [latitude, longitude], or with [latitude, longitude,"
                + " offset from UTC]",
            given -> {
              Map<String, List<Double>> positions = new TreeMap<>();
              new Json(given)
                  .members()
                  .forEach(
                      (name, place) ->
                          positions.put(name, place.items().stream().map(Json::number).toList()));
              return given instanceof Map
                      && positions.values().stream()
                          .allMatch(
                              place ->
                                  place.size() >= 2
                                      && place.size() <= 3
                                      && place.stream().allMatch(Double::isFinite)
                                      && (place.size() == 2 || Math.abs(place.get(2)) <= 14))
                  ? positions
                  : null;
            });
    Map<String, Whereabouts> places = new TreeMap<>();
    listed.forEach(
        (name, place) ->
            places.put(
                name,
                new Whereabouts(
                    place.get(0), place.get(1), place.size() > 2 ? place.get(2) : Double.NaN)));
    return places;
  }

  /** Returns whether the weather is given hour by hour. */
  public boolean isHourly() {
    return table.isPresent() || !files.isEmpty() || !stations.isEmpty();
  }
}
