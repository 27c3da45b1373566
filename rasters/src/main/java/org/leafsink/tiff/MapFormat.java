package org.leafsink.tiff;

import java.io.Serializable;

/**
 * What a written map says about itself.
 *
 * @param classes true for a Byte map of classes or counts; false for Float32
 * @param scale the factor from stored to physical values
 */
public record MapFormat(String description, String unit, boolean classes, double scale)
    implements Serializable {
  /** Describes a Float32 map. */
  public static MapFormat of(String description, String unit) {
    return new MapFormat(description, unit, false, 1);
  }

  /** Describes a Byte map of classes. */
  public static MapFormat ofClasses(String description) {
    return new MapFormat(description, "", true, 1);
  }

  /** Returns this format with a label, such as "synthetic", before its description. */
  public MapFormat labelled(String label) {
    return label.isEmpty() ? this : new MapFormat(label + ": " + description, unit, classes, scale);
  }

  /** Returns the number that stands for no data. */
  public int noData() {
    return classes ? 255 : -9999;
  }
}
