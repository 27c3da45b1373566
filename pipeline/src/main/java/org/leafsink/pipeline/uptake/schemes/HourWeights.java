package org.leafsink.pipeline.uptake.schemes;

import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.settings.WeatherSettings;

/** How much each of a site's hours counts in each {@link HourSum}. */
final class HourWeights {
  private final SiteHours hours;
  private final DailyCycle cycle;

  /** A row for each hour; the blame is still zero. */
  private final SumRows rows;

  /** The day maps stand for the mean solar hours that {@code settings} gives. */
  HourWeights(SiteHours hours, DailyCycle cycle, WeatherSettings settings) {
    this.hours = hours;
    this.cycle = cycle;
    rows = new SumRows(hours.count());
    for (int k = 0; k < hours.count(); k++) {
      double middle = hours.solarHour(k);
      double onDayField =
          cycle.isGiven()
              ? cycle.mean(middle - hours.stepH() / 2, middle + hours.stepH() / 2)
              : hours.hour(k).isSunUp() ? 1 : 0;
      rows.set(k, HourSum.DAY_FIELD, hours.share(k) * onDayField);
      rows.set(
          k, HourSum.NIGHT_FIELD, cycle.isGiven() || hours.hour(k).isSunUp() ? 0 : hours.share(k));
    }
    weighMean(TimeOfDay.DAY, settings.middayHour(), settings.dayLengthH());
    weighMean(TimeOfDay.NIGHT, 0, DailyCycle.NIGHT_H);
  }

  /** Weighs each hour by the time that it shares with some hours of mean solar time. */
  private void weighMean(TimeOfDay time, double middleH, double lengthH) {
    HourSum plain = HourSum.hours(time);
    HourSum cycled = HourSum.cycledHours(time);
    double all = 0;
    for (int k = 0; k < hours.count(); k++) {
      double hour = hours.solarHour(k) - 24 * Math.rint((hours.solarHour(k) - middleH) / 24);
      double from = Math.max(hour - hours.stepH() / 2, middleH - lengthH / 2);
      double to = Math.min(hour + hours.stepH() / 2, middleH + lengthH / 2);
      if (to > from) {
        rows.set(k, plain, hours.share(k) * (to - from));
        rows.set(k, cycled, rows.at(k, plain) * (cycle.isGiven() ? cycle.mean(from, to) : 1));
        all += rows.at(k, plain);
      }
    }
    for (int k = 0; k < hours.count(); k++) {
      rows.set(k, plain, rows.at(k, plain) / all);
      rows.set(k, cycled, rows.at(k, cycled) / all);
    }
  }

  /** Returns a row for each hour, with no blame yet. */
  SumRows rows() {
    return rows.copy();
  }

  /**
   * Sets the blame in an hour's row, for a response that it opens so far. The night is blamed on
   * light alone.
   */
  static void blame(SumRows rows, int row, Hour hour, Response response, double opening) {
    Response.Blame blame = hour.isSunUp() ? response.blame(hour, opening) : Response.Blame.NONE;
    double weight = rows.at(row, HourSum.DAY_FIELD);
    rows.set(row, HourSum.BLAMED_ON_TEMPERATURE, blame.temperature() * weight);
    rows.set(row, HourSum.BLAMED_ON_DRY_AIR, blame.dryAir() * weight);
    rows.set(row, HourSum.BLAMED_ON_DRY_SOIL, blame.drySoil() * weight);
  }
}
