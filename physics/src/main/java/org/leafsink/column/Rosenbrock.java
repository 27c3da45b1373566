package org.leafsink.column;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Integrates stiff chemistry in all boxes by the two-stage, L-stable Rosenbrock method with γ = 1 +
 * 1/√2. It is of second order with any approximation of the Jacobian, so one factorization serves
 * several steps, and it keeps every atom that the reactions keep. A step that errs too much, or
 * that makes a concentration negative, is halved.
 */
final class Rosenbrock {
  private static final double GAMMA = 1 + 1 / Math.sqrt(2);
  private static final int STEPS_PER_JACOBIAN = 10;
  private static final int MOST_HALVINGS = 40;
  private static final int MOST_TRIALS = 100_000;

  /** A thousandth of a molecule in a cm³ is rounding, which may be cut off at zero. */
  private static final double NEGLIGIBLE_PER_CM3 = 1e-3;

  /** Smaller numbers would only slow the arithmetic. */
  private static final double TRACE_PER_CM3 = 1e-50;

  private final Kinetics kinetics;
  private final int species;
  private final double relativeError;
  private final double absoluteErrorPerCm3;
  private final double[][] now;
  private final double[][] next;
  private final double[][] first;
  private final double[][] second;
  private @Nullable SparseLu matrix;
  private double matrixStepS;
  private int matrixAge;
  private int halvings;

  /** Takes each box's constants, and the error that one step may make. */
  Rosenbrock(
      ReactionNetwork network,
      List<double[]> constants,
      double relativeError,
      double absoluteErrorPerCm3) {
    kinetics = new Kinetics(network, constants);
    species = network.species().size();
    this.relativeError = relativeError;
    this.absoluteErrorPerCm3 = absoluteErrorPerCm3;
    now = new double[species + 1][constants.size()];
    next = new double[species + 1][constants.size()];
    first = new double[species + 1][constants.size()];
    second = new double[species + 1][constants.size()];
  }

  /**
   * Returns the atoms of nitrogen in each cm³ of a box that unbalanced reactions have dropped so
   * far.
   */
  double nitrogenDropped(int box) {
    return now[species][box];
  }

  /** Advances concentrations, by box and species. */
  void advance(double[][] c, double seconds) {
    for (int i = 0; i < species; i++) {
      gather(c, i, now[i]);
    }
    long whole = 1L << MOST_HALVINGS;
    int trials = 0;
    for (long done = 0; done < whole; trials++) {
      if (halvings > MOST_HALVINGS || trials > MOST_TRIALS) {
        throw new ChemistryException(
            "the reactions cannot be integrated: some concentration runs away. Check the rates, and"
                + " the emissions and initial values.");
      }
      double error = attempt(Math.scalb(seconds, -halvings));
      if (error <= 1) {
        for (int i = 0; i <= species; i++) {
          System.arraycopy(next[i], 0, now[i], 0, c.length);
        }
        done += whole >> halvings;
        halvings -= error < 0.2 && halvings > 0 && done % (whole >> (halvings - 1)) == 0 ? 1 : 0;
      } else {
        halvings++;
      }
    }
    for (int i = 0; i < species; i++) {
      scatter(now[i], c, i);
    }
  }

  private static void gather(double[][] c, int species, double[] byBox) {
    for (int k = 0; k < c.length; k++) {
      byBox[k] = c[k][species];
    }
  }

  private static void scatter(double[] byBox, double[][] c, int species) {
    for (int k = 0; k < c.length; k++) {
      c[k][species] = byBox[k];
    }
  }

  /**
   * Writes the result of one step to {@code next}, and returns its error as a share of what is
   * allowed.
   */
  private double attempt(double stepS) {
    if (matrix == null || stepS != matrixStepS || matrixAge == STEPS_PER_JACOBIAN) {
      matrix = kinetics.factorized(now, GAMMA * stepS);
      matrixStepS = stepS;
      matrixAge = 0;
      // Something grows faster than the step can follow, and the method would turn it into decay.
      if (!matrix.hasPositivePivots()) {
        matrix = null;
        return Double.POSITIVE_INFINITY;
      }
    }
    matrixAge++;
    for (double[] row : first) {
      Arrays.fill(row, 0);
    }
    kinetics.addTendencies(now, first);
    matrix.solve(first);
    for (int i = 0; i <= species; i++) {
      combine(next[i], 1, now[i], stepS, first[i]);
      combine(second[i], -2, first[i], 0, first[i]);
    }
    kinetics.addTendencies(next, second);
    matrix.solve(second);
    for (int i = 0; i <= species; i++) {
      combine(second[i], stepS / 2, first[i], stepS / 2, second[i]);
      combine(next[i], 1, next[i], 1, second[i]);
    }
    // The second stage's correction estimates the error. Solving once more takes out of it the
    // species that live for much less than the step, which the method damps rightly.
    matrix.solve(second);
    double error = 0;
    for (int i = 0; i < species; i++) {
      error = Math.max(error, judge(next[i], second[i]));
    }
    return error;
  }

  private static void combine(double[] target, double x, double[] a, double y, double[] b) {
    for (int k = 0; k < target.length; k++) {
      target[k] = x * a[k] + y * b[k];
    }
  }

  private double judge(double[] values, double[] errors) {
    double worst = 0;
    for (int k = 0; k < values.length; k++) {
      double allowed = absoluteErrorPerCm3 + relativeError * values[k];
      if (!(values[k] > -NEGLIGIBLE_PER_CM3
          && Math.abs(errors[k]) <= allowed
          && allowed < Double.POSITIVE_INFINITY)) {
        return Double.POSITIVE_INFINITY;
      }
      if (Math.abs(errors[k]) > worst * allowed) {
        worst = Math.abs(errors[k]) / allowed;
      }
      if (values[k] < TRACE_PER_CM3) {
        values[k] = 0;
      }
    }
    return worst;
  }
}
