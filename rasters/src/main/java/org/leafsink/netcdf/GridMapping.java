package org.leafsink.netcdf;

import java.util.List;
import org.leafsink.crs.Crs;
import org.leafsink.input.Faults;

/** Reads the CRS of a CF grid mapping variable. */
final class GridMapping {
  private GridMapping() {}

  /** Throws IllegalArgumentException if no attribute gives a CRS that we can use. */
  static Crs crs(Variable mapping) {
    String cause = "its grid mapping is not supported";
    for (String definition :
        List.of(mapping.text("crs_wkt"), mapping.text("spatial_ref"), parameters(mapping))) {
      try {
        if (!definition.isEmpty()) {
          return Crs.parse(definition);
        }
      } catch (IllegalArgumentException e) {
        cause = Faults.reason(e);
      }
    }
    throw new IllegalArgumentException(cause);
  }

  private static String parameters(Variable mapping) {
    String method =
        switch (mapping.text("grid_mapping_name")) {
          case "albers_conical_equal_area" -> "aea";
          case "lambert_azimuthal_equal_area" -> "laea";
          case "lambert_conformal_conic" -> "lcc";
          case "sinusoidal" -> "sinu";
          case "transverse_mercator" -> "tmerc";
          default -> "";
        };
    if (method.isEmpty()) {
      return "";
    }
    double[] parallels = mapping.numbers("standard_parallel");
    double a = mapping.number(0, "semi_major_axis", "earth_radius", "radius_of_sphere");
    return "+proj="
        + method
        + (parallels.length > 0
            ? " +lat_1=" + parallels[0] + " +lat_2=" + parallels[parallels.length - 1]
            : "")
        + " +lat_0="
        + mapping.number(0, "latitude_of_projection_origin")
        + " +lon_0="
        + mapping.number(0, "longitude_of_central_meridian", "longitude_of_projection_origin")
        + " +k="
        + mapping.number(1, "scale_factor_at_central_meridian")
        + " +x_0="
        + mapping.number(0, "false_easting")
        + " +y_0="
        + mapping.number(0, "false_northing")
        + " +a="
        + a
        + " +b="
        + mapping.number(a, "semi_minor_axis")
        + " +rf="
        + mapping.number(0, "inverse_flattening");
  }
}
