package org.leafsink.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.Gas;
import org.leafsink.leaf.LandUse;
import org.leafsink.leaf.Wesely;
import org.leafsink.schemes.Condition;
import org.leafsink.schemes.Evaluation;
import org.leafsink.schemes.WeatherTable;
import org.leafsink.table.CsvText;
import org.leafsink.text.Columns;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Evaluate a leaf or surface scheme, and show every resistance.",
    footer =
        "%nExample: leafsink leaf --scheme wesely --gas NO2 --land-use deciduous --season 1"
            + " --temperature-c 25 --irradiance-w-m2 800")
final class LeafCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--scheme",
      required = true,
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}.")
  private Evaluation.Scheme scheme = Evaluation.Scheme.WESELY;

  @Option(
      names = "--gas",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES} (default: NO2).")
  private Gas gas = Gas.NO2;

  @Option(
      names = "--land-use",
      paramLabel = "NAME",
      description = "agricultural, range, deciduous, coniferous or mixed.")
  private @Nullable LandUse landUse;

  @Option(names = "--wetness", paramLabel = "NAME", description = "dry (default), dew or rain.")
  private Wesely.Wetness wetness = Wesely.Wetness.DRY;

  @Option(
      names = "--site",
      paramLabel = "NAME",
      description = "Emberson's constants: blodgett (default) or umbs.")
  private Site site = Site.BLODGETT;

  @Option(
      names = "--weather",
      paramLabel = "CSV",
      description = "A table of conditions, one row for each time.")
  private @Nullable Path weather;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  private enum Site {
    BLODGETT,
    UMBS
  }

  /** Gives the command an option for each condition. */
  @Spec
  void addConditions(CommandSpec command) {
    for (Condition condition : Condition.values()) {
      command.addOption(
          CommandLine.Model.OptionSpec.builder(condition.option())
              .type(Double.class)
              .paramLabel("N")
              .description(condition.description())
              .build());
    }
  }

  @Override
  public void run() {
    Map<Condition, Double> given = new EnumMap<>(Condition.class);
    for (Condition condition : Condition.values()) {
      if (spec.findOption(condition.option()).<Object>getValue() instanceof Double value) {
        given.put(condition, value);
      }
    }
    Evaluation.Setup setup =
        new Evaluation.Setup(
            scheme,
            gas,
            Optional.ofNullable(landUse),
            wetness,
            site == Site.UMBS ? Emberson.UMBS : Emberson.BLODGETT);
    PrintWriter out = spec.commandLine().getOut();
    if (weather == null) {
      Evaluation evaluation = new Evaluation(setup, given);
      refuseUnused(evaluation, given);
      List<List<String>> lines =
          evaluation.results().entrySet().stream()
              .map(
                  result ->
                      List.of(
                          result.getKey(),
                          Numbers.digits((Double) result.getValue(), 4)
                              .replace("Infinity", "closed")))
              .toList();
      (json ? List.of(new Json(evaluation.results()).pretty().strip()) : Columns.aligned(lines))
          .forEach(out::println);
      return;
    }
    List<Evaluation> first = new ArrayList<>();
    List<Map<String, Object>> rows =
        WeatherTable.evaluate(
            weather,
            setup,
            given,
            evaluation -> {
              if (first.isEmpty()) {
                first.add(evaluation);
              }
            },
            note -> spec.commandLine().getErr().println("note: " + note));
    refuseUnused(first.get(0), given);
    CsvText csv = new CsvText().row(List.copyOf(rows.get(0).keySet()));
    rows.forEach(row -> csv.row(List.copyOf(row.values())));
    out.print(json ? new Json(rows).pretty() : csv);
  }

  private void refuseUnused(Evaluation evaluation, Map<Condition, Double> given) {
    List<String> unused =
        given.keySet().stream()
            .filter(condition -> !evaluation.uses(condition))
            .map(Condition::option)
            .toList();
    if (!unused.isEmpty()) {
      throw new InputException(
          String.join(", ", unused)
              + " would have no effect on "
              + scheme
              + " with these conditions. Leave it out; docs/leaf.md lists what each scheme takes.");
    }
  }
}
