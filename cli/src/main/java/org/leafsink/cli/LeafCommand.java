package org.leafsink.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.studies.leaf.Evaluation;
import org.leafsink.studies.leaf.WeatherTable;
import org.leafsink.table.CsvText;
import org.leafsink.text.Columns;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.Whereabouts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Evaluate a leaf or surface scheme, and show every resistance.",
    footer =
        "%nExample: leafsink leaf --scheme wesely --gas NO2 --land-use deciduous --season 1"
            + " --temperature-c 25 --irradiance-w-m2 800")
final class LeafCommand implements Runnable {
  private static final ConditionOptions CONDITIONS = new ConditionOptions(Condition.OF_LEAVES);

  @Spec private CommandSpec spec;

  @Option(
      names = "--scheme",
      required = true,
      paramLabel = "SCHEME",
      description = "${COMPLETION-CANDIDATES}.")
  private Evaluation.LeafScheme scheme = Evaluation.LeafScheme.WESELY;

  @Mixin private SchemeOptions options;

  @Option(
      names = "--weather",
      paramLabel = "CSV",
      description = "A table of conditions, one row for each time.")
  private @Nullable Path weather;

  @Mixin private ColumnOptions columns;
  @Mixin private PlaceOptions place;

  @Mixin private JsonOption json;

  @Spec
  void addConditions(CommandSpec command) {
    CONDITIONS.addTo(command);
  }

  @Override
  public void run() {
    Map<Condition, Double> given = CONDITIONS.given(spec);
    Evaluation.Setup setup = options.setup(scheme);
    if (weather == null) {
      if (!columns.options().equals(TableOptions.NONE)
          || !place.whereabouts().equals(Whereabouts.UNKNOWN)) {
        throw new InputException(
            "--column, --missing and the options of place describe a table. Give one with"
                + " --weather.");
      }
      Evaluation evaluation = new Evaluation(setup, given);
      setup.refuseUnused(given.keySet(), evaluation.used());
      List<List<String>> lines =
          evaluation.results().entrySet().stream()
              .map(
                  result ->
                      List.of(
                          result.getKey(),
                          Numbers.digits((Double) result.getValue(), 4)
                              .replace("Infinity", "closed")))
              .toList();
      json.print(spec, new Json(evaluation.results()), Columns.aligned(lines));
      return;
    }
    WeatherTable table =
        WeatherTable.evaluate(weather, columns.options(), place.whereabouts(), setup, given);
    table.notes().forEach(note -> spec.commandLine().getErr().println(note.line()));
    spec.commandLine()
        .getOut()
        .print(json.isGiven() ? new Json(table.rows()).pretty() : CsvText.of(table.rows(), ""));
  }
}
