package org.leafsink.pipeline.results.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.leafsink.jobs.Chart;
import org.leafsink.monitors.Monitor;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.monitors.MonitorPair;
import org.leafsink.pipeline.monitors.MonitorSummary;
import org.leafsink.pipeline.results.MonitorUse;
import org.leafsink.pipeline.results.MonitorsCsv;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.text.Numbers;

/** The part of a run's page that sets its NO2 beside ground monitors. */
record MonitorSections(RunRecord record, MonitorSummary summary) {
  void addTo(Page page) {
    List<MonitorPair> all = MonitorsCsv.read(record.dir());
    if (all.isEmpty()) {
      page.section(
          "Monitors",
          List.of(
              "No usable monitor stands in the region, so nothing is compared. Monitors outside it"
                  + " are not used, however near; to include them, run a larger region."),
          List.of());
      return;
    }
    List<MonitorPair> paired = all.stream().filter(MonitorPair::isLikeForLike).toList();
    List<MonitorPair> allHours =
        all.stream()
            .filter(
                pair ->
                    Double.isNaN(pair.monitor().dayPpb())
                        && Double.isFinite(pair.monitor().meanPpb() + pair.mapDayPpb()))
            .toList();
    MonitorUse use = new MonitorUse(summary, record.settings());
    int unpaired = all.size() - paired.size() - allHours.size();
    page.section(
            "Monitors",
            List.of(
                "The monitors are "
                    + record.found(StageName.MONITORS).inWords()
                    + ". Each is compared with the cell that holds it. "
                    + mapDates()
                    + (unpaired == 0 ? "" : Numbers.count(unpaired, "site") + " had no map value."),
                "The rural monitors suggest "
                    + String.join(" and ", use.suggestions())
                    + "."
                    + use.caution().map(text -> " " + text).orElse(""),
                "Of the day's uptake, "
                    + summary.shareBeyondKm().entrySet().stream()
                        .map(
                            beyond ->
                                Numbers.format(
                                    "%.0f %% lies over %d km",
                                    100 * beyond.getValue(), beyond.getKey()))
                        .collect(Collectors.joining(", "))
                    + " from any monitor in the region."),
            List.of())
        .table(
            List.of(
                "Sites",
                "Number",
                "Monitors by day, ppb",
                "Map by day, ppb",
                "Day bias, ppb",
                "Day correlation",
                "Monitors by night, ppb",
                "Map by night, ppb",
                "Night bias, ppb",
                "Night correlation",
                "Monitors' night over day"),
            rows(
                paired,
                some ->
                    Stream.of(
                            agreement(some, Monitor::dayPpb, MonitorPair::mapDayPpb),
                            agreement(some, Monitor::nightPpb, MonitorPair::mapNightPpb),
                            List.of(
                                mean(some, pair -> pair.monitor().nightPpb())
                                    / mean(some, pair -> pair.monitor().dayPpb())))
                        .flatMap(List::stream)));
    if (!paired.isEmpty()) {
      page.charts(
          Stream.concat(
                  Stream.of(
                      scatter(paired, "By day", Monitor::dayPpb, MonitorPair::mapDayPpb),
                      scatter(paired, "By night", Monitor::nightPpb, MonitorPair::mapNightPpb)),
                  cycle().stream())
              .toList(),
          record.settings().label());
    }
    if (!allHours.isEmpty()) {
      page.section(
              "Monitors without hours",
              List.of(),
              List.of(
                  "These sites have only daily or annual means, which cover all hours. A day map is"
                      + " usually of midday, when NO2 is lowest, so this is not like for like."))
          .table(
              List.of(
                  "Sites",
                  "Number",
                  "Monitors over all hours, ppb",
                  "Map by day, ppb",
                  "Difference, ppb",
                  "Correlation"),
              rows(
                  allHours,
                  some -> agreement(some, Monitor::meanPpb, MonitorPair::mapDayPpb).stream()));
    }
  }

  private String mapDates() {
    List<LocalDate> dates = record.found(StageName.NO2).dates();
    return dates.isEmpty()
        ? "The map's NO2 has no date. "
        : "The map's NO2 is from " + dates.get(0) + " to " + dates.get(1) + ". ";
  }

  /** Returns a row for all sites, for each setting and for each kind of instrument. */
  private static List<List<Object>> rows(
      List<MonitorPair> pairs, Function<List<MonitorPair>, Stream<Double>> numbers) {
    Map<String, Predicate<Monitor>> groups = new LinkedHashMap<>();
    groups.put("All", site -> true);
    Stream.of(Monitor.Setting.values())
        .forEach(
            setting ->
                groups.put("Setting: " + setting.label(), site -> site.setting() == setting));
    Stream.of(Monitor.Instrument.values())
        .forEach(
            instrument ->
                groups.put(
                    "Instrument: " + instrument.label(), site -> site.instrument() == instrument));
    List<List<Object>> rows = new ArrayList<>();
    groups.forEach(
        (name, test) -> {
          List<MonitorPair> some =
              pairs.stream().filter(pair -> test.test(pair.monitor())).toList();
          if (!some.isEmpty()) {
            rows.add(
                Stream.<Object>concat(Stream.of(name, some.size()), numbers.apply(some)).toList());
          }
        });
    return rows;
  }

  private static double mean(List<MonitorPair> pairs, ToDoubleFunction<MonitorPair> value) {
    return pairs.stream().mapToDouble(value).average().orElseThrow();
  }

  /** Returns the monitors' mean, the map's, the map's bias, and their correlation. */
  private static List<Double> agreement(
      List<MonitorPair> pairs, ToDoubleFunction<Monitor> seen, ToDoubleFunction<MonitorPair> map) {
    ToDoubleFunction<MonitorPair> ground = pair -> seen.applyAsDouble(pair.monitor());
    double x = mean(pairs, ground);
    double y = mean(pairs, map);
    return List.of(
        x,
        y,
        y - x,
        pairs.size() < MonitorSummary.LEAST_SITES
            ? Double.NaN
            : new PearsonsCorrelation()
                .correlation(
                    pairs.stream().mapToDouble(ground).toArray(),
                    pairs.stream().mapToDouble(map).toArray()));
  }

  private static Chart scatter(
      List<MonitorPair> pairs,
      String title,
      ToDoubleFunction<Monitor> seen,
      ToDoubleFunction<MonitorPair> map) {
    List<Chart.Series> series = new ArrayList<>();
    for (boolean rural : List.of(true, false)) {
      series.add(
          new Chart.Series(
              rural ? "Rural" : "Other",
              pairs.stream()
                  .filter(pair -> (pair.monitor().setting() == Monitor.Setting.RURAL) == rural)
                  .map(
                      pair ->
                          new Chart.Point(
                              seen.applyAsDouble(pair.monitor()), map.applyAsDouble(pair)))
                  .toList(),
              false,
              true));
    }
    double most =
        pairs.stream()
            .mapToDouble(
                pair -> Math.max(seen.applyAsDouble(pair.monitor()), map.applyAsDouble(pair)))
            .max()
            .orElseThrow();
    series.add(Chart.Series.line("Equal", List.of(0.0, most), end -> end, end -> end));
    return new Chart(
        title,
        "Each dot is a site",
        Chart.Axis.of("Monitor, ppb"),
        Chart.Axis.of("Map, ppb"),
        series);
  }

  private Optional<Chart> cycle() {
    BiFunction<String, List<Double>, Chart.Series> line =
        (name, ppb) ->
            Chart.Series.line(
                name,
                IntStream.range(0, ppb.size()).boxed().toList(),
                hour -> hour + 0.5,
                ppb::get);
    return summary.ruralDayPpb().isEmpty() && summary.otherDayPpb().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart(
                "The monitors' mean day",
                "Means over sites",
                new Chart.Axis("Mean solar time, h", Chart.Scaling.HOURS),
                Chart.Axis.of("NO₂, ppb"),
                List.of(
                    line.apply("Rural", summary.ruralDayPpb()),
                    line.apply("Other", summary.otherDayPpb()))));
  }
}
