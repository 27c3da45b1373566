package org.leafsink.studies.tower;

import java.util.Optional;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.SoilBucket;

/**
 * The forest around a tower, as a map would describe it.
 *
 * @param dayCmPerS the laboratory's velocity per leaf area, above zero
 * @param extinction of light by leaves, for the schemes with shading
 * @param soil empty to leave out the scheme whose soil dries
 */
public record Stand(
    double dayCmPerS,
    double nightCmPerS,
    Emberson plant,
    double extinction,
    Optional<SoilBucket> soil) {}
