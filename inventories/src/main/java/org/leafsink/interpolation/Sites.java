package org.leafsink.interpolation;

/** The positions of plots, in metres. */
public record Sites(double[] x, double[] y) {
  /** Returns how many there are. */
  public int count() {
    return x.length;
  }

  /** Returns the squared distance between two. */
  public double squaredM2(int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
  }
}
