package org.leafsink.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class AprioriProfileTest {
  private static final double PER_PPB_HPA = 2.1204e13;
  private static final double[] LEVELS = {1020, 950, 800, 500, 200, 60, Double.NaN};

  private static AprioriProfile powerLaw(double exponent) {
    return new AprioriProfile(
        LEVELS, Arrays.stream(LEVELS).map(p -> 2e-9 * Math.pow(p / 1000, exponent)).toArray());
  }

  @Property(seed = "2", tries = 100)
  void aPowerLawIntegratesInClosedFormFromTheSurfaceNotTheLowestLevel(
      @ForAll @DoubleRange(min = 0, max = 6) double b,
      @ForAll @DoubleRange(min = 600, max = 940) double surface) {
    double column =
        PER_PPB_HPA
            * 2
            * 1000
            / (b + 1)
            * (Math.pow(surface / 1000, b + 1) - Math.pow(0.15, b + 1));
    assertThat(powerLaw(b).surfacePpb(column, surface, 150))
        .isCloseTo(2 * Math.pow(surface / 1000, b), withinPercentage(0.02));
  }

  @Test
  void aLayerWithoutNo2AtOneEndIsATrapezoid() {
    AprioriProfile profile = new AprioriProfile(new double[] {800, 1000}, new double[] {0, 1e-9});
    assertThat(profile.columnMoleculesPerCm2(1000, 800))
        .isCloseTo(100 * PER_PPB_HPA, withinPercentage(1e-9));
  }

  @Test
  void aProfileIsNeverExtrapolated() {
    assertThat(powerLaw(1).surfacePpb(1e15, 1040, 200)).isNaN();
    assertThat(powerLaw(1).surfacePpb(1e15, 1000, 30)).isNaN();
    assertThat(powerLaw(1).surfacePpb(1e15, Double.NaN, 200)).isNaN();
  }

  @Test
  void aGenuineProfileGivesItsKnownColumn() throws IOException {
    Path file = Path.of("../../shared/data/formats/no2/OMI_BEHR_subset_2012-06-01.csv");
    assumeTrue(Files.exists(file), "the sample data are absent");
    double[] row =
        Arrays.stream(Files.readAllLines(file).get(2).split(","))
            .mapToDouble(Double::parseDouble)
            .toArray();
    AprioriProfile profile =
        new AprioriProfile(Arrays.copyOfRange(row, 34, 64), Arrays.copyOfRange(row, 4, 34));
    assertThat(profile.columnMoleculesPerCm2(982.2, 200)).isCloseTo(4.990e15, within(0.001e15));
    assertThat(profile.surfacePpb(4.990e15, 982.2, 200)).isCloseTo(1.554, within(0.001));
  }
}
