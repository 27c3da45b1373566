package org.leafsink.interpolation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the nearest plots of every point of a regular block.
 *
 * <p>If the k-th nearest plot is d away from a block's centre, and its points lie within r of that
 * centre, then only plots within d + 2r can be among any point's k nearest. Halving the block and
 * applying this again leaves a few candidates for each point. The result is exact: of plots that
 * are equally far, the earlier wins, whatever the block.
 */
public final class NearestPlots {
  private static final int LEAF_POINTS = 64;

  private final double[] plotX;
  private final double[] plotY;
  private final int count;
  private final int[] all;

  /** Receives one point's neighbours, in the order of the plots. The arrays are reused. */
  public interface Visitor {
    /** Takes the first {@code count} entries of both arrays. */
    void visit(int point, int[] plots, double[] squaredDistances, int count);
  }

  /** Searches for {@code neighbours} plots, or all if there are fewer. */
  public NearestPlots(Sites sites, int neighbours) {
    plotX = sites.x();
    plotY = sites.y();
    count = Math.min(neighbours, plotX.length);
    all = IntStream.range(0, plotX.length).toArray();
  }

  /** Visits the wanted points of the block {@code xs} × {@code ys}, numbered row by row. */
  public void search(double[] xs, double[] ys, boolean[] wanted, Visitor visitor) {

    new Search(xs, ys, wanted, visitor).block(0, xs.length, 0, ys.length, all);
  }

  private final class Search {
    private final double[] xs;
    private final double[] ys;
    private final boolean[] wanted;
    private final Visitor visitor;
    private final int[] plots = new int[plotX.length];
    private final double[] squared = new double[plotX.length];
    private final double[] sorted = new double[plotX.length];

    /**
     * The candidates that were not among the last point's neighbours, which are in {@code plots}.
     */
    private final int[] others = new int[plotX.length];

    Search(double[] xs, double[] ys, boolean[] wanted, Visitor visitor) {
      this.xs = xs;
      this.ys = ys;
      this.wanted = wanted;
      this.visitor = visitor;
    }

    void block(int left, int right, int top, int bottom, int[] candidates) {
      if (!anyWanted(left, right, top, bottom)) {
        return;
      }
      double width = xs[right - 1] - xs[left];
      double height = ys[bottom - 1] - ys[top];
      measure(xs[left] + width / 2, ys[top] + height / 2, candidates);
      double reach =
          Math.sqrt(kthSquared(candidates.length)) + Math.sqrt(width * width + height * height);
      double limit = reach * reach * (1 + 1e-9);
      int kept = 0;
      for (int i = 0; i < candidates.length; i++) {
        plots[kept] = candidates[i];
        kept += squared[i] <= limit ? 1 : 0;
      }
      int[] near = Arrays.copyOf(plots, kept);
      if ((right - left) * (bottom - top) <= LEAF_POINTS) {
        leaf(left, right, top, bottom, near);
        return;
      }
      int middleCol = (left + right) / 2;
      int middleRow = (top + bottom) / 2;
      block(left, middleCol, top, middleRow, near);
      block(middleCol, right, top, middleRow, near);
      block(left, middleCol, middleRow, bottom, near);
      block(middleCol, right, middleRow, bottom, near);
    }

    private boolean anyWanted(int left, int right, int top, int bottom) {
      for (int row = top; row < bottom; row++) {
        for (int col = left; col < right; col++) {
          if (wanted[row * xs.length + col]) {
            return true;
          }
        }
      }
      return false;
    }

    private void leaf(int left, int right, int top, int bottom, int[] candidates) {
      System.arraycopy(candidates, 0, plots, 0, count);
      System.arraycopy(candidates, count, others, 0, candidates.length - count);
      for (int row = top; row < bottom; row++) {
        for (int step = 0; step < right - left; step++) {
          // Going to and fro keeps each point beside the last.
          int col = row % 2 == 0 ? left + step : right - 1 - step;
          if (wanted[row * xs.length + col]) {
            moveTo(xs[col], ys[row], candidates.length - count);
            visitor.visit(row * xs.length + col, plots, squared, count);
          }
        }
      }
    }

    /** Measures to the last point's neighbours, and exchanges those that are no longer nearest. */
    private void moveTo(double x, double y, int otherCount) {
      // Squares are not negative, so their bits order as they do, and compare without branches.
      long farthest = 0;
      for (int i = 0; i < count; i++) {
        squared[i] = squaredDistance(plots[i], x, y);
        farthest = Math.max(farthest, Double.doubleToRawLongBits(squared[i]));
      }
      for (int i = 0; i < otherCount; i++) {
        double otherSquared = squaredDistance(others[i], x, y);
        if (Double.doubleToRawLongBits(otherSquared) <= farthest) {
          farthest = exchange(i, otherSquared, Double.longBitsToDouble(farthest));
        }
      }
    }

    private double squaredDistance(int plot, double x, double y) {
      double dx = plotX[plot] - x;
      double dy = plotY[plot] - y;
      return dx * dx + dy * dy;
    }

    /** Lets another plot replace the farthest if it wins, and returns the new farthest's bits. */
    private long exchange(int other, double otherSquared, double farthest) {
      int plot = others[other];
      int at = count - 1;
      while (squared[at] < farthest) {
        at--;
      }
      if (otherSquared < farthest || plot < plots[at]) {
        others[other] = plots[at];
        for (; at > 0 && plots[at - 1] > plot; at--) {
          plots[at] = plots[at - 1];
          squared[at] = squared[at - 1];
        }
        for (; at + 1 < count && plots[at + 1] < plot; at++) {
          plots[at] = plots[at + 1];
          squared[at] = squared[at + 1];
        }
        plots[at] = plot;
        squared[at] = otherSquared;
      }
      long bits = 0;
      for (int i = 0; i < count; i++) {
        bits = Math.max(bits, Double.doubleToRawLongBits(squared[i]));
      }
      return bits;
    }

    private void measure(double x, double y, int[] candidates) {
      for (int i = 0; i < candidates.length; i++) {
        squared[i] = squaredDistance(candidates[i], x, y);
      }
    }

    /**
     * Returns the k-th least of the first n squared distances. It keeps a sorted list of the k
     * least or of the n − k + 1 greatest, whichever is shorter.
     */
    private double kthSquared(int n) {
      int fromTop = n - count + 1;
      int length = Math.min(count, fromTop);
      double sign = fromTop < count ? -1 : 1;
      Arrays.fill(sorted, 0, length, Double.POSITIVE_INFINITY);
      for (int i = 0; i < n; i++) {
        double value = sign * squared[i];
        if (value < sorted[length - 1]) {
          int at = length - 1;
          for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
          }
          sorted[at] = value;
        }
      }
      return sign * sorted[length - 1];
    }
  }
}
