package org.leafsink.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.leafsink.physics.Air;

/** Any species and the reactions among them, all of which are integrated. */
public final class ReactionNetwork {
  private final List<String> species;
  private final List<Equation> equations;
  private final List<Integer> peroxyRadicals;
  private final double[] nitrogen;
  private final Constants constants;

  /**
   * Gives each reaction's constant, in molecules, cm and s, under a share of a clear sky's light.
   */
  interface Constants {
    double[] at(Air air, double waterPerCm3, double cosZenith, double lightShare);
  }

  ReactionNetwork(
      List<String> species,
      List<Equation> equations,
      List<Integer> peroxyRadicals,
      double[] nitrogen,
      Constants constants) {
    this.species = List.copyOf(species);
    this.equations = List.copyOf(equations);
    this.peroxyRadicals = List.copyOf(peroxyRadicals);
    this.nitrogen = nitrogen.clone();
    this.constants = constants;
  }

  /**
   * Reads a mechanism in the FACSIMILE form of the Master Chemical Mechanism's website.
   *
   * @throws ChemistryException whose message starts with the line, if one is at fault
   */
  public static ReactionNetwork ofFacsimile(String text) {
    return Facsimile.read(text);
  }

  /** Takes the column's own reactions. Water is a condition, and has no amount of its own here. */
  public static ReactionNetwork of(Mechanism mechanism) {
    List<Compound> kept = Stream.of(Compound.values()).filter(gas -> gas != Compound.H2O).toList();
    List<Reaction> reactions = mechanism.reactions();
    List<Equation> equations = new ArrayList<>();
    for (Reaction reaction : reactions) {
      SortedMap<Integer, Double> change = new TreeMap<>();
      kept.stream()
          .filter(gas -> reaction.change()[gas.index()] != 0)
          .forEach(gas -> change.put(kept.indexOf(gas), reaction.change()[gas.index()]));
      equations.add(
          new Equation(
              0,
              reaction.reactants().stream().filter(kept::contains).map(kept::indexOf).toList(),
              change));
    }
    return new ReactionNetwork(
        kept.stream().map(Compound::name).toList(),
        equations,
        List.of(),
        kept.stream().mapToDouble(gas -> gas.nitrogen).toArray(),
        (air, water, cosZenith, lightShare) -> {
          double[] constants = mechanism.constants(air, water, cosZenith, lightShare);
          Arrays.setAll(
              constants,
              r ->
                  constants[r]
                      * StrictMath.pow(
                          water,
                          Collections.frequency(reactions.get(r).reactants(), Compound.H2O)));
          return constants;
        });
  }

  /** Returns the same species with no reactions. */
  public ReactionNetwork inert() {
    return new ReactionNetwork(
        species,
        List.of(),
        List.of(),
        nitrogen,
        (air, water, cosZenith, lightShare) -> new double[0]);
  }

  /** Returns the names of the species, in capitals. A species' number is its place here. */
  public List<String> species() {
    return species;
  }

  /** Returns how many reactions there are; one that goes both ways counts twice. */
  public int reactionCount() {
    return equations.size();
  }

  /** Returns how many atoms of nitrogen each species holds. */
  public double[] nitrogenAtoms() {
    return nitrogen.clone();
  }

  /** Returns the lines of the reactions that lose or gain nitrogen. */
  public List<Integer> unbalancedLines() {
    return equations.stream()
        .filter(each -> nitrogenDropped(each) != 0)
        .map(Equation::line)
        .distinct()
        .toList();
  }

  /** Returns the atoms of nitrogen that a reaction loses; negative if it gains some. */
  double nitrogenDropped(Equation equation) {
    double dropped = -equation.net(nitrogen);
    return Math.abs(dropped) < 1e-12 ? 0 : dropped;
  }

  List<Equation> equations() {
    return equations;
  }

  List<Integer> peroxyRadicals() {
    return peroxyRadicals;
  }

  Constants constants() {
    return constants;
  }
}
