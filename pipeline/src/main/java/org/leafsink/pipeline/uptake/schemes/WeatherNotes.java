package org.leafsink.pipeline.uptake.schemes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.LightAndDryness;
import org.leafsink.weather.Span;
import org.leafsink.weather.WeatherSource;
import org.locationtech.jts.geom.Coordinate;

/** What a run says about its scheme and its weather: what it was given, and what it assumed. */
public record WeatherNotes(RunWeather weather, Optional<WeatherSource> source) {
  /** Counts the intervals of weather that others stand in for. */
  public static final String FILLED = "intervals_filled";

  void addTo(Findings findings) {
    WeatherSettings settings = weather.settings;
    findings.fact(
        weather.scheme.type().name()
            + weather.periodInWords().map(period -> ", " + period).orElse("")
            + source.map(hourly -> ", weather from " + hourly.describe()).orElse(""));
    source.ifPresent(
        hourly -> {
          hourly.warnings().forEach(findings::warn);
          findings.leftOut().add(FILLED, (double) hourly.filledIntervals());
        });
    weather.period.ifPresent(
        period -> {
          weather.scheme.warnings(period.months().size(), given()).forEach(findings::warn);
          warnOfLack(LightAndDryness.LIGHT, "sunlight", "a clear sky", findings);
          warnOfLack(LightAndDryness.DRYNESS, "humidity", "moist air", findings);
        });
    String window =
        settings.localHours().stream().map(Numbers::exact).collect(Collectors.joining(" to "))
            + " h solar time";
    findings.caveat(Caveat.Kind.SCHEME.of(weather.scheme.describe(given()) + " " + inWords()));
    findings.caveat(
        Caveat.Kind.DAY_HOURS.of(
            "Day values are "
                + (source.isPresent()
                    ? "means from " + window
                    : "rates in the middle of " + window + " on " + settings.date())
                + ", not daily means; they do not scale to a yearly total."
                + (source.isPresent() ? " The period's own total sums every hour." : "")));
    weather
        .periodInWords()
        .ifPresent(
            period ->
                findings.caveat(
                    Caveat.Kind.PERIOD.of(
                        "Period totals cover "
                            + period
                            + ", and are of NO2 alone, not of all nitrogen."
                            + drought())));
  }

  /**
   * Warns, before the forest is known, of a span in which no part of the region is near its
   * weather.
   */
  void warnIfFar(Region region, Findings findings) {
    List<double[]> places = new ArrayList<>(region.edgePlaces());
    places.add(region.grid().centre(region.grid().cols() / 2, region.grid().rows() / 2));
    List<Span> spans = source.map(WeatherSource::spans).orElse(List.of());
    for (int span = 0; span < spans.size(); span++) {
      int index = span;
      if (places.stream()
          .allMatch(
              place ->
                  source.get().distanceM(index, place[0], place[1]) > 1000 * WeatherReach.FAR_KM)) {
        findings.warn(
            Warning.Kind.DOUBTFUL.of(
                "From "
                    + spans.get(span)
                    + ", the region has no weather within "
                    + Numbers.whole(WeatherReach.FAR_KM)
                    + " km of it. Check the stations' positions and gaps."));
        return;
      }
    }
  }

  private Optional<SoilNotes> soil() {
    return weather
        .scheme
        .soil()
        .flatMap(soil -> source.map(hourly -> new SoilNotes(soil, hourly, weather.spans().get(0))));
  }

  /** Judges the season at the region's middle. */
  void warnOfDrySeason(Region region, Findings findings) {
    Coordinate middle = region.lonLatBox().centre();
    soil().flatMap(soil -> soil.drySeason(middle.x, middle.y)).ifPresent(findings::warn);
  }

  private String drought() {
    if (soil().isPresent()) {
      return " " + soil().orElseThrow().describe();
    }
    if (!weather.scheme.type().weather().contains(Condition.SOIL_WATER_MPA)) {
      return " The scheme does not respond to dry soil, so they are too high in a drought.";
    }
    AirSetting soil = weather.settings.given().get(Condition.SOIL_WATER_MPA);
    if (soil != null && soil.files().isEmpty()) {
      return " They assume the same soil water everywhere and at all times.";
    }
    return given().contains(Condition.SOIL_WATER_MPA)
        ? ""
        : " They assume wet soil, so they are too high in a drought.";
  }

  private Set<Condition> given() {
    Set<Condition> given = new HashSet<>(weather.settings.given().keySet());
    source.ifPresent(hourly -> given.addAll(hourly.conditions()));
    return given;
  }

  private boolean lacks(List<Condition> group) {
    return weather.scheme.type().weather().contains(group.get(0))
        && Collections.disjoint(group, given());
  }

  private void warnOfLack(List<Condition> group, String what, String assumed, Findings findings) {
    if (lacks(group)) {
      findings.warn(
          Warning.Kind.ASSUMED.of(
              "The weather is missing "
                  + what
                  + ", so "
                  + assumed
                  + " is assumed in every hour, and the total is too high."));
    }
  }

  private String inWords() {
    List<String> parts = new ArrayList<>();
    for (Condition condition : weather.scheme.type().weather()) {
      AirSetting setting = weather.settings.given().get(condition);
      if (given().contains(condition)) {
        parts.add(
            condition.column()
                + (setting == null
                    ? " by the hour"
                    : setting.files().isEmpty()
                        ? " " + Numbers.exact(setting.constant())
                        : " from rasters"));
      }
    }
    Map<String, List<Condition>> assumed = new LinkedHashMap<>();
    assumed.put("air.temperature_k", List.of(Condition.TEMPERATURE_C));
    assumed.put("a clear sky", LightAndDryness.LIGHT);
    assumed.put("moist air", LightAndDryness.DRYNESS);
    if (!weather.hasDryingSoil()) {
      assumed.put("wet soil", List.of(Condition.SOIL_WATER_MPA));
    }
    assumed.put("no aerodynamic resistance", List.of(Condition.AERODYNAMIC_RESISTANCE_S_M));
    assumed.values().removeIf(group -> !lacks(group));
    return ((parts.isEmpty() ? "" : "Weather: " + String.join(", ", parts) + ". ")
            + (assumed.isEmpty() ? "" : "Assumed: " + String.join(", ", assumed.keySet()) + "."))
        .strip();
  }
}
