package org.leafsink.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.results.MonitorUse;
import org.leafsink.pipeline.uptake.schemes.TowerFinding;
import org.leafsink.text.Numbers;

/**
 * Derives the caveats that rest on more than one stage.
 *
 * @param genericShare of the day's uptake, the share that rests on generic species values
 */
record RunCaveats(Settings settings, double genericShare, Optional<MonitorUse> monitors) {
  /**
   * Returns them with those that the plots and the stages have found, in the order of their kinds.
   */
  List<Caveat> with(List<Caveat> found) {
    List<Caveat> caveats = new ArrayList<>();
    // A drafted table makes maps that look like any other, so they say what they rest on.
    if (genericShare > 0.5) {
      caveats.add(
          Caveat.Kind.SPECIES.of(
              Numbers.format(
                  "The species values are generic, not measured, for %.0f %% of the day's uptake.",
                  100 * genericShare)));
    }
    caveats.addAll(found);
    caveats.add(Caveat.Kind.TOWERS.of(towers()));
    level().map(Caveat.Kind.NO2_LEVEL::of).ifPresent(caveats::add);
    hours().map(Caveat.Kind.DAY_HOURS::of).ifPresent(caveats::add);
    monitors.flatMap(MonitorUse::caution).map(Caveat.Kind.MONITORS::of).ifPresent(caveats::add);
    caveats.sort(Comparator.comparing(Caveat::kind));
    return caveats;
  }

  /** The two large errors point opposite ways, so neither is told without the other. */
  private String towers() {
    TowerFinding finding = settings.deposition().scheme().againstTowers();
    if (Double.isNaN(finding.ratio())) {
      return finding.text();
    }
    String no2 =
        settings.no2().hasProfile()
            ? " NO2 comes through a model's profile, so do not count on a low NO2 to offset this."
            : settings.no2().factor() > 1
                ? " NO2 has been scaled up (no2.factor), so a low NO2 offsets less of this, or"
                    + " none."
                : " A satellite's NO2 is probably too low, so correcting only one of the two can"
                    + " move a total away from the truth.";
    return finding.text() + " Towers test the stomata only, not NO2's own flux." + no2;
  }

  private Optional<String> level() {
    double factor = settings.no2().factor();
    return factor == 1
        ? Optional.empty()
        : Optional.of(
            "All NO2 is the files' times "
                + Numbers.exact(factor)
                + " (no2.factor)."
                + (monitors.filter(MonitorUse::fitsLevel).isPresent()
                    ? " That scales the map to the rural monitors, so their agreement with it is no"
                        + " test."
                    : ""));
  }

  /** A scheme with weather tells of its own hours, which need not be those of its NO2. */
  private Optional<String> hours() {
    List<Double> ofNo2 = settings.no2().localHours();
    String window =
        ofNo2.stream().map(Numbers::exact).collect(Collectors.joining(" to ")) + " h solar time";
    if (!settings.deposition().hasWeather()) {
      return Optional.of(
          "Day values are "
              + (ofNo2.isEmpty()
                  ? "midday rates with open stomata"
                  : "rates with open stomata under the NO2 of " + window)
              + ", not daily means; they do not scale to a yearly total.");
    }
    boolean hasCycle = settings.cycle().isAskedFor();
    return ofNo2.isEmpty() || hasCycle || ofNo2.equals(settings.deposition().weather().localHours())
        ? Optional.empty()
        : Optional.of(
            "Day NO2 is that of "
                + window
                + " (no2.local_hours), which are not the hours of the day values.");
  }
}
