package org.leafsink.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KrigingTest {
  @Test
  void twoPlotsGetTheWeightsAndErrorOfTheClosedForm() {
    Kriging kriging =
        new Kriging(new Sites(new double[] {0, 3000}, new double[2]), new Variogram(0.5, 1, 1000));
    double[] squared = {1e6, 4e6};
    double[] w = new double[2];
    kriging.weigh(new int[] {0, 1}, squared, 2, w);
    double first = 0.5 + (Math.exp(-1) - Math.exp(-2)) / (2 * (1.5 - Math.exp(-3)));
    assertThat(w).containsExactly(new double[] {first, 1 - first}, within(1e-7));
    double variance =
        1.5 * (1 + w[0] * w[0] + w[1] * w[1])
            + 2 * w[0] * w[1] * Math.exp(-3)
            - 2 * w[0] * Math.exp(-1)
            - 2 * w[1] * Math.exp(-2);
    assertThat(kriging.errorVariance(new int[] {0, 1}, squared, 2, w))
        .isCloseTo(variance, within(1e-12));
  }

  @Test
  void aKnownVariogramIsRecoveredAndItsIntervalsHold() {
    // Along a line, an exponential covariance is a first-order autoregression.
    Random random = new Random(11);
    double keep = Math.exp(-2000.0 / 20_000);
    double[] values = new double[4000];
    double field = 0;
    for (int i = 0; i < values.length; i++) {
      field = keep * field + Math.sqrt(1 - keep * keep) * random.nextGaussian();
      values[i] = field + Math.sqrt(0.5) * random.nextGaussian();
    }
    Sites sites =
        new Sites(
            IntStream.range(0, values.length).mapToDouble(i -> 2000.0 * i).toArray(),
            new double[values.length]);
    Variogram fitted = Variogram.fit(sites, values);
    assertThat(new double[] {fitted.nugget() / 0.5, fitted.sill(), fitted.rangeM() / 20_000})
        .containsExactly(new double[] {1, 1, 1}, within(0.25));
    assertThat(
            new CrossValidation(sites, values, fitted, 0)
                .of(new Kriging(sites, fitted), 16)
                .within90())
        .isCloseTo(0.9, within(0.02));
  }

  @Property(seed = "12", tries = 10)
  void theSpectrumGivesTheVarianceThatAllPairsDo(@ForAll long seed) {
    Random random = new Random(seed);
    Variogram variogram = new Variogram(0, 1, 5000 + random.nextInt(200_000));
    int n = 50 * 50 + 25;
    // Cells of 2 km with weight one, less scattered plots that carry all that weight.
    Sites sites =
        new Sites(
            IntStream.range(0, n)
                .mapToDouble(i -> i < 2500 ? i % 50 * 2000 : random.nextInt(100_000))
                .toArray(),
            IntStream.range(0, n)
                .mapToDouble(i -> i < 2500 ? i / 50 * 2000 : random.nextInt(100_000))
                .toArray());
    double[] weights = IntStream.range(0, n).mapToDouble(i -> i < 2500 ? 1 : -100).toArray();
    Spectrum spectrum = new Spectrum(variogram.rangeM(), 2000);
    double[] transform = new double[2 * Spectrum.WAVES];
    double pairs = 0;
    for (int a = 0; a < n; a++) {
      Spectrum.addProduct(
          transform,
          weights[a],
          spectrum.phases(0, sites.x()[a]),
          spectrum.phases(1, sites.y()[a]));
      for (int b = 0; b < n; b++) {
        pairs += weights[a] * weights[b] * variogram.covariance(sites.squaredM2(a, b));
      }
    }
    assertThat(Math.sqrt(spectrum.variance(variogram, transform, 2500 + 25e4)))
        .isCloseTo(Math.sqrt(pairs), withinPercentage(5));
  }
}
