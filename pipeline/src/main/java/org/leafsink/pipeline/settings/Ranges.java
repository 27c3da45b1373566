package org.leafsink.pipeline.settings;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.leafsink.jobs.toml.Keys;

/** The ends of colour scales that the user has fixed, by the maps' names without their time. */
public record Ranges(Map<String, List<Double>> byName) {
  /** Leaves every scale to be fitted. */
  public static final Ranges NONE = new Ranges(Map.of());

  private static final List<String> NAMES =
      List.of(
          "flux",
          "lifetime",
          "flux_mean",
          "deposition",
          "deposition_total",
          "deposition_per_forest",
          "no2",
          "lai",
          "vd",
          "canopy_velocity");

  /** Reads {@code [output.ranges]}. */
  static Ranges read(Keys keys) {
    return of(
        name ->
            keys.numbers(
                "output.ranges." + name,
                List.of(),
                "[low, high], such as [0.01, 5]",
                ends ->
                    ends.isEmpty()
                        || (ends.size() == 2
                            && ends.get(0) < ends.get(1)
                            && ends.get(1) - ends.get(0) < 1e30
                            && ends.get(1) - ends.get(0) > 1e-6 * Math.abs(ends.get(1)))));
  }

  /** Asks for each name's two ends, or none. */
  public static Ranges of(Function<String, List<Double>> ends) {
    Map<String, List<Double>> all = new TreeMap<>();
    NAMES.forEach(name -> all.put(name, ends.apply(name)));
    all.values().removeIf(range -> range.size() != 2);
    return new Ranges(all);
  }
}
