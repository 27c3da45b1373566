package org.leafsink.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.studies.leaf.Evaluation;
import org.leafsink.studies.tower.Months;
import org.leafsink.studies.tower.SchemeTrial;
import org.leafsink.studies.tower.TowerStudy;
import org.leafsink.studies.tower.WaterStudy;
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
      new ConditionOptions(
          Stream.concat(TowerStudy.OPTIONS_WITH_SCHEME.stream(), WaterStudy.OPTIONS.stream())
              .distinct()
              .toList());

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

  @Option(
      names = "--from-water",
      description = "Compare the maps' schemes with the NO2 velocity that evaporation implies.")
  private boolean fromWater;

  @Mixin private StandOptions stand;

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
    List<Warning> notes = fromWater ? testByWater() : analyseGases();
    notes.forEach(note -> spec.commandLine().getErr().println(note.line()));
    spec.commandLine().getErr().println("Tables and charts are in " + out);
  }

  private List<Warning> testByWater() {
    refuseIdle(
        Stream.of(
                Stream.of("--scheme", "--reference"),
                SchemeOptions.NAMES.stream().filter(name -> !name.equals("--site")),
                optionsBeyond(WaterStudy.OPTIONS, TowerStudy.OPTIONS_WITH_SCHEME))
            .flatMap(names -> names),
        "with --from-water. Leave out one or the other.");
    WaterStudy study =
        new WaterStudy(
            file,
            columns.options(),
            place.whereabouts(),
            CONDITIONS.given(spec),
            stand.stand(options.plant()),
            new Months(Set.copyOf(months)));
    json.print(spec, study.write(out, label.word()), study.text());
    return study.notes();
  }

  private List<Warning> analyseGases() {
    refuseIdle(
        Stream.concat(
            StandOptions.NAMES.stream(),
            optionsBeyond(TowerStudy.OPTIONS_WITH_SCHEME, WaterStudy.OPTIONS)),
        "without --from-water. Add that, or leave it out.");
    TowerStudy study =
        new TowerStudy(
            file,
            columns.options(),
            place.whereabouts(),
            CONDITIONS.given(spec),
            reference,
            trial());
    json.print(spec, study.write(out, label.word()), study.text());
    return study.notes();
  }

  private Optional<SchemeTrial> trial() {
    if (scheme != null) {
      return Optional.of(new SchemeTrial(options.setup(scheme), new Months(Set.copyOf(months))));
    }
    refuseIdle(
        Stream.of(
                SchemeOptions.NAMES.stream(),
                Stream.of("--months"),
                optionsBeyond(TowerStudy.OPTIONS, Condition.OF_LEAVES))
            .flatMap(names -> names),
        "without a scheme. Add --scheme, or leave it out.");
    return Optional.empty();
  }

  private static Stream<String> optionsBeyond(List<Condition> useful, List<Condition> all) {
    return all.stream().filter(each -> !useful.contains(each)).map(Condition::option);
  }

  private void refuseIdle(Stream<String> names, String whenAndRemedy) {
    List<String> idle =
        names.filter(spec.commandLine().getParseResult()::hasMatchedOption).toList();
    if (!idle.isEmpty()) {
      throw new InputException(String.join(", ", idle) + " would have no effect " + whenAndRemedy);
    }
  }
}
