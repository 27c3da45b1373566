package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;

/**
 * The nodes that one site's cells need, each a made-up cell with one value on every {@link
 * SoilAxis}. A cell lies in a box of the lattice, which is cut into simplices along its diagonal
 * (Kuhn's triangulation). So it draws on one node more than it has axes, rather than on all corners
 * of the box.
 */
final class SoilLattice {
  private static final SoilAxis[] AXES = SoilAxis.values();

  /** The most nodes that one cell draws on. */
  static final int CORNERS = AXES.length + 1;

  /** A node's key holds its place on each axis in this many bits. */
  private static final int BITS = 8;

  /** The most nodes along one axis. */
  static final int MOST_NODES = 1 << BITS;

  private long[] keys = new long[256];
  private int count;

  /** An open hash table from keys to one more than their indices. */
  private int[] slots = new int[1024];

  /**
   * Where a cell lies: the box's first node, and the axes along which it is past that, the furthest
   * first.
   */
  static final class Place {
    private long first;
    private final double[] along = new double[AXES.length];
    private final long[] steps = new long[AXES.length];
    private int axes;

    /** Adds an axis. One that is never added stays at its node 0. */
    void add(SoilAxis axis, double value) {
      double position = axis.position(value);
      int node = (int) position;
      first += node * step(axis);
      if (position > node) {
        int at = axes++;
        for (; at > 0 && along[at - 1] < position - node; at--) {
          along[at] = along[at - 1];
          steps[at] = steps[at - 1];
        }
        along[at] = position - node;
        steps[at] = step(axis);
      }
    }

    void copy(Place other) {
      first = other.first;
      axes = other.axes;
      for (int k = 0; k < axes; k++) {
        along[k] = other.along[k];
        steps[k] = other.steps[k];
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // Keys are never stored.
  private static long step(SoilAxis axis) {
    return 1L << (BITS * axis.ordinal());
  }

  /**
   * Writes a cell's nodes and their weights into two arrays from an index on, and returns where
   * they end.
   */
  int corners(Place place, int[] nodes, double[] weights, int from) {
    long key = place.first;
    double left = 1;
    for (int k = 0; k <= place.axes; k++) {
      double next = k < place.axes ? place.along[k] : 0;
      nodes[from + k] = index(key);
      weights[from + k] = left - next;
      left = next;
      key += k < place.axes ? place.steps[k] : 0;
    }
    return from + place.axes + 1;
  }

  private int index(long key) {
    int slot = slot(key);
    if (slots[slot] == 0) {
      if (count == keys.length) {
        grow();
        return index(key);
      }
      keys[count++] = key;
      slots[slot] = count;
    }
    return slots[slot] - 1;
  }

  private int slot(long key) {
    int slot = (int) (key * 0x9E3779B97F4A7C15L >>> Long.numberOfLeadingZeros(slots.length - 1));
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * keys.length);
    slots = new int[2 * slots.length];
    for (int i = 0; i < count; i++) {
      slots[slot(keys[i])] = i + 1;
    }
  }

  int count() {
    return count;
  }

  /** Returns a node's place on an axis. */
  int place(int node, SoilAxis axis) {
    return (int) (keys[node] / step(axis) % MOST_NODES);
  }

  /** Returns every node's value on an axis. */
  double[] values(SoilAxis axis) {
    double[] values = new double[count];
    Arrays.setAll(values, node -> axis.value(place(node, axis)));
    return values;
  }
}
