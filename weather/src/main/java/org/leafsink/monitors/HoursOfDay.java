package org.leafsink.monitors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The hours over which a monitor's day or night is averaged.
 *
 * @param weights one for each hour of the clock from 0 to 23; at least one is positive
 */
public record HoursOfDay(Clock clock, List<Double> weights) {
  /** The hours around the early afternoon's overpass of OMI and TROPOMI. */
  public static final HoursOfDay MIDDAY = between(Clock.STANDARD, 12, 15);

  /** The six hours around midnight. */
  public static final HoursOfDay NIGHT = between(Clock.STANDARD, 21, 3);

  /** What tells a site's time of day. */
  public enum Clock {
    /** Its time zone, without daylight saving. */
    STANDARD,
    /** Mean solar time at its longitude. */
    SOLAR
  }

  /**
   * Returns the hours between two times, which may pass midnight. A part of an hour weighs less.
   */
  public static HoursOfDay between(Clock clock, double fromH, double toH) {
    double endH = toH > fromH ? toH : toH + 24;
    endH = endH > fromH ? endH : endH + 24;
    double[] weights = new double[24];
    for (int hour = (int) fromH; hour < endH; hour++) {
      weights[hour % 24] += Math.min(endH, hour + 1) - Math.max(fromH, hour);
    }
    return new HoursOfDay(clock, Arrays.stream(weights).boxed().toList());
  }

  /** Weighs each hour by how many of some solar times fall in it. There must be at least one. */
  public static HoursOfDay ofSolarTimes(DoubleStream timesH) {
    double[] weights = new double[24];
    timesH.forEach(time -> weights[Math.floorMod((int) Math.floor(time), 24)]++);
    return new HoursOfDay(Clock.SOLAR, Arrays.stream(weights).boxed().toList());
  }

  double weight(int standardHour, int solarHour) {
    return weights.get(clock == Clock.STANDARD ? standardHour : solarHour);
  }

  /** Returns how many hours of a day have weight. */
  int count() {
    return (int) weights.stream().filter(weight -> weight > 0).count();
  }

  /** Returns the weighted mean of 24 values, one for each hour. */
  public double meanOf(List<Double> byHour) {
    return IntStream.range(0, 24).mapToDouble(hour -> weights.get(hour) * byHour.get(hour)).sum()
        / weights.stream().mapToDouble(weight -> weight).sum();
  }

  private boolean has(int hour) {
    return weights.get(Math.floorMod(hour, 24)) > 0;
  }

  /** Returns them in words, such as "12 to 15 h standard time". */
  public String inWords() {
    List<String> runs = new ArrayList<>();
    for (int from = 0; from < 24; from++) {
      if (has(from) && !has(from - 1)) {
        int to = from;
        while (has(to)) {
          to++;
        }
        runs.add(from + " to " + (to > 24 ? to - 24 : to));
      }
    }
    return runs.isEmpty()
        ? "all hours"
        : String.join(", ", runs)
            + (clock == Clock.STANDARD ? " h standard time" : " h solar time");
  }
}
