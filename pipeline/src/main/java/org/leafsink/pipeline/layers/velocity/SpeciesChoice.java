package org.leafsink.pipeline.layers.velocity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.input.Spelling;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.species.Names;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesLayers;
import org.leafsink.species.SpeciesTable;

/** Finds the species that a setting names, and rejects the setting where it cannot. */
public final class SpeciesChoice {
  private final Keys keys;
  private final Names names;
  private final SpeciesLayers layers;

  /** The codes of all species on the plots, with a value or without. */
  private final Set<Integer> onPlots = new TreeSet<>();

  private final Map<Integer, Species> withValues;
  private final List<Warning> warnings = new ArrayList<>();

  /** Starts with the species of a run's plots. */
  public SpeciesChoice(RatedPlots plots, Keys keys) {
    this.keys = keys;
    layers = plots.layers();
    names = layers.names();
    plots.all().forEach(rated -> onPlots.addAll(rated.plot().weights().keySet()));
    withValues = new TreeMap<>(plots.table().byCode());
  }

  /** Returns the values of the plots' species, and of those that have been {@link #introduced}. */
  public SpeciesTable table() {
    return new SpeciesTable(withValues);
  }

  /** Returns what is doubtful in the choices so far. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Returns a species' name, or its code where it has none. */
  public String nameOf(int spcd) {
    Names.Name name = names.of(spcd);
    return Stream.of(name.common(), name.scientific())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("species " + spcd);
  }

  /** Returns the code of one species, which need not grow on any plot, and adds it to the table. */
  public Optional<Integer> introduced(String key, String typed) {
    List<Integer> codes = names.exactly(typed, known());
    if (codes.size() != 1) {
      if (names.matching(typed, known()).isEmpty()) {
        rejectUnknown(key, typed);
      } else {
        keys.reject(
            key,
            " is "
                + Faults.quote(typed)
                + ", which is more than one species. Give the FIA code of one.");
      }
      return Optional.empty();
    }
    withValues.putAll(layers.resolve(codes).byCode());
    if (!withValues.containsKey(codes.get(0))) {
      rejectValueless(key, typed);
      return Optional.empty();
    }
    return Optional.of(codes.get(0));
  }

  /**
   * Returns the codes of the species in the table that some codes, names, genera or groups cover.
   */
  public List<Integer> covered(String key, List<String> typed) {
    return typed.stream().flatMap(item -> covered(key, item).stream()).distinct().sorted().toList();
  }

  private List<Integer> covered(String key, String typed) {
    List<Integer> codes = names.matching(typed, known());
    if (codes.isEmpty() && !Names.isGroup(typed)) {
      rejectUnknown(key, typed);
      return List.of();
    }
    if (!layers.hasList() && !Names.isGroup(typed) && names.exactly(typed, codes).isEmpty()) {
      keys.reject(
          key,
          " names "
              + Faults.quote(typed)
              + ", whose species cannot all be found without FIA's list. Set species.names to"
              + " REF_SPECIES.csv, or give FIA codes.");
      return List.of();
    }
    List<Integer> valued = codes.stream().filter(withValues::containsKey).toList();
    long valueless =
        codes.stream().filter(onPlots::contains).filter(code -> !valued.contains(code)).count();
    if (valueless > 0 && valued.isEmpty()) {
      rejectValueless(key, typed);
    } else if (valueless > 0) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              key
                  + " misses "
                  + valueless
                  + " species of "
                  + Faults.quote(typed)
                  + " that have no value, as their leaves count as other species'. Add \"generic\""
                  + " to species.table."));
    } else if (valued.isEmpty()) {
      warnings.add(
          Warning.Kind.DOUBTFUL.of(
              key
                  + " names "
                  + Faults.quote(typed)
                  + ", which grows on no plot, so it has no effect."));
    }
    return valued;
  }

  private Set<Integer> known() {
    Set<Integer> codes = new TreeSet<>(onPlots);
    codes.addAll(names.byCode().keySet());
    codes.addAll(layers.codes());
    return codes;
  }

  private void rejectValueless(String key, String typed) {
    keys.reject(
        key,
        " names "
            + Faults.quote(typed)
            + ", which has no velocity, so the run gives it no leaves of its own. Add \"generic\""
            + " or a table of your own to species.table.");
  }

  private void rejectUnknown(String key, String typed) {
    String hint =
        Spelling.hint(
            typed,
            names.byCode().values().stream()
                .flatMap(
                    name ->
                        Stream.of(name.common(), name.binomial(), name.binomial().split(" ", 2)[0]))
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList());
    keys.reject(
        key,
        " names "
            + Faults.quote(typed)
            + ", which is no known species, genus or group."
            + hint
            + (layers.hasList()
                ? " Give a code or a name from species.names."
                : " Give the code of a species on the plots or in the table, or set species.names"
                    + " to REF_SPECIES.csv."));
  }
}
