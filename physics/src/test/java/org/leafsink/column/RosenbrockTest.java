package org.leafsink.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.leafsink.physics.Air;

class RosenbrockTest {
  private static final Air ROOM = new Air(298, 101_325);

  private static Rosenbrock solver(String text, double relativeError, double absoluteError) {
    ReactionNetwork network = ReactionNetwork.ofFacsimile(text);
    return new Rosenbrock(
        network,
        List.<double[]>of(network.constants().at(ROOM, 0, 1, 1)),
        relativeError,
        absoluteError);
  }

  /** With x of NO2 split, j (NO2 − x) = k x (O3 + x). */
  @Test
  void noAndOzoneReachThePhotostationaryState() {
    double[][] c = {{0, 2e11, 1e12, 0}};
    solver(
            "VARIABLE NO NO2 O3 O; % 8D-3 : NO2 = NO + O; % 7D4 : O = O3; % 2D-14 : NO + O3 = NO2;",
            1e-5, 1)
        .advance(c, 3600);
    double linear = 2e-14 * 1e12 + 8e-3;
    double x = (Math.sqrt(linear * linear + 4 * 2e-14 * 8e-3 * 2e11) - linear) / (2 * 2e-14);
    assertThat(c[0][0]).isCloseTo(x, withinPercentage(0.01));
    assertThat(c[0][0] + c[0][1]).isCloseTo(2e11, withinPercentage(1e-10));
    assertThat(c[0][3]).isCloseTo(8e-3 * (2e11 - x) / 7e4, withinPercentage(0.01));
  }

  /**
   * Robertson's problem, scaled by 1e12. The values at 40 s are from SciPy's Radau at a tolerance
   * of 1e-12.
   */
  @Test
  void robertsonsProblemIsSolved() {
    double[][] c = {{1e12, 0, 0}};
    solver(
            "VARIABLE A B C; % 0.04 : A = B; % 3D-5 : B + B = B + C; % 1D-8 : B + C = A + C;",
            1e-5, 1)
        .advance(c, 40);
    double[] expected = {0.7158271, 9.185535e-06, 0.2841637};
    for (int i = 0; i < 3; i++) {
      assertThat(c[0][i] / 1e12).isCloseTo(expected[i], withinPercentage(0.02));
    }
    assertThat(Arrays.stream(c[0]).sum()).isCloseTo(1e12, withinPercentage(1e-9));
  }

  /** dX/dt = −k X², though the Jacobian knows of only one X. */
  @Test
  void thePeroxySumKeepsTheSecondOrder() {
    double[] errors =
        IntStream.of(50, 100)
            .mapToDouble(
                steps -> {
                  double[][] c = {{1e9}};
                  Rosenbrock solver = solver("VARIABLE X; RO2 = X; % 1D-9*RO2 : X = ;", 1, 1);
                  IntStream.range(0, steps).forEach(step -> solver.advance(c, 1.0 / steps));
                  return c[0][0] / 5e8 - 1;
                })
            .toArray();
    assertThat(errors[0] / errors[1]).isGreaterThan(3.5);
  }

  @Test
  void droppedNitrogenIsCounted() {
    double[][] c = {{0, 1e10, 0}};
    Rosenbrock solver = solver("VARIABLE NO NO2 O3; % 0.1 : NO2 = O3;", 1e-5, 1);
    solver.advance(c, 10);
    assertThat(solver.nitrogenDropped(0))
        .isCloseTo(1e10 * (1 - Math.exp(-1)), withinPercentage(0.01));
    assertThat(solver.nitrogenDropped(0) + c[0][1]).isCloseTo(1e10, withinPercentage(1e-10));
  }

  @Test
  void anExplosionIsRefused() {
    assertThatThrownBy(
            () ->
                solver("VARIABLE X; % 1 : X + X = X + X + X;", 0.01, 1)
                    .advance(new double[][] {{1e9}}, 1))
        .isInstanceOf(ChemistryException.class)
        .hasMessageContaining("runs away");
  }

  @Test
  void sparseSolutionsSatisfyTheirDenseSystems() {
    Random random = new Random(6);
    for (int trial = 0; trial < 50; trial++) {
      int size = 1 + random.nextInt(30);
      List<BitSet> pattern = Stream.generate(BitSet::new).limit(size).toList();
      pattern.forEach(row -> random.ints(3, 0, size).forEach(row::set));
      SparseLu sparse = new SparseLu(pattern, 1);
      sparse.reset();
      RealMatrix dense = MatrixUtils.createRealIdentityMatrix(size);
      for (int i = 0; i < size; i++) {
        for (int j : pattern.get(i).stream().toArray()) {
          double value = 0.3 * random.nextDouble();
          sparse.entry(i, j)[0] += value;
          dense.addToEntry(i, j, value);
        }
      }
      double[] b = random.doubles(size).toArray();
      double[][] x =
          Arrays.stream(b).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
      sparse.factorize();
      sparse.solve(x);
      assertThat(dense.operate(Stream.of(x).mapToDouble(row -> row[0]).toArray()))
          .containsExactly(b, within(1e-12));
    }
  }
}
