package org.leafsink.pipeline.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.leafsink.pipeline.monitors.MonitorSummary;
import org.leafsink.text.Numbers;

/** What a run took from its monitors, judged by its settings against their ratios. */
public record MonitorUse(MonitorSummary summary, RecordedSettings settings) {
  /** A factor this near the monitors' ratio is that ratio, as a user would round it. */
  private static final double ROUNDING = 1.1;

  /** Returns that of a run with monitors. */
  public static Optional<MonitorUse> of(RunRecord record) {
    return record.monitors().map(summary -> new MonitorUse(summary, record.settings()));
  }

  private static boolean isFitted(double factor, Optional<MonitorSummary.Ratio> seen) {
    return factor != 1
        && seen.filter(
                ratio -> Math.max(factor / ratio.value(), ratio.value() / factor) <= ROUNDING)
            .isPresent();
  }

  /** Returns whether {@code no2.factor} scales the map to the rural monitors. */
  public boolean fitsLevel() {
    return isFitted(settings.no2Factor(), summary.factor());
  }

  /** Returns whether {@code no2.night_factor} is the rural monitors' ratio. */
  public boolean fitsNight() {
    OptionalDouble factor = settings.nightFactor();
    return factor.isPresent() && isFitted(factor.getAsDouble(), summary.nightFactor());
  }

  /** A run whose night has files or a cycle would refuse a factor for it. */
  private Optional<MonitorSummary.Ratio> nightFactor() {
    return summary.nightFactor().filter(unused -> settings.nightFactor().isPresent());
  }

  /** Returns the settings that the rural monitors suggest, or why they suggest none. */
  public List<String> suggestions() {
    List<String> lines = new ArrayList<>();
    summary
        .factor()
        .ifPresent(
            ratio ->
                lines.add(
                    "no2.factor = "
                        + ratio.inWords()
                        + summary
                            .factorWithoutModel()
                            .map(
                                even ->
                                    ", against "
                                        + Numbers.digits(even.value(), 3)
                                        + " without the model's profile")
                            .orElse("")));
    nightFactor().ifPresent(ratio -> lines.add("no2.night_factor = " + ratio.inWords()));
    return lines.isEmpty()
        ? List.of(
            "nothing, as that needs "
                + MonitorSummary.LEAST_SITES
                + " sites with hourly values that monitors.sites or the table calls rural")
        : lines;
  }

  /**
   * Says what of the monitors' is in the maps, and why it may not hold in the forest; nothing if
   * they neither suggest nor give anything.
   */
  public Optional<String> caution() {
    List<String> applied = new ArrayList<>();
    List<String> unapplied = new ArrayList<>();
    summary.factor().ifPresent(unused -> (fitsLevel() ? applied : unapplied).add("level of NO2"));
    nightFactor()
        .ifPresent(unused -> (fitsNight() ? applied : unapplied).add("ratio of night to day"));
    if (settings.hasCycleOfMonitors()) {
      applied.add("daily cycle");
    }
    if (applied.isEmpty() && unapplied.isEmpty()) {
      return Optional.empty();
    }
    double far = summary.shareBeyondKm().getOrDefault(20, Double.NaN);
    return Optional.of(
        sentence(applied, "applied")
            + sentence(unapplied, "not applied")
            + "What the monitors read may not hold in the forest. "
            + (Double.isNaN(far)
                ? ""
                : Numbers.format(
                    "%.0f %% of the uptake lies over 20 km from any monitor in the region. ",
                    100 * far))
            + "Even rural monitors can stand near roads, most count other nitrogen compounds as"
            + " NO2, and their dates may not be the map's.");
  }

  private static String sentence(List<String> findings, String state) {
    return findings.isEmpty()
        ? ""
        : "The monitors' "
            + String.join(" and ", findings)
            + (findings.size() == 1 ? " is " : " are ")
            + state
            + ". ";
  }
}
