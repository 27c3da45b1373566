package org.leafsink.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.Problems;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesTable;
import org.leafsink.table.CsvText;
import org.leafsink.text.Text;

/** Changes one choice of a run at a time, as a batch, and reports what moves the totals. */
public final class Sensitivity {
  private static final String TABLE = "sensitivity.csv";
  private static final String PAGE = "sensitivity.html";
  private static final List<String> SPECIES_COLUMNS =
      List.of("spcd", "common_name", "vd_day_cm_s", "vd_night_cm_s", "day_basis", "night_basis");

  private Sensitivity() {}

  /**
   * What to tell the user.
   *
   * @param refused how many of the user's own choices had wrong input
   * @param failed how many runs failed for another cause
   */
  public record Result(List<String> lines, long refused, long failed) {}

  /**
   * Runs the request as given, and then under each usual choice and each of the user's own.
   *
   * @param files batch files, each of whose runs is a choice
   * @param varied settings as {@code section.key=value}, each of which is a choice
   */
  public static Result run(
      Request given, @Nullable Path out, List<Path> files, List<String> varied, MapRun runner) {
    Request base = given;
    for (String extra : List.of("output.report", "output.netcdf", "uncertainty.enabled")) {
      base = base.with(Choice.change(extra, false));
    }
    Settings settings;
    SpeciesTable species;
    try (Plan plan = new Plan(base, runner.store(), runner.workers(), true)) {
      plan.requireSound();
      settings = plan.settings();
      species = plan.plots().table();
    }
    Path dir = out == null ? Path.of(settings.output().dir() + "-sensitivity") : out;
    List<Choice> added = usersChoices(base, files, varied);
    try (OutputFolder folder = OutputFolder.take(dir)) {
      List<String> ours =
          new ArrayList<>(
              startsWith(dir.resolve(TABLE), "choice,topic,") ? List.of(PAGE, TABLE) : List.of());
      if (startsWith(dir.resolve(LeadingSpecies.TABLE), "weight,rank,")) {
        ours.add(LeadingSpecies.TABLE);
      }
      folder.checkFree(List.of(PAGE, LeadingSpecies.TABLE, TABLE), ours, List.of());
      Path runs = dir.resolve("runs");
      runner.progress().say("The run as given");
      RunRecord record = runner.resume(base.withPath("output.dir", runs.resolve("base"), "--out"));
      Map<String, Path> tables =
          settings.deposition().usesSpecies()
              ? shiftedTables(species, dir.resolve("species"))
              : Map.of();
      List<Choice> choices =
          Stream.concat(new UsualChoices(settings, record, tables).all().stream(), added.stream())
              .toList();
      Map<String, Request> requests = new LinkedHashMap<>();
      for (Choice choice : choices) {
        if (choice.whyNot().isEmpty()) {
          requests.put(
              choice.name(),
              choice.appliedTo(base).withPath("output.dir", runs.resolve(choice.name()), "--out"));
        }
      }
      Batch.Counts batch = Batch.run(new BatchFile(runs, requests), runner);
      SensitivityReport report =
          SensitivityReport.of(record, settings.inventory().weight(), choices, batch.byName());
      List<String> names = new ArrayList<>(List.of(PAGE, TABLE));
      if (report.species().isPresent()) {
        folder.write(LeadingSpecies.TABLE, report.species().get().csv(record.settings().label()));
        names.add(0, LeadingSpecies.TABLE);
      }
      folder.write(PAGE, report.page());
      folder.write(TABLE, report.csv());
      folder.commit(names, ours);
      List<String> lines = new ArrayList<>(report.lines());
      lines.add("See " + dir.resolve(PAGE) + " and " + dir.resolve(TABLE));
      return new Result(
          lines,
          added.stream()
              .filter(choice -> requireNonNull(batch.byName().get(choice.name())).refused())
              .count(),
          batch.failed());
    } catch (IOException e) {
      throw OutputFolder.cannotWrite(dir, e);
    }
  }

  private static List<Choice> usersChoices(Request base, List<Path> files, List<String> varied) {
    List<Choice> added = new ArrayList<>();
    Problems problems = new Problems();
    for (Path file : files) {
      BatchFile.read(file, null, Optional.of(base))
          .runs()
          .forEach(
              (name, request) ->
                  added.add(
                      new Choice(
                          name,
                          "",
                          request.changes().stream()
                              .skip(base.changes().size())
                              .filter(change -> !change.key().equals("output.dir"))
                              .toList(),
                          "",
                          true)));
    }
    for (String setting : varied) {
      Request request = base.withSettings(List.of(setting), "--vary");
      BatchFile.checkKeys(request, problems);
      Request.Change change = request.changes().get(base.changes().size());
      added.add(new Choice(change.key(), change.value(), List.of(change), "", true));
    }
    Set<String> names = new HashSet<>();
    added.stream()
        .filter(choice -> !names.add(choice.name()))
        .forEach(
            choice ->
                problems.add(
                    "Two of your choices would share the name "
                        + choice.name()
                        + ". Remove one, or list them as [[runs]] with names of their own."));
    problems.throwIfAny();
    return added;
  }

  /**
   * Writes the species' values less and plus one standard deviation, as tables for runs to read.
   */
  private static Map<String, Path> shiftedTables(SpeciesTable species, Path dir)
      throws IOException {
    Map<String, Path> tables = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    List<String> ours = new ArrayList<>();
    try (OutputFolder folder = OutputFolder.take(dir)) {
      for (int sign : new int[] {-1, 1}) {
        String shift = (sign < 0 ? "minus" : "plus") + " 1 SD";
        String name = BatchFile.safe(shift).toLowerCase(Locale.ROOT) + ".csv";
        CsvText csv = new CsvText().row(SPECIES_COLUMNS);
        if (startsWith(dir.resolve(name), csv.toString())) {
          ours.add(name);
        }
        species
            .byCode()
            .values()
            .forEach(
                each ->
                    csv.row(
                        List.of(
                            each.spcd(),
                            each.name(),
                            shifted(each.day(), sign),
                            shifted(each.night(), sign),
                            each.day().basis(),
                            each.night().basis())));
        folder.write(name, csv.toString());
        names.add(name);
        tables.put(shift, dir.resolve(name));
      }
      folder.commit(names, ours);
    }
    return tables;
  }

  private static double shifted(Species.Velocity velocity, int sign) {
    return Math.max(0, velocity.cmPerS() + sign * velocity.sdCmPerS());
  }

  private static boolean startsWith(Path file, String header) {
    return Files.isRegularFile(file) && Text.read(file, 256).startsWith(header);
  }
}
