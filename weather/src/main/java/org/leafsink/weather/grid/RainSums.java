package org.leafsink.weather.grid;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.leafsink.grid.Window;
import org.leafsink.weather.Intervals;

/** Tells what a grid's sums of rain cover, since their attributes are alike in all products. */
final class RainSums {
  /** A month and a half of hourly maps is enough to meet some rain in most places. */
  private static final int MOST_SAMPLED = 1100;

  private static final int BLOCK = 48;

  /** Packing can make a running sum fall by this much. */
  private static final double NOISE_MM = 0.002;

  private RainSums() {}

  /**
   * Goes by the product where that is known, and else by the values.
   *
   * @param light the same files' sunlight, which ECMWF sums as it does rain
   */
  static Timeline.Running of(Timeline rain, Optional<Timeline> light, long fromS, Window window) {
    if (rain.first().form() != Reading.Form.SUM
        || rain.first().series().variable().text("cell_methods").matches(".*time: *sum.*")) {
      return Timeline.Running.NOT;
    }
    if (rain.name().matches("RAINN?C")) {
      return Timeline.Running.FROM_START;
    }
    if (rain.first().lengthS() > 0
        && light.filter(sums -> sums.first().form() == Reading.Form.SUM).isPresent()) {
      return light.get().running();
    }
    return byValues(rain, rain.from(fromS, MOST_SAMPLED), window);
  }

  /**
   * Rain of single steps falls about as often as it rises. A running sum falls only at midnight, or
   * never.
   */
  private static Timeline.Running byValues(Timeline rain, List<Reading> sample, Window window) {
    int rises = 0;
    int fallsAtMidnight = 0;
    double last = Double.NaN;
    for (int from = 0; from < sample.size(); from += BLOCK) {
      List<Reading> block = sample.subList(from, Math.min(sample.size(), from + BLOCK));
      Iterator<float[]> maps = rain.read(block, window).iterator();
      for (Reading reading : block) {
        double mm = RunningSums.mean(maps.next());
        boolean opensDay = Math.floorMod(reading.endS() - rain.stepS(), Intervals.DAY_S) == 0;
        if (mm < last - NOISE_MM && !opensDay) {
          return Timeline.Running.NOT;
        }
        fallsAtMidnight += mm < last - NOISE_MM ? 1 : 0;
        rises += mm > last + NOISE_MM && !opensDay ? 1 : 0;
        last = mm;
      }
    }
    return rises < 4
        ? Timeline.Running.NOT
        : fallsAtMidnight > 0 ? Timeline.Running.FROM_MIDNIGHT : Timeline.Running.FROM_START;
  }
}
