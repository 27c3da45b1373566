package org.leafsink.pipeline.tools;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafsink.jobs.Progress;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.CfWriter;
import org.leafsink.netcdf.Step;
import org.leafsink.raster.Band;
import org.leafsink.raster.Dates;
import org.leafsink.raster.RasterFile;

/**
 * What some dated maps say of their time.
 *
 * @param covered by each date for which that is known
 * @param method CF's word for how a value stands for that time, such as "mean"; "" if not known
 */
record RegridTimes(Map<LocalDateTime, Interval> covered, String method) {
  static final RegridTimes UNKNOWN = new RegridTimes(Map.of(), "");

  private static final String POINT = "point";
  private static final Pattern METHOD =
      Pattern.compile("(?i)\\b\\w*time: (?:\\w+: )*(\\w+(?: (?:within|over) (?:days|years))?)");
  private static final Pattern RATE_OR_STATE =
      Pattern.compile("(?i)pp[mbt]v?|m2/m2|.*(/s|\\bs-1)\\b.*");

  /** From a start to an end, in UTC. They are equal for an instant. */
  record Interval(LocalDateTime start, LocalDateTime end) {
    static Interval monthOf(LocalDateTime time) {
      LocalDateTime start = YearMonth.from(time).atDay(1).atStartOfDay();
      return new Interval(start, start.plusMonths(1));
    }
  }

  /** Takes what a file states: its time bounds, or the month in the name of a lone map. */
  static RegridTimes of(RasterFile file, String name, String variable, List<Band> bands) {
    Map<LocalDateTime, Interval> covered = new HashMap<>();
    String method = "";
    if (file instanceof CfFile cf) {
      // A climatology has several, such as the minimum within days and its mean over days.
      method =
          METHOD
              .matcher(cf.text(variable, "cell_methods"))
              .results()
              .map(stated -> stated.group(1))
              .collect(Collectors.joining(" time: "));
      List<Step> steps = cf.steps(variable);
      for (int i = 0; i < steps.size(); i++) {
        LocalDateTime time = bands.get(i).time();
        List<LocalDateTime> ends = steps.get(i).bounds();
        if (time != null && !ends.isEmpty()) {
          covered.put(time, new Interval(ends.get(0), ends.get(1)));
        } else if (time != null && method.equals(POINT)) {
          covered.put(time, new Interval(time, time));
        }
      }
    }
    LocalDateTime time = bands.get(0).time();
    if (bands.size() == 1
        && time != null
        && Dates.namesMonth(name)
        && Interval.monthOf(time).start().equals(Dates.in(name))) {
      covered.putIfAbsent(time, Interval.monthOf(time));
    }
    return new RegridTimes(covered, method);
  }

  /** Joins what the files of one series state. */
  static RegridTimes joined(List<RegridTimes> files) {
    Map<LocalDateTime, Interval> covered = new HashMap<>();
    files.forEach(file -> covered.putAll(file.covered));
    List<String> methods = files.stream().map(RegridTimes::method).distinct().toList();
    return new RegridTimes(covered, methods.size() == 1 ? methods.get(0) : "");
  }

  /** Gives every band of a series an interval, and tells the user what that assumed. */
  RegridTimes completed(String name, List<Band> bands, Progress progress) {
    List<LocalDateTime> times =
        bands.stream().map(band -> requireNonNull(band.time())).sorted().toList();
    Map<LocalDateTime, Interval> all = new HashMap<>(covered);
    boolean months = areMonths(times);
    times.forEach(
        time -> all.putIfAbsent(time, months ? Interval.monthOf(time) : new Interval(time, time)));
    if (all.size() > covered.size()) {
      progress.say(
          "note: "
              + name
              + " has dates without time bounds. "
              + (months
                  ? "They lie a month apart, so each is written as its whole month."
                  : "Each is written as an instant."));
    }
    boolean instants = all.values().stream().allMatch(each -> each.start().equals(each.end()));
    String unit = bands.get(0).encoding().unit();
    String byUnit =
        unit.equals("kg N/ha") ? "sum" : RATE_OR_STATE.matcher(unit).matches() ? "mean" : "";
    return new RegridTimes(all, !method.isEmpty() ? method : instants ? POINT : byUnit);
  }

  /** Monthly files are stamped at the start or in the middle of each month. */
  private static boolean areMonths(List<LocalDateTime> times) {
    YearMonth first = YearMonth.from(times.get(0));
    return times.size() > 1
        && IntStream.range(0, times.size())
            .allMatch(i -> YearMonth.from(times.get(i)).equals(first.plusMonths(i)))
        && (times.stream().allMatch(time -> time.equals(Interval.monthOf(time).start()))
            || times.stream().allMatch(time -> Math.abs(time.getDayOfMonth() - 15) <= 1));
  }

  /** Gives a file the time axis that some completed series share, and returns its dates. */
  static List<LocalDateTime> writeAxis(List<RegridTimes> series, CfWriter file, Progress progress) {
    SortedMap<LocalDateTime, Interval> all = new TreeMap<>();
    series.forEach(each -> all.putAll(each.covered));
    List<LocalDateTime> times = List.copyOf(all.keySet());
    if (!series.stream().allMatch(each -> all.entrySet().containsAll(each.covered.entrySet()))) {
      progress.say(
          "note: the series cover different lengths of time from the same date, so the time axis"
              + " has no bounds. Regrid them apart to keep those.");
      file.times(times, List.of());
    } else if (!times.isEmpty()) {
      file.times(
          times,
          all.values().stream().map(Interval::start).toList(),
          all.values().stream().map(Interval::end).toList());
    }
    return times;
  }
}
