package org.leafsink.pipeline.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.leafsink.input.Problems;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.jobs.toml.TomlFile;

/** Joins a run file with the changes given beside it. */
public final class RunFile {
  /** Keys that are alternatives: changing one of a group withdraws the file's others. */
  private static final Map<String, List<String>> DISPLACES =
      Map.ofEntries(
          Map.entry(
              "region.state",
              List.of(
                  "region.county",
                  "region.boundary",
                  "region.bounds",
                  "region.bounds_lonlat",
                  "region.where",
                  "region.layer")),
          Map.entry(
              "region.boundary",
              List.of("region.state", "region.county", "region.bounds", "region.bounds_lonlat")),
          Map.entry(
              "region.bounds",
              List.of(
                  "region.state",
                  "region.county",
                  "region.boundary",
                  "region.bounds_lonlat",
                  "region.where",
                  "region.layer")),
          Map.entry(
              "region.bounds_lonlat",
              List.of(
                  "region.state",
                  "region.county",
                  "region.boundary",
                  "region.bounds",
                  "region.where",
                  "region.layer")),
          Map.entry("zones.raster", List.of("zones.boundary", "zones.name", "zones.layer")),
          Map.entry("zones.boundary", List.of("zones.raster", "zones.names", "zones.band")),
          Map.entry("inventory.table", List.of("inventory.plots", "inventory.trees")),
          Map.entry("inventory.plots", List.of("inventory.table")),
          Map.entry("weather.files", List.of("weather.stations", "weather.table")),
          Map.entry("weather.stations", List.of("weather.files", "weather.table")),
          Map.entry("weather.table", List.of("weather.files", "weather.stations")));

  /** Keys whose values are tables under names of the user's own. */
  private static final List<String> TABLES =
      List.of("region.where", "weather.columns", "weather.variables", "weather.positions");

  private RunFile() {}

  /** Reads a settings file and applies the request's changes. */
  public static Keys keys(Request request, Problems problems) {
    return keys(request, key -> false, problems);
  }

  /** Does the same, and drops the keys that pass a test. */
  public static Keys keys(Request request, Predicate<String> ignored, Problems problems) {

    Map<String, TomlFile.Entry> entries = TomlFile.read(Path.of(request.runFile()));
    // A change to region.where replaces the file's choice, and one to other tables adds to them.
    gather(TABLES.get(0), entries);
    for (Request.Change change : request.changes()) {
      DISPLACES
          .getOrDefault(change.key().toLowerCase(Locale.ROOT), List.of())
          .forEach(entries::remove);
    }
    request.applyTo(entries);
    entries.keySet().removeIf(ignored);
    TABLES.forEach(table -> gather(table, entries));
    return request.keys(entries, problems);
  }

  /** Joins the keys under a table into one, which replaces any that was given before. */
  private static void gather(String table, Map<String, TomlFile.Entry> entries) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (String key : List.copyOf(entries.keySet())) {
      if (key.startsWith(table + ".")) {
        TomlFile.Entry entry = requireNonNull(entries.remove(key));
        members.put(key.substring(table.length() + 1), entry.value());
        entries.put(
            table, new TomlFile.Entry(members, entry.place(), entry.folder(), entry.typed()));
      }
    }
  }
}
