package org.leafsink.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.studies.leaf.Evaluation;
import org.leafsink.studies.tower.SchemeTrial;
import org.leafsink.studies.tower.TowerStudy;
import org.leafsink.weather.Condition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Derive velocities and resistances from a flux tower's records.",
    footer = "%nExample: leafsink tower meadow.csv --height-m 2 --canopy-height-m 0.2 --lai 3.9")
final class TowerCommand implements Runnable {
  private static final ConditionOptions CONDITIONS =
      new ConditionOptions(TowerStudy.OPTIONS_WITH_SCHEME);

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A row for each half hour; docs/tower.md lists the columns. Fluxes are positive upward.")
  private Path file;

  @Option(
      names = "--reference",
      paramLabel = "GAS",
      description = "The gas of the modified Bowen ratio (default: co2).")
  private String reference = TowerStudy.USUAL_REFERENCE;

  @Option(
      names = "--scheme",
      paramLabel = "SCHEME",
      description = "Compare the observed velocity with one of ${COMPLETION-CANDIDATES}.")
  private Evaluation.@Nullable LeafScheme scheme;

  @Mixin private SchemeOptions options;

  @Mixin private PlaceOptions place;

  @Option(
      names = "--months",
      split = ",",
      paramLabel = "M",
      description = "Compare only these months, as in 6,7,8.")
  private List<Integer> months = new ArrayList<>();

  @Mixin private ColumnOptions columns;

  @Mixin private LabelOption label;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go (default: outputs/tower).")
  private Path out = Path.of("outputs", "tower");

  @Mixin private JsonOption json;

  @Spec
  void addConditions(CommandSpec command) {
    CONDITIONS.addTo(command);
  }

  @Override
  public void run() {
    TowerStudy study =
        new TowerStudy(
            file,
            columns.options(),
            place.whereabouts(),
            CONDITIONS.given(spec),
            reference,
            trial());
    json.print(spec, study.write(out, label.word()), study.text());
    study.notes().forEach(note -> spec.commandLine().getErr().println(note.line()));
    spec.commandLine().getErr().println("Tables and charts are in " + out);
  }

  private Optional<SchemeTrial> trial() {
    if (scheme != null) {
      return Optional.of(new SchemeTrial(options.setup(scheme), Set.copyOf(months)));
    }
    List<String> idle =
        Stream.of(
                SchemeOptions.NAMES,
                List.of("--months"),
                Condition.OF_LEAVES.stream()
                    .filter(each -> !TowerStudy.OPTIONS.contains(each))
                    .map(Condition::option)
                    .toList())
            .flatMap(List::stream)
            .filter(spec.commandLine().getParseResult()::hasMatchedOption)
            .toList();
    if (!idle.isEmpty()) {
      throw new InputException(
          String.join(", ", idle)
              + " would have no effect without a scheme. Add --scheme, or leave it out.");
    }
    return Optional.empty();
  }
}
