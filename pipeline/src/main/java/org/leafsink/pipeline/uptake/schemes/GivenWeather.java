package org.leafsink.pipeline.uptake.schemes;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.leafsink.leaf.Humidity;
import org.leafsink.physics.Air;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.air.AirCells;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.sun.ClearSky;
import org.leafsink.weather.Condition;

/** The weather that the run file gives for a tile's cells, as numbers or as rasters. */
final class GivenWeather {
  private final Map<Condition, float[]> fields = new EnumMap<>(Condition.class);
  private final RunWeather weather;
  private final AirCells air;

  /** Empty unless the soil's capacity is given as rasters. */
  private final float[] soilCapacityMm;

  /**
   * What is given at one cell; NaN where nothing is, but for soil water and resistance, which are
   * then zero.
   */
  record AtCell(
      double celsius,
      double ppfdUmolPerM2S,
      double humidityPercent,
      double vpdKpa,
      double soilWaterMpa,
      double resistanceSPerM) {
    // Each of the next four takes an hour's own value, which is NaN where nothing hourly gives it.

    double celsius(double hourly) {
      return or(hourly, celsius);
    }

    double ppfdUmolPerM2S(double hourly, double cosZenith) {
      return Double.isNaN(hourly) ? or(ppfdUmolPerM2S, ClearSky.PPFD.at(cosZenith)) : hourly;
    }

    double vpdKpa(double hourly, double hourlyHumidityPercent, double airCelsius) {
      double percent = or(hourlyHumidityPercent, humidityPercent);
      return or(
          hourly, Double.isNaN(percent) ? or(vpdKpa, 0) : Humidity.deficitKpa(airCelsius, percent));
    }

    double soilWaterMpa(double hourly) {
      return or(hourly, soilWaterMpa);
    }

    /** Returns the day of a run without hourly weather. */
    Hour byDay(double cosZenith, int month) {
      return steady(ppfdUmolPerM2S(Double.NaN, cosZenith), cosZenith, month);
    }

    /** Returns the night of a run without hourly weather. */
    Hour byNight(int month) {
      return steady(0, -1, month);
    }

    private Hour steady(double ppfd, double cosZenith, int month) {
      return new Hour(
          celsius,
          ppfd,
          vpdKpa(Double.NaN, Double.NaN, celsius),
          soilWaterMpa,
          cosZenith,
          month,
          0);
    }
  }

  GivenWeather(RunWeather weather, AirCells air, Tile tile, Optional<YearMonth> month) {
    this.weather = weather;
    this.air = air;
    Optional<AirSetting> capacityMap =
        weather
            .scheme
            .soil()
            .map(DryingSoil::capacityMm)
            .filter(setting -> !setting.files().isEmpty());
    soilCapacityMm =
        capacityMap.isEmpty() ? new float[0] : tile.read(Maps.of(Quantity.SOIL_CAPACITY));
    capacityMap.ifPresent(
        setting -> air.alsoRequire(Quantity.SOIL_CAPACITY, setting, soilCapacityMm));
    weather
        .settings
        .given()
        .forEach(
            (condition, setting) -> {
              if (!setting.files().isEmpty()) {
                Quantity quantity = requireNonNull(WeatherSettings.QUANTITIES.get(condition));
                float[] field = tile.read(Maps.of(quantity, month));
                fields.put(condition, field);
                air.alsoRequire(quantity, setting, field);
              }
            });
  }

  private static double or(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }

  /** Returns a condition's raster; empty if it has none. */
  float[] field(Condition condition) {
    return fields.getOrDefault(condition, new float[0]);
  }

  /**
   * Returns whether cells differ in more than soil water and resistance, so that they cannot share
   * their hours.
   */
  boolean differsByCell() {
    return !Set.of(Condition.SOIL_WATER_MPA, Condition.AERODYNAMIC_RESISTANCE_S_M)
        .containsAll(fields.keySet());
  }

  private double get(Condition condition, int cell) {
    float[] field = fields.get(condition);
    return field == null ? weather.constant(condition) : field[cell];
  }

  AtCell at(int cell) {
    return new AtCell(
        or(
            get(Condition.TEMPERATURE_C, cell),
            air.get(AirSetting.Property.TEMPERATURE_K, cell) - Air.FREEZING_K),
        or(
            get(Condition.PPFD_UMOL_M2_S, cell),
            get(Condition.IRRADIANCE_W_M2, cell) * ClearSky.UMOL_PER_SOLAR_J),
        get(Condition.RELATIVE_HUMIDITY_PERCENT, cell),
        get(Condition.VPD_KPA, cell),
        or(get(Condition.SOIL_WATER_MPA, cell), 0),
        resistanceSPerM(cell));
  }

  double resistanceSPerM(int cell) {
    return or(get(Condition.AERODYNAMIC_RESISTANCE_S_M, cell), 0);
  }

  boolean soilCapacityVaries() {
    return soilCapacityMm.length > 0;
  }

  /** Returns the capacity of a scheme's soil that dries. */
  double soilCapacityMm(int cell) {
    return soilCapacityVaries()
        ? soilCapacityMm[cell]
        : weather.scheme.soil().orElseThrow().capacityMm().constant();
  }
}
