package org.leafsink.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NearestPlotsTest {
  @Property(seed = "10", tries = 60)
  void neighboursAreThoseOfAFullSortWithTiesToTheEarlierPlot(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(120);
    int neighbours = 1 + random.nextInt(20);
    double[] x = random.ints(count, -20, 50).asDoubleStream().toArray();
    double[] y = random.ints(count, -20, 50).asDoubleStream().toArray();
    double[] xs = IntStream.range(0, 1 + random.nextInt(30)).asDoubleStream().toArray();
    double[] ys = IntStream.range(0, 1 + random.nextInt(30)).mapToDouble(row -> 30 - row).toArray();
    boolean[] pending = new boolean[xs.length * ys.length];
    Arrays.fill(pending, true);
    new NearestPlots(new Sites(x, y), neighbours)
        .search(
            xs,
            ys,
            pending.clone(),
            (point, plots, squared, n) -> {
              int[] expected =
                  IntStream.range(0, count)
                      .boxed()
                      .sorted(
                          Comparator.comparingDouble(
                              i ->
                                  Math.pow(x[i] - xs[point % xs.length], 2)
                                      + Math.pow(y[i] - ys[point / xs.length], 2)))
                      .limit(neighbours)
                      .mapToInt(i -> i)
                      .sorted()
                      .toArray();
              assertThat(Arrays.copyOf(plots, n)).isEqualTo(expected);
              pending[point] = false;
            });
    assertThat(pending).containsOnly(false);
  }

  @Test
  void distancesBelowAMetreCountAsOne() {
    assertThat(new InverseDistance(2).weight(0)).isEqualTo(1);
    assertThat(new InverseDistance(3).weight(4)).isEqualTo(0.125);
  }

  @Test
  void aPlotWithinAMetreWeighsAsOneAtAMetre() {
    double[] weights = new double[4];
    new InverseDistance(1).weigh(new int[4], new double[] {0, 0.25, 4, 16}, 4, weights);
    assertThat(weights)
        .containsExactly(new double[] {4 / 11.0, 4 / 11.0, 2 / 11.0, 1 / 11.0}, offset(1e-15));
  }
}
