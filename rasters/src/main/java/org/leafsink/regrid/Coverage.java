package org.leafsink.regrid;

import java.util.Arrays;

/**
 * The exact area that a polygon shares with each pixel of a unit lattice.
 *
 * <p>Each piece of an edge adds its signed height to all pixels on its right, and the matching part
 * of it to the pixel that it crosses. Running sums along the rows then give the areas. One instance
 * serves one thread, polygon after polygon.
 */
final class Coverage {
  /** Shares of the polygon below this are rounding, not overlap. */
  private static final double NOISE = 1e-9;

  private double[] areas = new double[64];
  private int col;
  private int row;
  private int width;
  private int height;
  private double total;

  /** What the slope adds to each area, gathered as the areas are. */
  private double[] tilts = new double[64];

  private Slope slope = Slope.LEVEL;

  /** Makes area count once at a point, and more by so much for each pixel along x and along y. */
  record Slope(double x, double y, double perX, double perY) {
    static final Slope LEVEL = new Slope(0, 0, 0, 0);

    boolean isLevel() {
      return perX == 0 && perY == 0;
    }
  }

  /** Measures a simple polygon of n corners, given in either direction. */
  void measure(double[] x, double[] y, int n) {
    measure(x, y, n, Slope.LEVEL);
  }

  /** Measures a polygon on pixels whose ground area changes across it. */
  void measure(double[] x, double[] y, int n, Slope across) {
    slope = across;
    double minX = x[0];
    double maxX = x[0];
    double minY = y[0];
    double maxY = y[0];
    double twice = 0;
    for (int i = 1; i < n; i++) {
      minX = x[i] < minX ? x[i] : minX;
      maxX = x[i] > maxX ? x[i] : maxX;
      minY = y[i] < minY ? y[i] : minY;
      maxY = y[i] > maxY ? y[i] : maxY;
      twice += (x[i - 1] - x[0]) * (y[i] - y[0]) - (x[i] - x[0]) * (y[i - 1] - y[0]);
    }
    col = (int) Math.floor(minX);
    row = (int) Math.floor(minY);
    width = (int) Math.floor(maxX) - col + 1;
    height = (int) Math.floor(maxY) - row + 1;
    total = Math.abs(twice) / 2;
    if (width == 1 && height == 1) {
      areas[0] = total;
      return;
    }
    int size = (width + 1) * height;
    if (areas.length < size) {
      areas = new double[2 * size];
      tilts = new double[2 * size];
    }
    Arrays.fill(areas, 0, size, 0);
    Arrays.fill(tilts, 0, slope.isLevel() ? 0 : size, 0);
    for (int i = 0; i < n; i++) {
      int next = i + 1 == n ? 0 : i + 1;
      if (y[i] < y[next]) {
        edge(x[i] - col, y[i] - row, x[next] - col, y[next] - row, twice > 0 ? -1 : 1);
      } else if (y[i] > y[next]) {
        edge(x[next] - col, y[next] - row, x[i] - col, y[i] - row, twice > 0 ? 1 : -1);
      }
    }
    if (slope.isLevel()) {
      accumulate();
    } else {
      accumulateTilted();
    }
  }

  private void edge(double x0, double y0, double x1, double y1, int sign) {
    double lean = (x1 - x0) / (y1 - y0);
    double x = x0;
    double y = y0;
    for (int line = (int) y0; y < y1; line++) {
      double nextY = line + 1 < y1 ? line + 1 : y1;
      double nextX = nextY == y1 ? x1 : x0 + (nextY - y0) * lean;
      if (x < nextX) {
        piece(line * (width + 1), x, nextX, sign * (nextY - y), y, nextY - y);
      } else {
        piece(line * (width + 1), nextX, x, sign * (nextY - y), nextY, y - nextY);
      }
      x = nextX;
      y = nextY;
    }
  }

  /** Adds an edge's piece within a row, along which y changes by {@code drop} from the left. */
  private void piece(int start, double left, double right, double rise, double leftY, double drop) {
    int first = Math.min((int) left, width - 1);
    int last = Math.min((int) right, width - 1);
    boolean tilted = !slope.isLevel();
    double from = left;
    double fromY = leftY;
    double rest = rise;
    for (int pixel = first; pixel < last; pixel++) {
      double part = rise * (pixel + 1 - from) / (right - left);
      add(start + pixel, part, (from - pixel + 1) / 2);
      if (tilted) {
        double fall = Math.copySign(part, drop);
        tilt(start + pixel, part, from - pixel, pixel + 1 - from, fromY, fall);
        fromY += fall;
      }
      rest -= part;
      from = pixel + 1;
    }
    add(start + last, rest, (from + right) / 2 - last);
    if (tilted) {
      tilt(start + last, rest, from - last, right - from, fromY, leftY + drop - fromY);
    }
  }

  /**
   * Adds the first moments of what lies right of a piece within one pixel: along x about each
   * pixel's middle, and along y about the slope's point.
   */
  private void tilt(int at, double part, double fromX, double run, double fromY, double fall) {
    double middleX = fromX + run / 2;
    double beyond = slope.perY() * (fromY + fall / 2 + row - slope.y());
    double within =
        (1 - middleX) * (beyond + slope.perX() * middleX / 2)
            - run * (slope.perX() * run / 2 + slope.perY() * fall) * (1.0 / 12);
    tilts[at] += part * within;
    tilts[at + 1] += part * (beyond - within);
  }

  private void add(int at, double part, double middle) {
    areas[at] += part - part * middle;
    areas[at + 1] += part * middle;
  }

  private void accumulate() {
    double noise = NOISE * Math.min(total, 1);
    for (int line = 0; line < height; line++) {
      double sum = 0;
      for (int at = line * (width + 1); at < line * (width + 1) + width; at++) {
        sum += areas[at];
        areas[at] = sum > noise ? sum : 0;
      }
    }
  }

  private void accumulateTilted() {
    double noise = NOISE * Math.min(total, 1);
    double perX = slope.perX();
    double all = 0;
    for (int line = 0; line < height; line++) {
      double sum = 0;
      double tilt = 0;
      double worth = 1 + perX * (col + 0.5 - slope.x());
      for (int at = line * (width + 1), end = at + width; at < end; at++) {
        sum += areas[at];
        tilt += tilts[at];
        double area = sum * worth + tilt;
        areas[at] = area > noise ? area : 0;
        all += areas[at];
        worth += perX;
      }
    }
    total = all;
  }

  /** Returns the first column of the box of pixels around the polygon. */
  int col() {
    return col;
  }

  int row() {
    return row;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** Returns the polygon's area, in pixels. */
  double total() {
    return total;
  }

  /** Returns the area shared with a pixel, counted from the box's first. */
  double area(int across, int down) {
    return areas[down * (width + 1) + across];
  }
}
