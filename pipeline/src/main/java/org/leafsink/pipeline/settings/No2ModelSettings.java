package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.physics.No2Measure;

/**
 * The {@code [no2.model]} section.
 *
 * @param column empty if the model's profile is not used
 * @param givesNight whether the night's NO2 is the day's times the model's ratio of the two
 */
public record No2ModelSettings(Field surface, Optional<Field> column, boolean givesNight) {
  /** The key of the model's surface NO2. */
  public static final String SURFACE = "no2.model.surface";

  /** The key of its tropospheric column. */
  public static final String COLUMN = "no2.model.column";

  /** The key that turns its profile off. */
  public static final String PROFILE = "no2.model.profile";

  /**
   * One of the model's fields.
   *
   * @param variable its name in the files, or ""
   * @param unit for files that state none
   */
  public record Field(String key, List<Path> files, String variable, Optional<No2Measure> unit) {
    private static Field read(Keys keys, String key, boolean needed) {
      String unit =
          keys.get(
              key + "_unit",
              "",
              "a unit of NO2, such as ppb or 1e15 molec/cm2",
              given ->
                  No2Measure.parse(given.toString()).map(known -> given.toString()).orElse(null));
      return new Field(
          key,
          needed ? keys.requiredFiles(key) : keys.files(key),
          keys.text(key + "_variable", ""),
          No2Measure.parse(unit));
    }
  }

  static Optional<No2ModelSettings> read(Keys keys) {
    if (keys.under("no2.model.").isEmpty()) {
      return Optional.empty();
    }
    boolean profile = keys.flag(PROFILE, true);
    Field surface = Field.read(keys, SURFACE, true);
    Field column = Field.read(keys, COLUMN, profile);
    boolean night = keys.flag("no2.model.night", false);
    return Optional.of(
            new No2ModelSettings(surface, Optional.of(column).filter(unused -> profile), night))
        .filter(unused -> !surface.files.isEmpty() && !(profile && column.files.isEmpty()));
  }

  /** Returns the fields that are used. */
  public List<Field> fields() {
    return Stream.concat(Stream.of(surface), column.stream()).toList();
  }
}
