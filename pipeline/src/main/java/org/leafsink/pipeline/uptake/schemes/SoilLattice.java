package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The nodes that one site's cells draw on, each a made-up cell with one value on every {@link
 * SoilAxis}. The lattice's boxes are cut into simplices along their diagonals (Kuhn's
 * triangulation), so a cell has only one corner more than it has axes. Corners are listed cell
 * after cell.
 */
final class SoilLattice {
  /** A node's key holds its place on each axis in this many bits. */
  private static final int BITS = 8;

  /** The most nodes along one axis. */
  static final int MOST_NODES = 1 << BITS;

  private long[] keys = new long[256];
  private int count;

  /** An open hash table from keys to one more than their nodes' indices. */
  private int[] slots = new int[1024];

  private int[] cornerNodes = new int[4096];
  private double[] cornerWeights = new double[cornerNodes.length];
  private int corners;

  /** Returns by how much a key grows from one node of an axis to the next. */
  @SuppressWarnings("EnumOrdinal") // Keys are never stored.
  static long step(SoilAxis axis) {
    return 1L << (BITS * axis.ordinal());
  }

  /** Forgets all nodes and corners, and keeps their room for the next site. */
  void clear() {
    Arrays.fill(slots, 0);
    count = 0;
    corners = 0;
  }

  void addCorner(long key, double weight) {
    if (corners == cornerNodes.length) {
      cornerNodes = Arrays.copyOf(cornerNodes, 2 * corners);
      cornerWeights = Arrays.copyOf(cornerWeights, 2 * corners);
    }
    cornerNodes[corners] = node(key);
    cornerWeights[corners++] = weight;
  }

  private int node(long key) {
    int slot = slot(key);
    if (slots[slot] == 0) {
      if (count == keys.length) {
        grow();
        return node(key);
      }
      keys[count++] = key;
      slots[slot] = count;
    }
    return slots[slot] - 1;
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(slots.length - 1));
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

  int corners() {
    return corners;
  }

  int cornerNode(int corner) {
    return cornerNodes[corner];
  }

  double cornerWeight(int corner) {
    return cornerWeights[corner];
  }

  /** Returns the number of nodes. */
  int count() {
    return count;
  }

  /** Returns a node's value on an axis. */
  double value(int node, SoilAxis axis) {
    return axis.value((int) (keys[node] / step(axis) % MOST_NODES));
  }

  /**
   * Nodes that agree on some axes.
   *
   * @param of for each node, its group
   * @param first for each group, a node of it
   */
  record Groups(int[] of, int[] first) {}

  Groups groupedBy(List<SoilAxis> axes) {
    long mask = axes.stream().mapToLong(axis -> (MOST_NODES - 1) * step(axis)).sum();
    Map<Long, Integer> byKey = new HashMap<>();
    int[] groups = new int[count];
    int[] first = new int[count];
    for (int node = 0; node < count; node++) {
      groups[node] = byKey.computeIfAbsent(keys[node] & mask, unused -> byKey.size());
      first[groups[node]] = node;
    }
    return new Groups(groups, Arrays.copyOf(first, byKey.size()));
  }
}
