package org.leafsink.weather.grid;

import java.time.Instant;
import java.util.stream.IntStream;
import org.leafsink.sun.Sun;
import org.leafsink.weather.Intervals;

/**
 * Tells whether sums of sunlight run on from midnight UTC. Such sums only rise through a UTC day,
 * and come to more than the sun can give in an hour, as after sunset.
 */
final class RunningSums {
  /** Above the atmosphere, the sun gives no more than this. */
  private static final double MOST_SUN_W_PER_M2 = 1420;

  /** Packing can leave this much in the dark. */
  private static final double TRACE_W_PER_M2 = 1;

  private final Sun.Place place;
  private final long stepS;
  private long lastDay = Long.MIN_VALUE;
  private double last;
  private double risen;
  private double fallen;
  private int rises;
  private int count;
  private boolean beyondSun;

  RunningSums(Sun.Place place, long stepS) {
    this.place = place;
    this.stepS = stepS;
  }

  /** Adds the next map, in J/m². */
  void add(long timeS, float[] map) {
    double mean = mean(map);
    if (Double.isNaN(mean)) {
      return;
    }
    // The sum that is stamped at midnight belongs to the day before.
    long day = Math.floorDiv(timeS - 1, Intervals.DAY_S);
    double change = day == lastDay ? mean - last : 0;
    risen += Math.max(0, change);
    fallen += Math.max(0, -change);
    rises += change > 0 ? 1 : 0;
    double highest = Math.max(cosZenith(timeS - 3600), cosZenith(timeS));
    beyondSun |=
        count++ > 0
            && mean / 3600 > MOST_SUN_W_PER_M2 * Math.max(0, highest + 0.1) + TRACE_W_PER_M2;
    lastDay = day;
    last = mean;
  }

  private double cosZenith(long timeS) {
    return Sun.at(Instant.ofEpochSecond(timeS)).cosZenith(place);
  }

  boolean runFromMidnight() {
    return beyondSun && fallen < 0.02 * risen && rises * 12L * 3600 > count * stepS;
  }

  /** Returns the mean of a map's values; NaN if it has none. */
  static double mean(float[] map) {
    return IntStream.range(0, map.length)
        .mapToDouble(i -> map[i])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
