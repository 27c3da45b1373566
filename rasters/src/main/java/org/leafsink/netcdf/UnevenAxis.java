package org.leafsink.netcdf;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cells of different widths, as an even axis of narrower ones. Each of those repeats the cell that
 * holds it, so that shared areas stay true.
 *
 * @param sources for each narrow cell, the index of the file's own
 */
record UnevenAxis(Axis axis, int[] sources) {
  /** With this many parts to the narrowest cell, no edge moves by more than a hundredth of it. */
  private static final int MOST_PARTS = 50;

  private static final int MOST_CELLS = 1 << 20;

  /** Beyond this ratio of neighbouring distances, a row is more likely missing than wide. */
  private static final double MOST_STRETCH = 1.45;

  /** Returns the edges that lie halfway between centres; none if centres seem to be missing. */
  static double[] edgesBetween(double[] centres, boolean latitude) {
    int n = centres.length;
    if (n < 3) {
      return new double[0];
    }
    for (int i = 2; i < n; i++) {
      double stretch = (centres[i] - centres[i - 1]) / (centres[i - 1] - centres[i - 2]);
      if (!(stretch <= MOST_STRETCH && stretch >= 1 / MOST_STRETCH)) {
        return new double[0];
      }
    }
    double[] edges = new double[n + 1];
    Arrays.setAll(
        edges,
        i ->
            i == 0
                ? 1.5 * centres[0] - centres[1] / 2
                : i == n
                    ? 1.5 * centres[n - 1] - centres[n - 2] / 2
                    : (centres[i - 1] + centres[i]) / 2);
    for (int end = 0; latitude && end < 2; end++) {
      // A polar row of half the height has its centre a quarter of a row from the pole.
      double outermost = centres[end * (n - 1)];
      double next = centres[end == 0 ? 1 : n - 2];
      double pole = Math.copySign(90, outermost);
      if (Math.abs(4 * (pole - outermost) / (pole - next) - 1) < Axis.JITTER) {
        edges[end * n] = pole;
        edges[end == 0 ? 1 : n - 1] = 2 * outermost - pole;
      }
    }
    return edges;
  }

  /** Returns the edges from each cell's two bounds; none if the cells do not touch. */
  static double[] edgesOf(double[] bounds, boolean ascending) {
    int n = bounds.length / 2;
    double[] edges = new double[n + 1];
    for (int i = 0; i < n; i++) {
      boolean inOrder = (bounds[2 * i] < bounds[2 * i + 1]) == ascending;
      double from = bounds[2 * i + (inOrder ? 0 : 1)];
      edges[i + 1] = bounds[2 * i + (inOrder ? 1 : 0)];
      if (from == edges[i + 1]
          || (i > 0
              && !(Math.abs(from - edges[i]) <= Axis.JITTER * Math.abs(edges[i + 1] - from)))) {
        return new double[0];
      }
      edges[i] = from;
    }
    return edges;
  }

  /** Takes the widest even cells whose edges meet the given ones; empty if they are too many. */
  static Optional<UnevenAxis> of(int dimension, double[] edges) {
    if (edges.length < 2) {
      return Optional.empty();
    }
    double span = edges[edges.length - 1] - edges[0];
    double narrowest =
        IntStream.range(1, edges.length)
            .mapToDouble(i -> Math.abs(edges[i] - edges[i - 1]))
            .min()
            .orElseThrow();
    for (int parts = 1; parts <= MOST_PARTS + 1; parts++) {
      double count = Math.rint(Math.abs(span) / narrowest * parts);
      double step = span / count;
      if (count <= MOST_CELLS
          && Arrays.stream(edges)
              .allMatch(
                  edge ->
                      Math.abs(Math.IEEEremainder(edge - edges[0], step))
                          <= narrowest / (2 * MOST_PARTS))) {
        int[] sources = new int[(int) count];
        for (int i = 1; i < edges.length; i++) {
          Arrays.fill(
              sources,
              (int) Math.round((edges[i - 1] - edges[0]) / step),
              (int) Math.round((edges[i] - edges[0]) / step),
              i - 1);
        }
        return Optional.of(new UnevenAxis(new Axis(dimension, edges[0] + step / 2, step), sources));
      }
    }
    return Optional.empty();
  }

  /** Returns a variable whose cells along this axis are the narrow ones. */
  Variable applyTo(Variable data) {
    int d = axis.dimension();
    int[] shape = data.shape().clone();
    shape[d] = sources.length;
    return new Variable(
        data.path(),
        shape,
        data.dimensions(),
        new int[shape.length],
        data.type(),
        data.attributes(),
        data.fill(),
        (start, count) -> {
          int[] storedStart = start.clone();
          int[] storedCount = count.clone();
          storedStart[d] = sources[start[d]];
          storedCount[d] = sources[start[d] + count[d] - 1] - storedStart[d] + 1;
          double[] stored = data.read(storedStart, storedCount);
          int inner = Arrays.stream(count, d + 1, count.length).reduce(1, Math::multiplyExact);
          double[] values = new double[stored.length / storedCount[d] * count[d]];
          for (int run = 0; run < values.length / inner; run++) {
            System.arraycopy(
                stored,
                (run / count[d] * storedCount[d]
                        + sources[start[d] + run % count[d]]
                        - storedStart[d])
                    * inner,
                values,
                run * inner,
                inner);
          }
          return values;
        });
  }
}
