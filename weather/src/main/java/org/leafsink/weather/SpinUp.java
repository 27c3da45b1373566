package org.leafsink.weather;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/** Finds the months before a period in which a soil can settle. */
public final class SpinUp {
  private SpinUp() {}

  /**
   * Returns the unbroken run of usable spans that ends where a period starts, followed by the
   * period's.
   *
   * @param months how far back to go at the most
   * @param firstS when the weather starts; the first span starts on the next whole day
   */
  public static List<Span> before(
      List<Span> period, int months, long firstS, Predicate<Span> usable) {
    if (months == 0) {
      return period;
    }
    Deque<Span> spans = new ArrayDeque<>(period);
    LocalDate end = LocalDate.ofEpochDay(Math.floorDiv(period.get(0).startS(), Intervals.DAY_S));
    long earliestDay =
        Math.max(end.minusMonths(months).toEpochDay(), -Math.floorDiv(-firstS, Intervals.DAY_S));
    while (end.toEpochDay() > earliestDay) {
      LocalDate start =
          LocalDate.ofEpochDay(
              Math.max(earliestDay, end.minusDays(1).withDayOfMonth(1).toEpochDay()));
      Span span =
          new Span(start.toEpochDay() * Intervals.DAY_S, end.toEpochDay() * Intervals.DAY_S);
      if (!usable.test(span)) {
        break;
      }
      spans.addFirst(span);
      end = start;
    }
    return List.copyOf(spans);
  }
}
