package org.leafsink.studies.tower;

import java.time.LocalDateTime;
import java.util.Set;
import org.leafsink.input.InputException;
import org.leafsink.studies.leaf.Evaluation;

/**
 * A scheme to set against a tower's observations.
 *
 * @param months those to compare, from 1 to 12; none stands for all
 */
public record SchemeTrial(Evaluation.Setup setup, Set<Integer> months) {
  /** Refuses a month that does not exist. */
  public SchemeTrial {

    if (months.stream().anyMatch(month -> month < 1 || month > 12)) {
      throw new InputException("--months takes numbers from 1 to 12, as in --months 6,7,8.");
    }
  }

  boolean covers(LocalDateTime time) {
    return months.isEmpty() || months.contains(time.getMonthValue());
  }
}
