package org.leafsink.weather.grid;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.netcdf.CfSeries;
import org.leafsink.netcdf.Step;
import org.leafsink.netcdf.Variable;
import org.leafsink.physics.Unit;

/**
 * One map of one quantity.
 *
 * @param endS the end of the time that it covers, in seconds since 1970 UTC
 * @param lengthS of that time: zero for an instant, and for a sum whose file does not say
 * @param factor with {@code shift}, turns its values into the quantity's unit, or a sum into that
 *     times seconds
 * @param unit as it is written
 */
record Reading(
    CfSeries series,
    Step step,
    long endS,
    int lengthS,
    Form form,
    double factor,
    double shift,
    String unit) {
  private static final int HOUR_S = 3600;

  /**
   * ECMWF's fluxes are of the hour before their stamps, however far apart those are. So is its rain
   * in metres.
   */
  private static final Pattern HOUR_BEFORE =
      Pattern.compile(
          "(?i)ssrd|avg_sdswrf|msdwswrf|avg_tprate|mtpr|surface (short-wave \\(solar\\)|solar)"
              + " radiation downwards");

  /** NLDAS-2 has bounds of time for its rain, but these are instants. */
  private static final Pattern INSTANTS =
      Pattern.compile("Tair|Qair|PSurf|SWdown|TMP|SPFH|PRES|DSWRF|t2m|d2m|sp");

  /** How a value stands for its time. */
  enum Form {
    INSTANT,
    MEAN,
    SUM
  }

  /** Returns all that a variable holds, in a unit that its quantity takes. */
  static List<Reading> of(GridQuantity quantity, CfSeries series, String unitText) {
    Variable variable = series.variable();
    Unit unit = quantity.unit(unitText).orElseThrow();
    Unit rate = quantity.rate();
    boolean isSum = !unit.convertsTo(rate);
    Unit target = isSum ? quantity.summed().orElseThrow() : rate;
    String methods = variable.text("cell_methods");
    boolean hourBefore =
        Labels.of(variable).stream().anyMatch(HOUR_BEFORE.asMatchPredicate())
            || (quantity == GridQuantity.RAIN && unitText.equals("m"));
    int gapS = gapBetweenBoundsS(series.steps());
    boolean overBounds =
        methods.matches(".*time: *(mean|sum).*")
            || (!methods.matches(".*time: *point.*")
                && (gapS > 0 || !INSTANTS.matcher(variable.name()).matches()));
    // The mean of hourly sums is still the sum of an hour.
    boolean meanOfHours =
        isSum
            && hourBefore
            && (methods.matches(".*time: *mean.*")
                || (gapS > 0 && !methods.matches(".*time: *sum.*")));
    List<Reading> readings = new ArrayList<>();
    for (Step step : series.steps()) {
      long endS = seconds(stamp(series, step));
      int lengthS = hourBefore ? HOUR_S : 0;
      boolean bounded =
          overBounds
              && !step.bounds().isEmpty()
              && !step.bounds().get(0).equals(step.bounds().get(1));
      if (bounded) {
        lengthS = (int) (seconds(step.bounds().get(1)) - seconds(step.bounds().get(0))) + gapS;
        endS = seconds(step.bounds().get(1)) + (hourBefore || isSum ? 0 : gapS / 2);
      }
      boolean perHour = bounded && meanOfHours;
      Form form = isSum && !perHour ? Form.SUM : lengthS > 0 ? Form.MEAN : Form.INSTANT;
      readings.add(
          new Reading(
              series,
              step,
              endS,
              lengthS,
              form,
              unit.factor() / target.factor() / (perHour ? HOUR_S : 1),
              unit.in(target, 0),
              unitText));
    }
    return readings;
  }

  /**
   * CDO bounds a mean by the first and last stamps that went into it, which leaves one of the old
   * steps between two means. Returns that step, or zero where bounds are not of this kind.
   */
  private static int gapBetweenBoundsS(List<Step> steps) {
    if (steps.size() < 2 || steps.get(0).bounds().isEmpty()) {
      return 0;
    }
    long endS = seconds(steps.get(0).bounds().get(1));
    long lengthS = endS - seconds(steps.get(0).bounds().get(0));
    long gapS = seconds(steps.get(1).bounds().get(0)) - endS;
    return gapS > 0 && lengthS > 0 && lengthS % gapS == 0 ? (int) gapS : 0;
  }

  private static LocalDateTime stamp(CfSeries series, Step step) {
    LocalDateTime stamp = step.time();
    if (stamp == null) {
      throw new InputException(
          series.source()
              + ": "
              + series.variable().path()
              + " has no times. Give it a time axis with a unit such as \"hours since"
              + " 2019-01-01\".");
    }
    return stamp;
  }

  /** Times in days or in single precision are off by some seconds. */
  private static long seconds(LocalDateTime time) {
    return Math.round((double) time.toEpochSecond(ZoneOffset.UTC) / 60) * 60;
  }

  /** Returns the same map, standing for a later time. */
  Reading laterBy(int seconds) {
    return new Reading(series, step, endS + seconds, lengthS, form, factor, shift, unit);
  }

  /** Reads some maps within a window, each run from one variable at once. */
  @SuppressWarnings("ReferenceEquality") // A series holds arrays, and is the same only as itself.
  static List<float[]> read(List<Reading> readings, Window window) {
    List<float[]> maps = new ArrayList<>();
    while (maps.size() < readings.size()) {
      List<Reading> run = readings.subList(maps.size(), readings.size());
      CfSeries series = run.get(0).series;
      for (float[] map :
          series.read(
              run.stream()
                  .takeWhile(reading -> reading.series == series)
                  .map(Reading::step)
                  .toList(),
              window)) {
        Reading reading = readings.get(maps.size());
        for (int i = 0; i < map.length; i++) {
          map[i] = (float) (map[i] * reading.factor + reading.shift);
        }
        maps.add(map);
      }
    }
    return maps;
  }
}
