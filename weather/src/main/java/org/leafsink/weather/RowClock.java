package org.leafsink.weather;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.leafsink.table.TimeColumn;

/** The times of a table's rows, on its own clock, in the rows' order. */
final class RowClock {
  /** A sensor that gives no more than this photon flux for a whole day is dead. */
  private static final double DARK = 3;

  private final List<TimeColumn.Stamp> stamps;
  private final Stamping stamping;
  private final long[] seconds;
  private final int stepS;

  RowClock(List<TimeColumn.Stamp> stamps, Stamping stamping) {
    this.stamps = stamps;
    this.stamping = stamping;
    // Spreadsheets' times drift by a fraction of a second.
    seconds =
        stamps.stream()
            .mapToLong(stamp -> Math.round(stamp.instant(ZoneOffset.UTC).toEpochMilli() / 1000.0))
            .toArray();
    stepS = (int) Math.min(Integer.MAX_VALUE, Intervals.usualStepS(Arrays.stream(seconds)));
  }

  /** Returns the clock of some rows, by their indices. */
  RowClock of(int[] rows, UnaryOperator<TimeColumn.Stamp> change) {
    return new RowClock(Arrays.stream(rows).mapToObj(stamps::get).map(change).toList(), stamping);
  }

  List<TimeColumn.Stamp> stamps() {
    return stamps;
  }

  Stamping stamping() {
    return stamping;
  }

  /** Returns the usual time between rows; zero if there is only one time. */
  int stepS() {
    return stepS;
  }

  /** Returns the offset from UTC that the first time states, or NaN. */
  double utcOffsetH() {
    return stamps
        .get(0)
        .offset()
        .map(offset -> offset.getTotalSeconds() / 3600.0)
        .orElse(Double.NaN);
  }

  /**
   * Returns the middles of the rows' intervals; in UTC where the times or {@code utcOffsetH} give
   * the offset.
   */
  long[] middlesS(double utcOffsetH) {
    long offsetS =
        Double.isNaN(utcOffsetH()) && !Double.isNaN(utcOffsetH) ? Math.round(3600 * utcOffsetH) : 0;
    return Arrays.stream(seconds)
        .map(time -> time - offsetS + Math.round(stamping.toMiddle() * stepS))
        .toArray();
  }

  /** Returns the rows of every unbroken stretch of over a day in which the light stays dark. */
  int[] deadRows(IntToDoubleFunction ppfd) {
    IntStream.Builder dead = IntStream.builder();
    for (int from = 0, to = 1; from < seconds.length; from = to++) {
      if (ppfd.applyAsDouble(from) <= DARK && stepS <= Intervals.LONGEST_STEP_S) {
        while (to < seconds.length
            && ppfd.applyAsDouble(to) <= DARK
            && Math.abs(seconds[to] - seconds[to - 1] - stepS) <= 1) {
          to++;
        }
        if ((long) (to - from) * stepS >= Intervals.DAY_S) {
          IntStream.range(from, to).forEach(dead);
        }
      }
    }
    return dead.build().toArray();
  }
}
