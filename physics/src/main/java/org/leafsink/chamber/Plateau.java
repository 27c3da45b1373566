package org.leafsink.chamber;

import org.leafsink.physics.Estimate;

/**
 * The settled end of one step of inlet NO2. Water is in mol/mol; it and the leaf's temperature are
 * NaN where they were not recorded.
 */
public record Plateau(
    double startS,
    double endS,
    boolean light,
    Estimate inPpb,
    Estimate outPpb,
    double waterIn,
    double waterOut,
    double leafC) {}
