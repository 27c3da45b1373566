package org.leafsink.input;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Named counts and sums, kept in the order of their names so that output is repeatable. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final TreeMap<String, Double> sums = new TreeMap<>();

  /** Adds to one entry. Adding zero creates none. */
  public void add(String name, double amount) {
    if (amount != 0) {
      sums.merge(name, amount, Double::sum);
    }
  }

  /** Adds every entry of another tally. */
  public void addAll(Tally other) {
    other.sums.forEach(this::add);
  }

  /** Returns an entry, or zero. */
  public double get(String name) {
    return sums.getOrDefault(name, 0.0);
  }

  /** Returns all entries. */
  public Map<String, Double> sums() {
    return Collections.unmodifiableMap(sums);
  }

  /** Returns the entries whose names start with a prefix, by the rest of their names. */
  public Map<String, Double> under(String prefix) {
    Map<String, Double> found = new LinkedHashMap<>();
    sums.subMap(prefix, prefix + Character.MAX_VALUE)
        .forEach((name, sum) -> found.put(name.substring(prefix.length()), sum));
    return found;
  }

  /** Returns the entries as whole counts. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new TreeMap<>();
    sums.forEach((name, sum) -> counts.put(name, Math.round(sum)));
    return counts;
  }
}
