package org.leafsink.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.physics.Air;

/**
 * Reads the FACSIMILE exports of the Master Chemical Mechanism. Rates are parsed as formulas, and
 * never run as code.
 */
final class Facsimile {
  private static final int MOST_SPECIES = 7000;
  private static final int MOST_REACTIONS = 25_000;
  private static final int MOST_COEFFICIENTS = 2000;
  private static final int LONGEST_FORMULA = 1000;
  private static final double OXYGEN_SHARE = 0.2095;
  private static final double NITROGEN_SHARE = 0.7809;

  /** The gases of the air itself, which may stand in a rate or in a reaction. */
  private static final List<String> BULK = List.of("M", "O2", "N2", "H2O");

  private static final String PEROXY = "RO2";
  private static final Pattern ASSIGNMENT = Pattern.compile("(J<\\d+>|[A-Z]\\w*) ?=(.*)");
  private static final Pattern PARTY = Pattern.compile("(\\d{1,2}(?:\\.\\d+)? ?)?([A-Z]\\w*)");
  private static final Pattern STATED_COUNT = Pattern.compile("(?i)No\\. of Reactions *= *\\d+");

  private final Map<String, Integer> species = new LinkedHashMap<>();
  private final List<Integer> peroxyRadicals = new ArrayList<>();
  private final List<String> names =
      new ArrayList<>(List.of("TEMP", "M", "O2", "N2", "H2O", PEROXY));
  private final List<Formula.Term> coefficients = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();
  private final List<Formula.Term> rates = new ArrayList<>();
  private boolean hasPeroxySum;

  private Facsimile() {
    Photolysis.ALL.forEach(light -> names.add(light.name()));
  }

  static ReactionNetwork read(String text) {
    Facsimile file = new Facsimile();
    for (Statement statement : Statement.allOf(text)) {
      try {
        file.add(statement);
      } catch (ChemistryException e) {
        throw new ChemistryException(statement.line(), e);
      }
    }
    if (file.equations.isEmpty()) {
      throw new ChemistryException(
          "it holds no reactions. Export the mechanism in FACSIMILE form.");
    }
    if (text.contains("Subset generated") && !STATED_COUNT.matcher(text).find()) {
      throw new ChemistryException(
          "it lacks the \"End of Subset\" line that closes an export, so it may be cut short."
              + " Export it again.");
    }
    List<String> all = List.copyOf(file.species.keySet());
    return new ReactionNetwork(
        all,
        file.equations,
        file.peroxyRadicals,
        NitrogenAtoms.of(all, file.equations),
        file::constants);
  }

  private void add(Statement statement) {
    String text = statement.text();
    Matcher assignment = ASSIGNMENT.matcher(text);
    if (text.startsWith("%")) {
      addReactions(statement);
    } else if (text.matches("VARIABLE( .*)?")) {
      Stream.of(text.split(" ", -1)).skip(1).forEach(this::declare);
    } else if (!assignment.matches()) {
      throw new ChemistryException(
          "expected a comment (*), VARIABLE, NAME = formula, or % rate : reactants = products."
              + " Correct it, or export the mechanism in FACSIMILE form.");
    } else if (assignment.group(1).equals(PEROXY)) {
      hasPeroxySum = true;
      peroxyRadicals.clear();
      terms(assignment.group(2)).forEach(name -> peroxyRadicals.add(number(name)));
    } else {
      limit(coefficients.size(), MOST_COEFFICIENTS, "coefficients");
      if (mentionsPeroxy(assignment.group(2))) {
        throw new ChemistryException(
            "a named coefficient may not depend on RO2. Multiply by RO2 in the reactions instead.");
      }
      coefficients.add(formula(assignment.group(2)));
      names.add(assignment.group(1));
    }
  }

  private void declare(String name) {
    if (!name.matches("[A-Z]\\w*")) {
      throw new ChemistryException(
          "\""
              + name
              + "\" in the VARIABLE list is no name. Correct it, and close the list with a"
              + " semicolon.");
    }
    if (!BULK.contains(name) && !species.containsKey(name)) {
      limit(species.size(), MOST_SPECIES, "species");
      species.put(name, species.size());
    }
  }

  private static void limit(int count, int most, String what) {
    if (count >= most) {
      throw new ChemistryException(
          "past the limit of " + most + " " + what + ". Export a smaller subset.");
    }
  }

  private int number(String name) {
    Integer number = species.get(name);
    if (number == null) {
      throw new ChemistryException(
          "\"" + name + "\" is not in the VARIABLE list. Correct the name, or add it there.");
    }
    return number;
  }

  private static boolean mentionsPeroxy(String formula) {
    return Arrays.asList(formula.split("\\W+", -1)).contains(PEROXY);
  }

  private Formula.Term formula(String text) {
    if (text.length() > LONGEST_FORMULA) {
      throw new ChemistryException(
          "a formula is longer than the limit of "
              + LONGEST_FORMULA
              + " characters. Name some of its parts.");
    }
    return Formula.parse(
        text,
        names,
        () ->
            "a number, a function such as EXP, a coefficient that is defined above it, a known"
                + " J<n>, or one of TEMP, M, O2, N2, H2O and RO2");
  }

  private static Stream<String> terms(String sum) {
    return sum.isBlank() ? Stream.of() : Stream.of(sum.split("\\+", -1)).map(String::strip);
  }

  /** Reads "% rate : A = B", or "% forward % backward : A = B". */
  private void addReactions(Statement statement) {
    String[] halves = statement.text().substring(1).split(":", -1);
    String[] ways = halves[0].split("%", -1);
    String[] sides = halves[halves.length - 1].split("=", -1);
    if (halves.length != 2 || ways.length > 2 || sides.length != 2) {
      throw new ChemistryException(
          "expected % rate : reactants = products ; with one colon and one equals sign. Correct"
              + " it.");
    }
    for (int way = 0; way < ways.length; way++) {
      addReaction(statement.line(), ways[way], sides[way], sides[1 - way]);
    }
  }

  private void addReaction(int line, String rate, String from, String to) {
    limit(equations.size(), MOST_REACTIONS, "reactions");
    Formula.Term constant = formula(rate);
    List<Integer> reactants = new ArrayList<>();
    SortedMap<Integer, Double> change = new TreeMap<>();
    for (String name : terms(from).toList()) {
      if (BULK.contains(name)) {
        Formula.Term before = constant;
        Formula.Term amount = formula(name);
        constant = v -> before.of(v) * amount.of(v);
      } else {
        reactants.add(number(name));
        change.merge(number(name), -1.0, Double::sum);
      }
    }
    terms(to).forEach(term -> addProduct(term, change));
    change.values().removeIf(amount -> amount == 0);
    if (mentionsPeroxy(rate)) {
      if (!hasPeroxySum) {
        throw new ChemistryException(
            "the rate uses RO2, which is not defined above it. Add the sum RO2 = ... that the"
                + " export came with.");
      }
      reactants.add(Equation.PEROXY_SUM);
    }
    if (reactants.size() > 2) {
      throw new ChemistryException(
          "expected at most two reactants, counting RO2. Put any third into the rate.");
    }
    equations.add(new Equation(line, reactants, change));
    rates.add(constant);
  }

  private void addProduct(String term, Map<Integer, Double> change) {
    Matcher party = PARTY.matcher(term);
    if (!party.matches()) {
      throw new ChemistryException(
          "\"" + term + "\" is no product. Join names with +, and end with a semicolon.");
    }
    if (!BULK.contains(party.group(2))) {
      change.merge(
          number(party.group(2)),
          party.group(1) == null ? 1 : Double.parseDouble(party.group(1)),
          Double::sum);
    }
  }

  /** A rate that uses RO2 is given for each molecule of it. */
  private double[] constants(Air air, double waterPerCm3, double cosZenith, double lightShare) {
    double m = air.moleculesPerCm3();
    double[] values =
        Arrays.copyOf(
            new double[] {
              air.temperatureK(), m, OXYGEN_SHARE * m, NITROGEN_SHARE * m, waterPerCm3, 1
            },
            names.size());
    int next = names.indexOf(PEROXY) + 1;
    for (Photolysis light : Photolysis.ALL) {
      values[next++] = light.perS(cosZenith) * lightShare;
    }
    for (Formula.Term coefficient : coefficients) {
      values[next++] = coefficient.of(values);
    }
    double[] doubled = values.clone();
    doubled[names.indexOf(PEROXY)] = 2;
    double[] constants = new double[rates.size()];
    for (int r = 0; r < constants.length; r++) {
      constants[r] = rates.get(r).of(values);
      Equation equation = equations.get(r);
      if (!(constants[r] >= 0 && constants[r] < Double.POSITIVE_INFINITY)) {
        throw new ChemistryException(
            equation.line(),
            new ChemistryException("the rate comes to " + constants[r] + ". Correct its formula."));
      }
      if (equation.reactants().contains(Equation.PEROXY_SUM)
          && !(Math.abs(rates.get(r).of(doubled) - 2 * constants[r]) <= 1e-9 * constants[r])) {
        throw new ChemistryException(
            equation.line(),
            new ChemistryException(
                "the rate uses RO2 but is not proportional to it. Write it as a product with"
                    + " RO2."));
      }
    }
    return constants;
  }
}
