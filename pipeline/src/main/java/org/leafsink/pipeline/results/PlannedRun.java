package org.leafsink.pipeline.results;

import org.leafsink.pipeline.layers.velocity.RatedPlots;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.uptake.Zones;

/**
 * What is known of a run before any map is made.
 *
 * @param label the word, such as "synthetic", that all outputs carry, or ""
 */
public record PlannedRun(Region region, RatedPlots plots, Zones zones, String label) {}
