package org.leafsink.pipeline;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.input.Problems;
import org.leafsink.interpolation.Kriging;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.settings.InterpolationSettings;
import org.leafsink.pipeline.settings.InventorySettings;
import org.leafsink.pipeline.settings.LaiSettings;
import org.leafsink.pipeline.settings.LandCoverSettings;
import org.leafsink.pipeline.settings.MonitorSettings;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.settings.RegionSettings;
import org.leafsink.pipeline.settings.RunFile;
import org.leafsink.pipeline.settings.ScenarioSettings;
import org.leafsink.pipeline.settings.SpeciesSettings;
import org.leafsink.pipeline.settings.UncertaintySettings;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.pipeline.settings.ZoneSettings;
import org.leafsink.pipeline.uptake.UptakeFactors;
import org.leafsink.pipeline.uptake.schemes.DepositionSettings;

/**
 * Everything that a run file says, with defaults filled in and patterns expanded.
 *
 * @param name the run file's name without its suffix
 * @param keys where each setting was given, and what it came to
 */
public record Settings(
    String name,
    RegionSettings region,
    Optional<Period> period,
    LaiSettings lai,
    LandCoverSettings landCover,
    No2Settings no2,
    DailyCycle cycle,
    MonitorSettings monitors,
    InventorySettings inventory,
    SpeciesSettings species,
    List<ScenarioSettings> scenarios,
    InterpolationSettings interpolation,
    Map<AirSetting.Property, AirSetting> air,
    DepositionSettings deposition,
    ZoneSettings zones,
    UncertaintySettings uncertainty,
    OutputSettings output,
    Keys keys) {
  /** Reads the settings. What is wrong goes to {@code problems}, and a default takes its place. */
  public static Settings read(Request request, Problems problems) {
    return read(request, Purpose.MAPS, problems);
  }

  static Settings read(Request request, Purpose purpose, Problems problems) {
    Keys keys = RunFile.keys(request, purpose::ignores, problems);
    String name = request.name();
    RegionSettings region = RegionSettings.read(keys);
    boolean usesSpecies = DepositionSettings.usesSpecies(keys);
    LaiSettings lai = LaiSettings.read(keys, usesSpecies);
    LandCoverSettings landCover = LandCoverSettings.read(keys);
    No2Settings no2 = No2Settings.read(keys, purpose == Purpose.MAPS);
    Optional<Period> period = Period.read(keys);
    DailyCycle cycle = DailyCycle.read(keys, no2);
    MonitorSettings monitors = MonitorSettings.read(keys);
    InventorySettings inventory = InventorySettings.read(keys, usesSpecies);
    Settings settings =
        new Settings(
            name,
            region,
            period,
            lai,
            landCover,
            no2,
            cycle,
            monitors,
            inventory,
            SpeciesSettings.read(keys, inventory),
            ScenarioSettings.read(keys),
            InterpolationSettings.read(keys),
            AirSetting.read(keys),
            DepositionSettings.read(keys, landCover.forestClasses(), no2.dates()),
            ZoneSettings.read(keys),
            UncertaintySettings.read(keys),
            OutputSettings.read(keys, name),
            keys);
    if (!usesSpecies && !(settings.scenarios().isEmpty() && settings.species().maps().isEmpty())) {
      keys.reject(
          "deposition.scheme",
          " uses no species and no leaf area, so it can have no scenario and no species.maps."
              + " Remove those, or choose \"laboratory\" or \"emberson\".");
    }
    if (settings.uncertainty().enabled() && !usesSpecies) {
      keys.reject(
          "deposition.scheme",
          " uses no species values, and its own errors are not known. Set uncertainty.enabled ="
              + " false, or choose \"laboratory\" or \"emberson\".");
    }
    if (settings.uncertainty().enabled()
        && settings.interpolation().neighbours() > Kriging.MOST_NEIGHBOURS) {
      keys.reject(
          "interpolation.neighbours",
          " is past the limit of " + Kriging.MOST_NEIGHBOURS + " for uncertainty. Lower it.");
    }
    keys.rejectUnknown();
    return settings;
  }

  /** Returns the air and the weather that are given as rasters, with their files. */
  public Map<Quantity, List<Path>> rasters() {
    Map<Quantity, List<Path>> rasters = new LinkedHashMap<>();
    air.forEach((property, setting) -> rasters.put(property.quantity(), setting.files()));
    deposition
        .weather()
        .given()
        .forEach(
            (condition, setting) ->
                rasters.put(
                    requireNonNull(WeatherSettings.QUANTITIES.get(condition)), setting.files()));
    deposition
        .scheme()
        .soil()
        .ifPresent(soil -> rasters.put(Quantity.SOIL_CAPACITY, soil.capacityMm().files()));
    rasters.values().removeIf(List::isEmpty);
    return rasters;
  }

  /** Returns what is multiplied in each cell. */
  UptakeFactors uptakeFactors() {
    return new UptakeFactors(
        air,
        deposition.hasWeather(),
        deposition.usesSpecies(),
        deposition.scheme().extinction(),
        deposition.weather().isHourly(),
        output.fluxUnit());
  }
}
