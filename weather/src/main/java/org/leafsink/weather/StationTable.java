package org.leafsink.weather;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.input.InputException;
import org.leafsink.text.Numbers;

/**
 * What one table says of one place, in even intervals.
 *
 * @param intervals where the table has no temperature, they have its humidity as it is given
 */
record StationTable(Measurements values, Whereabouts place, Intervals intervals, boolean typical) {
  /** Rows that span more intervals than this hold a wrong date. */
  static final int MOST_INTERVALS = 4 * Measurements.MOST_ROWS;

  static List<StationTable> read(TableLayout layout, Station.Wanted wanted) {
    return TimeSeries.byPlace(layout, LightAndDryness.measures(wanted.conditions())).stream()
        .map(series -> of(series, wanted))
        .toList();
  }

  /** Returns its position to about ten metres. */
  String position() {
    return Numbers.format(
        "%.4f, %.4f", place.latitude(), Math.IEEEremainder(place.longitude(), 360));
  }

  private static StationTable of(TimeSeries series, Station.Wanted wanted) {
    Measurements values = series.values();
    values.refuseUnknownNames(name -> false);
    wanted
        .given()
        .forEach(
            (condition, setting) ->
                (LightAndDryness.DRYNESS.contains(condition)
                        ? LightAndDryness.DRYNESS
                        : List.of(condition))
                    .forEach(each -> values.giveWayTo(each, setting)));
    Whereabouts given = wanted.of(values.shortName());
    long[] seconds = epochSeconds(series, given.utcOffsetH());
    int step = step(values, seconds);
    long count = (seconds[seconds.length - 1] - seconds[0]) / step + 1;
    if (count > MOST_INTERVALS) {
      throw values.problem(
          seconds.length - 1,
          "the time is so long after the first that the table would pass the limit of "
              + Numbers.whole(MOST_INTERVALS)
              + " steps. Check both dates.");
    }
    Map<Condition, float[]> columns = new EnumMap<>(Condition.class);
    columns(values, wanted.conditions())
        .forEach(
            (condition, column) -> {
              float[] spaced = new float[(int) count];
              Arrays.fill(spaced, Float.NaN);
              boolean atEnd = series.isReadAtEnd(condition) && condition != Condition.SEASON;
              for (int i = 0; i < column.length; i++) {
                boolean bothEnds =
                    atEnd
                        && i > 0
                        && seconds[i] - seconds[i - 1] == step
                        && !Double.isNaN(column[i - 1]);
                spaced[(int) ((seconds[i] - seconds[0]) / step)] =
                    (float) (bothEnds ? (column[i - 1] + column[i]) / 2 : column[i]);
              }
              columns.put(condition, spaced);
            });
    long start = seconds[0] + Math.round(series.stamping().toMiddle() * step) - step / 2;
    return new StationTable(
        values,
        given.or(values.whereabouts()),
        new Intervals(start, step, (int) count, columns),
        series.isTypicalYear());
  }

  private static Map<Condition, double[]> columns(Measurements values, List<Condition> wanted) {
    Map<Condition, double[]> columns = new EnumMap<>(Condition.class);
    wanted.stream()
        .filter(
            each ->
                values.has(each)
                    && !LightAndDryness.LIGHT.contains(each)
                    && !LightAndDryness.DRYNESS.contains(each))
        .forEach(each -> columns.put(each, values.column(each)));
    LightAndDryness alternatives = new LightAndDryness(values);
    alternatives
        .light(Condition.PPFD_UMOL_M2_S)
        .ifPresent(light -> columns.put(Condition.PPFD_UMOL_M2_S, light));
    double[] celsius = columns.get(Condition.TEMPERATURE_C);
    alternatives
        .dryness()
        .ifPresent(
            from -> {
              if (celsius != null) {
                columns.put(Condition.VPD_KPA, alternatives.deficitKpa(from, celsius));
              } else if (!LightAndDryness.needsPressure(from)) {
                columns.put(from, values.column(from));
              }
            });
    return columns;
  }

  private static long[] epochSeconds(TimeSeries series, double utcOffsetH) {
    Optional<ZoneOffset> stated = series.stamps().get(0).offset();
    if (stated.isEmpty() && Double.isNaN(utcOffsetH)) {
      throw new InputException(
          series.values()
              + " does not say what clock its times are on. Set weather.utc_offset_h: 0 for UTC, -8"
              + " for Pacific standard time.");
    }
    if (stated.isPresent() && Math.abs(stated.get().getTotalSeconds() - 3600 * utcOffsetH) > 1) {
      throw new InputException(
          series.values()
              + " gives its times' offset from UTC as "
              + stated.get()
              + ", and weather.utc_offset_h gives another. Remove that key.");
    }
    ZoneOffset offset =
        stated.orElseGet(() -> ZoneOffset.ofTotalSeconds((int) Math.round(3600 * utcOffsetH)));
    // Spreadsheets' times drift by a fraction of a second.
    return series.stamps().stream()
        .mapToLong(stamp -> Math.round(stamp.instant(offset).toEpochMilli() / 60_000.0) * 60)
        .toArray();
  }

  private static int step(Measurements values, long[] seconds) {
    long step = Intervals.usualStepS(Arrays.stream(seconds));
    if (step == 0 || step > Intervals.LONGEST_STEP_S || Intervals.DAY_S % step != 0) {
      throw new InputException(
          values
              + (step == Intervals.DAY_S
                  ? " holds daily values, which do not show the course of a day"
                  : " has rows " + step / 60 + " minutes apart")
              + ". Give a whole day or more, in steps of at most 3 hours that divide it.");
    }
    for (int i = 1; i < seconds.length; i++) {
      if ((seconds[i] - seconds[0]) % step != 0 || seconds[i] == seconds[i - 1]) {
        throw values.problem(
            i,
            "the time is off the table's step of "
                + step / 60
                + " minutes. Correct it, or resample the table.");
      }
    }
    return (int) step;
  }
}
