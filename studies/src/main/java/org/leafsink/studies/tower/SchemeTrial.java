package org.leafsink.studies.tower;

import org.leafsink.studies.leaf.Evaluation;

/** A scheme to set against a tower's observations in some months. */
public record SchemeTrial(Evaluation.Setup setup, Months months) {}
