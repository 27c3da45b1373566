package org.leafsink.pipeline.settings;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.leafsink.jobs.toml.Keys;

/**
 * How NO2 moves through the day.
 *
 * @param factors on the day field, for each hour of mean solar time from 0 to 23; none if there is
 *     no cycle, or it is still to be read from its source
 */
public record DailyCycle(List<Double> factors, Source source) {
  /** Where a cycle comes from. */
  public enum Source {
    RUN_FILE,
    MONITORS,
    MODEL
  }

  /** Leaves the day field while the sun is up, and the night field otherwise. */
  public static final DailyCycle NONE = new DailyCycle(List.of(), Source.RUN_FILE);

  /** The key that gives it. */
  public static final String KEY = "no2.daily_cycle";

  /** The night maps stand for this many hours around solar midnight. */
  public static final double NIGHT_H = 6;

  /** Reads it. */
  public static DailyCycle read(Keys keys, No2Settings no2) {
    Source source =
        Stream.of(Source.MONITORS, Source.MODEL)
            .filter(
                each ->
                    keys.given(KEY) instanceof String text
                        && text.strip().equalsIgnoreCase(each.name()))
            .findFirst()
            .orElse(Source.RUN_FILE);
    if (source != Source.RUN_FILE) {
      String word = source.name().toLowerCase(Locale.ROOT);
      keys.get(KEY, word, word, unused -> word);
    }
    List<Double> factors =
        source != Source.RUN_FILE
            ? List.of()
            : keys.numbers(
                KEY,
                List.of(),
                "\"monitors\", \"model\", or 24 factors from 0 to 1000, one for each hour from 0 to"
                    + " 23",
                all ->
                    all.isEmpty()
                        || (all.size() == 24
                            && all.stream().allMatch(factor -> factor >= 0 && factor <= 1000)));
    DailyCycle cycle = new DailyCycle(factors, source);
    boolean given = cycle.isAskedFor();
    if (given && !keys.has("period.start") && !keys.has("weather.table")) {
      keys.reject(
          KEY, " needs hours to act on. Add [period] and its weather, or use no2.night_factor.");
    } else if (given && (no2.nightHasMonths() || no2.nightFactor() != 1)) {
      keys.reject(
          KEY,
          " sets the night's NO2, as no2.night_factor, no2.night_files and no2.model.night do. Keep"
              + " one of them.");
    } else if (source == Source.MODEL
        && !(keys.has(No2ModelSettings.SURFACE) && keys.has("period.start"))) {
      keys.reject(
          KEY,
          " is \"model\", which needs a [period] and hourly files in "
              + No2ModelSettings.SURFACE
              + ". Add them.");
    } else if (cycle.ofMonitors() && !keys.has("monitors.files")) {
      keys.reject(KEY, " is \"monitors\", but there are none. Add [monitors] with hourly files.");
    }
    return cycle;
  }

  /** Returns whether it is the monitors' mean day. */
  public boolean ofMonitors() {
    return source == Source.MONITORS;
  }

  /** Returns whether the run has a cycle, be it read yet or not. */
  public boolean isAskedFor() {
    return isGiven() || source != Source.RUN_FILE;
  }

  /** Returns the mean factor over the hours that the night maps stand for. */
  public double byNight() {
    return mean(-NIGHT_H / 2, NIGHT_H / 2);
  }

  /** Returns whether there is a cycle. */
  public boolean isGiven() {
    return !factors.isEmpty();
  }

  /** Returns the mean factor over some hours of mean solar time, which may pass midnight. */
  public double mean(double fromHour, double toHour) {
    double sum = 0;
    for (int hour = (int) Math.floor(fromHour); hour < toHour; hour++) {
      sum +=
          factors.get(Math.floorMod(hour, 24))
              * (Math.min(toHour, hour + 1) - Math.max(fromHour, hour));
    }
    return sum / (toHour - fromHour);
  }
}
