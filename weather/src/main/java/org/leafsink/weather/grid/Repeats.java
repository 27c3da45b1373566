package org.leafsink.weather.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.ToDoubleFunction;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Span;

/**
 * The later maps of times that several files give. They fill the first one's gaps, and must agree
 * with it.
 */
final class Repeats {
  /**
   * Forecasts that are joined differ where they meet, so conflicts at up to this share of times
   * only warn.
   */
  private static final double MOST_CONFLICTS = 0.05;

  private final GridQuantity quantity;
  private final Map<Long, List<Reading>> byEnd = new HashMap<>();
  private final Set<Long> read = ConcurrentHashMap.newKeySet();
  private final Set<Long> repeated = ConcurrentHashMap.newKeySet();
  private final NavigableMap<Long, String> conflicts = new ConcurrentSkipListMap<>();

  Repeats(GridQuantity quantity) {
    this.quantity = quantity;
  }

  void add(Reading reading) {
    byEnd.computeIfAbsent(reading.endS(), unused -> new ArrayList<>()).add(reading);
  }

  /** Fills the maps of some readings from their repeats. Any thread may call it. */
  void complete(
      List<Reading> firsts,
      List<float[]> maps,
      Window window,
      ToDoubleFunction<Reading> perSecond) {
    for (int k = 0; k < firsts.size() && !byEnd.isEmpty(); k++) {
      Reading first = firsts.get(k);
      read.add(first.endS());
      for (Reading other : byEnd.getOrDefault(first.endS(), List.of())) {
        float[] map = maps.get(k);
        float[] again = Reading.read(List.of(other), window).get(0);
        double scale = perSecond.applyAsDouble(other) / perSecond.applyAsDouble(first);
        double tolerance =
            quantity.condition().tolerance()
                / (quantity.isRain() ? 3600 : 1)
                / perSecond.applyAsDouble(first);
        boolean both = false;
        boolean differ = false;
        for (int i = 0; i < map.length; i++) {
          double difference = Math.abs(map[i] - again[i] * scale);
          both |= !Double.isNaN(difference);
          differ |= difference > tolerance;
          map[i] = Float.isNaN(map[i]) ? (float) (again[i] * scale) : map[i];
        }
        if (differ) {
          conflicts.putIfAbsent(first.endS(), named(first) + " and " + named(other));
        } else if (both) {
          repeated.add(first.endS());
        }
      }
    }
  }

  private static String named(Reading reading) {
    return reading.series().variable().name() + " in " + reading.series().source();
  }

  /** Says what has been read twice; refuses files that disagree at more than a few times. */
  Optional<Warning> judge() {
    if (conflicts.isEmpty()) {
      return Optional.of(
              Warning.Kind.NOTE.of(
                  "weather.files repeat "
                      + Numbers.count(repeated.size(), "time")
                      + " with the same values; each counts once."))
          .filter(unused -> !repeated.isEmpty());
    }
    String text =
        conflicts.firstEntry().getValue()
            + " both give the "
            + quantity.title()
            + " of "
            + Span.text(conflicts.firstKey())
            + ", with different values. The files disagree at "
            + Numbers.count(conflicts.size(), "time");
    if (conflicts.size() > MOST_CONFLICTS * read.size()) {
      throw new InputException(text + ". Keep one of the two in weather.files.");
    }
    return Optional.of(Warning.Kind.DOUBTFUL.of(text + ", where the first file is used."));
  }
}
