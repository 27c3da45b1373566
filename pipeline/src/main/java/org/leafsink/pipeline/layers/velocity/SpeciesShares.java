package org.leafsink.pipeline.layers.velocity;

/**
 * An amount for each of a few species. A species is given by its index in {@link
 * Compositions#species}.
 */
public final class SpeciesShares {
  private final double[] bySpecies;
  private final double[] standingIn;
  private final boolean[] listed;
  private final int[] present;
  private int count;

  SpeciesShares(int allSpecies) {
    bySpecies = new double[allSpecies];
    standingIn = new double[allSpecies];
    listed = new boolean[allSpecies];
    present = new int[allSpecies];
  }

  void clear() {
    for (int k = 0; k < count; k++) {
      bySpecies[present[k]] = 0;
      standingIn[present[k]] = 0;
      listed[present[k]] = false;
    }
    count = 0;
  }

  /** Adds a share, of which some part stands in for trees without a value. */
  void add(int species, double share, double standInPart) {
    if (!listed[species]) {
      listed[species] = true;
      present[count++] = species;
    }
    bySpecies[species] += share;
    standingIn[species] += share * standInPart;
  }

  /** Returns whether any of some species, marked by index, is present. */
  boolean hasAny(boolean[] marked) {
    for (int k = 0; k < count; k++) {
      if (marked[present[k]]) {
        return true;
      }
    }
    return false;
  }

  /** Takes a part from each of the marked species, and returns the sum that was taken. */
  double reduce(boolean[] marked, double part) {
    double taken = 0;
    for (int k = 0; k < count; k++) {
      if (marked[present[k]]) {
        taken += part * bySpecies[present[k]];
        scale(present[k], 1 - part);
      }
    }
    return taken;
  }

  void scale(double factor) {
    for (int k = 0; k < count; k++) {
      scale(present[k], factor);
    }
  }

  private void scale(int species, double factor) {
    bySpecies[species] *= factor;
    standingIn[species] *= factor;
  }

  double total() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += bySpecies[present[k]];
    }
    return sum;
  }

  /** Returns the sum of each share times its species' value. */
  double meanOf(double[] values) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += bySpecies[present[k]] * values[present[k]];
    }
    return sum;
  }

  /** Returns the part of a species' share that stands in for trees without a value. */
  public double standingIn(int species) {
    return standingIn[species];
  }

  /** Returns how many species are present. */
  public int count() {
    return count;
  }

  /** Returns one of those that are present, in no particular order. */
  public int species(int k) {
    return present[k];
  }

  /** Returns a species' share, which is zero if it is absent. */
  public double of(int species) {
    return bySpecies[species];
  }

  /** Adds a multiple of the shares to an amount for each of all species. */
  public void addTo(double[] amounts, double factor) {
    for (int k = 0; k < count; k++) {
      amounts[present[k]] += factor * bySpecies[present[k]];
    }
  }
}
