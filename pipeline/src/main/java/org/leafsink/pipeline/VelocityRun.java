package org.leafsink.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.IoFailure;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.jobs.reuse.Store;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.jobs.toml.Request;
import org.leafsink.jobs.toml.TomlFile;
import org.leafsink.netcdf.FileGrid;
import org.leafsink.pipeline.exchange.ForestVelocities;
import org.leafsink.pipeline.exchange.Steps;
import org.leafsink.pipeline.exchange.TargetGrid;
import org.leafsink.pipeline.exchange.VelocityFile;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.results.NetcdfMaps;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.tiles.TileRunner;
import org.leafsink.pipeline.uptake.schemes.Canopy;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/**
 * Writes a run's deposition velocities on a model's grid.
 *
 * @param meanDay whether to write each month's mean day in place of every hour
 */
public record VelocityRun(TargetGrid target, boolean meanDay, Workers workers, Progress progress) {
  private static final String HISTORY = "leafsink velocities";

  private static final String BLENDING =
      "Add vd_cell to the area-weighted velocities of the model's other"
          + " land covers, and leave out its own forest where mapped_share covers it.";

  /**
   * Writes the file, which appears only when it is whole. Returns what a user should know of it.
   */
  public List<String> run(Request request, Path out) {
    if (!out.toString().matches("(?i).*\\.nc4?") || Files.isDirectory(out)) {
      throw new InputException(
          "--out is "
              + out
              + ", but the velocities are one netCDF file. Give a name such as vd.nc.");
    }
    Store store = Store.usual(false);
    Path dir = TomlFile.folderOf(out.toAbsolutePath());
    try (Plan plan = new Plan(request, Purpose.VELOCITIES, store, workers, true);
        Scratch scratch = new Scratch()) {
      Optional<FileGrid> like =
          plan.hasRegion()
              ? plan.problems().attempt(() -> grid(plan.region(), scratch))
              : Optional.empty();
      if (meanDay && plan.settings().period().isEmpty()) {
        plan.problems()
            .add(
                "--mean-day needs hours, and the run has no [period]. Add one, or leave the option"
                    + " out.");
      }
      plan.requireSound();
      try (OutputFolder folder = OutputFolder.take(dir)) {
        List<String> names = List.of(out.getFileName().toString());
        List<String> ours = NetcdfMaps.hasHistory(out, HISTORY) ? names : List.of();
        folder.checkFree(
            names,
            ours,
            Stream.concat(plan.inputs().files().stream(), Stream.ofNullable(target.like()))
                .toList());
        List<String> notes =
            write(plan, store, like.orElseThrow(), folder.staging().resolve(names.get(0)), scratch);
        folder.commit(names, ours);
        store.trim();
        return Stream.concat(Stream.of("Velocities in " + out), notes.stream()).toList();
      }
    } catch (IOException e) {
      throw new IoFailure("write " + out, e);
    }
  }

  private FileGrid grid(Region region, Scratch scratch) {
    FileGrid like =
        target.around(List.of(new TargetGrid.Source("The region", region.grid())), scratch);
    VelocityFile.check(like.grid(), region);
    return like;
  }

  private List<String> write(Plan plan, Store store, FileGrid like, Path path, Scratch scratch)
      throws IOException {
    Settings settings = plan.settings();
    MapFolder maps = new MapFolder(scratch.newFolder(), plan.region().grid());
    List<StageExecution> stages =
        workers.map(plan.stages(), stage -> new StageExecution(stage, plan, store, maps));
    Findings ofWeather = new Findings();
    Optional<Canopy> canopy = plan.openCanopy(ofWeather);
    ofWeather.facts().forEach(fact -> progress.say(Progress.line("weather", fact)));
    Stream.of(
            stages.stream().flatMap(stage -> stage.findings().warnings().stream()).toList(),
            plan.plots().findings(settings.inventory()).warnings(),
            plan.warnings(),
            ofWeather.warnings())
        .flatMap(List::stream)
        .forEach(progress::warn);
    for (StageExecution stage : stages) {
      stage.complete(TileRunner.local(workers), workers, plan.inputs(), store, progress);
    }
    VelocityFile file =
        new VelocityFile(
            new ForestVelocities(
                plan.region(), maps::read, canopy, settings.deposition().scheme().extinction()),
            like,
            settings.period().map(period -> new Steps(period.spans(), meanDay)),
            workers);
    double forestKm2 = file.forestKm2();
    if (forestKm2 == 0) {
      throw new InputException(
          "No forest with a velocity lies on the model's grid. Check the grid's bounds; leafsink"
              + " check says what the inputs cover.");
    }
    boolean resists = canopy.filter(Canopy::hasResistance).isPresent();
    List<String> caveats = caveats(plan, resists);
    file.write(path, attributes(settings, resists, caveats), scratch, progress);
    plan.inputs().checkUnchanged();
    return Stream.concat(
            Stream.of(
                Progress.line(
                    "mapped forest",
                    Numbers.amount(forestKm2)
                        + " km2 on the model's grid; mapped_share shows the gaps")),
            caveats.stream().map(text -> Warning.Kind.NOTE.of(text).line()))
        .toList();
  }

  private static List<String> caveats(Plan plan, boolean resists) {
    List<String> caveats = new ArrayList<>();
    plan.chosen()
        .scenarios()
        .forEach(
            each ->
                caveats.add(
                    "The forest is that after scenario "
                        + Faults.quote(each.name())
                        + ", which "
                        + each.inWords()
                        + "."));
    if (plan.settings().deposition().usesSpecies()) {
      caveats.addAll(Caveat.texts(plan.plots().caveats()));
    }
    caveats.add(plan.settings().deposition().scheme().againstTowers().text());
    caveats.add(
        resists
            ? "The velocities include the run's aerodynamic resistance, so a model must not add its"
                + " own."
            : "The velocities include no aerodynamic resistance, so a model must add its own to"
                + " vd_forest.");
    return caveats;
  }

  private static Map<String, Object> attributes(
      Settings settings, boolean resists, List<String> caveats) {
    return Json.object(
        "title",
        (settings.output().label() + " NO2 deposition velocities of forests: ").stripLeading()
            + settings.name(),
        "source",
        "leafsink " + Version.NUMBER,
        "history",
        HISTORY,
        "scheme",
        settings.deposition().scheme().type().name(),
        "aerodynamic_resistance",
        resists ? "included" : "not included",
        "comment",
        (settings.deposition().usesSpecies()
                ? "Leaves are the only sink. "
                : "The velocities include the ground beneath the trees. ")
            + BLENDING
            + " "
            + String.join(" ", caveats),
        "settings",
        settings.keys().resolved().compact());
  }
}
