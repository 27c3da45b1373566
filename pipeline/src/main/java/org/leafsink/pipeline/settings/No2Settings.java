package org.leafsink.pipeline.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.physics.No2Measure;
import org.leafsink.physics.No2Unit;

/**
 * The {@code [no2]} section.
 *
 * @param localHours from and to in local solar time, or empty for all hours
 * @param factor on all NO2, by day and by night
 */
public record No2Settings(
    InputFiles files,
    Optional<No2Measure> unit,
    String variable,
    BandChoice band,
    BandChoice nightBand,
    NoData noData,
    double mostSolarZenithDeg,
    DateRange dates,
    List<Double> localHours,
    double boundaryLayerShare,
    InputFiles nightFiles,
    List<Double> nightLocalHours,
    double nightFactor,
    double factor,
    Optional<No2ModelSettings> model) {
  /** Reads the section. */
  public static No2Settings read(Keys keys, boolean needed) {
    InputFiles files = InputFiles.read(keys, "no2.", needed);
    String unit =
        keys.get(
            "no2.unit",
            "",
            "a unit of NO2, such as one of " + Arrays.toString(No2Unit.values()),
            v ->
                No2Unit.parse(v.toString())
                    .map(No2Unit::toString)
                    .or(() -> No2Measure.parse(v.toString()).map(known -> v.toString()))
                    .orElse(null));
    No2Settings settings =
        new No2Settings(
            files,
            No2Measure.parse(unit),
            keys.text("no2.variable", ""),
            BandChoice.read(keys, "no2.band"),
            BandChoice.read(keys, "no2.night_band"),
            NoData.read(keys, "no2.nodata"),
            keys.number("no2.max_solar_zenith_deg", 70, 1, 90),
            DateRange.read(keys, "no2"),
            hours(keys, "no2.local_hours"),
            keys.number("no2.boundary_layer_share", 1, 0.001, 1),
            InputFiles.read(keys, "no2.night_", false),
            hours(keys, "no2.night_local_hours"),
            keys.number("no2.night_factor", 1, 0, 1000),
            keys.number("no2.factor", 1, 0.001, 1000),
            No2ModelSettings.read(keys));
    if (settings.hasProfile() && settings.boundaryLayerShare != 1) {
      keys.reject(
          "no2.boundary_layer_share",
          " would not apply, as [no2.model] gives the profile. Remove one of the two.");
    }
    if (settings.modelGivesNight()
        && (!settings.nightFiles.isEmpty() || settings.nightFactor != 1)) {
      keys.reject(
          "no2.model.night",
          " sets the night's NO2, as no2.night_factor and no2.night_files do. Keep one of them.");
    }
    if (!settings.nightFiles.isEmpty() && settings.nightFactor != 1) {
      keys.reject(
          "no2.night_factor",
          " scales the day field and would not apply to no2.night_files. Remove one of the two.");
    }
    if (!settings.nightLocalHours.isEmpty()
        && !keys.has("no2.night_files")
        && settings.nightFiles.isEmpty()) {
      keys.reject(
          "no2.night_local_hours",
          " chooses among no2.night_files, which are not given. Add them, or remove this key.");
    }
    return settings;
  }

  /** Returns whether a model's profile takes the column to the surface. */
  public boolean hasProfile() {
    return model.flatMap(No2ModelSettings::column).isPresent();
  }

  /** Returns whether a model's ratio of night to day gives the night. */
  public boolean modelGivesNight() {
    return model.filter(No2ModelSettings::givesNight).isPresent();
  }

  /** Returns whether the night has a map in each month, rather than one factor on the day's. */
  public boolean nightHasMonths() {
    return !nightFiles.isEmpty() || modelGivesNight();
  }

  private static List<Double> hours(Keys keys, String key) {
    return keys.numbers(
        key,
        List.of(),
        "[from, to] in hours of local solar time, such as [12, 15] or [22, 4]",
        h ->
            h.isEmpty()
                || (h.size() == 2
                    && !h.get(0).equals(h.get(1))
                    && h.stream().allMatch(hour -> hour >= 0 && hour <= 24)));
  }
}
