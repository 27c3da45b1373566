package org.leafsink.pipeline.uptake.schemes;

import java.util.List;
import java.util.Optional;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.text.Numbers;

/**
 * The settings of a soil that dries.
 *
 * @param spinUpMonths how much of any weather before the period lets it settle
 */
public record DryingSoil(AirSetting capacityMm, int spinUpMonths) {
  static final String SPIN_UP = "deposition.spin_up_months";

  /** Reads the keys; empty unless a capacity is given. */
  static Optional<DryingSoil> read(Keys keys) {
    String key = Quantity.SOIL_CAPACITY.setting();
    // An empty list takes back a capacity that the run file gives.
    AirSetting capacity =
        List.of().equals(keys.given(key))
            ? new AirSetting(Double.NaN, keys.files(key))
            : AirSetting.read(keys, Quantity.SOIL_CAPACITY, Double.NaN);
    DryingSoil soil = new DryingSoil(capacity, keys.whole(SPIN_UP, 12, 0, 60));
    return Optional.of(soil)
        .filter(
            given ->
                !Double.isNaN(given.capacityMm.constant()) || !given.capacityMm.files().isEmpty());
  }

  /** Rejects what cannot go with it. */
  static void check(Keys keys) {
    String key = Quantity.SOIL_CAPACITY.setting();
    if (!keys.has("period.start")) {
      keys.reject(
          key,
          " lets the soil dry over time, so it needs [period] with hourly weather and rain. Add"
              + " those, or remove it.");
    } else if (keys.has("weather.soil_water_mpa")) {
      keys.reject(
          key, " and weather.soil_water_mpa both give the soil's water. Keep one of the two.");
    }
  }

  /** Says how much it holds. */
  String inWords() {
    return capacityMm.files().isEmpty()
        ? Numbers.exact(capacityMm.constant()) + " mm"
        : "a capacity from rasters";
  }
}
