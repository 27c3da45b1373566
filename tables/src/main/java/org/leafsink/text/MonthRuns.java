package org.leafsink.text;

import java.time.Month;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Months of the year as people write them, such as "nov-mar" or "6,7,8". */
public final class MonthRuns {
  private MonthRuns() {}

  /** Reads months and runs of months, by name or number; none if any part is neither. */
  public static Set<Month> parse(String text) {
    Set<Month> months = EnumSet.noneOf(Month.class);
    for (String run : text.split("[,;]", -1)) {
      List<Optional<Month>> ends =
          Stream.of(run.split("(?i)[-\u2013\u2014]| to ", 2)).map(MonthRuns::month).toList();
      if (ends.contains(Optional.empty())) {
        return Set.of();
      }
      Month last = ends.get(ends.size() - 1).orElseThrow();
      Stream.iterate(ends.get(0).orElseThrow(), month -> month != last, month -> month.plus(1))
          .forEach(months::add);
      months.add(last);
    }
    return months;
  }

  private static Optional<Month> month(String text) {
    String word = Text.trim(text).toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(
            month ->
                word.matches("0?" + month.getValue())
                    || (word.length() >= 3 && month.name().startsWith(word)))
        .findFirst();
  }
}
