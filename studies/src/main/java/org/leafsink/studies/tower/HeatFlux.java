package org.leafsink.studies.tower;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Measure;

/** The two turbulent fluxes of heat, and the names of the columns that tell their quality. */
enum HeatFlux {
  H(Condition.SENSIBLE_HEAT_W_M2),
  LE(Condition.LATENT_HEAT_W_M2);

  /** AmeriFlux's numbers for a sensor's place, or nothing. */
  static final String POSITION = "(_\\d+)*";

  private final Condition condition;

  HeatFlux(Condition condition) {
    this.condition = condition;
  }

  Condition condition() {
    return condition;
  }

  private String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns our name for a flag that is 0 in the rows to use. */
  String flagName() {
    return condition.column().replace("_w_m2", "_flag");
  }

  /** Returns whether a column tells filled from measured values, as in FLUXNET and REddyProc. */
  boolean isFillFlag(String name) {
    return name.matches(symbol() + "(_(pi|f|mds|ustar|\\d+))*_f?qc" + POSITION);
  }

  /** Returns whether a column grades the turbulence, as in EddyPro and AmeriFlux. */
  boolean isTestFlag(String name) {
    return name.matches("(qc_?" + symbol() + "|" + symbol() + "(_pi)?_ssitc_test)" + POSITION);
  }

  /** Returns the flux in a column whose name has no mark of gap filling. */
  Measure unfilled() {
    return new Measure(
        "unfilled_" + condition.column(),
        condition.unit(),
        List.of(new Measure.Alias(symbol() + "(_ustar)?(?!.*_f(_|$))", condition.unit(), false)),
        true);
  }

  /** Returns what to read beside the flux, in a table with some columns. */
  List<Measure> companions(Collection<String> names) {
    return Stream.concat(
            Stream.of(unfilled()),
            names.stream()
                .filter(name -> name.equals(flagName()) || isFillFlag(name) || isTestFlag(name))
                .sorted()
                .map(name -> new Measure(name, "1", List.of(), false)))
        .toList();
  }
}
