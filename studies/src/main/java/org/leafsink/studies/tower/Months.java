package org.leafsink.studies.tower;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import org.leafsink.input.InputException;

/**
 * The months in which a tower is compared with a scheme.
 *
 * @param numbers from 1 to 12; none stands for all
 */
public record Months(Set<Integer> numbers) {
  /** Refuses a month that does not exist. */
  public Months {
    if (numbers.stream().anyMatch(month -> month < 1 || month > 12)) {
      throw new InputException("--months takes numbers from 1 to 12, as in --months 6,7,8.");
    }
  }

  boolean cover(LocalDateTime time) {
    return numbers.isEmpty() || numbers.contains(time.getMonthValue());
  }

  List<Integer> sorted() {
    return numbers.stream().sorted().toList();
  }
}
