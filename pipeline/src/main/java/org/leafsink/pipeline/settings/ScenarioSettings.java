package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.jobs.toml.Keys;

/**
 * One {@code [scenario.NAME]} section.
 *
 * @param species codes, names, genera and groups as they were typed; none stands for all trees
 * @param replaceWith a species as it was typed, or ""
 */
public record ScenarioSettings(
    String name,
    List<String> species,
    AirSetting leafLoss,
    String replaceWith,
    Optional<Path> boundary) {
  private static final String SECTION = "scenario.";

  /** Each costs a map, and a step in every cell. */
  private static final int MOST = 50;

  /** Reads the sections, in the file's order. */
  public static List<ScenarioSettings> read(Keys keys) {
    Map<String, String> firstKeyByName = new LinkedHashMap<>();
    for (String key : keys.under(SECTION)) {
      int end = key.lastIndexOf('.');
      firstKeyByName.putIfAbsent(
          end > SECTION.length() ? key.substring(SECTION.length(), end) : "", key);
    }
    List<ScenarioSettings> scenarios = new ArrayList<>();
    firstKeyByName.forEach(
        (name, key) -> {
          if (!name.matches("[a-z0-9][a-z0-9_-]{0,39}")) {
            keys.reject(
                key,
                " is in a scenario without a plain name. Start its section as in"
                    + " [scenario.fire_2020], with at most 40 letters from a to z, digits, _ or"
                    + " -.");
          } else if (scenarios.size() == MOST) {
            keys.reject(
                key,
                " is past the limit of "
                    + MOST
                    + " scenarios. Join some in a raster of leaf_loss.");
          } else {
            scenarios.add(read(keys, name));
            return;
          }
          keys.under(SECTION + (name.isEmpty() ? "" : name + "."))
              .forEach(each -> keys.resolve(each, ""));
        });
    return scenarios;
  }

  private static ScenarioSettings read(Keys keys, String name) {
    String start = SECTION + name + ".";
    keys.require(
        start + "leaf_loss", "the share of leaves that is gone, from 0 to 1, or a raster of it");
    List<String> species = keys.texts(start + "species");
    if (keys.given(start + "species") instanceof List<?> list && list.isEmpty()) {
      keys.reject(
          start + "species",
          " lists nothing. Name some species, or leave the key out for all trees.");
    }
    List<String> replacements = keys.texts(start + "replace_with");
    if (replacements.size() > 1) {
      keys.reject(start + "replace_with", " lists several species. Name one.");
    }
    return new ScenarioSettings(
        name,
        species,
        AirSetting.read(keys, leafLossOf(name), 0),
        replacements.isEmpty() ? "" : replacements.get(0),
        keys.file(start + "boundary"));
  }

  /** Returns the share of leaves that the scenario of some name removes, as a quantity. */
  public static Quantity leafLossOf(String name) {
    return new Quantity(
        SECTION + name + ".leaf_loss", "Share of leaves lost in scenario " + name, "1", 0, 1);
  }

  /** Returns the full name of one of its keys. */
  public String key(String last) {
    return SECTION + name + "." + last;
  }
}
