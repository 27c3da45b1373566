package org.leafsink.stage;

import org.leafsink.tiff.MapFormat;

/**
 * A map that a stage writes.
 *
 * @param path its place in the output folder; one under "work/" serves later stages only
 */
public record MapFile(String path, MapFormat format) {
  /** Returns its name without folder and suffix. */
  public String name() {
    return path.replaceAll("^.*/|\\.tif$", "");
  }

  /** Returns whether it goes into the output folder. */
  public boolean isPublished() {
    return !path.startsWith("work/");
  }
}
