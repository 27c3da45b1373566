package org.leafsink.pipeline.results.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.monitors.MonitorSummary;
import org.leafsink.pipeline.results.MonitorUse;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.RunTotals;
import org.leafsink.pipeline.uptake.schemes.TowerFinding;
import org.leafsink.text.Numbers;

/**
 * A run's doubts in one place, the largest first. A size is this run's own where it has one, and
 * otherwise that which docs/evaluation.md gives for California.
 */
record TrustSection(RunRecord record) {
  private static final double NO2_IN_CALIFORNIA = 2.7;
  private static final double NIGHT_IN_CALIFORNIA = 2.1;
  private static final double SPECIES_IN_CALIFORNIA = 1.3;

  /**
   * A doubt, and the factor by which it could move a total up or down; NaN if that is not known.
   */
  private record Doubt(String name, double factor, String where, String text) {
    double size() {
      return Double.isNaN(factor) ? 0 : sizeOf(factor);
    }

    String line(int rank) {
      return rank
          + ". "
          + name
          + (size() < 1.005
              ? ""
              : ", a factor of " + Numbers.digits(size(), size() < 1.2 ? 3 : 2) + " " + where)
          + ". "
          + text;
    }
  }

  void addTo(Page page) {
    List<Doubt> doubts =
        Stream.of(level(), night(), species(), scheme(), gaps(), hours())
            .filter(doubt -> !doubt.text.isBlank())
            .sorted(Comparator.comparingDouble(Doubt::size).reversed())
            .toList();
    page.section(
        "How far to trust this",
        Stream.concat(
                IntStream.range(0, doubts.size()).mapToObj(i -> doubts.get(i).line(i + 1)),
                record.notes().stream().map(Warning.Kind.NOTE::of).map(Warning::line))
            .toList(),
        record.warnings().stream().map(Warning.Kind.DOUBTFUL::of).map(Warning::line).toList());
  }

  private String said(Caveat.Kind... kinds) {
    return String.join(" ", Caveat.texts(record.caveats(), List.of(kinds)::contains));
  }

  /**
   * Returns the doubt that is left after scaling by a factor. The forest's NO2 may be anywhere
   * between the unscaled map's and the monitors', so scaling moves the doubt and does not end it.
   */
  private static double afterScaling(double factor, double monitorsRatio) {
    return Math.max(sizeOf(factor), sizeOf(monitorsRatio / factor));
  }

  /** A factor that was fitted to the monitors is also no surer than their ratio. */
  private static double afterScaling(double factor, MonitorSummary.Ratio ratio, boolean fitted) {
    return fitted
        ? Math.max(afterScaling(factor, ratio.low()), afterScaling(factor, ratio.high()))
        : afterScaling(factor, ratio.value());
  }

  private static double sizeOf(double factor) {
    return Math.max(factor, 1 / factor);
  }

  private Doubt level() {
    String name = "The level of NO2";
    double factor = record.settings().no2Factor();
    Optional<MonitorSummary.Ratio> seen = record.monitors().flatMap(MonitorSummary::factor);
    String scaled =
        factor == 1
            ? ""
            : "NO2 was multiplied by "
                + Numbers.exact(factor)
                + " (no2.factor), which is itself in doubt. ";
    if (seen.isEmpty()) {
      return new Doubt(
          name,
          Math.max(NO2_IN_CALIFORNIA, sizeOf(factor)),
          sizeOf(factor) > NO2_IN_CALIFORNIA ? "here" : "in a test for California",
          scaled
              + "Rural monitors in California read "
              + NO2_IN_CALIFORNIA
              + " times as much as a satellite map. This run"
              + " has not checked its map against rural monitors.");
    }
    boolean fitted = MonitorUse.of(record).filter(MonitorUse::fitsLevel).isPresent();
    return new Doubt(
        name,
        afterScaling(factor, seen.get(), fitted),
        "here",
        (fitted
                ? "The map was scaled to the rural monitors (no2.factor = "
                    + Numbers.exact(factor)
                    + "), so they cannot test it, and the doubt is that of the scaling."
                : scaled
                    + "Rural monitors read "
                    + Numbers.digits(seen.get().value() / factor, 2)
                    + " times the map by day, and flux follows NO2.")
            + " They need not stand for the forest; see Monitors.");
  }

  private Doubt night() {
    String name = "Night NO2";
    String text = said(Caveat.Kind.NIGHT_NO2);
    double factor = record.settings().nightFactor().orElse(0);
    if (factor == 0) {
      return new Doubt(name, Double.NaN, "", text);
    }
    boolean fitted = MonitorUse.of(record).filter(MonitorUse::fitsNight).isPresent();
    return record
        .monitors()
        .flatMap(MonitorSummary::nightFactor)
        .map(
            ratio ->
                new Doubt(
                    name,
                    afterScaling(factor, ratio, fitted),
                    "here",
                    text
                        + " Rural monitors read "
                        + Numbers.digits(ratio.value(), 2)
                        + " times as much by night as by day."
                        + (fitted
                            ? " The night was scaled to them, so the doubt is that of the scaling."
                            : "")))
        .orElseGet(
            () ->
                new Doubt(
                    name,
                    afterScaling(factor, NIGHT_IN_CALIFORNIA),
                    "against California's rural monitors",
                    text));
  }

  private Doubt species() {
    String name = "The species' values";
    String text = said(Caveat.Kind.SPECIES, Caveat.Kind.ERRORS);
    RunTotals.Rates day = record.totals().day();
    return day.error()
        .filter(error -> error.low() > 0)
        .map(
            error ->
                new Doubt(
                    name,
                    day.uptakeKgNPerH() / error.low(),
                    "by day here" + record.settings().intervalsCover(),
                    text + atNight()))
        .orElseGet(
            () -> new Doubt(name, SPECIES_IN_CALIFORNIA, "by day in a test for California", text));
  }

  private Doubt scheme() {
    TowerFinding finding = record.settings().againstTowers();
    // A run that was stored before the towers were tried has no caveat of theirs.
    String towers = said(Caveat.Kind.TOWERS);
    String scheme = said(Caveat.Kind.SCHEME);
    return new Doubt(
        "The canopy's velocity",
        finding.ratio(),
        "too high against flux towers",
        (towers.isEmpty() ? finding.text() : towers)
            + " "
            + (scheme.isEmpty()
                ? "The laboratory scheme keeps stomata wide open in any weather."
                : scheme));
  }

  private Doubt gaps() {
    double share =
        record.totals().forestKm2WithoutValue().values().stream().mapToDouble(km2 -> km2).sum()
            / record.totals().forestKm2();
    return new Doubt(
        "Forest without a value",
        share < 1 ? 1 - share : Double.NaN,
        "here",
        share > 0
            ? Numbers.digits(100 * share, 2)
                + " % of the forest is missing from the totals; see Gaps."
            : "");
  }

  private Doubt hours() {
    return new Doubt("The hours", Double.NaN, "", said(Caveat.Kind.DAY_HOURS));
  }

  private String atNight() {
    RunTotals.Rates night = record.totals().night();
    return night
        .error()
        .filter(error -> error.low() > 0)
        .map(
            error ->
                " By night the factor is "
                    + Numbers.digits(night.uptakeKgNPerH() / error.low(), 2)
                    + ".")
        .orElse("");
  }
}
