package org.leafsink.studies.column;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.leafsink.column.Emission;
import org.leafsink.column.SteadySite;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.leaf.Cafe;
import org.leafsink.text.Numbers;

/** Reads the sections of a steady site that have a key for each species. */
record SpeciesKeys(Keys keys, SpeciesNames names) {
  private static final String INITIAL = "initial.";
  private static final String PPB = "_ppb";
  private static final String DEPOSITION = "deposition.";
  private static final String EMISSIONS = "emissions.";

  Map<Integer, Double> initialPpb() {
    Map<Integer, Double> initial = new TreeMap<>();
    for (String key : keys.under(INITIAL)) {
      if (key.endsWith(PPB) && key.length() > INITIAL.length() + PPB.length()) {
        double ppb = keys.number(key, 0, 0, 1e5);
        String name = key.substring(INITIAL.length(), key.length() - PPB.length());
        names.required(key, name).ifPresent(gas -> initial.merge(gas, ppb, Double::sum));
        names.lumpedInto(name).stream()
            .map(member -> INITIAL + member.toLowerCase(Locale.ROOT) + PPB)
            .filter(keys::has)
            .sorted()
            .findFirst()
            .ifPresent(
                other ->
                    keys.reject(
                        key,
                        " is a lump that already starts with the sum of its members. Set those"
                            + " instead, such as "
                            + other
                            + "."));
      } else {
        keys.raw(key);
        keys.reject(key, " lacks its unit. Write the species' name and then _ppb, as in o3_ppb.");
      }
    }
    return initial;
  }

  Map<Integer, Cafe.Solute> deposited() {
    Map<Integer, Cafe.Solute> deposited = new TreeMap<>();
    for (String key : keys.under(DEPOSITION)) {
      List<Double> given =
          keys.numbers(
              key,
              List.of(),
              "[diffusivity from 0.01 to 1 cm2/s, Henry constant in M/atm, reactivity from 0 to 1]",
              v ->
                  v.size() == 3
                      && v.get(0) >= 0.01
                      && v.get(0) <= 1
                      && v.get(1) >= 0
                      && v.get(1) <= 1e20
                      && v.get(2) >= 0
                      && v.get(2) <= 1);
      if (!given.isEmpty()) {
        Cafe.Solute solute = new Cafe.Solute(given.get(0), given.get(1), given.get(2));
        for (int gas : names.available(key, key.substring(DEPOSITION.length()))) {
          if (!deposited.computeIfAbsent(gas, unused -> solute).equals(solute)) {
            keys.reject(
                key,
                " gives other numbers to a species that an earlier key covers. Keep it in only"
                    + " one.");
          }
        }
      }
    }
    return deposited;
  }

  List<Emission> emissions() {
    return keys.under(EMISSIONS).stream()
        .filter(key -> key.lastIndexOf('.') > EMISSIONS.length())
        .map(key -> key.substring(0, key.lastIndexOf('.')))
        .distinct()
        .flatMap(table -> emission(table).stream())
        .toList();
  }

  private Optional<Emission> emission(String table) {
    keys.require(table + ".carbons", "the carbon atoms in a molecule");
    int carbons = keys.whole(table + ".carbons", 1, 1, 40);
    SteadySite.Storeys basal = storeys(keys, table + ".basal_ug_c_g_h", 1000);
    keys.require(table + ".response", "isoprene, mbo or temperature");
    Emission.Response response = keys.choice(table + ".response", Emission.Response.ISOPRENE);
    SteadySite.Storeys beta =
        response == Emission.Response.TEMPERATURE
            ? storeys(keys, table + ".beta_per_k", 0.5)
            : new SteadySite.Storeys(0, 0);
    if (response != Emission.Response.TEMPERATURE
        && keys.raw(table + ".beta_per_k") != null
        && keys.isTyped(table + ".beta_per_k")) {
      keys.reject(
          table + ".beta_per_k", " has an effect only with response = \"temperature\". Remove it.");
    }
    return names
        .required(table + ".basal_ug_c_g_h", table.substring(EMISSIONS.length()))
        .map(gas -> new Emission(gas, carbons, basal, response, beta));
  }

  /** Reads a number for each storey. */
  static SteadySite.Storeys storeys(Keys keys, String key, double most) {
    String expected = "[overstory, understory], each from 0 to " + Numbers.exact(most);
    keys.require(key, expected);
    List<Double> pair =
        keys.numbers(
            key,
            List.of(0.0, 0.0),
            expected,
            v -> v.size() == 2 && v.stream().allMatch(value -> value >= 0 && value <= most));
    return new SteadySite.Storeys(pair.get(0), pair.get(1));
  }
}
