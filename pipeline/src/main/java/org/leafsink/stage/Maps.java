package org.leafsink.stage;

import org.leafsink.physics.FluxUnit;
import org.leafsink.settings.AirSetting;
import org.leafsink.tiff.MapFormat;

/** The maps of a run. Their names are a promise to other programs. */
public final class Maps {
  public static final MapFile FOREST = map("layers/forest_fraction", "Forest fraction", "1");
  public static final MapFile LAI = map("layers/lai", "Leaf area index", "m2/m2");
  public static final MapFile LAI_OBSERVED =
      map("work/lai_observed", "Leaf area index before filling", "m2/m2");
  public static final MapFile LAI_FILLED =
      new MapFile(
          "layers/lai_filled.tif",
          MapFormat.ofClasses("LAI borrowed from nearby forest (1) or observed (0)"));
  public static final MapFile NO2_DAY = map("layers/no2_day", "Surface NO2, day", "ppb");
  public static final MapFile NO2_NIGHT = map("layers/no2_night", "Surface NO2, night", "ppb");
  public static final MapFile VD_DAY =
      map("layers/vd_day", "Leaf deposition velocity, day", "cm/s");
  public static final MapFile VD_NIGHT =
      map("layers/vd_night", "Leaf deposition velocity, night", "cm/s");
  public static final MapFile PLOT_DISTANCE =
      map("layers/plot_distance", "Distance to the nearest used plot", "km");
  public static final MapFile LIFETIME_DAY =
      map("lifetime_day", "NO2 lifetime against forest uptake, day", "h");
  public static final MapFile LIFETIME_NIGHT =
      map("lifetime_night", "NO2 lifetime against forest uptake, night", "h");
  public static final MapFile STATUS =
      new MapFile("layers/status.tif", MapFormat.ofClasses("Status: " + Status.legend()));

  private Maps() {}

  private static MapFile map(String path, String description, String unit) {
    return new MapFile(path + ".tif", MapFormat.of(description, unit));
  }

  /** Returns the flux map of "day" or "night". */
  public static MapFile flux(String period, FluxUnit unit) {
    return map("flux_" + period, "NO2 flux into the forest, " + period, unit.toString());
  }

  /** Returns the map of a property of the air that is given as a raster. */
  public static MapFile air(AirSetting.Property property) {
    return map(
        "layers/" + property.key(),
        "Air: " + property.key().replaceFirst("_[a-z]+$", "").replace('_', ' '),
        property.unit());
  }
}
