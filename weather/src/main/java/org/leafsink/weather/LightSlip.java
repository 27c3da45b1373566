package org.leafsink.weather;

import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.sun.ClearSky;

/** The usual ways in which light comes to be wrong by a constant factor. */
public enum LightSlip {
  DIVIDED_TWICE(
      1 / 3600.0,
      "was divided by 3600 once too often, or is in W/m2 under a unit of energy",
      "W/m2"),
  KILOWATTS(1e-3, "is in kW/m2", "kW/m2"),
  MEGAJOULES(3.6e-3, "is in MJ/m2 for each hour", "MJ/m2/h"),
  LANGLEYS_AN_HOUR(3600 / 41_840.0, "is in langleys for each hour", "Ly/h"),
  THIRD(1 / 3.0, "was divided by 3, as when one hour's sum is spread over 3 hours", ""),
  WATTS_AS_PHOTONS(
      1 / ClearSky.UMOL_PER_SOLAR_J, "is irradiance in W/m2, not photon flux (PPFD)", "W/m2"),
  LANGLEYS_A_DAY(86_400 / 41_840.0, "is in langleys a day", "Ly/day"),
  PHOTONS_AS_WATTS(ClearSky.UMOL_PER_SOLAR_J, "is photon flux (PPFD), not irradiance", "umol/m2/s"),
  THREEFOLD(3, "was summed over 3 hours, where a mean is needed", ""),
  KILOJOULES(3.6, "is in kJ/m2 for each hour", "kJ/m2/h"),
  JOULES(3600, "is in J/m2 for each hour, 3600 times its mean in W/m2", "J/m2/h");

  /** Bright hours lie within these shares of the clear sky in all but the darkest weeks. */
  private static final double CLOUDY = 0.35;

  private static final double BRILLIANT = 1.35;

  private final double factor;
  private final String cause;

  /** The unit that the values are really in; "" where only the file can be mended. */
  private final String unit;

  LightSlip(double factor, String cause, String unit) {
    this.factor = factor;
    this.cause = cause;
    this.unit = unit;
  }

  /**
   * Names the two likeliest slips, with their remedies.
   *
   * @param ratio of the bright hours' light to that of a clear sky
   * @param read the condition that the light was read as
   */
  public static String explain(double ratio, Condition read, Origin origin) {
    String slips =
        Stream.of(values())
            .filter(slip -> ratio / slip.factor >= CLOUDY && ratio / slip.factor <= BRILLIANT)
            .filter(
                slip ->
                    slip
                        != (read == Condition.PPFD_UMOL_M2_S ? PHOTONS_AS_WATTS : WATTS_AS_PHOTONS))
            .sorted(Comparator.comparingDouble(slip -> Math.abs(Math.log(ratio / slip.factor))))
            .limit(2)
            .map(slip -> "If it " + slip.cause + ", " + slip.remedy(read, origin) + ".")
            .collect(Collectors.joining(" "));
    return slips.isEmpty()
        ? "Check the sensor, and state the true unit, as in " + origin.stating(read, "UNIT") + "."
        : slips;
  }

  private String remedy(Condition read, Origin origin) {
    if (unit.isEmpty()) {
      return (factor > 1 ? "divide" : "multiply") + " it by 3";
    }
    Condition meant =
        this == PHOTONS_AS_WATTS ? Condition.PPFD_UMOL_M2_S : Condition.IRRADIANCE_W_M2;
    return "give " + origin.stating(read, unit).replace(read.column() + "=", meant.column() + "=");
  }
}
