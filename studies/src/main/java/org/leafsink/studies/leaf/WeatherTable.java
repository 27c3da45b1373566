package org.leafsink.studies.leaf;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.table.TableReader;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.LightAndDryness;
import org.leafsink.weather.Measurements;
import org.leafsink.weather.TableLayout;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.WeatherCheck;
import org.leafsink.weather.Whereabouts;

/**
 * A scheme evaluated for each row of a table.
 *
 * @param rows each row's own fields, followed by its results, which are NaN if it lacks a value
 */
public record WeatherTable(List<Map<String, Object>> rows, List<Warning> notes) {
  private static final Pattern SUMMARY_ROW =
      Pattern.compile("(?i)((grand|sub) ?)?(totals?|sum|mean|average):?");

  /**
   * Evaluates a table. Conditions in {@code fixed} hold for all rows. A blank is never given a
   * default.
   */
  public static WeatherTable evaluate(
      Path file,
      TableOptions options,
      Whereabouts place,
      Evaluation.Setup setup,
      Map<Condition, Double> fixed) {
    List<Map<String, Object>> rows = new ArrayList<>();
    Measurements table;
    try (Scratch scratch = new Scratch()) {
      TableLayout layout = TableLayout.of(file, options, scratch);
      List<String> names = layout.names();
      table =
          new Measurements(
              layout,
              LightAndDryness.measures(Condition.OF_LEAVES),
              reader -> () -> rows.add(fields(reader, names)));
    }
    table.refuseUnknownNames(name -> false);
    fixed.keySet().forEach(condition -> table.giveWayTo(condition, condition.option()));
    RowConditions conditions = new RowConditions(table, fixed);
    Set<Condition> used = new HashSet<>();
    Set<String> results = new LinkedHashSet<>();
    Map<Integer, InputException> failures = new TreeMap<>();
    for (int i = 0; i < rows.size(); i++) {

      Optional<Evaluation> evaluation = conditions.attempt(setup, i, failures);
      Map<String, Object> row = rows.get(i);
      evaluation.ifPresent(
          done -> {
            used.addAll(done.used());
            results.addAll(done.results().keySet());
            row.putAll(done.results());
          });
    }
    List<Warning> doubts = WeatherCheck.of(table, place);
    List<Warning> notes = new ArrayList<>(table.notes());
    notes.addAll(doubts);
    if (!failures.isEmpty()) {
      int first = Collections.min(failures.keySet());
      InputException cause =
          table.problem(
              first,
              String.join(" ", requireNonNull(failures.get(first)).problems())
                  + (failures.size() == rows.size() ? table.passedOver() : ""));
      if (failures.size() == rows.size()) {
        throw cause;
      }
      failures
          .keySet()
          .forEach(row -> results.forEach(name -> rows.get(row).put(name, Double.NaN)));
      notes.add(
          Warning.Kind.INCOMPLETE.of(
              Numbers.whole(failures.size())
                  + " of "
                  + Numbers.count(rows.size(), "row")
                  + " have blank results. The first is "
                  + cause.getMessage()));
    }
    setup.refuseUnused(fixed.keySet(), used);
    return new WeatherTable(rows, notes);
  }

  private static Map<String, Object> fields(TableReader table, List<String> names) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (!name.isEmpty()) {
        row.put(
            row.containsKey(name) ? name + "_" + (i + 1) : name,
            field(table, table.text(new TableReader.Column(name, i))));
      }
    }
    return row;
  }

  /** Numbers stay numbers, but a code with leading zeros stays text. */
  private static Object field(TableReader table, String text) {
    if (SUMMARY_ROW.matcher(text).matches()) {
      throw table.problem(
          Faults.quote(text)
              + " marks a summary of the other rows, which is no weather. Delete or rename the"
              + " row.");
    }
    if (text.matches("-?(0|[1-9]\\d{0,17})")) {
      return Long.valueOf(text);
    }
    double number =
        text.matches("0\\d+|\\d{18,}")
            ? Double.NaN
            : Keys.asNumber(text.replace('−', '-').replace(',', '.'));
    return Double.isFinite(number) && !text.matches("-?[1-9]\\d{0,2},\\d{3}")
        ? (Object) number
        : text;
  }
}
