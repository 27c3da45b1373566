package org.leafsink.pipeline.uptake.schemes;

import java.util.Optional;
import org.leafsink.pipeline.layers.Limit;
import org.leafsink.pipeline.layers.TimeOfDay;

/** The weighted sums over a span's hours that a cell needs. */
enum HourSum {
  /** Each hour by its share of the span, times the factor on the day's NO2 field in that hour. */
  DAY_FIELD,

  /** Each hour by its share of the span, if it has the night's NO2 field. */
  NIGHT_FIELD,

  /** The mean over the hours that the day maps stand for. */
  DAY_HOURS,

  /** The mean over the hours that the night maps stand for. */
  NIGHT_HOURS,

  /** The mean over the day maps' hours, each times any daily cycle of NO2. */
  DAY_HOURS_CYCLED,

  /** The mean over the night maps' hours, each times any daily cycle of NO2. */
  NIGHT_HOURS_CYCLED,

  /** The part of {@link #DAY_FIELD} that is blamed on temperature. */
  BLAMED_ON_TEMPERATURE,

  /** The part of {@link #DAY_FIELD} that is blamed on dry air. */
  BLAMED_ON_DRY_AIR,

  /** The part of {@link #DAY_FIELD} that is blamed on dry soil. */
  BLAMED_ON_DRY_SOIL;

  static HourSum field(TimeOfDay time) {
    return time.pick(DAY_FIELD, NIGHT_FIELD);
  }

  static HourSum hours(TimeOfDay time) {
    return time.pick(DAY_HOURS, NIGHT_HOURS);
  }

  static HourSum cycledHours(TimeOfDay time) {
    return time.pick(DAY_HOURS_CYCLED, NIGHT_HOURS_CYCLED);
  }

  /** Light has no sum, since it is blamed for whatever the others are not. */
  static Optional<HourSum> blamedOn(Limit limit) {
    return switch (limit) {
      case LIGHT -> Optional.empty();
      case TEMPERATURE -> Optional.of(BLAMED_ON_TEMPERATURE);
      case DRY_AIR -> Optional.of(BLAMED_ON_DRY_AIR);
      case DRY_SOIL -> Optional.of(BLAMED_ON_DRY_SOIL);
    };
  }
}
