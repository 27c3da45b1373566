package org.leafsink.weather;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.text.Numbers;

/** Holds a place's rain against what can fall on a forest, and counts its gaps. */
final class RainCheck {
  private static final List<Condition> RAIN = List.of(Condition.RAIN_MM);

  /**
   * A mean of 60 mm a day over a month, or of 400 over a few days, shows a wrong unit or a running
   * sum.
   */
  private static final double MOST_MM_PER_DAY = 60;

  private static final double MOST_MM_PER_STORM_DAY = 400;

  /** Rain whose wettest interval has less than this was in metres. */
  private static final double LEAST_PEAK_MM = 0.05;

  private static final double LEAST_MM_PER_YEAR = 60;
  private static final double LONG_GAP_H = 72;

  private final Origin origin;
  private final DoubleSummaryStatistics wet = new DoubleSummaryStatistics();
  private long intervals;
  private long missing;
  private long falls;
  private double seconds;
  private double last = Double.NaN;
  private double gapS;
  private Span longestGap = new Span(0, 0);

  RainCheck(Origin origin) {
    this.origin = origin;
  }

  /** Adds the next interval, whose rain is NaN if it is missing. */
  void add(long middleS, int stepS, double mm) {
    intervals++;
    gapS = Double.isNaN(mm) ? gapS + stepS : 0;
    if (gapS > longestGap.seconds()) {
      longestGap = Span.of(middleS + stepS / 2 - (long) gapS, (long) gapS);
    }
    if (Double.isNaN(mm)) {
      missing++;
      return;
    }
    seconds += stepS;
    falls += mm < last ? 1 : 0;
    last = mm;
    if (mm > 0) {
      wet.accept(mm);
    }
  }

  /** Refuses rain that cannot be, and returns what is doubtful or missing. */
  List<Warning> judge() {
    if (intervals == 0) {
      return List.of();
    }
    String about = origin.about(RAIN);
    double days = seconds / Intervals.DAY_S;
    String unit = origin.stating(Condition.RAIN_MM, "UNIT");
    if (2 * missing > intervals) {
      throw new InputException(
          about
              + " is missing in "
              + Numbers.whole((double) missing)
              + " of "
              + Numbers.count(intervals, "interval")
              + "; the longest gap is "
              + longestGap
              + ". Fill it from another gauge or from ERA5, or do without a soil that dries.");
    }
    if (days >= 5
        && wet.getCount() > 0.5 * (double) (intervals - missing)
        && wet.getMax() > 2 * wet.getMin()
        && 10 * falls < wet.getCount()
        && wet.getSum() > 20 * days) {
      throw new InputException(
          about
              + " hardly ever falls, so it looks like a running sum. Give the rain of each"
              + " interval.");
    }
    if (wet.getSum() > Math.max(days * MOST_MM_PER_DAY, Math.min(days, 3) * MOST_MM_PER_STORM_DAY)
        && days >= 1) {
      throw new InputException(
          about
              + " comes to "
              + Numbers.whole(wet.getSum() / days)
              + " mm a day, which is more rain than can fall. If it is a running sum, give the rain"
              + " of each interval; else state its true unit, as in "
              + unit
              + ".");
    }
    if (days >= 300 && wet.getCount() == 0) {
      throw new InputException(
          about
              + " shows no rain in "
              + Numbers.whole(days)
              + " days, so its gauge is dead. Give rain from another source.");
    }
    List<Warning> found = new ArrayList<>();
    if (wet.getCount() >= 24
        && wet.getMax() < LEAST_PEAK_MM
        && wet.getMax() > LEAST_PEAK_MM / 1000) {
      String text =
          about
              + " never passes "
              + Numbers.digits(wet.getMax(), 2)
              + " mm. If it is in metres, give "
              + origin.stating(Condition.RAIN_MM, "m")
              + ".";
      // A model drizzles this lightly all through a dry summer.
      if (days >= 300) {
        throw new InputException(text);
      }
      found.add(Warning.Kind.DOUBTFUL.of(text));
    } else if (days >= 300 && wet.getSum() < LEAST_MM_PER_YEAR * days / 365) {
      found.add(
          Warning.Kind.DOUBTFUL.of(
              about
                  + " comes to "
                  + Numbers.digits(wet.getSum() * 365 / days, 2)
                  + " mm a year, too little rain for a forest. If it is in inches or centimetres,"
                  + " state that, as in "
                  + unit
                  + "."));
    }
    if (missing > 0) {
      found.add(
          (longestGap.hours() >= LONG_GAP_H
                  ? Warning.Kind.INCOMPLETE
                  : Warning.Kind.ofMissing(missing, intervals))
              .of(
                  about
                      + " is missing in "
                      + Numbers.whole((double) missing)
                      + " of "
                      + Numbers.count(intervals, "interval")
                      + ", which count as having no rain; the longest gap is "
                      + longestGap
                      + "."));
    }
    return found;
  }
}
