package org.leafsink.pipeline.layers;

import java.util.function.Function;

/** One value for the day, and one for the night. */
public record ByTime<T>(T day, T night) {
  /** Makes the day's value, and then the night's. */
  public static <T> ByTime<T> of(Function<TimeOfDay, T> make) {
    return new ByTime<>(make.apply(TimeOfDay.DAY), make.apply(TimeOfDay.NIGHT));
  }

  /** Returns the value of a time of day. */
  public T at(TimeOfDay time) {
    return time.pick(day, night);
  }
}
