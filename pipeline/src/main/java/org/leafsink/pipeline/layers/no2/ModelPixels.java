package org.leafsink.pipeline.layers.no2;

import java.util.Arrays;
import java.util.List;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.raster.Band;
import org.leafsink.regrid.Shadows;
import org.leafsink.text.Numbers;

/** The pixels of a model's grid that lie under a region, with a margin to interpolate in. */
public final class ModelPixels {
  private final String identity;

  /** The model's, with its longitudes counted as the region's are. */
  private final Grid grid;

  private final Window window;
  private final double[] longitudes;

  /** Takes one of the pixels around a place. */
  public interface Visitor {
    /** Takes its index, and its weight at the place. */
    void visit(int pixel, double weight);
  }

  /** Refuses a grid that does not hold the whole region. */
  ModelPixels(Band band, String key, Region region) {
    identity = band.grid().identity();
    grid =
        new Shadows(region.grid()).placements(band.grid()).stream().findFirst().orElse(band.grid());
    for (double[] place : region.edgePlaces()) {
      if (grid.cellAt(place[1], place[0]).isEmpty()) {
        throw new InputException(
            Numbers.format(
                "%s in %s misses the region at latitude %.3f, longitude %.3f. Give files that cover"
                    + " all of it in one piece.",
                band.source(), key, place[1], place[0]));
      }
    }
    window = region.grid().shadowOn(grid).grown(1).intersect(grid.window());
    longitudes = new double[window.size()];
    Arrays.setAll(
        longitudes,
        pixel ->
            grid.centre(
                    window.col() + pixel % window.width(), window.row() + pixel / window.width())[
                0]);
  }

  boolean areThoseOf(Band band) {
    return band.grid().identity().equals(identity);
  }

  int count() {
    return window.size();
  }

  double longitude(int pixel) {
    return longitudes[pixel];
  }

  float[] read(Band band) {
    return band.values(window);
  }

  /** Visits the up to four pixels whose centres surround a place. Their weights add up to one. */
  public void around(double longitude, double latitude, Visitor visitor) {
    double[] xy = {longitude, latitude};
    grid.fromLonLat(xy);
    double x = Math.max(0, Math.min(window.width() - 1, xy[0] - 0.5 - window.col()));
    double y = Math.max(0, Math.min(window.height() - 1, xy[1] - 0.5 - window.row()));
    for (int row = (int) y; row < y + 1; row++) {
      for (int col = (int) x; col < x + 1; col++) {
        visitor.visit(
            row * window.width() + col, (1 - Math.abs(x - col)) * (1 - Math.abs(y - row)));
      }
    }
  }

  /**
   * Interpolates some fields to the region's cells in a tile. A pixel without a value is passed
   * over.
   */
  List<float[]> onTile(List<double[]> fields, Grid ofRegion, Tile tile) {
    Window cells = tile.cells();
    double[] lonLat = new double[2 * cells.size()];
    for (int cell = 0; cell < cells.size(); cell++) {
      lonLat[2 * cell] = cells.col() + cell % cells.width() + 0.5;
      lonLat[2 * cell + 1] = cells.row() + Math.floorDiv(cell, cells.width()) + 0.5;
    }
    ofRegion.toLonLat(lonLat);
    List<float[]> maps = fields.stream().map(field -> cells.noValues()).toList();
    double[] sums = new double[fields.size()];
    double[] weights = new double[fields.size()];
    Visitor add =
        (pixel, weight) -> {
          for (int i = 0; i < sums.length; i++) {
            if (!Double.isNaN(fields.get(i)[pixel])) {
              sums[i] += weight * fields.get(i)[pixel];
              weights[i] += weight;
            }
          }
        };
    for (int cell = 0; cell < cells.size(); cell++) {
      if (tile.inside()[cell]) {
        Arrays.fill(sums, 0);
        Arrays.fill(weights, 0);
        around(lonLat[2 * cell], lonLat[2 * cell + 1], add);
        for (int i = 0; i < sums.length; i++) {
          maps.get(i)[cell] = (float) (sums[i] / weights[i]);
        }
      }
    }
    return maps;
  }
}
