package org.leafsink.pipeline.uptake.schemes;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.weather.Condition;

/** A scheme that gives a velocity per area of forested ground from the weather. */
interface CanopyScheme extends Scheme {
  /**
   * What a surface is made from.
   *
   * @param month the one in hand; empty for the whole run
   * @param velocities the maps of the species' velocities in that month
   * @param scales factors on the species' day and night velocities, by which their effect is found
   */
  record Ground(
      Tile tile,
      Optional<YearMonth> month,
      GivenWeather given,
      ByTime<Layer> velocities,
      ByTime<Double> scales) {}

  /** Starts work on a tile. */
  Surface surface(Ground ground);

  /** Says in one sentence what it does, as it is set, given the conditions that the weather has. */
  String describe(Set<Condition> given);

  /** Returns those of its own keys that a column of a table may give instead. */
  default List<Condition> keysAsColumns() {
    return List.of();
  }

  /** Returns what is doubtful in using it over some months. */
  default List<Warning> warnings(int months, Set<Condition> given) {
    return List.of();
  }
}
