package org.leafsink.pipeline.uptake.schemes;

/**
 * Where each forest cell lies on the axes of a {@link SoilLattice}, all but that of its water,
 * which differs from site to site. A place is the first node of the box that holds the cell, and
 * the axes along which the cell is past that node, the furthest first.
 */
final class SoilPlaces {
  /** The most axes of a place. */
  static final int AXES = SoilAxis.values().length - 1;

  private final long[] firstKeys;
  private final int[] counts;
  private final double[] along;
  private final long[] steps;

  SoilPlaces(int rows) {
    firstKeys = new long[rows];
    counts = new int[rows];
    along = new double[AXES * rows];
    steps = new long[AXES * rows];
  }

  /** Adds an axis to a row's place. One that is never added stays at its node 0. */
  void add(int row, SoilAxis axis, double value) {
    double position = axis.position(value);
    int node = (int) position;
    firstKeys[row] += node * SoilLattice.step(axis);
    if (position > node) {
      int at = AXES * row + counts[row]++;
      for (; at > AXES * row && along[at - 1] < position - node; at--) {
        along[at] = along[at - 1];
        steps[at] = steps[at - 1];
      }
      along[at] = position - node;
      steps[at] = SoilLattice.step(axis);
    }
  }

  /**
   * Gives the corners of the simplex that holds a cell with some water. They lie on a path from the
   * box's first node, which takes the axes in their order. Each weighs as much as the cell is
   * further along the axis before it than along the next.
   */
  void addCorners(int row, double water, SoilLattice lattice) {
    double position = SoilAxis.WATER.position(water);
    int waterNode = (int) position;
    double waterAlong = position - waterNode;
    long key = firstKeys[row] + waterNode * SoilLattice.step(SoilAxis.WATER);
    double before = 1;
    int at = AXES * row;
    for (int end = at + counts[row]; at < end || waterAlong > 0; ) {
      boolean isWater = at == end || waterAlong > along[at];
      double next = isWater ? waterAlong : along[at];
      lattice.addCorner(key, before - next);
      key += isWater ? SoilLattice.step(SoilAxis.WATER) : steps[at++];
      waterAlong = isWater ? 0 : waterAlong;
      before = next;
    }
    lattice.addCorner(key, before);
  }
}
