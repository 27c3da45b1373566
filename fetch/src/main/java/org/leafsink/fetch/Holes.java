package org.leafsink.fetch;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.text.Numbers;

/** The months of which an open copy lacks granules that are due. */
final class Holes {
  private final List<String> empty = new ArrayList<>();
  private final List<String> thin = new ArrayList<>();

  /** Finds them, by the granules' names, in each of the tiles, if the product has any. */
  Holes(List<String> granules, Cadence cadence, FetchPeriod span, List<String> tiles) {
    Map<YearMonth, List<LocalDateTime>> dueByMonth =
        cadence.starts(span).stream()
            .collect(Collectors.groupingBy(YearMonth::from, TreeMap::new, Collectors.toList()));
    for (String tile : tiles.isEmpty() ? List.of("") : tiles) {
      Set<LocalDateTime> starts =
          granules.stream()
              .filter(name -> name.contains(tile))
              .flatMap(name -> cadence.startOf(name).stream())
              .collect(Collectors.toSet());
      dueByMonth.forEach(
          (month, due) -> {
            long found = due.stream().filter(starts::contains).count();
            String name = month + (tiles.size() > 1 ? " in tile " + tile : "");
            if (found == 0) {
              empty.add(name);
            } else if (found < due.size()) {
              thin.add(
                  name + " (" + found + " of " + Numbers.count(due.size(), cadence.noun()) + ")");
            }
          });
    }
  }

  /** Says which months are thin, as a sentence to follow a credit; "" if none is. */
  String thinMonths() {
    return thin.isEmpty() ? "" : " That copy has only a part of " + String.join(", ", thin) + ".";
  }

  /** Refuses a month with nothing, which no run could map, and warns of thin ones. */
  void report(Order.Input input, Archive archive, Consumer<Warning> warnings) {
    if (!empty.isEmpty()) {
      throw new InputException(
          input
              + ": "
              + archive.title()
              + " has nothing for "
              + String.join(", ", empty)
              + ". Choose other dates, or leave out --no-login and use a free Earthdata login.");
    }
    if (!thin.isEmpty()) {
      warnings.accept(
          Warning.Kind.INCOMPLETE.of(
              input
                  + ": "
                  + archive.title()
                  + " has only a part of "
                  + String.join(", ", thin)
                  + ". NASA itself may have more; to ask it, leave out --no-login."));
    }
  }
}
