package org.leafsink.pipeline.uptake.schemes;

/**
 * The weather of one interval at one cell, as a scheme sees it. An interval need not be an hour
 * long.
 *
 * @param soilWaterMpa zero for wet soil, and negative otherwise
 * @param cosZenith of the sun in the interval's middle; positive while it is up
 * @param month from 1 to 12
 * @param season Wesely's, from 1 to 5, where a table gives it; else zero
 */
record Hour(
    double celsius,
    double ppfdUmolPerM2S,
    double vpdKpa,
    double soilWaterMpa,
    double cosZenith,
    int month,
    int season) {
  boolean isSunUp() {
    return cosZenith > 0;
  }
}
