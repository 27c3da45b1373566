package org.leafsink.regrid;

import java.util.Arrays;
import java.util.List;
import org.leafsink.grid.Corners;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/**
 * The source pixel under each cell's centre. Unlike a majority, this gives a scattered class its
 * true share of many cells. A centre on an edge takes the pixel after it, as it does a polygon.
 *
 * @param mosaics of which the first with a valid pixel wins
 */
public record CentreValues(List<? extends Mosaic<?>> mosaics, Grid target, ChunkCache cache) {
  /** In pixels. It keeps rounding from deciding on which side of an edge a centre lies. */
  private static final double NUDGE = 1e-6;

  /** Returns the values of a window's cells; NaN where a cell is not wanted or has none. */
  public float[] read(Window cells, boolean[] wanted) {
    float[] values = cells.noValues();
    mosaics.forEach(mosaic -> fill(mosaic, cells, wanted, values));
    return values;
  }

  private void fill(Mosaic<?> mosaic, Window cells, boolean[] wanted, float[] values) {
    Corners centres =
        new Corners(
            cells,
            xy -> {
              Arrays.setAll(xy, i -> xy[i] + 0.5);
              target.toPixelsOf(mosaic.lattice(), xy);
            });
    double[] x = new double[4];
    double[] y = new double[4];
    Window chunk = new Window(0, 0, 0, 0);
    float[] pixels = {};
    for (int cell = 0; cell < values.length; cell++) {
      if (!wanted[cell] || !Float.isNaN(values[cell])) {
        continue;
      }
      centres.quad(cells.col() + cell % cells.width(), cells.row() + cell / cells.width(), x, y);
      if (!(Math.abs(x[0]) + Math.abs(y[0]) < 1 << 26)) {
        continue;
      }
      Window pixel =
          new Window((int) Math.floor(x[0] + NUDGE), (int) Math.floor(y[0] + NUDGE), 1, 1);
      if (chunk.intersect(pixel).isEmpty()) {
        List<Window> holders = mosaic.chunks(pixel);
        if (holders.isEmpty() || holders.get(0).intersect(pixel).isEmpty()) {
          continue;
        }
        chunk = holders.get(0);
        pixels =
            cache.get(mosaic, chunk, Field.class, part -> Field.firstValid(mosaic, part)).values();
      }
      values[cell] = pixels[chunk.index(pixel.col(), pixel.row())];
    }
  }
}
