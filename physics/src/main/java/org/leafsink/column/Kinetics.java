package org.leafsink.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rates of a network's reactions in all boxes, and their analytic Jacobian. Arrays are by
 * species, then by box. One more row follows the species: the nitrogen that the reactions have
 * dropped.
 */
final class Kinetics {
  private final List<Step> steps = new ArrayList<>();
  private final int[] peroxyRadicals;
  private final double[] peroxySum;
  private final double[] ones;
  private final double[] rate;
  private final SparseLu matrix;

  /**
   * One reaction.
   *
   * @param reactants two; a negative one is the peroxy sum, or stands for none
   * @param entries for each reactant that is a species, the matrix entry of each changed row
   */
  private record Step(
      double[] constants, int[] reactants, int[] rows, double[] changes, double[][][] entries) {}

  private static final int NONE = Equation.PEROXY_SUM - 1;

  /** Takes each box's constants. */
  Kinetics(ReactionNetwork network, List<double[]> constants) {
    int boxes = constants.size();
    int dropped = network.species().size();
    peroxyRadicals = network.peroxyRadicals().stream().mapToInt(Integer::intValue).toArray();
    peroxySum = new double[boxes];
    rate = new double[boxes];
    ones = new double[boxes];
    Arrays.fill(ones, 1);
    List<BitSet> pattern = Stream.generate(BitSet::new).limit(dropped + 1L).toList();
    for (int r = 0; r < network.equations().size(); r++) {
      int index = r;
      Equation equation = network.equations().get(r);
      SortedMap<Integer, Double> change = new TreeMap<>(equation.change());
      if (network.nitrogenDropped(equation) != 0) {
        change.put(dropped, network.nitrogenDropped(equation));
      }
      change
          .keySet()
          .forEach(
              row ->
                  equation.reactants().stream()
                      .filter(reactant -> reactant >= 0)
                      .forEach(pattern.get(row)::set));
      steps.add(
          new Step(
              constants.stream().mapToDouble(ofBox -> ofBox[index]).toArray(),
              Stream.concat(equation.reactants().stream(), Stream.of(NONE, NONE))
                  .limit(2)
                  .mapToInt(Integer::intValue)
                  .toArray(),
              change.keySet().stream().mapToInt(Integer::intValue).toArray(),
              change.values().stream().mapToDouble(Double::doubleValue).toArray(),
              new double[2][][]));
    }
    matrix = new SparseLu(pattern, boxes);
    for (Step step : steps) {
      Arrays.setAll(
          step.entries,
          i ->
              IntStream.of(step.rows)
                  .filter(row -> step.reactants[i] >= 0)
                  .mapToObj(row -> matrix.entry(row, step.reactants[i]))
                  .toArray(double[][]::new));
    }
  }

  private void sumPeroxy(double[][] c) {
    Arrays.fill(peroxySum, 0);
    for (int radical : peroxyRadicals) {
      addScaled(peroxySum, 1, c[radical]);
    }
  }

  private double[] amount(double[][] c, int reactant) {
    return reactant >= 0 ? c[reactant] : reactant == NONE ? ones : peroxySum;
  }

  /** Adds how fast each concentration changes. */
  void addTendencies(double[][] c, double[][] perS) {
    sumPeroxy(c);
    for (Step step : steps) {
      setRate(step.constants, amount(c, step.reactants[0]), amount(c, step.reactants[1]));
      for (int i = 0; i < step.rows.length; i++) {
        addScaled(perS[step.rows[i]], step.changes[i], rate);
      }
    }
  }

  /**
   * Returns the factorized matrix I − seconds × Jacobian, which holds until the next call. The
   * peroxy sum counts as a constant in it, as its derivative would join every radical to every
   * other.
   */
  SparseLu factorized(double[][] c, double seconds) {
    sumPeroxy(c);
    matrix.reset();
    for (Step step : steps) {
      for (int varied = 0; varied < 2; varied++) {
        setRate(step.constants, amount(c, step.reactants[1 - varied]), ones);
        for (int i = 0; i < step.entries[varied].length; i++) {
          addScaled(step.entries[varied][i], -seconds * step.changes[i], rate);
        }
      }
    }
    matrix.factorize();
    return matrix;
  }

  private void setRate(double[] constants, double[] first, double[] second) {
    double[] byBox = rate;
    for (int k = 0; k < byBox.length; k++) {
      byBox[k] = constants[k] * first[k] * second[k];
    }
  }

  private static void addScaled(double[] target, double factor, double[] values) {
    for (int k = 0; k < target.length; k++) {
      target[k] += factor * values[k];
    }
  }
}
