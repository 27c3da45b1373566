package org.leafsink.fetch;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;

/** The time to fetch: one calendar month or year, in UTC. Both days are included. */
public record FetchPeriod(LocalDate first, LocalDate last) {
  /** Returns a month. */
  public static FetchPeriod of(YearMonth month) {
    return new FetchPeriod(month.atDay(1), month.atEndOfMonth());
  }

  /** Returns a year. */
  public static FetchPeriod ofYear(int year) {
    return new FetchPeriod(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31));
  }

  /** Returns whether it is a whole year. */
  public boolean isYear() {
    return first.getMonth() != last.getMonth();
  }

  /** Returns what to call it in a message. */
  String noun() {
    return isYear() ? "year" : "month";
  }

  LocalDateTime start() {
    return first.atStartOfDay();
  }

  /** Returns the midnight after its last day. */
  LocalDateTime end() {
    return last.plusDays(1).atStartOfDay();
  }

  /** Returns its name in folders and messages: 2019 or 2019-06. */
  @Override
  public String toString() {
    return isYear() ? String.valueOf(first.getYear()) : YearMonth.from(first).toString();
  }
}
