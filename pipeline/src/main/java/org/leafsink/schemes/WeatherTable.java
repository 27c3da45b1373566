package org.leafsink.schemes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** Evaluates a scheme for each row of a table whose columns are named as the conditions. */
public final class WeatherTable {
  private WeatherTable() {}

  /**
   * Returns each row's own fields followed by its results. Conditions in {@code fixed} hold for all
   * rows. A blank in a column that the scheme uses is refused rather than given a default.
   */
  public static List<Map<String, Object>> evaluate(
      Path file,
      Evaluation.Setup setup,
      Map<Condition, Double> fixed,
      Consumer<Evaluation> seen,
      Consumer<String> notes) {
    List<String> required =
        List.of(
            Arrays.stream(Condition.values())
                .map(Condition::column)
                .collect(Collectors.joining("|")));
    List<Map<String, Object>> rows = new ArrayList<>();
    Set<String> used = new HashSet<>();
    try (Scratch scratch = new Scratch();
        TableReader table =
            new TableReader(TableSource.single(file, required, scratch), required)) {
      List<Condition> columns =
          Arrays.stream(Condition.values())
              .filter(condition -> table.column(condition.column()).exists())
              .toList();
      for (Condition condition : columns) {
        if (fixed.containsKey(condition)) {
          throw new InputException(
              file
                  + " has a column "
                  + condition.column()
                  + ", and "
                  + condition.option()
                  + " is given too. Keep one of the two.");
        }
      }
      table.forEachRow(
          () -> {
            Map<String, Object> row = new LinkedHashMap<>();
            table.names().stream()
                .filter(name -> !name.isEmpty())
                .forEach(name -> row.put(name, table.text(table.column(name))));
            Map<Condition, Double> given = new HashMap<>(fixed);
            for (Condition condition : columns) {
              double value =
                  table.number(
                      table.column(condition.column()),
                      condition
                          .column()
                          .matches("irradiance.*|ppfd.*|obukhov.*|.*_resistance_s_m"));
              given.put(condition, value);
              row.put(condition.column(), value);
            }
            Evaluation evaluation;
            try {
              evaluation = new Evaluation(setup, given);
            } catch (InputException e) {
              throw table.problem(String.join(" ", e.problems()).replace(" is NaN;", " is blank;"));
            }
            seen.accept(evaluation);
            columns.stream()
                .filter(evaluation::uses)
                .forEach(condition -> used.add(condition.column()));
            row.putAll(evaluation.results());
            rows.add(row);
          });
      if (rows.isEmpty()) {
        throw new InputException(file + " has no rows. Add one for each time below the header.");
      }
      List<String> unused =
          table.names().stream().filter(name -> !name.isEmpty() && !used.contains(name)).toList();
      if (!unused.isEmpty()) {
        notes.accept("columns passed on but not used: " + String.join(", ", unused));
      }
    }
    return rows;
  }
}
