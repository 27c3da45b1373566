package org.leafsink.studies.column;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Chart;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.studies.TextResults;
import org.leafsink.table.CsvText;
import org.leafsink.text.Columns;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/** A site, run once or for each combination of some settings' values, into one folder. */
public final class ColumnStudy {
  private static final String RECORD = "summary.json";
  private static final int MOST_RUNS = 500;

  private final Map<String, List<String>> sweeps = new LinkedHashMap<>();
  private final List<List<String>> combinations;
  private final List<ColumnSite> sites;

  /** The record that was written, and what to tell the user. */
  public record Printout(Json record, List<String> lines, List<String> notes) {}

  /** Reads and checks every run. Each sweep is written {@code key=a,b,c}. */
  public ColumnStudy(Request request, List<String> sweepOptions) {
    List<List<String>> all = List.of(List.of());
    for (String option : sweepOptions) {
      List<String> values = addSweep(option);
      if ((long) all.size() * values.size() > MOST_RUNS) {
        throw new InputException(
            "--sweep asks for more than the limit of " + MOST_RUNS + " runs. Give fewer values.");
      }
      all =
          all.stream()
              .flatMap(
                  before ->
                      values.stream()
                          .map(value -> Stream.concat(before.stream(), Stream.of(value)).toList()))
              .toList();
    }
    combinations = all;
    sites = new Workers(1).map(all, values -> ColumnSite.read(changed(request, values)));
  }

  private List<String> addSweep(String option) {
    String[] parts = option.split("=", 2);
    // A comma within brackets belongs to a list.
    List<String> values =
        Stream.of(parts[parts.length - 1].split(",(?![^\\[]*])", -1)).map(String::strip).toList();
    if (parts.length < 2
        || values.contains("")
        || sweeps.put(parts[0].strip().toLowerCase(Locale.ROOT), values) != null) {
      throw new InputException(
          "--sweep "
              + Faults.quote(option)
              + " lacks a value, or repeats a key. Write each once, as section.key=a,b,c.");
    }
    return values;
  }

  private Request changed(Request request, List<String> values) {
    List<String> keys = List.copyOf(sweeps.keySet());
    return request.withSettings(
        IntStream.range(0, keys.size()).mapToObj(k -> keys.get(k) + "=" + values.get(k)).toList(),
        "--sweep");
  }

  /** Runs all, side by side, and writes their results. */
  public Printout run(Path dir, Workers workers, Progress progress) {
    try (OutputFolder folder = OutputFolder.take(dir)) {
      // A summary.json of another program's is refused before the long work.
      folder.checkFree(List.of(RECORD), Manifest.filesOfOurs(dir, RECORD, List.of()), List.of());
      List<ColumnResult> runs = runAll(sites, workers, progress);
      TextResults results = new TextResults();
      Map<String, Object> facts =
          Json.object("name", sites.get(0).name(), "label", sites.get(0).label());
      List<List<String>> table =
          sweeps.isEmpty() ? single(runs.get(0), results, facts) : swept(runs, results, facts);
      List<String> notes = runs.stream().flatMap(run -> run.notes().stream()).distinct().toList();
      facts.put("notes", notes);
      List<Path> inputs =
          sites.stream().flatMap(site -> site.inputs().stream()).distinct().toList();
      return new Printout(
          results.write(folder, RECORD, facts, inputs), Columns.aligned(table), notes);
    }
  }

  /** Runs some sites side by side, and shows the progress of any that are slow. */
  static List<ColumnResult> runAll(
      List<? extends ColumnSite> sites, Workers workers, Progress progress) {
    int minutes = sites.stream().mapToInt(ColumnSite::reportedMinutes).sum();
    Workers each = sites.size() == 1 ? workers : new Workers(1);
    if (minutes == 0) {
      return workers.map(sites, site -> site.run(each, () -> {}));
    }
    try (Progress.Task task = progress.start("column", minutes, "model minutes")) {
      List<ColumnResult> runs = workers.map(sites, site -> site.run(each, task::step));
      task.done();
      return runs;
    }
  }

  private static List<List<String>> single(
      ColumnResult run, TextResults results, Map<String, Object> facts) {
    run.addFiles(results, "");
    facts.putAll(run.summary());
    facts.put("settings", run.file().settings());
    return run.summary().entrySet().stream()
        .map(entry -> List.of(entry.getKey(), shown(entry.getValue())))
        .toList();
  }

  private static String shown(double value) {
    return Double.isFinite(value) ? Numbers.digits(value, 4) : "none";
  }

  private List<List<String>> swept(
      List<ColumnResult> runs, TextResults results, Map<String, Object> facts) {
    List<String> keys = List.copyOf(sweeps.keySet());
    List<String> headlines = runs.get(0).headlines();
    List<List<String>> table =
        new ArrayList<>(List.of(Stream.concat(keys.stream(), headlines.stream()).toList()));
    List<Map<String, Object>> rows = new ArrayList<>();
    List<Map<String, Object>> records = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      ColumnResult run = runs.get(i);
      List<String> values = combinations.get(i);
      Map<String, Object> row = Json.object("folder", "run-" + (i + 1));
      run.addFiles(results, row.get("folder") + "/");
      IntStream.range(0, keys.size())
          .forEach(k -> row.put(keys.get(k), numberOrText(values.get(k))));
      row.putAll(run.summary());
      rows.add(row);
      records.add(new LinkedHashMap<>(row));
      records.get(i).put("settings", run.file().settings());
      table.add(
          Stream.concat(
                  values.stream(),
                  headlines.stream().map(name -> shown(new Json(row).get(name).number())))
              .toList());
    }
    String label = sites.get(0).label();
    results
        .add("sweep.csv", CsvText.of(aligned(rows), label))
        .add(
            "sweep.svg",
            Chart.svg(headlines.stream().map(name -> chart(name, rows)).toList(), label));
    facts.put("runs", records);
    return table;
  }

  /** Gives all rows the same columns, as runs may share their NOy among different species. */
  private static List<Map<String, Object>> aligned(List<Map<String, Object>> rows) {
    Map<String, Object> blank = new LinkedHashMap<>();
    rows.forEach(row -> row.keySet().forEach(name -> blank.put(name, Double.NaN)));
    return rows.stream()
        .map(
            row -> {
              Map<String, Object> whole = new LinkedHashMap<>(blank);
              whole.putAll(row);
              return whole;
            })
        .toList();
  }

  private static Object numberOrText(String value) {
    return Double.isNaN(Keys.asNumber(value)) ? value : (Object) Keys.asNumber(value);
  }

  /**
   * Draws one result against the last swept key, with a line for each combination of the others.
   */
  private Chart chart(String name, List<Map<String, Object>> rows) {
    String key = List.copyOf(sweeps.keySet()).get(sweeps.size() - 1);
    boolean numeric = rows.stream().allMatch(row -> row.get(key) instanceof Double);
    Map<String, List<Chart.Point>> lines = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      Json row = new Json(rows.get(i));
      lines
          .computeIfAbsent(
              String.join(", ", combinations.get(i).subList(0, sweeps.size() - 1)),
              unused -> new ArrayList<>())
          .add(new Chart.Point(numeric ? row.get(key).number() : i + 1, row.get(name).number()));
    }
    lines.values().forEach(points -> points.sort(Comparator.comparingDouble(Chart.Point::x)));
    return new Chart(
        name.replace('_', ' '),
        sites.get(0).name(),
        Chart.Axis.of(numeric ? key : "run, as in sweep.csv"),
        Chart.Axis.of(name),
        lines.entrySet().stream()
            .map(
                line ->
                    new Chart.Series(
                        lines.size() > 6 ? "" : line.getKey(), line.getValue(), numeric, true))
            .toList());
  }
}
