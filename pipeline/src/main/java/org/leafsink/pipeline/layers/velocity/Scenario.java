package org.leafsink.pipeline.layers.velocity;

import java.util.List;
import java.util.Optional;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;

/**
 * A change to the forest. How much each cell loses is in the scenario's map.
 *
 * @param species the FIA codes of those that lose leaves
 * @param replaceWith the code of the species that takes over the lost leaf area
 * @param inWords what it does, as a clause
 */
public record Scenario(
    String name, List<Integer> species, Optional<Integer> replaceWith, String inWords) {
  /** Returns the map of the share of their leaves that its species lose. */
  public Layer leafLoss() {
    return Maps.leafLoss(name);
  }
}
