package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.text.Numbers;
import org.leafsink.weather.WeatherSource;

/** How far the forest lies from the weather that it gets, in the month when that is farthest. */
public final class WeatherReach implements Sums.OverTile<WeatherReach> {
  private static final long serialVersionUID = 1;

  /** Weather from beyond this distance draws a warning. */
  static final double FAR_KM = 150;

  /** One forest cell stands for each square of this many cells a side. */
  private static final int SQUARE = 8;

  private double forest;
  private double forestTimesKm;
  private double farForest;
  private double mostKm;

  static WeatherReach of(Tile tile, Grid grid, WeatherSource source) {
    int[] differing =
        IntStream.range(0, source.spans().size())
            .filter(span -> span == 0 || !source.hasSameNeighbours(span, span - 1))
            .toArray();
    WeatherReach reach = new WeatherReach();
    Window cells = tile.cells();
    float[] fraction = tile.read(Maps.FOREST);
    for (Window square : cells.tiles(SQUARE)) {
      double weight = 0;
      int last = 0;
      for (int row = square.row(); row < square.bottom(); row++) {
        for (int col = square.col(); col < square.right(); col++) {
          int cell = (row - cells.row()) * cells.width() + col - cells.col();
          if (tile.inside()[cell] && fraction[cell] > 0) {
            weight += fraction[cell];
            last = cell;
          }
        }
      }
      if (weight > 0) {
        double[] lonLat =
            grid.centre(cells.col() + last % cells.width(), cells.row() + last / cells.width());
        reach.add(
            weight,
            Arrays.stream(differing)
                .mapToDouble(span -> source.distanceM(span, lonLat[0], lonLat[1]) / 1000)
                .max()
                .orElseThrow());
      }
    }
    return reach;
  }

  private void add(double weight, double km) {
    if (!Double.isNaN(km)) {
      forest += weight;
      forestTimesKm += weight * km;
      farForest += km > FAR_KM ? weight : 0;
      mostKm = Math.max(mostKm, km);
    }
  }

  @Override
  public void add(WeatherReach later) {
    forest += later.forest;
    forestTimesKm += later.forestTimesKm;
    farForest += later.farForest;
    mostKm = Math.max(mostKm, later.mostKm);
  }

  /** Says it; empty where there is no forest, or the weather has no position. */
  public Optional<Warning> finding() {
    String text =
        "The forest is about "
            + Numbers.whole(forestTimesKm / forest)
            + " km from its nearest weather on average, and up to "
            + Numbers.whole(mostKm)
            + " km.";
    return Optional.of(
            farForest > 0.05 * forest
                ? Warning.Kind.DOUBTFUL.of(
                    text
                        + " "
                        + Numbers.whole(100 * farForest / forest)
                        + " % of it is over "
                        + Numbers.whole(FAR_KM)
                        + " km away in some month. Give weather from nearer, or a grid such as"
                        + " ERA5.")
                : Warning.Kind.NOTE.of(text))
        .filter(unused -> forest > 0);
  }
}
