package org.leafsink.column;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads arithmetic on numbers and named values, with the two usual forms of a rate constant and the
 * notation of FACSIMILE: D for an exponent, @ or ** for a power, and its functions. The first two
 * names must be the temperature in K and the air's density in molecules/cm³.
 */
final class Formula {
  private static final Pattern TOKEN =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?|J<\\d+>|[A-Za-z]\\w*|\\*\\*|\\S");
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "EXP",
          StrictMath::exp,
          "LOG",
          StrictMath::log,
          "LOG10",
          StrictMath::log10,
          "SQRT",
          Math::sqrt,
          "ABS",
          Math::abs,
          "SIGN",
          Math::signum);

  private final Deque<String> tokens;
  private final List<String> names;
  private final Supplier<String> allowed;

  /** A formula that has been read. */
  interface Term {
    /** Evaluates it, given a value for each name. */
    double of(double[] values);
  }

  private Formula(String text, List<String> names, Supplier<String> allowed) {
    this.allowed = allowed;
    tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(found -> found.group())
            .collect(Collectors.toCollection(ArrayDeque::new));
    this.names = names;
  }

  static Term parse(String text, List<String> names) {
    return parse(
        text,
        names,
        () ->
            "a number, A(...), Fo(...), an earlier constant such as k1, or one of "
                + names.stream()
                    .filter(name -> !name.matches("k\\d+"))
                    .collect(Collectors.joining(", ")));
  }

  /**
   * Parses a formula of some names. Of equal names the last counts. For a message, {@code allowed}
   * says what may stand where an unknown name does.
   */
  static Term parse(String text, List<String> names, Supplier<String> allowed) {
    Formula formula = new Formula(text, names, allowed);
    Term term = formula.sum();
    if (!formula.tokens.isEmpty()) {
      throw formula.expected("an operator such as *");
    }
    return term;
  }

  private Term sum() {
    Term term = product();
    while (next("+") || next("-")) {
      double sign = tokens.remove().equals("+") ? 1 : -1;
      Term left = term;
      Term right = product();
      term = v -> left.of(v) + sign * right.of(v);
    }
    return term;
  }

  private Term product() {
    Term term = factor();
    while (next("*") || next("/")) {
      boolean times = tokens.remove().equals("*");
      Term left = term;
      Term right = factor();
      term = times ? v -> left.of(v) * right.of(v) : v -> left.of(v) / right.of(v);
    }
    return term;
  }

  /** A power binds more tightly than a sign before it, and its exponent may have a sign. */
  private Term factor() {
    if (next("-") || next("+")) {
      double sign = tokens.remove().equals("+") ? 1 : -1;
      Term term = factor();
      return v -> sign * term.of(v);
    }
    Term base = atom();
    if (!next("@") && !next("**")) {
      return base;
    }
    tokens.remove();
    Term exponent = factor();
    return v -> StrictMath.pow(base.of(v), exponent.of(v));
  }

  private Term atom() {
    String token = tokens.isEmpty() ? "" : tokens.element();
    int index = names.lastIndexOf(token);
    DoubleUnaryOperator function = FUNCTIONS.get(token);
    if (token.equals("(")) {
      return arguments(1).get(0);
    }
    if (index < 0 && function == null && !token.matches("A|Fo|\\.?\\d.*")) {
      throw expected(allowed.get());
    }
    tokens.remove();
    if (index >= 0) {
      return v -> v[index];
    }
    if (function != null) {
      Term argument = arguments(1).get(0);
      return v -> function.applyAsDouble(argument.of(v));
    }
    return switch (token) {
      case "A" -> arrhenius(arguments(2));
      case "Fo" -> fallOff(arguments(4));
      default -> {
        double number = Double.parseDouble(token.replaceFirst("[dD]", "e"));
        yield v -> number;
      }
    };
  }

  private static Term arrhenius(List<Term> of) {
    Term factor = of.get(0);
    Term kelvins = of.get(1);
    return v -> factor.of(v) * StrictMath.exp(kelvins.of(v) / v[0]);
  }

  private static Term fallOff(List<Term> of) {
    return v -> {
      double low = of.get(0).of(v) * StrictMath.pow(v[0] / 300, -of.get(1).of(v)) * v[1];
      double ratio = low / (of.get(2).of(v) * StrictMath.pow(v[0] / 300, -of.get(3).of(v)));
      double decades = StrictMath.log10(ratio);
      return low / (1 + ratio) * StrictMath.pow(0.6, 1 / (1 + decades * decades));
    };
  }

  private List<Term> arguments(int count) {
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      take(i == 0 ? "(" : ",");
      terms.add(sum());
    }
    take(")");
    return terms;
  }

  private boolean next(String token) {
    return token.equals(tokens.peek());
  }

  private void take(String token) {
    if (!next(token)) {
      throw expected('"' + token + '"');
    }
    tokens.remove();
  }

  private ChemistryException expected(String what) {
    return new ChemistryException(
        (tokens.isEmpty() ? "a formula ends early" : "a formula has \"" + tokens.element() + '"')
            + "; expected "
            + what
            + ".");
  }
}
