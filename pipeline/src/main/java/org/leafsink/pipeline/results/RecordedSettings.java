package org.leafsink.pipeline.results;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.leafsink.fia.Weighting;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.InterpolationSettings;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.Ranges;
import org.leafsink.pipeline.settings.UncertaintySettings;
import org.leafsink.pipeline.uptake.schemes.DepositionSettings;
import org.leafsink.pipeline.uptake.schemes.Scheme;
import org.leafsink.pipeline.uptake.schemes.TowerFinding;
import org.leafsink.text.Json;

/**
 * The settings that a run came to, as its record holds them. They are kept whole, by section and
 * key; those that leafsink reads back have a method each.
 */
public record RecordedSettings(Json all) {
  /** Takes the settings of a run that is under way. */
  public static RecordedSettings of(Keys keys) {
    return new RecordedSettings(Json.parse(keys.resolved().compact(), "the settings"));
  }

  private Json get(String section, String key) {
    return all.get(section).get(key);
  }

  /** Returns the word, such as "synthetic", that all outputs carry, or "". */
  public String label() {
    return get("output", "label").text();
  }

  /** Returns the title that the user gave, or "". */
  public String title() {
    return get("output", "title").text();
  }

  /** Returns the inputs' sources, versions and credits, as the run file words them. */
  public List<String> credits() {
    return get("output", "credits").texts();
  }

  /** Returns the scales that the user fixed. */
  public Ranges ranges() {
    return Ranges.of(
        name -> get("output", "ranges." + name).items().stream().map(Json::number).toList());
  }

  /** Returns the unit of the flux maps. */
  public FluxUnit fluxUnit() {
    return findFluxUnit().orElseThrow();
  }

  Optional<FluxUnit> findFluxUnit() {
    return Arrays.stream(FluxUnit.values())
        .filter(unit -> unit.toString().equals(get("output", "flux_unit").text()))
        .findFirst();
  }

  /** Returns whether LAI and the plots' species entered the maps. */
  public boolean usesSpecies() {
    return DepositionSettings.named(get("deposition", "scheme").text())
        .map(Scheme.Type::usesSpecies)
        .orElse(true);
  }

  /** Says by what the species share a plot. */
  public String plotWeightInWords() {
    return switch (Weighting.valueOf(get("inventory", "weight").text().toUpperCase(Locale.ROOT))) {
      case COUNT -> "their count of trees";
      case STEMS -> "their stems per acre";
      case BASAL_AREA -> "their basal area";
    };
  }

  /** Returns the extinction of light by leaves; zero without shading. */
  public double extinction() {
    return get("deposition", "shading").text().equals("true")
        ? get("deposition", "extinction").number()
        : 0;
  }

  /** Returns whether the soil dried. */
  public boolean hasDryingSoil() {
    Json capacity = all.get("deposition").get("soil_capacity_mm");
    return !Double.isNaN(capacity.number()) || !capacity.items().isEmpty();
  }

  /** Says how the run's scheme compares with flux towers. */
  public TowerFinding againstTowers() {
    return DepositionSettings.named(get("deposition", "scheme").text())
        .orElse(DepositionSettings.SCHEMES.get(0))
        .againstTowers(extinction() > 0, hasDryingSoil());
  }

  /** Returns the run's period, if it has a {@code [period]}. */
  public Optional<Period> period() {
    return Optional.of(get("period", "start"))
        .filter(Json::isPresent)
        .map(
            start ->
                new Period(
                    LocalDate.parse(start.text()), LocalDate.parse(get("period", "end").text())));
  }

  /** Returns which errors were followed. */
  public UncertaintySettings uncertainty() {
    Json section = all.get("uncertainty");
    return new UncertaintySettings(
        section.get("enabled").text().equals("true"),
        section.get("interpolation").text().equals("true"),
        section.get("lai_relative_sd").number(),
        section.get("no2_relative_sd").number());
  }

  /** Returns what follows an interval, to say what it covers. */
  public String intervalsCover() {
    return " (" + uncertainty().covers() + ")";
  }

  /** Returns the factor on all NO2. Records of before that key have none. */
  public double no2Factor() {
    return get("no2", "factor").isPresent() ? get("no2", "factor").number() : 1;
  }

  /** Returns the least part of a cell that had to be valid. */
  public double minValidShare() {
    return get("region", "min_valid_share").number();
  }

  /**
   * Returns the factor from day to night NO2; empty where the night has files or a cycle of its
   * own.
   */
  public OptionalDouble nightFactor() {
    boolean nightIsGiven =
        all.get("no2").members().entrySet().stream()
            .anyMatch(
                key ->
                    key.getKey().matches("night_files|night_months\\..*|daily_cycle")
                        && (!key.getValue().items().isEmpty()
                            || key.getValue().value() instanceof String));
    return nightIsGiven || nightIsOfModel()
        ? OptionalDouble.empty()
        : OptionalDouble.of(get("no2", "night_factor").number());
  }

  /** Returns whether a model gave the night's NO2, alone or with the whole day's course. */
  public boolean nightIsOfModel() {
    return get("no2", "model.night").text().equals("true")
        || (get("no2", "daily_cycle").value() instanceof String source && source.equals("model"));
  }

  /** Returns whether NO2 followed the monitors' mean day. */
  boolean hasCycleOfMonitors() {
    return get("no2", "daily_cycle").value() instanceof String source && source.equals("monitors");
  }

  /** Returns a property of the air; NaN where it was given as rasters. */
  public double air(AirSetting.Property property) {
    return get("air", property.key()).number();
  }

  /** Returns how the plots' velocities were spread. */
  public InterpolationSettings interpolation() {
    Json section = all.get("interpolation");
    return new InterpolationSettings(
        InterpolationSettings.Method.valueOf(section.get("method").text().toUpperCase(Locale.ROOT)),
        (int) section.get("neighbours").number(),
        section.get("power").number(),
        section.get("max_distance_km").number());
  }

  /** Returns every setting as text by its key, except the paths of inputs and of the output. */
  Map<String, String> withoutPaths(Set<String> ofInputs) {
    Map<String, String> settings = new LinkedHashMap<>();
    all.members()
        .forEach(
            (section, keys) ->
                keys.members()
                    .forEach(
                        (key, value) ->
                            settings.put(
                                section + "." + key,
                                value.value() instanceof String text
                                    ? text
                                    : value.compact().replaceFirst("^(null|\\[]|\\{})$", ""))));
    settings.keySet().removeIf(key -> ofInputs.contains(key) || key.equals("output.dir"));
    settings.replaceAll(
        (key, value) ->
            key.matches("\\w+\\.(night_)?months\\..*")
                ? value.replaceAll("[^\\[,\"]*[/\\\\]", "")
                : value);
    settings.put(
        "species.table",
        get("species", "table").texts().stream()
            .map(RunRecord.Input::withoutFolder)
            .collect(Collectors.joining(", ")));
    return settings;
  }
}
