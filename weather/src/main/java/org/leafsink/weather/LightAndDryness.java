package org.leafsink.weather;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.leaf.Humidity;
import org.leafsink.sun.ClearSky;

/** Light and the air's dryness, from whichever columns of a table have the most of them. */
public record LightAndDryness(Measurements table) {
  /** The conditions that can give light. */
  public static final List<Condition> LIGHT =
      List.of(Condition.PPFD_UMOL_M2_S, Condition.IRRADIANCE_W_M2);

  /** The conditions that can give dryness, the best first. */
  public static final List<Condition> DRYNESS =
      List.of(
          Condition.VPD_KPA,
          Condition.RELATIVE_HUMIDITY_PERCENT,
          Condition.DEW_POINT_C,
          Condition.VAPOUR_PRESSURE_KPA,
          Condition.SPECIFIC_HUMIDITY_KG_KG,
          Condition.MIXING_RATIO_KG_KG);

  /** Sensors that disagree can put the dew point a little above the air's temperature. */
  private static final double MOST_DEW_ABOVE_AIR_K = 5;

  /** Returns the measures to read for some conditions, with all that can stand in for them. */
  public static List<Measure> measures(Collection<Condition> conditions) {
    Set<Condition> all = new LinkedHashSet<>(conditions);
    Stream.of(LIGHT, DRYNESS)
        .filter(group -> !Collections.disjoint(group, conditions))
        .forEach(all::addAll);
    if (all.contains(Condition.SPECIFIC_HUMIDITY_KG_KG)) {
      all.add(Condition.PRESSURE_PA);
    }
    return all.stream().map(Measure::of).toList();
  }

  /** Takes the first of some conditions that has nearly as many values as any. */
  private Optional<Condition> fullest(Stream<Condition> alternatives) {
    List<Condition> present = alternatives.filter(table::has).toList();
    long most = present.stream().mapToLong(table::count).max().orElse(0);
    return present.stream()
        .filter(condition -> 1.1 * (double) table.count(condition) >= (double) most)
        .findFirst();
  }

  /** Returns photon flux or irradiance, from itself or from the other. */
  public Optional<double[]> light(Condition wanted) {
    double factor =
        wanted == Condition.PPFD_UMOL_M2_S
            ? ClearSky.UMOL_PER_SOLAR_J
            : 1 / ClearSky.UMOL_PER_SOLAR_J;
    return fullest(Stream.concat(Stream.of(wanted), LIGHT.stream()))
        .map(
            found ->
                Arrays.stream(table.column(found))
                    .map(value -> found == wanted ? value : value * factor)
                    .toArray());
  }

  /** Returns the condition that gives the dryness best. */
  public Optional<Condition> dryness() {
    return fullest(
        DRYNESS.stream().filter(each -> !needsPressure(each) || table.has(Condition.PRESSURE_PA)));
  }

  /** Refuses a table that has a column like light, where a clear sky would be assumed instead. */
  public void refuseUnreadLight() {
    refuseUnread("sunlight", table.lookalike(LIGHT, Meaning::resemblesLight));
  }

  /** Refuses a table that has a column like humidity, where moist air would be assumed instead. */
  void refuseUnreadHumidity() {
    refuseUnread(
        "humidity",
        table
            .lookalike(DRYNESS, Meaning::resemblesHumidity)
            .map(
                cause ->
                    DRYNESS.stream().anyMatch(table::has)
                        ? "A dew point or a vapour pressure needs a column of temperature beside"
                            + " it, and a mass of vapour needs one of pressure too. Add them, or"
                            + " set weather.relative_humidity_percent."
                        : cause));
  }

  private void refuseUnread(String what, Optional<String> cause) {
    if (cause.isPresent()) {
      throw new InputException(
          table + " gives no " + what + " that leafsink can use. " + cause.get());
    }
  }

  /** Returns the deficit in kPa from one of {@link #DRYNESS}, given each row's temperature. */
  public double[] deficitKpa(Condition from, double[] celsius) {
    double[] values = table.column(from);
    double[] pressure = needsPressure(from) ? table.column(Condition.PRESSURE_PA) : values;
    int[] wrong =
        IntStream.range(0, values.length)
            .filter(i -> isImpossible(from, values[i], celsius[i], pressure[i]))
            .toArray();
    if (wrong.length > 0.05 * (double) table.count(from)) {
      throw table.problem(wrong[0], whyImpossible(from, table.origin("")));
    }
    table.leaveOut(from, values, wrong);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> deficitKpa(from, values[i], celsius[i], pressure[i]))
        .toArray();
  }

  /**
   * Returns whether one of {@link #DRYNESS} is a mass of vapour, which gives no deficit by itself.
   */
  public static boolean needsPressure(Condition from) {
    return from == Condition.SPECIFIC_HUMIDITY_KG_KG || from == Condition.MIXING_RATIO_KG_KG;
  }

  /** Returns whether a value of one of {@link #DRYNESS} is well beyond dry or saturated air. */
  public static boolean isImpossible(
      Condition from, double value, double celsius, double pressurePa) {
    return switch (from) {
      case VPD_KPA -> Condition.exceedsSaturation(value, celsius);
      case RELATIVE_HUMIDITY_PERCENT -> false;
      case DEW_POINT_C -> value > celsius + MOST_DEW_ABOVE_AIR_K;
      default -> deficitKpa(from, value, celsius + MOST_DEW_ABOVE_AIR_K, pressurePa) == 0;
    };
  }

  /** Says that one of {@link #DRYNESS} is impossible, and what to do. */
  public static String whyImpossible(Condition from, Origin origin) {
    return switch (from) {
      case VPD_KPA ->
          "vpd_kpa is more than air of that temperature can hold. If it is in hPa, divide it by"
              + " 10.";
      case DEW_POINT_C ->
          origin.title(List.of(from))
              + " is well above the air's temperature. If it is in Fahrenheit, say so, as in "
              + origin.stating(from, "degF")
              + ".";
      default ->
          origin.title(List.of(from))
              + " is more than air of that temperature can hold. State its true unit, as in "
              + origin.stating(from, "UNIT")
              + ".";
    };
  }

  /** Returns the deficit in kPa from a value of one of {@link #DRYNESS}. */
  public static double deficitKpa(Condition from, double value, double celsius, double pressurePa) {
    return switch (from) {
      case RELATIVE_HUMIDITY_PERCENT -> Humidity.deficitKpa(celsius, value);
      case DEW_POINT_C -> Humidity.deficitAtDewPointKpa(celsius, value);
      case VAPOUR_PRESSURE_KPA -> Math.max(0, Humidity.deficitKpa(celsius, 0) - value);
      case SPECIFIC_HUMIDITY_KG_KG -> Humidity.deficitAtSpecificKpa(celsius, value, pressurePa);
      case MIXING_RATIO_KG_KG ->
          Humidity.deficitAtSpecificKpa(celsius, value / (1 + value), pressurePa);
      default -> value;
    };
  }
}
