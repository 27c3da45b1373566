package org.leafsink.pipeline.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Seasons;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.no2.No2Stage;
import org.leafsink.pipeline.uptake.schemes.WeatherNotes;
import org.leafsink.text.Numbers;

/** The few lines with which a run ends. */
public final class Summary {
  private Summary() {}

  /** Summarizes a run's record. */
  public static List<String> of(RunRecord record) {
    RunTotals totals = record.totals();
    String label = record.settings().label();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Results"
            + (label.isEmpty() ? "" : " (" + label + ")")
            + " in "
            + record.dir().normalize());
    lines.add(line("forest area", km2(totals.forestKm2()) + " of " + km2(totals.areaKm2())));
    UncountedLand.of(record).ifPresent(land -> lines.add(line("not forest", land.inWords())));
    if (record.settings().usesSpecies()) {
      lines.add(line("plots used", Numbers.whole(totals.plotsUsed()) + " " + totals.plotsRead()));
    }
    lines.add(
        line(
            "total uptake",
            byTime(totals, rates -> Numbers.amount(rates.uptakeKgNPerH()) + " kg N/h")));
    totals
        .deposited()
        .ifPresent(
            deposited ->
                lines.add(
                    line(
                        record
                            .settings()
                            .period()
                            .map(period -> "in " + period)
                            .filter(text -> text.length() < 10)
                            .orElse("over the period"),
                        RunTotals.nitrogen(deposited.kgN())
                            + " as NO2, "
                            + totals.depositedOnForest().orElseThrow()
                            + totals
                                .depositedError()
                                .map(
                                    error ->
                                        "; 90 % interval "
                                            + error.intervalOfTotal()
                                            + record.settings().intervalsCover())
                                .orElse(""))));
    record
        .scenarios()
        .ifPresent(
            effect -> {
              effect
                  .scenarios()
                  .forEach(each -> lines.add(line("scenario", each.name() + " " + each.inWords())));
              lines.add(line("change", effect.inWords()));
            });
    if (!filledIn(record).isEmpty()) {
      lines.add(line("filled in", filledIn(record)));
    }
    if (totals.day().error().isPresent()) {
      lines.add(
          line(
              "90 % interval",
              byTime(totals, rates -> rates.error().map(RunTotals.Spread::interval).orElse("none"))
                  + record.settings().intervalsCover()));
    }
    TimeOfDay.both()
        .filter(time -> !totals.of(time).bases().isEmpty())
        .forEach(
            time ->
                lines.add(
                    line(time.key() + " rests on", totals.of(time).bases() + " species values")));
    lines.add(
        line(
            "lifetime in forest",
            byTime(totals, rates -> Numbers.amount(rates.forestLifetimeH()) + " h")));
    lines.add(
        line(
            "median lifetime",
            byTime(totals, rates -> Numbers.amount(rates.medianLifetimeH()) + " h")
                + " (of cells; grows with their size)"));
    lines.add(line("forest, no value", withoutValue(totals)));
    if (totals.forestKm2WithFilledLai() > 0) {
      lines.add(line("forest, LAI filled", km2(totals.forestKm2WithFilledLai())));
    }
    long negative = record.found(StageName.NO2).leftOut().getOrDefault(No2Stage.NEGATIVE_KEPT, 0L);
    if (negative > 0) {
      lines.add(line("negative NO2", Numbers.count(negative, "retrieval") + ", kept in the means"));
    }
    MonitorUse.of(record)
        .ifPresent(
            use -> use.suggestions().forEach(text -> lines.add(line("monitors suggest", text))));
    if (record.outputs().contains(RunRecord.REPORT)) {
      lines.add(line("report", record.dir().normalize().resolve(RunRecord.REPORT).toString()));
    }
    record.caveats().forEach(caveat -> lines.add(caveat.line()));
    return lines;
  }

  /** Says what a period's inputs lacked and other times stood in for; "" if nothing. */
  public static String filledIn(RunRecord record) {
    ToLongBiFunction<StageName, String> count =
        (stage, name) -> record.found(stage).leftOut().getOrDefault(name, 0L);
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put(" of LAI", count.applyAsLong(StageName.LAI, Seasons.FILLED));
    counts.put(" of NO2", count.applyAsLong(StageName.NO2, Seasons.FILLED));
    counts.put(" of night NO2", count.applyAsLong(StageName.NO2, "night_" + Seasons.FILLED));
    Maps.conditions()
        .forEach(
            each ->
                counts.put(
                    " of " + each.setting(),
                    count.applyAsLong(new StageName(each.key()), Seasons.FILLED)));
    long intervals = count.applyAsLong(StageName.CANOPY, WeatherNotes.FILLED);
    return Stream.concat(
            counts.entrySet().stream()
                .filter(reason -> reason.getValue() > 0)
                .map(reason -> Numbers.count(reason.getValue(), "cell-month") + reason.getKey()),
            Stream.of(Numbers.count(intervals, "interval") + " of weather")
                .filter(unused -> intervals > 0))
        .collect(Collectors.joining("; "));
  }

  /** Says how much forest has no value, and why. */
  private static String withoutValue(RunTotals totals) {
    List<String> parts = new ArrayList<>();
    totals
        .forestKm2WithoutValue()
        .forEach(
            (status, area) -> {
              if (area > 0) {
                parts.add(
                    km2(area)
                        + " ("
                        + Numbers.digits(100 * area / totals.forestKm2(), 2)
                        + " %) "
                        + status.label());
              }
            });
    return parts.isEmpty() ? "none" : String.join("; ", parts);
  }

  private static String km2(double area) {
    return Numbers.amount(area) + " km2";
  }

  private static String byTime(RunTotals totals, Function<RunTotals.Rates, String> text) {
    return TimeOfDay.both()
        .map(time -> text.apply(totals.of(time)) + " by " + time.key())
        .collect(Collectors.joining(", "));
  }

  private static String line(String name, String text) {
    return Numbers.format("  %-19s %s", name, text);
  }
}
