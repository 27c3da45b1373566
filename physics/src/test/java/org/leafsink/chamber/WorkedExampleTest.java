package org.leafsink.chamber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.physics.Estimate;

/** An example with invented inputs, whose results were computed independently and with ODRPACK. */
class WorkedExampleTest {
  private static final double[][] STEPS = {
    {0, 0.005, 0.006, 0.005},
    {0.5, 0.006, 0.297, 0.006},
    {1, 0.008, 0.612, 0.007},
    {2, 0.012, 1.196, 0.009},
    {4, 0.020, 2.430, 0.014},
    {6, 0.030, 3.602, 0.020},
    {8, 0.040, 4.856, 0.026},
    {10, 0.050, 6.020, 0.032}
  };
  private static final double[] CONDUCTANCES = {
    0.02, 0.05, 0.08, 0.11, 0.14, 0.18, 0.22, 0.26, 0.30, 0.35, 0.40, 0.16
  };
  private static final double[] VELOCITIES = {
    0.020, 0.048, 0.078, 0.101, 0.130, 0.159, 0.196, 0.222, 0.257, 0.286, 0.325, 0.230
  };

  private static PeriodFit fit(double quenching, boolean covariance) {
    List<Plateau> steps =
        Arrays.stream(STEPS)
            .map(
                s ->
                    new Plateau(
                        0,
                        0,
                        true,
                        new Estimate(s[0], s[1]),
                        new Estimate(s[2], s[3]),
                        0.012,
                        0.019,
                        22))
            .toList();
    return PeriodFit.of(
            steps, new Chamber(5, 400, 10, 101_325, quenching, 0, 0.01, 0.1, covariance))
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "false,0.125512,0.001104,-0.000853,0.001187,7.194,0.0094,0.50",
    "true,0.125501,0.001294,-0.000846,0.001454,5.060,0.0115,0.58"
  })
  void theOrthogonalFitGivesTheKnownLine(
      boolean covariance,
      double b,
      double bSd,
      double a,
      double aSd,
      double chiSquared,
      double rootSd,
      double p) {
    PeriodFit fit = fit(5, covariance);
    YorkFit line = fit.line();
    assertThat(
            new double[] {
              line.slope().value(),
              line.slope().sd(),
              line.intercept().value(),
              line.intercept().sd()
            })
        .containsExactly(new double[] {b, bSd, a, aSd}, within(6e-7));
    assertThat(line.chiSquared()).isCloseTo(chiSquared, within(6e-4));
    assertThat(fit.compensationPpb().sd()).isCloseTo(rootSd, within(6e-5));
    assertThat(fit.compensationP()).isCloseTo(p, within(0.006));
    assertThat(fit.hasCompensationPoint()).isFalse();
    assertThat(fit.vdCmPerS().sd()).isCloseTo(0.013, within(5e-4));
  }

  @Test
  void waterCorrectsQuenchingAndGivesTheConductance() {
    assertThat(fit(0, false).vdCmPerS().value()).isCloseTo(0.1372, within(6e-5));
    assertThat(fit(5, false).conductanceCmPerS().value()).isCloseTo(0.12533, within(6e-6));
    assertThat(fit(5, false).conductanceCmPerS().sd())
        .isCloseTo((0.2169 - 0.0852) / 2, within(1e-4));
  }

  @Test
  void onlyTheTwelfthDayIsAnOutlier() {
    double[] ratios =
        IntStream.range(0, 12).mapToDouble(i -> VELOCITIES[i] / CONDUCTANCES[i]).toArray();
    assertThat(
            Outliers.rounds(ratios).stream()
                .flatMapToDouble(r -> DoubleStream.of(r.index(), r.deviate(), r.critical()))
                .toArray())
        .containsExactly(
            new double[] {11, 2.964, 2.412, 0, 1.602, 2.355, 2, 1.526, 2.290}, within(6e-4));
    assertThat(Outliers.in(ratios)).containsExactly(11);
  }

  @ParameterizedTest
  @CsvSource({"11,0.608,0.158", "12,0.529,0.150"})
  void theDaysGiveTheMesophyllResistance(int days, double resistance, double sd) {
    Estimate fitted =
        Mesophyll.resistanceSPerCm(
            IntStream.range(0, days)
                .mapToObj(
                    i ->
                        new Mesophyll.Day(
                            CONDUCTANCES[i], new Estimate(VELOCITIES[i], 0.1 * VELOCITIES[i])))
                .toList());
    assertThat(new double[] {fitted.value(), fitted.sd()})
        .containsExactly(new double[] {resistance, sd}, within(6e-4));
  }
}
