package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.leafsink.grid.CellAreas;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.tiles.Tile;

/** A tile's forest cells that a scheme covers. Each has a row in the sums, in the tile's order. */
final class ForestCells {
  private final int[] cells;
  private final double[] lonLat;
  private final double[] areaM2;
  private final float[] fraction;

  ForestCells(Tile tile, Grid grid, Surface surface) {
    Window window = tile.cells();
    fraction = tile.read(Maps.FOREST);
    areaM2 = CellAreas.squareMetres(grid, window);
    cells =
        IntStream.range(0, window.size())
            .filter(i -> tile.inside()[i] && fraction[i] > 0 && surface.covers(i))
            .toArray();
    lonLat = new double[2 * cells.length];
    for (int row = 0; row < cells.length; row++) {
      lonLat[2 * row] = window.col() + cells[row] % window.width() + 0.5;
      lonLat[2 * row + 1] = window.row() + Math.floorDiv(cells[row], window.width()) + 0.5;
    }
    grid.toLonLat(lonLat);
  }

  int count() {
    return cells.length;
  }

  /** Returns the index in the tile of the cell that has a row. */
  int cell(int row) {
    return cells[row];
  }

  double longitude(int row) {
    return lonLat[2 * row];
  }

  double latitude(int row) {
    return lonLat[2 * row + 1];
  }

  /** Returns a flux into forested ground times the area of a cell's forest. */
  double overForest(int row, double perM2) {
    return perM2 * areaM2[cells[row]] * fraction[cells[row]];
  }

  /** Returns a map of the tile with zero in these cells, and NaN in all others. */
  double[] zeros() {
    double[] map = new double[fraction.length];
    Arrays.fill(map, Double.NaN);
    Arrays.stream(cells).forEach(cell -> map[cell] = 0);
    return map;
  }
}
