package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.physics.Air;

/** One value of the {@code [air]} or {@code [weather]} section: a number, or else rasters of it. */
public record AirSetting(double constant, List<Path> files) {
  /** The properties of the air, with their defaults and the ranges that catch a wrong unit. */
  public enum Property {
    DAY_MIXING_HEIGHT_M("m", 1000, 5, 20_000),
    NIGHT_MIXING_HEIGHT_M("m", 100, 1, 20_000),
    TEMPERATURE_K("K", 298.15, 180, 350),
    PRESSURE_PA("Pa", Air.ATMOSPHERE_PA, 20_000, 120_000);

    private final String unit;
    private final double usual;
    private final double min;
    private final double max;

    Property(String unit, double usual, double min, double max) {
      this.unit = unit;
      this.usual = usual;
      this.min = min;
      this.max = max;
    }

    /** Returns its key within the section. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Returns its place in an array of all properties. */
    @SuppressWarnings("EnumOrdinal") // The index is never stored.
    public int index() {
      return ordinal();
    }

    /** Returns its unit and range. */
    public Quantity quantity() {
      return new Quantity(
          "air." + key(),
          "Air: " + key().replaceFirst("_[a-z]+$", "").replace('_', ' '),
          unit,
          min,
          max);
    }
  }

  /** Reads the {@code [air]} section. */
  public static Map<Property, AirSetting> read(Keys keys) {
    Map<Property, AirSetting> air = new EnumMap<>(Property.class);
    for (Property property : Property.values()) {
      air.put(property, read(keys, property.quantity(), property.usual));
    }
    return air;
  }

  /** Reads one key, whose number is {@code usual} if it is not given or names rasters. */
  public static AirSetting read(Keys keys, Quantity quantity, double usual) {
    Object given = keys.given(quantity.setting());
    boolean raster =
        given instanceof List<?> list
            ? !list.isEmpty()
            : given instanceof String && Double.isNaN(Keys.asNumber(given));
    return raster
        ? new AirSetting(usual, keys.files(quantity.setting()))
        : new AirSetting(
            keys.number(quantity.setting(), usual, quantity.min(), quantity.max()), List.of());
  }
}
