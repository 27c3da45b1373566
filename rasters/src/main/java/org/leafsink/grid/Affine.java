package org.leafsink.grid;

/** From a pixel's corner to the map: x = x0 + xPerCol·col + xPerRow·row, in GDAL's order. */
public record Affine(
    double x0, double xPerCol, double xPerRow, double y0, double yPerCol, double yPerRow) {
  /** Builds the usual transform, whose rows run from north to south. */
  public static Affine northUp(double west, double north, double cellWidth, double cellHeight) {
    return new Affine(west, cellWidth, 0, north, 0, -cellHeight);
  }

  /** Converts interleaved column, row pairs to map coordinates in place. */
  public void toMap(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double col = xy[i];
      xy[i] = x0 + xPerCol * col + xPerRow * xy[i + 1];
      xy[i + 1] = y0 + yPerCol * col + yPerRow * xy[i + 1];
    }
  }

  /** Converts interleaved map coordinates to column, row pairs in place. */
  public void toPixels(double[] xy) {
    for (int i = 0; i < xy.length; i += 2) {
      double x = xy[i] - x0;
      double y = xy[i + 1] - y0;
      xy[i] = isAxisParallel() ? x / xPerCol : (x * yPerRow - y * xPerRow) / determinant();
      xy[i + 1] = isAxisParallel() ? y / yPerRow : (y * xPerCol - x * yPerCol) / determinant();
    }
  }

  /** Returns the signed area of one pixel in map units. */
  public double determinant() {
    return xPerCol * yPerRow - xPerRow * yPerCol;
  }

  /** Returns whether columns and rows follow the map's axes. */
  public boolean isAxisParallel() {
    return xPerRow == 0 && yPerCol == 0;
  }

  /** Returns the transform whose origin is at the given pixel position, with scaled steps. */
  public Affine from(double col, double row, double colStep, double rowStep) {
    double[] origin = {col, row};
    toMap(origin);
    return new Affine(
        origin[0],
        xPerCol * colStep,
        xPerRow * rowStep,
        origin[1],
        yPerCol * colStep,
        yPerRow * rowStep);
  }
}
