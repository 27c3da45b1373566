package org.leafsink.studies.tower;

import java.util.Arrays;
import java.util.List;
import org.leafsink.jobs.Warning;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;

/**
 * The rain of the 48 hours that end with each row, counted by the clock and not by rows. Rain that
 * is not recorded counts as none.
 */
final class RecentRain {
  private static final long WINDOW_S = 48 * 3600;

  /** It allows for a gauge's 0.2 mm that was stored in single precision. */
  private static final double MOST_DRY_MM = 0.2 + 1e-6;

  private final boolean recorded;
  private final double[] mm;
  private final double[] sumMm;
  private final long[] knownS;

  /** A gauge that is blank in most rows is taken as absent. */
  RecentRain(TowerRecords in, TowerWeather weather) {
    int rows = weather.size();
    recorded = 2 * in.table().count(Condition.RAIN_MM) >= rows;
    double[] read = recorded ? in.of(Condition.RAIN_MM) : new double[rows];
    mm = Arrays.stream(read).map(value -> Double.isNaN(value) ? 0 : value).toArray();
    sumMm = new double[rows];
    knownS = new long[rows];
    long stepS = in.stepS();
    for (int row = 0; row < rows; row++) {
      for (int i = row; i >= 0 && weather.seconds(row) - weather.seconds(i) < WINDOW_S - 1; i--) {
        sumMm[row] += mm[i];
        knownS[row] += Double.isNaN(read[i]) ? 0 : stepS;
      }
    }
  }

  boolean isRecorded() {
    return recorded;
  }

  /** Returns the rain of a row's interval alone. */
  double mm(int row) {
    return mm[row];
  }

  boolean isWet(int row) {
    return sumMm[row] > MOST_DRY_MM;
  }

  /** Says in how many of the rows used the canopy may have been wet all the same. */
  List<Warning> notes(int[] used) {
    if (!recorded) {
      return List.of(
          Warning.Kind.DOUBTFUL.of(
              "The table has no rain in most or all of its rows, so wet canopies are not left"
                  + " out, and the tower's velocity may be too high. Add a column rain_mm, or name"
                  + " one with --column rain_mm=THEIRS."));
    }
    long unsure = Arrays.stream(used).filter(row -> knownS[row] < WINDOW_S).count();
    return unsure == 0
        ? List.of()
        : List.of(
            // Every table begins with two days whose past is unknown.
            (4 * unsure > used.length ? Warning.Kind.INCOMPLETE : Warning.Kind.NOTE)
                .of(
                    "The rain of the last 48 hours is partly unknown in "
                        + unsure
                        + " of the "
                        + Numbers.count(used.length, "row")
                        + " used. Those hours count as dry."));
  }
}
