package org.leafsink.grid;

import java.util.Arrays;
import org.leafsink.crs.Crs;

/** True ground areas of cells, also in a CRS that is not equal-area. */
public final class CellAreas {
  /** Cells are measured in pieces no longer than this, whose edges are as good as straight. */
  private static final double PIECE_M = 8000;

  private static final double EQUATOR_M = 360 * Crs.LON_LAT.metresPerUnit();

  private CellAreas() {}

  /** Returns each cell's area in m²; zero for one that is off the Earth. */
  public static double[] squareMetres(Grid grid, Window cells) {
    double[] areas = new double[cells.size()];
    if (grid.crs().isEqualArea()) {
      double unit = grid.crs().metresPerUnit();
      Arrays.fill(areas, Math.abs(grid.affine().determinant()) * unit * unit);
      return areas;
    }
    int n = grid.crs().isGeographic() ? 1 : (int) Math.ceil(grid.cellSizeM() / PIECE_M);
    Grid fine = grid.refined(grid.window(), n);
    boolean projected = !grid.crs().isGeographic();
    double[] x = new double[4];
    double[] y = new double[4];
    for (int row = cells.row(); row < cells.bottom(); row += 16) {
      int rows = Math.min(16, cells.bottom() - row);
      Window strip = new Window(cells.col() * n, row * n, cells.width() * n, rows * n);
      Corners corners =
          new Corners(
              strip,
              xy -> {
                fine.affine().toMap(xy);
                fine.crs().toEqualAreaPlane(xy);
              });
      for (int fineRow = strip.row(); fineRow < strip.bottom(); fineRow++) {
        for (int fineCol = strip.col(); fineCol < strip.right(); fineCol++) {
          corners.quad(fineCol, fineRow, x, y);
          for (int k = 1; k < 4 && projected; k++) {
            // A projected cell may lie across the date line.
            x[k] -=
                Math.abs(x[k] - x[0]) > EQUATOR_M / 2 ? Math.copySign(EQUATOR_M, x[k] - x[0]) : 0;
          }
          double area = Math.abs((x[2] - x[0]) * (y[3] - y[1]) - (x[3] - x[1]) * (y[2] - y[0])) / 2;
          areas[cells.index(fineCol / n, fineRow / n)] += Double.isNaN(area) ? 0 : area;
        }
      }
    }
    return areas;
  }
}
