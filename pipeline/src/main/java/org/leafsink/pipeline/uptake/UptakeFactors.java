package org.leafsink.pipeline.uptake;

import java.util.Map;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.settings.AirSetting;

/**
 * What is multiplied in each cell, beside the layers that every run has.
 *
 * @param ofCanopy whether a scheme's velocity takes the place of Vd × LAI
 * @param usesSpecies whether a cell needs LAI and a plot in reach
 * @param extinction of light by leaves, which lessens the LAI of Vd × LAI by day; zero without
 *     shading
 * @param overPeriod whether there is a map of the deposition over a period, and so a flux that is a
 *     mean over its hours
 */
public record UptakeFactors(
    Map<AirSetting.Property, AirSetting> air,
    boolean ofCanopy,
    boolean usesSpecies,
    double extinction,
    boolean overPeriod,
    FluxUnit fluxUnit) {}
