package org.leafsink.pipeline.uptake.schemes;

import java.util.Random;
import org.leafsink.grid.Window;
import org.leafsink.input.Tally;
import org.leafsink.pipeline.tiles.MapFile;
import org.leafsink.pipeline.tiles.Sums;
import org.leafsink.pipeline.tiles.Tile;

/** Synthetic earlier maps whose cells span the values that a forest can have. */
final class DrawnMaps {
  private DrawnMaps() {}

  /** Returns a tile of the maps that are drawn over a whole grid. */
  static Tile tile(Window part, Window whole) {
    return new Tile(
        part,
        part.all(),
        (map, window) -> {
          float[] values = window.noValues();
          whole.copy(drawn(map, whole), window, values);
          return values;
        },
        new Tally(),
        new Sums());
  }

  /** Draws an earlier map, the same each time. */
  static float[] drawn(MapFile map, Window window) {
    String name = map.path();
    Random random = new Random(name.hashCode());
    float[] values = new float[window.size()];
    for (int i = 0; i < values.length; i++) {
      double u = random.nextDouble();
      values[i] =
          (float)
              (name.contains("lai")
                  ? 0.05 * Math.pow(200, u)
                  : name.contains("vd_day")
                      ? 0.1 + 0.6 * u
                      : name.contains("vd_night")
                          ? 0.005 * Math.pow(30, u)
                          : name.contains("capacity")
                              ? 20 * Math.pow(15, u)
                              : name.contains("soil")
                                  ? -2.3 * u
                                  : name.contains("resistance") ? 300 * u : 0.1 + 0.9 * u);
    }
    return values;
  }
}
