package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.leafsink.jobs.toml.Keys;

/**
 * The {@code [zones]} section. With neither a boundary nor classes, the zones are counties.
 *
 * @param name the attribute that names a zone, or ""
 */
public record ZoneSettings(
    Optional<Path> boundary, String name, String layer, Optional<Classes> classes) {
  /**
   * A raster whose classes are the zones.
   *
   * @param files its tiles
   * @param names a table of the classes' names
   */
  public record Classes(List<Path> files, BandChoice band, Optional<Path> names) {}

  /** Reads the section. */
  public static ZoneSettings read(Keys keys) {
    boolean ofPolygons = keys.has("zones.name") || keys.has("zones.layer");
    if (keys.has("zones.raster") && keys.has("zones.boundary")) {
      keys.reject("zones.raster", " and zones.boundary both give the zones. Keep one.");
    } else if (keys.has("zones.raster") && ofPolygons) {
      keys.reject(
          keys.has("zones.name") ? "zones.name" : "zones.layer",
          " is for polygons. Remove it; a raster's classes are named by the table zones.names.");
    } else if (ofPolygons && !keys.has("zones.boundary")) {
      keys.reject("zones.boundary", " is missing. Name the file of zones.");
    }
    if ((keys.has("zones.names") || keys.has("zones.band")) && !keys.has("zones.raster")) {
      keys.reject(
          keys.has("zones.names") ? "zones.names" : "zones.band",
          " needs zones.raster. Name the raster of classes; polygons are named by zones.name.");
    }
    return new ZoneSettings(
        keys.file("zones.boundary"),
        keys.text("zones.name", ""),
        keys.text("zones.layer", ""),
        Optional.of(
                new Classes(
                    keys.files("zones.raster"),
                    BandChoice.read(keys, "zones.band"),
                    keys.file("zones.names")))
            .filter(classes -> !classes.files().isEmpty()));
  }
}
