package org.leafsink.weather;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The weather of one place in evenly spaced intervals. Light is always photon flux, and dryness is
 * a deficit wherever the temperature is known.
 *
 * @param startS of the first interval, in seconds since 1970 UTC
 * @param columns NaN where a value is missing
 */
public record Intervals(long startS, int stepS, int count, Map<Condition, float[]> columns) {
  /** The length of a day. */
  public static final int DAY_S = 86_400;

  /** The longest interval that still shows the course of a day. */
  public static final int LONGEST_STEP_S = 3 * 3600;

  private static final double MOST_MISSING = 0.25;

  /** Returns the commonest gap between some times; zero if they are all the same. */
  public static long usualStepS(LongStream timesS) {
    long[] sorted = timesS.sorted().toArray();
    SortedMap<Long, Integer> counts = new TreeMap<>();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] > sorted[i - 1]) {
        counts.merge(sorted[i] - sorted[i - 1], 1, Integer::sum);
      }
    }
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0L);
  }

  /** Returns the middle of an interval, in seconds since 1970. */
  public long middleS(int index) {
    return startS + (long) index * stepS + stepS / 2;
  }

  /** Returns the end of the last interval, in seconds since 1970. */
  public long endS() {
    return startS + (long) count * stepS;
  }

  /**
   * Returns whether an interval has every condition. Rain is not needed, as a gap in it counts as
   * dry.
   */
  public boolean isComplete(int index) {
    for (Map.Entry<Condition, float[]> column : columns.entrySet()) {
      if (Float.isNaN(column.getValue()[index]) && column.getKey() != Condition.RAIN_MM) {
        return false;
      }
    }
    return true;
  }

  /** Returns a condition in an interval; NaN if it is missing there, or altogether. */
  public double at(Condition condition, int index) {
    float[] column = columns.get(condition);
    return column == null ? Double.NaN : column[index];
  }

  /** Returns whether it has rain, wet or dry, for at least half of its intervals. */
  public boolean hasRain() {
    float[] rain = columns.get(Condition.RAIN_MM);
    return rain != null
        && 2 * IntStream.range(0, count).filter(i -> !Float.isNaN(rain[i])).count() >= count;
  }

  /** Returns the number of intervals that lack some condition. */
  public int missing() {
    return (int) IntStream.range(0, count).filter(i -> !isComplete(i)).count();
  }

  /**
   * Returns the share of the whole span that each interval stands for. A complete one also stands
   * for the missing ones at its time of day, so that gaps do not tilt a mean toward day or night.
   * It is empty if over a quarter are missing, or some time of day altogether.
   */
  public Optional<double[]> shares() {
    int perDay = DAY_S / stepS;
    int[] present = new int[perDay];
    double[] shares = new double[count];
    Arrays.fill(shares, 1);
    columns.forEach(
        (condition, column) -> {
          for (int i = 0; i < count && condition != Condition.RAIN_MM; i++) {
            shares[i] = Float.isNaN(column[i]) ? 0 : shares[i];
          }
        });
    for (int i = 0; i < count; i++) {
      present[i % perDay] += (int) shares[i];
    }
    if (Arrays.stream(present).anyMatch(rows -> rows == 0)
        || Arrays.stream(present).sum() < (1 - MOST_MISSING) * count) {
      return Optional.empty();
    }
    for (int i = 0; i < count; i++) {
      int expected = count / perDay + (i % perDay < count % perDay ? 1 : 0);
      shares[i] *= (double) expected / present[i % perDay] / count;
    }
    return Optional.of(shares);
  }

  /**
   * Returns those intervals whose middles lie in a span, with NaN where there are none. Each takes
   * its values from the interval at a time that a function gives for its own middle.
   */
  Intervals in(Span span, LongUnaryOperator lookUp) {
    long first = -Math.floorDiv(middleS(0) - span.startS(), stepS);
    int length = (int) ((span.endS() - span.startS()) / stepS);
    long start = startS + first * stepS;
    long[] indices =
        LongStream.range(0, length)
            .map(i -> lookUp.applyAsLong(start + i * stepS + stepS / 2))
            .map(time -> time < startS || time >= endS() ? -1 : (time - startS) / stepS)
            .toArray();
    Map<Condition, float[]> part = new EnumMap<>(Condition.class);
    columns.forEach(
        (condition, column) -> {
          float[] values = new float[length];
          for (int i = 0; i < length; i++) {
            values[i] = indices[i] < 0 ? Float.NaN : column[(int) indices[i]];
          }
          part.put(condition, values);
        });
    return new Intervals(start, stepS, length, part);
  }

  /** Returns its longest stretch of incomplete intervals, which is empty if there is none. */
  public Span longestGap() {
    int longest = 0;
    int end = 0;
    for (int i = 0, run = 0; i < count; i++) {
      run = isComplete(i) ? 0 : run + 1;
      end = run > longest ? i + 1 : end;
      longest = Math.max(longest, run);
    }
    return new Span(startS + (long) (end - longest) * stepS, startS + (long) end * stepS);
  }
}
