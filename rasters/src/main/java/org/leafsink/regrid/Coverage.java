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

  /** Measures a simple polygon of n corners, given in either direction. */
  void measure(double[] x, double[] y, int n) {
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
    }
    Arrays.fill(areas, 0, size, 0);
    for (int i = 0; i < n; i++) {
      int next = i + 1 == n ? 0 : i + 1;
      if (y[i] < y[next]) {
        edge(x[i] - col, y[i] - row, x[next] - col, y[next] - row, twice > 0 ? -1 : 1);
      } else if (y[i] > y[next]) {
        edge(x[next] - col, y[next] - row, x[i] - col, y[i] - row, twice > 0 ? 1 : -1);
      }
    }
    accumulate();
  }

  private void edge(double x0, double y0, double x1, double y1, int sign) {
    double slope = (x1 - x0) / (y1 - y0);
    double x = x0;
    double y = y0;
    for (int line = (int) y0; y < y1; line++) {
      double nextY = line + 1 < y1 ? line + 1 : y1;
      double nextX = nextY == y1 ? x1 : x0 + (nextY - y0) * slope;
      piece(line * (width + 1), x < nextX ? x : nextX, x < nextX ? nextX : x, sign * (nextY - y));
      x = nextX;
      y = nextY;
    }
  }

  private void piece(int start, double left, double right, double rise) {
    int first = Math.min((int) left, width - 1);
    int last = Math.min((int) right, width - 1);
    double from = left;
    double rest = rise;
    for (int pixel = first; pixel < last; pixel++) {
      double part = rise * (pixel + 1 - from) / (right - left);
      add(start + pixel, part, (from - pixel + 1) / 2);
      rest -= part;
      from = pixel + 1;
    }
    add(start + last, rest, (from + right) / 2 - last);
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
