package org.leafsink.species;

/**
 * One row of a species table. Velocities are per one-sided leaf area.
 *
 * @param spcd the FIA species code
 * @param name the common or else the scientific name; may be empty
 * @param dayBasis where the day value comes from, such as "stated"; may be empty
 */
public record Species(
    int spcd,
    String name,
    double vdDayCmPerS,
    double vdNightCmPerS,
    String dayBasis,
    String nightBasis) {}
