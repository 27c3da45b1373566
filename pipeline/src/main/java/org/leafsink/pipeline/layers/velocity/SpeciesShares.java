package org.leafsink.pipeline.layers.velocity;

/**
 * An amount for each of a few species. A species is given by its index in {@link
 * Compositions#species}.
 */
public final class SpeciesShares {
  private final double[] bySpecies;
  private final boolean[] listed;
  private final int[] present;
  private int count;

  SpeciesShares(int allSpecies) {
    bySpecies = new double[allSpecies];
    listed = new boolean[allSpecies];
    present = new int[allSpecies];
  }

  void clear() {
    for (int k = 0; k < count; k++) {
      bySpecies[present[k]] = 0;
      listed[present[k]] = false;
    }
    count = 0;
  }

  void add(int species, double share) {
    if (!listed[species]) {
      listed[species] = true;
      present[count++] = species;
    }
    bySpecies[species] += share;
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
