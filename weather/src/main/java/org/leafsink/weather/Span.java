package org.leafsink.weather;

import java.time.Instant;
import java.time.YearMonth;

/** A stretch of time, in seconds since 1970 UTC, without its end. */
public record Span(long startS, long endS) {
  /** Returns that of some seconds from a start. */
  public static Span of(long startS, long seconds) {
    return new Span(startS, startS + seconds);
  }

  /** Returns its length in seconds. */
  public long seconds() {
    return endS - startS;
  }

  /** Returns its length in hours. */
  public double hours() {
    return (double) (endS - startS) / 3600;
  }

  /** Returns whether some of it lies in a month of UTC. */
  public boolean touches(YearMonth month) {
    return startS < month.plusMonths(1).atDay(1).toEpochDay() * Intervals.DAY_S
        && endS > month.atDay(1).toEpochDay() * Intervals.DAY_S;
  }

  /** Writes a time for people. */
  public static String text(long seconds) {
    return Instant.ofEpochSecond(seconds).toString().replace('T', ' ').replace(":00Z", " UTC");
  }

  @Override
  public String toString() {
    return text(startS).replace(" UTC", "") + " to " + text(endS);
  }
}
