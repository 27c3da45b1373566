package org.leafsink.netcdf;

import java.util.stream.IntStream;
import org.leafsink.crs.Crs;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;

/**
 * A grid as a file keeps it, so that an array on it can be laid over that file's arrays.
 *
 * @param grid whose first row and column are the file's first, even if those lie south or east
 * @param xs the columns' coordinates as the file gives them; longitudes may jump by 360 degrees
 * @param ys the rows' coordinates; that of a polar row of half the height is the middle of the half
 */
public record FileGrid(Grid grid, double[] xs, double[] ys) {
  /** Takes a grid whose axes follow the map's, with its cells' centres as coordinates. */
  public static FileGrid of(Grid grid) {
    Affine affine = grid.affine();
    return new FileGrid(
        grid,
        centres(affine.x0(), affine.xPerCol(), grid.cols()),
        centres(affine.y0(), affine.yPerRow(), grid.rows()));
  }

  private static double[] centres(double origin, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> origin + (i + 0.5) * step).toArray();
  }

  /**
   * Takes a file's own coordinates, unless its cells are uneven and {@code even} has narrower ones.
   * Polar rows of half the height, as in GEOS-Chem, become whole rows that reach beyond the poles.
   */
  static FileGrid of(Grid even, double[] xs, double[] ys) {
    Affine a = even.affine();
    Grid grid = even;
    if (even.crs().isGeographic()
        && ys.length > 2
        && even.rows() == 2 * (ys.length - 1)
        && Math.abs(Math.abs(a.yPerRow()) * even.rows() - 180) < 1e-3) {
      grid = new Grid(Crs.LON_LAT, a.from(0, -1, 1, 2), even.cols(), ys.length);
    }
    return grid.cols() == xs.length && grid.rows() == ys.length
        ? new FileGrid(grid, xs, ys)
        : of(even);
  }
}
