package org.leafsink.pipeline.layers;

import org.leafsink.pipeline.tiles.MapFile;
import org.leafsink.text.Text;
import org.leafsink.tiff.MapFormat;

/** One of leafsink's own maps: its file and unit, what it is for, and how it is coloured. */
public record Layer(String path, MapFormat format, Role role, Colours colours) implements MapFile {
  private static final String SET_ASIDE = "work/set_aside/";

  /** What a map is for. */
  public enum Role {
    /** One of the four maps that a run is for. */
    RESULT,
    /** It sums up the period of hourly weather. */
    PERIOD,
    /** What is deposited in one month of a period. */
    MONTH,
    /** An input in one month of a period. It is published, but neither styled nor drawn. */
    MONTH_FACTOR,
    /** What one species takes up. */
    SPECIES,
    /** The standard deviation of another map. */
    ERROR,
    /** An input on the run's grid, or a step on the way to the results. */
    FACTOR,
    /** It says why each cell has a flux or has none. */
    STATUS,
    /** How two runs differ. */
    CHANGE,
    /** It serves later stages only, and is not among the outputs. */
    WORK
  }

  @Override
  public boolean zeroOutside() {
    return role == Role.STATUS;
  }

  /** Returns whether it goes into the output folder. */
  public boolean isPublished() {
    return role != Role.WORK && !path.startsWith(SET_ASIDE);
  }

  /** Returns it among the working files, to make way for a later map of the same name. */
  public Layer setAside() {
    return new Layer(SET_ASIDE + path, format, role, colours);
  }

  /** Returns it in its usual place, if it was set aside. */
  public Layer inUsualPlace() {
    return path.startsWith(SET_ASIDE)
        ? new Layer(path.substring(SET_ASIDE.length()), format, role, colours)
        : this;
  }

  /** Returns whether it has a style and a place in the QGIS project. */
  public boolean isShown() {
    return isPublished() && role != Role.MONTH_FACTOR;
  }

  /**
   * Returns what it has in common with the same map of another time, with which it shares a scale.
   */
  public String family() {
    return path.replaceFirst("_(day|night|\\d{4}-\\d\\d)(?=[_.])", "");
  }

  /** Returns whether another is the same map, whatever its label or unit. */
  public boolean is(Layer other) {
    return path.equals(other.path);
  }

  /** Returns it with a label, such as "synthetic", before its description. */
  public Layer labelled(String label) {
    return new Layer(path, format.labelled(label), role, colours);
  }

  /** Returns its path with another ending in place of ".tif". */
  public String pathEnding(String ending) {
    return Text.withoutSuffix(path) + ending;
  }
}
