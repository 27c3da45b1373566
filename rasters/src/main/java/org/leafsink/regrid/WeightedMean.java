package org.leafsink.regrid;

import org.leafsink.grid.Window;

/** Gathers the weighted mean over time of each pixel of a chunk, keeping the sum of its weights. */
public final class WeightedMean {
  private final Window chunk;
  private final double[] sums;
  private final double[] weights;
  private final char[][] counts;

  /** Starts a chunk with some counters. */
  public WeightedMean(Window chunk, int counters) {
    this.chunk = chunk;
    sums = new double[chunk.size()];
    weights = new double[chunk.size()];
    counts = new char[counters][chunk.size()];
  }

  /** Converts an index into an array over a part of the chunk to one over the chunk. */
  public int index(Window part, int i) {
    return part.size() == sums.length
        ? i
        : chunk.index(part.col() + i % part.width(), part.row() + i / part.width());
  }

  /** Adds an observation of a pixel. */
  public void add(int pixel, double value, double weight) {
    sums[pixel] += value * weight;
    weights[pixel] += weight;
  }

  /** Adds one to a counter of a pixel. */
  public void count(int counter, int pixel) {
    counts[counter][pixel]++;
  }

  /** Returns the means, ready to regrid. */
  public Field field() {
    Field field = new Field(new float[sums.length], new float[sums.length], counts);
    for (int i = 0; i < sums.length; i++) {
      field.values()[i] = (float) (sums[i] / weights[i]);
      field.weights()[i] = (float) weights[i];
    }
    return field;
  }
}
