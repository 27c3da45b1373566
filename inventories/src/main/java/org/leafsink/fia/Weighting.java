package org.leafsink.fia;

/** What a tree record weighs. */
public enum Weighting {
  /** One for each record, as in the study. */
  COUNT,
  /** The trees per acre that the record stands for. */
  STEMS,
  /** Trees per acre × diameter². */
  BASAL_AREA
}
