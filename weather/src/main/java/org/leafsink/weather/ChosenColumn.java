package org.leafsink.weather;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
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

  private static final Unit RAIN_RATE = Unit.of("mm/s");

  /**
   * Returns the unit of a measure's other form: the sum of a rate of light, or the rate of a sum of
   * rain.
   */
  static Optional<Unit> overTime(Measure measure) {
    return Stream.of(
            Map.entry(Condition.IRRADIANCE_W_M2, ENERGY),
            Map.entry(Condition.PPFD_UMOL_M2_S, PHOTONS),
            Map.entry(Condition.RAIN_MM, RAIN_RATE))
        .filter(form -> measure.name().equals(form.getKey().column()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private boolean isOverTime() {
    return !unit.convertsTo(Unit.of(measure.unit()));
  }

  /** Returns whether its numbers are in the measure's unit already. */
  boolean isPlain() {
    return !isOverTime() && Math.abs(unit.in(Unit.of(measure.unit()), 1) - 1) < 1e-9;
  }

  /**
   * Turns its numbers into the measure's unit, given the seconds between rows, and those that a sum
   * covers.
   */
  DoubleUnaryOperator conversion(int stepS, int summedS) {
    boolean isRain = measure.name().equals(Condition.RAIN_MM.column());
    if (isOverTime()) {
      Unit form = overTime(measure).orElseThrow();
      return value -> isRain ? unit.in(form, value) * stepS : unit.in(form, value) / summedS;
    }
    Unit wanted = Unit.of(measure.unit());
    boolean plain = isPlain();
    double sampled = isRain && summedS > 0 && stepS > 0 ? (double) stepS / summedS : 1;
    return value -> sampled * (plain ? value : unit.in(wanted, value));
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
