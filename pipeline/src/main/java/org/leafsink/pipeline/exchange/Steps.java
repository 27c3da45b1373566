package org.leafsink.pipeline.exchange;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.leafsink.weather.Span;

/**
 * The time axis of a file of velocities: every UTC hour of a period, or each month's mean day.
 *
 * @param months the period's
 */
public record Steps(List<Span> months, boolean meanDay) {
  private static final int HOURS_A_DAY = 24;

  /**
   * Returns the start of each step. A mean day has the date of its month's first day in the period.
   */
  List<LocalDateTime> starts() {
    return months.stream()
        .flatMap(
            month ->
                IntStream.range(0, countIn(month))
                    .mapToObj(
                        hour ->
                            LocalDateTime.ofEpochSecond(month.startS(), 0, ZoneOffset.UTC)
                                .plusHours(hour)))
        .toList();
  }

  int countIn(Span month) {
    return meanDay ? HOURS_A_DAY : (int) month.hours();
  }

  /** Turns a value for each hour of a month into one for each of its steps. */
  double[] of(double[] byHour) {
    if (!meanDay) {
      return byHour;
    }
    double[] day = new double[HOURS_A_DAY];
    for (int hour = 0; hour < byHour.length; hour++) {
      day[hour % HOURS_A_DAY] += byHour[hour] * HOURS_A_DAY / byHour.length;
    }
    return day;
  }
}
