package org.leafsink.studies.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafsink.studies.column.PublishedFigure.Reason;
import org.leafsink.studies.column.PublishedFigure.Value;
import org.leafsink.studies.column.PublishedFigure.Verdict;
import org.leafsink.text.Json;

class PublishedFigureTest {
  private static final Reason REASON = new Reason("why", "It is known.");

  private static PublishedFigure figure(Value published, double ours) {
    return PublishedFigure.of("Case", "quantity", published, ours);
  }

  @Test
  void aNumberIsMetWithinATenthOfItself() {
    assertThat(figure(Value.of(-60), -54.1).verdict()).isEqualTo(Verdict.AGREED);
    for (double ours : new double[] {-53.9, -66.1, 60, Double.NaN}) {
      assertThat(figure(Value.of(-60), ours).verdict()).isEqualTo(Verdict.MISSED_WITHOUT_REASON);
    }
  }

  @Test
  void aRangeIsMetWithinATenthOfItsNearerEnd() {
    assertThat(Stream.of(6.2, 6.4, 8.5, 10.9, 11.1).map(new Value(7, 10)::isMetBy))
        .containsExactly(false, true, true, true, false);
  }

  @Test
  void aLowerBoundHasNoTolerance() {
    assertThat(Stream.of(69.9, 70.0, 96.0).map(Value.atLeast(70)::isMetBy))
        .containsExactly(false, true, true);
  }

  @Test
  void aReasonShowsOnlyOnAMiss() {
    assertThat(figure(Value.of(1), 2).ifMissed(REASON).reason()).contains(REASON);
    assertThat(figure(Value.of(1), 1).ifMissed(REASON).reason()).isEmpty();
    assertThat(PublishedFigure.notRun("Case", "quantity", Value.of(1)).ifMissed(REASON).reason())
        .isEmpty();
  }

  @Test
  void aRangeThatDidNotRunIsShownAndCountedApart() {
    PublishedCases cases =
        new PublishedCases(List.of(PublishedFigure.notRun("Case", "quantity", new Value(7, 10))));
    assertThat(String.join("\n", cases.lines())).contains("Not run (1)", "7 to 10");
    assertThat(cases.counts()).contains("Of 0 figures", "1 need a mechanism");
    assertThat(new Json(cases.rows()).compact())
        .contains(
            "\"published\":null,\"ours\":null,\"verdict\":\"not run\",\"group\":\"not_run\"",
            "\"published_least\":7",
            "\"published_most\":10");
  }
}
