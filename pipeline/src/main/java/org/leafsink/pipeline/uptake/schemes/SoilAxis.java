package org.leafsink.pipeline.uptake.schemes;

import org.leafsink.leaf.SoilBucket;

/**
 * What cells under one site can differ in, as far as their soil goes. Each is an axis of the
 * lattice on which {@link SharedSoils} interpolates. {@code ShortcutsTest} holds the spacings to
 * the plain loop.
 */
enum SoilAxis {
  /** The open velocity in m/s. */
  OPEN(new Logarithmic(new Nodes(1e-3, 0.14))),

  /** The LAI, which matters only under shading. */
  LAI(new Logarithmic(new Nodes(0.8, 0.18))),

  /** The least opening. Once the soil is dry, the uptake is proportional to it. */
  FLOOR(new Straight(new Nodes(0.03, 0.17))),

  /** The soil's capacity in mm, where a raster gives it. */
  CAPACITY(new Logarithmic(new Nodes(1e-3, 0.12))),

  /** The aerodynamic resistance in s/m, where a raster gives it. */
  RESISTANCE(new Straight(new Nodes(30, 0.15))),

  /** The share of the capacity that is left at the span's start. */
  WATER(new Shares());

  @SuppressWarnings("ImmutableEnumChecker") // All are records of numbers.
  private final Spacing spacing;

  private interface Spacing {
    double value(int node);

    /** Returns the last node that is not above a value. */
    int below(double value);

    /** By default, a value lies between two nodes in proportion to itself. */
    default double position(double value) {
      int below = below(value);
      return below
          + Math.min(1, Math.max(0, (value - value(below)) / (value(below + 1) - value(below))));
    }
  }

  private record Straight(Nodes nodes, double[] values) implements Spacing {
    Straight(Nodes nodes) {
      this(nodes, nodes.firstValues(SoilLattice.MOST_NODES));
    }

    @Override
    public double value(int node) {
      return values[node];
    }

    @Override
    public int below(double value) {
      return (int) nodes.position(value);
    }
  }

  /**
   * Water runs out in inverse proportion to some things, which is smoothest in their logarithms.
   */
  private record Logarithmic(Nodes nodes, double[] values) implements Spacing {
    Logarithmic(Nodes nodes) {
      this(nodes, nodes.firstValues(SoilLattice.MOST_NODES));
    }

    @Override
    public double value(int node) {
      return values[node];
    }

    @Override
    public int below(double value) {
      return (int) position(value);
    }

    @Override
    public double position(double value) {
      return nodes.position(value);
    }
  }

  /**
   * One node lies where stomata start to close. Those above are even, and those below crowd toward
   * a dry soil.
   */
  private record Shares() implements Spacing {
    private static final int DRY_NODES = 28;
    private static final int WET_NODES = 14;
    private static final double CLOSING = SoilBucket.CLOSING_SHARE;

    @Override
    public double value(int node) {
      return node < DRY_NODES
          ? CLOSING * node * node / (DRY_NODES * DRY_NODES)
          : CLOSING + (1 - CLOSING) * (node - DRY_NODES) / WET_NODES;
    }

    @Override
    public int below(double share) {
      return share < CLOSING
          ? (int) (DRY_NODES * Math.sqrt(share / CLOSING))
          : DRY_NODES
              + Math.min(WET_NODES - 1, (int) (WET_NODES * (share - CLOSING) / (1 - CLOSING)));
    }
  }

  SoilAxis(Spacing spacing) {
    this.spacing = spacing;
  }

  double value(int node) {
    return spacing.value(node);
  }

  /** Returns where a value that is not negative lies, counted in nodes. */
  double position(double value) {
    return spacing.position(value);
  }
}
