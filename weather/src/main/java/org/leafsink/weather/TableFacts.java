package org.leafsink.weather;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.table.TableTop;

/** What stands above a table's columns: its station's position and clock, and some units. */
final class TableFacts {
  private static final Pattern DEGREES =
      Pattern.compile(
          "(?i)\\b(lat|lon)(?:itude|g|gitude)?\\W*?[ :=]+("
              + TableLayout.NUMBER
              + ")(?![\\d.]|\\W*[SW]\\b)");

  /** NASA POWER gives a line to each column, with its name first and its unit last. */
  private static final Pattern PARAMETER =
      Pattern.compile("([A-Z][A-Z0-9_]+)\\h{2,}.*\\(([^()]+)\\)\\h*");

  private static final Pattern ZONE = Pattern.compile("Dates .* in (UTC|LST)\\h*");

  private final Map<String, String> facts = new HashMap<>();

  /** Where a row of names stands over one row for each place, those rows by their first fields. */
  private final Map<String, Map<String, String>> byPlace = new HashMap<>();

  private boolean solarZone;

  /** Reads a row of names over rows of values, and lines such as "latitude: 38.9". */
  TableFacts(List<List<String>> above) {
    List<String> names = List.of();
    for (List<String> row : above) {
      if (TableLayout.holdsNoData(row)
          && (names.isEmpty() || !facts.isEmpty() || row.size() != names.size())) {
        names = row;
      } else {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < Math.min(names.size(), row.size()); i++) {
          values.put(TableTop.normal(names.get(i)), row.get(i));
        }
        values.forEach(facts::putIfAbsent);
        row.stream().findFirst().ifPresent(first -> byPlace.put(first, values));
      }
      readLine(String.join(" ", row).strip());
    }
  }

  private void readLine(String line) {
    DEGREES
        .matcher(line)
        .results()
        .forEach(
            found ->
                facts.put(
                    found.group(1).equalsIgnoreCase("lat") ? "latitude" : "longitude",
                    found.group(2)));
    Matcher parameter = PARAMETER.matcher(line);
    if (parameter.matches()) {
      // Its hourly sunlight for agriculture is labelled without the square metre.
      facts.put(
          TableTop.normal(parameter.group(1)) + "_units",
          parameter.group(2).replace("MJ/hr", "MJ/m2/hr"));
    }
    Matcher zone = ZONE.matcher(line);
    if (zone.matches()) {
      solarZone = zone.group(1).equals("LST");
      facts.put("time_zone", solarZone ? "" : "0");
    }
  }

  /** Takes a station's position and clock from fields that have no names. */
  void place(String latitude, String longitude, String utcOffsetH) {
    facts.putAll(Map.of("latitude", latitude, "longitude", longitude, "time_zone", utcOffsetH));
  }

  /** Returns the unit that is given for a column, or "". */
  String unit(String title) {
    return facts.getOrDefault(TableTop.normal(title) + "_units", "");
  }

  /** Returns what is said of the place with some identifier, which is "" in a table without any. */
  Whereabouts of(String place) {
    Map<String, String> said = byPlace.getOrDefault(place, facts);
    ToDoubleFunction<String> number =
        name ->
            Keys.asNumber(said.getOrDefault(name, facts.getOrDefault(name, "")).replace(',', '.'));
    double longitude = number.applyAsDouble("longitude");
    return new Whereabouts(
        number.applyAsDouble("latitude"),
        longitude,
        DoubleStream.of(
                number.applyAsDouble("utc_offset_seconds") / 3600,
                number.applyAsDouble("time_zone"),
                number.applyAsDouble("utc_offset_h"),
                solarZone ? Math.rint(longitude / 15) : Double.NaN)
            .filter(hours -> Math.abs(hours) <= 14)
            .findFirst()
            .orElse(Double.NaN));
  }
}
