package org.leafsink.weather;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.leafsink.physics.Unit;

/**
 * A column that holds a measure.
 *
 * @param unit that which its numbers are in
 * @param unitText the same as it is written
 * @param guessed whether only the size of the numbers shows the unit
 * @param hasOurName whether the table or the user calls it by the measure's name
 * @param rank lower for a better name
 */
record ChosenColumn(
    Measure measure,
    RawColumn raw,
    Unit unit,
    String unitText,
    boolean guessed,
    boolean hasOurName,
    int rank) {
  private static final Unit ENERGY = Unit.of("J/m2");
  private static final Unit PHOTONS = Unit.of("umol/m2");

  /** Returns the unit of a measure's sum over seconds, if tables hold such sums. */
  static Optional<Unit> sumOf(Measure measure) {
    return measure.equals(Measure.of(Condition.IRRADIANCE_W_M2))
        ? Optional.of(ENERGY)
        : Optional.of(PHOTONS)
            .filter(unused -> measure.equals(Measure.of(Condition.PPFD_UMOL_M2_S)));
  }

  /** Returns whether its numbers are sums over a row's interval, such as MJ/m². */
  boolean isSum() {
    return !unit.convertsTo(Unit.of(measure.unit()));
  }

  /** Returns whether its numbers are in the measure's unit already. */
  boolean isPlain() {
    return !isSum() && Math.abs(unit.in(Unit.of(measure.unit()), 1) - 1) < 1e-9;
  }

  /** Turns its numbers into the measure's unit, given the seconds that a sum covers. */
  DoubleUnaryOperator conversion(int summedS) {
    if (isPlain()) {
      return value -> value;
    }
    Unit wanted = isSum() ? sumOf(measure).orElseThrow() : Unit.of(measure.unit());
    double divisor = isSum() ? summedS : 1;
    return value -> unit.in(wanted, value) / divisor;
  }

  String title() {
    return raw.heading().title();
  }

  /** Says how it is read; empty if it has our name and the user has said nothing of it. */
  Optional<String> translation() {
    if (hasOurName && raw.heading().given().isEmpty()) {
      return Optional.empty();
    }
    String unitNote =
        guessed
            ? " (taken to be in " + unitText + ")"
            : title().contains(unitText + ")") || title().contains(unitText + "]")
                ? ""
                : " (" + unitText + ")";
    return Optional.of(title() + unitNote + " as " + measure.name());
  }
}
