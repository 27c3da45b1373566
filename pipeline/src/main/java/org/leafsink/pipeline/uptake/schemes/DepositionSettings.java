package org.leafsink.pipeline.uptake.schemes;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.pipeline.settings.DateRange;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.text.Text;

/**
 * The {@code [deposition]} section, with the weather that its scheme uses.
 *
 * @param ignored the keys that were given but mean nothing to the scheme
 */
public record DepositionSettings(Scheme scheme, WeatherSettings weather, List<String> ignored) {
  /** All schemes. The first is the default. */
  public static final List<Scheme.Type> SCHEMES =
      List.of(LaboratoryScheme.TYPE, WeselyScheme.TYPE, EmbersonScheme.TYPE);

  /** Finds a scheme by its name, in any case. */
  public static Optional<Scheme.Type> named(String name) {
    return SCHEMES.stream()
        .filter(type -> type.name().equalsIgnoreCase(Text.trim(name)))
        .findFirst();
  }

  /** Returns whether the chosen scheme needs LAI and plots, before its section is read. */
  public static boolean usesSpecies(Keys keys) {
    return named(String.valueOf(keys.given("deposition.scheme")))
        .map(Scheme.Type::usesSpecies)
        .orElse(true);
  }

  /** Reads the section. The keys of every scheme are checked, and those of the others set aside. */
  public static DepositionSettings read(Keys keys, Set<Integer> forestClasses, DateRange no2Dates) {
    String name =
        keys.get(
            "deposition.scheme",
            SCHEMES.get(0).name(),
            "one of " + SCHEMES.stream().map(Scheme.Type::name).collect(Collectors.joining(", ")),
            given -> named(given.toString()).map(Scheme.Type::name).orElse(null));
    Scheme.Type chosen = named(name).orElseThrow();
    Map<Scheme.Type, Scheme> all = new HashMap<>();
    Set<String> unused = new HashSet<>();
    // The chosen scheme reads first, so that a key which several share counts as its own.
    for (Scheme.Type type :
        SCHEMES.stream().sorted(Comparator.comparing(other -> !other.equals(chosen))).toList()) {
      Set<String> before = keys.known();
      Scheme scheme = type.reader().apply(keys, forestClasses);
      keys.known().stream()
          .filter(key -> !before.contains(key) && (!type.equals(chosen) || scheme.ignores(key)))
          .forEach(unused::add);
      all.put(type, scheme);
    }
    Scheme scheme = requireNonNull(all.get(chosen));
    scheme.check(keys);
    WeatherSettings weather = WeatherSettings.read(keys, chosen.weather(), no2Dates);
    unused.addAll(WeatherSettings.unusedKeys(keys, chosen.weather()));
    return new DepositionSettings(scheme, weather, keys.setAside(unused::contains));
  }

  /** Returns whether the velocity comes from the weather, rather than from Vd × LAI alone. */
  public boolean hasWeather() {
    return scheme instanceof CanopyScheme;
  }

  /** Returns whether LAI and the plots' species enter the maps. */
  public boolean usesSpecies() {
    return scheme.type().usesSpecies();
  }

  /** Returns a warning of the keys that have no effect, if there are any. */
  public List<Warning> warnings() {
    return ignored.isEmpty()
        ? List.of()
        : List.of(
            Warning.Kind.UNUSED.of(
                "Not used by the "
                    + scheme.type().name()
                    + " scheme as it is set: "
                    + String.join(", ", ignored)
                    + "."));
  }
}
