package org.leafsink.pipeline.settings;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.weather.Span;

/**
 * The months of a period that fall in one season or in one calendar year. A season gathers its
 * months from all the period's years, so the winter of a calendar year has both of its ends.
 *
 * @param name such as "dec-feb" or "2019"
 * @param months their places among {@link Period#months}
 * @param complete whether the period has every day of it, and each equally often
 */
public record PeriodPart(String name, List<Integer> months, double hours, boolean complete) {
  private static final MonthDay LEAP_DAY = MonthDay.of(Month.FEBRUARY, 29);

  /** Returns the seasons that a period touches, from December to February on. */
  public static List<PeriodPart> seasons(Period period) {
    return Stream.of(Month.DECEMBER, Month.MARCH, Month.JUNE, Month.SEPTEMBER)
        .map(first -> season(period, List.of(first, first.plus(1), first.plus(2))))
        .filter(season -> !season.months.isEmpty())
        .toList();
  }

  /** Returns the calendar years that a period touches. */
  public static List<PeriodPart> years(Period period) {
    return IntStream.rangeClosed(period.start().getYear(), period.end().getYear())
        .mapToObj(
            year ->
                of(
                    period,
                    String.valueOf(year),
                    month -> month.getYear() == year,
                    !period.start().isAfter(LocalDate.of(year, 1, 1))
                        && !period.end().isBefore(LocalDate.of(year, 12, 31))))
        .toList();
  }

  private static PeriodPart season(Period period, List<Month> months) {
    Map<MonthDay, Long> times =
        period
            .start()
            .datesUntil(period.end().plusDays(1))
            .map(MonthDay::from)
            .filter(day -> months.contains(day.getMonth()) && !day.equals(LEAP_DAY))
            .collect(Collectors.groupingBy(day -> day, Collectors.counting()));
    boolean lacksLeapDay =
        months.contains(Month.FEBRUARY) && MonthDay.from(period.end().plusDays(1)).equals(LEAP_DAY);
    return of(
        period,
        shortName(months.get(0)) + "-" + shortName(months.get(2)),
        month -> months.contains(month.getMonth()),
        times.size() == months.stream().mapToInt(Month::minLength).sum()
            && Set.copyOf(times.values()).size() == 1
            && !lacksLeapDay);
  }

  private static String shortName(Month month) {
    return month.name().substring(0, 3).toLowerCase(Locale.ROOT);
  }

  private static PeriodPart of(
      Period period, String name, Predicate<YearMonth> holds, boolean complete) {
    List<YearMonth> all = period.months();
    List<Span> spans = period.spans();
    List<Integer> months =
        IntStream.range(0, all.size()).filter(i -> holds.test(all.get(i))).boxed().toList();
    return new PeriodPart(
        name, months, months.stream().map(spans::get).mapToDouble(Span::hours).sum(), complete);
  }

  /** Adds up its share of values that are given for each month of the period. */
  public double sum(double[] byMonth) {
    return months.stream().mapToDouble(month -> byMonth[month]).sum();
  }
}
