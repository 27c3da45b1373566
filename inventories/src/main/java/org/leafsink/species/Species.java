package org.leafsink.species;

import java.time.Month;
import java.util.List;

/**
 * The leaf deposition velocities that a species has come to, per one-sided leaf area.
 *
 * @param spcd the FIA species code
 * @param name the common or else the scientific name; may be empty
 * @param leaflessMonths in the calendar's order
 */
public record Species(
    int spcd, String name, Velocity day, Velocity night, List<Month> leaflessMonths) {
  /** A species that has leaves all year. */
  public Species(int spcd, String name, Velocity day, Velocity night) {
    this(spcd, name, day, night, List.of());
  }

  /**
   * One velocity.
   *
   * @param basis where it comes from: "stated", "derived", "generic", or the user's own word
   * @param source equal for values that share one error, such as all taken from one row
   */
  public record Velocity(double cmPerS, double sdCmPerS, String basis, String source) {}
}
