package org.leafsink.studies.column;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.leafsink.input.Faults;
import org.leafsink.input.Spelling;
import org.leafsink.jobs.toml.Keys;

/** Finds the species and families that a site file names among those of its reactions. */
final class SpeciesNames {
  private static final String FAMILIES = "families.";
  private static final String LUMPED = "lumped.";

  private final Keys keys;
  private final List<String> species;
  private final Optional<Path> mechanism;
  private final boolean skipsMissing;
  private final Map<String, List<String>> families = new TreeMap<>();

  /** The compound of the built-in reactions that stands for each of some names. */
  private final Map<String, String> lumps = new HashMap<>();

  private final Set<String> missing = new TreeSet<>();

  /** Reads the families, and the lumps that count when there is no mechanism. */
  SpeciesNames(Keys keys, List<String> species, Optional<Path> mechanism) {
    this.keys = keys;
    this.species = species;
    this.mechanism = mechanism;
    skipsMissing = keys.flag("chemistry.skip_missing", false) || mechanism.isEmpty();
    for (String key : keys.under(FAMILIES)) {
      if (!key.matches(FAMILIES + "[a-z]\\w*")) {
        keys.reject(key, " is no name for a family. Use letters, digits and _.");
      }
      families.put(
          upper(key.substring(FAMILIES.length())),
          keys.texts(key).stream().map(SpeciesNames::upper).toList());
    }
    families.forEach(
        (family, members) ->
            members.stream()
                .filter(member -> !member.equals(family) && families.containsKey(member))
                .forEach(
                    member ->
                        keys.reject(
                            FAMILIES + family.toLowerCase(Locale.ROOT),
                            " holds the family "
                                + Faults.quote(member)
                                + ". List its species instead.")));
    for (String key : keys.under(LUMPED)) {
      String lump = upper(key.substring(LUMPED.length()));
      List<String> names =
          keys.texts(key).stream().flatMap(name -> expanded(name).stream()).toList();
      if (mechanism.isEmpty()) {
        if (!species.contains(lump)) {
          keys.reject(
              key,
              " names no compound of the built-in reactions. Use one of "
                  + String.join(", ", species)
                  + ".");
        }
        for (String name : names) {
          if (!lumps.computeIfAbsent(name, unused -> lump).equals(lump)) {
            keys.reject(
                key,
                " holds "
                    + Faults.quote(name)
                    + ", which is in another lump. Keep it in only one.");
          }
        }
      }
    }
  }

  private static String upper(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  private List<String> expanded(String name) {
    return families.getOrDefault(upper(name), List.of(upper(name)));
  }

  private Optional<Integer> find(String name) {
    return Optional.of(species.indexOf(lumps.getOrDefault(name, name))).filter(index -> index >= 0);
  }

  /** Finds one species that a key cannot do without. */
  Optional<Integer> required(String key, String name) {
    Optional<Integer> found = find(upper(name));
    if (found.isEmpty() && families.containsKey(upper(name))) {
      keys.reject(key, " names a family. Give each of its species by itself.");
    } else if (found.isEmpty()) {
      lack(key, upper(name));
    }
    return found;
  }

  /** A name that was typed as a setting is never skipped, as it was meant to have an effect. */
  private void lack(String key, String name) {
    missing.add(name);
    if (!skipsMissing || keys.isTyped(key)) {
      keys.reject(
          key,
          " names "
              + Faults.quote(name)
              + ", which "
              + mechanism
                  .map(file -> file.getFileName() + " lacks.")
                  .orElse("the built-in reactions lack.")
              + Spelling.hint(name, species)
              + (skipsMissing
                  ? " Correct or remove it."
                  : " Remove it, export a mechanism that has it, or set chemistry.skip_missing ="
                      + " true."));
    }
  }

  /** Returns the names that a compound stands for, unless it is one of them itself. */
  Set<String> lumpedInto(String name) {
    String lump = upper(name);
    return lumps.containsKey(lump)
        ? Set.of()
        : lumps.keySet().stream()
            .filter(member -> lump.equals(lumps.get(member)))
            .collect(Collectors.toSet());
  }

  /**
   * Finds those members of a family, or that one species, which the reactions have. There must be
   * one.
   */
  List<Integer> available(String key, String name) {
    expanded(name).stream().filter(member -> find(member).isEmpty()).forEach(missing::add);
    List<Integer> found =
        expanded(name).stream().flatMap(member -> find(member).stream()).distinct().toList();
    if (found.isEmpty()) {
      lack(key, upper(name));
    }
    return found;
  }

  /**
   * Reads a list of species and families to show. One that is only part of a lump is shown as that
   * lump.
   */
  List<SpeciesGroup> groups(String key, List<String> usual) {
    Set<SpeciesGroup> groups = new LinkedHashSet<>();
    for (String name : keys.has(key) ? keys.texts(key) : keys.resolve(key, usual)) {
      List<Integer> members = available(key, name);
      List<String> memberNames = members.stream().map(species::get).toList();
      boolean whole =
          lumps.entrySet().stream()
              .allMatch(
                  lump ->
                      !memberNames.contains(lump.getValue())
                          || expanded(name).contains(lump.getKey()));
      if (!members.isEmpty()) {
        groups.add(
            new SpeciesGroup(
                (whole ? name : String.join("_", memberNames)).toLowerCase(Locale.ROOT), members));
      }
    }
    return List.copyOf(groups);
  }

  /** Returns the names that were asked for and not found. */
  Set<String> missing() {
    return missing;
  }
}
