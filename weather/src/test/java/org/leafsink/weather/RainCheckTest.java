package org.leafsink.weather;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;

/** A year with 2 mm in every hour of every twentieth day, which makes 912 mm. */
class RainCheckTest {
  private static double sound(int hour) {
    return hour / 24 % 20 == 0 ? 2 : 0;
  }

  private static String judge(IntToDoubleFunction mm) {
    RainCheck check =
        new RainCheck(new Origin("t.csv", Map.of(Condition.RAIN_MM, "P"), "--column ", ""));
    IntStream.range(0, 8760)
        .forEach(hour -> check.add(3600L * hour + 1800, 3600, mm.applyAsDouble(hour)));
    try {
      return check.judge().stream().map(Warning::line).collect(Collectors.joining("\n"));
    } catch (InputException e) {
      return "error: " + e.getMessage();
    }
  }

  @Test
  void soundRainPasses() {
    assertThat(judge(RainCheckTest::sound)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0.001, error:, P [m]",
    "0.03937, warning:, inches",
    "100, error:, more rain than can fall",
    "0, error:, gauge is dead"
  })
  void aWrongUnitIsNamed(double factor, String kind, String cause) {
    assertThat(judge(hour -> factor * sound(hour))).contains(kind, cause);
  }

  @Test
  void aRunningSumIsRefused() {
    assertThat(judge(hour -> 48 * (1 + hour / 480))).contains("error:", "running sum");
  }

  @Test
  void gapsAreCountedAndLongOnesWarnedOf() {
    assertThat(judge(hour -> hour / 5 == 30 ? Double.NaN : sound(hour)))
        .contains("note:", "missing in 5 of 8,760");
    assertThat(judge(hour -> hour / 96 == 1 ? Double.NaN : sound(hour)))
        .contains("warning:", "1970-01-05 00:00 to 1970-01-09 00:00");
  }

  @Test
  void aGaugesRunningTotalIsDifferencedAcrossGapsButNotResets() {
    assertThat(Rain.fromRunningTotal(new double[] {5, 7, Double.NaN, 10, 0, 1}))
        .containsExactly(Double.NaN, 2, Double.NaN, 3, Double.NaN, 1);
  }
}
