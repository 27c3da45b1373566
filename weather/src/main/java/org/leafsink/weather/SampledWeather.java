package org.leafsink.weather;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Weather at some times, which need not be evenly spaced. Each array has NaN for what is missing.
 *
 * @param middlesS of the intervals, in seconds since 1970 on the clock of the weather
 * @param stepS the intervals' usual length
 */
record SampledWeather(
    long[] middlesS, int stepS, double[] ppfdUmolPerM2S, double[] celsius, double[] vpdKpa) {
  static SampledWeather of(Intervals intervals) {
    Function<Condition, double[]> column =
        condition ->
            IntStream.range(0, intervals.count())
                .mapToDouble(i -> intervals.at(condition, i))
                .toArray();
    return new SampledWeather(
        IntStream.range(0, intervals.count()).mapToLong(intervals::middleS).toArray(),
        intervals.stepS(),
        column.apply(Condition.PPFD_UMOL_M2_S),
        column.apply(Condition.TEMPERATURE_C),
        column.apply(Condition.VPD_KPA));
  }

  /** Returns the indices of each calendar month's samples. */
  SortedMap<YearMonth, int[]> byMonth() {
    SortedMap<YearMonth, IntStream.Builder> found = new TreeMap<>();
    for (int i = 0; i < middlesS.length; i++) {
      found
          .computeIfAbsent(
              YearMonth.from(LocalDate.ofEpochDay(day(i))), unused -> IntStream.builder())
          .add(i);
    }
    SortedMap<YearMonth, int[]> months = new TreeMap<>();
    found.forEach((month, indices) -> months.put(month, indices.build().toArray()));
    return months;
  }

  /** Returns a sample's day, counted from 1970. */
  long day(int index) {
    return Math.floorDiv(middlesS[index], Intervals.DAY_S);
  }
}
