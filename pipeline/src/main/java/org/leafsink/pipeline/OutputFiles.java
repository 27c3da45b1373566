package org.leafsink.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.results.FinishedRun;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.MonitorsCsv;
import org.leafsink.pipeline.results.MonthsCsv;
import org.leafsink.pipeline.results.NetcdfMaps;
import org.leafsink.pipeline.results.OutlineGeoJson;
import org.leafsink.pipeline.results.Output;
import org.leafsink.pipeline.results.PartsCsv;
import org.leafsink.pipeline.results.PlannedRun;
import org.leafsink.pipeline.results.PlotSpeciesCsv;
import org.leafsink.pipeline.results.PlotsCsv;
import org.leafsink.pipeline.results.RunJson;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.SpeciesTotalsCsv;
import org.leafsink.pipeline.results.StacItem;
import org.leafsink.pipeline.results.TotalsCsv;
import org.leafsink.pipeline.results.ZoneSpeciesCsv;
import org.leafsink.pipeline.results.report.QgisProject;
import org.leafsink.pipeline.results.report.QgisStyles;
import org.leafsink.pipeline.results.report.Report;
import org.leafsink.pipeline.tiles.MapFolder;

/** The files of a run's output folder. */
record OutputFiles(Plan plan) {
  /** All that a run writes beside its maps, in the order of its record. The record comes last. */
  private static final List<Output> OUTPUTS =
      List.of(
          new QgisStyles(),
          new QgisProject(),
          new OutlineGeoJson(),
          new PlotsCsv(),
          new PlotSpeciesCsv(),
          new TotalsCsv(),
          new SpeciesTotalsCsv(),
          new ZoneSpeciesCsv(),
          new MonthsCsv(),
          new PartsCsv(),
          new MonitorsCsv(),
          new StacItem(),
          new NetcdfMaps(),
          new Report(),
          new RunJson());

  private List<Layer> maps() {
    return plan.stages().stream()
        .flatMap(stage -> stage.maps().stream())
        .filter(Layer::isPublished)
        .toList();
  }

  private List<Layer> shown() {
    return maps().stream().filter(Layer::isShown).toList();
  }

  private List<String> namesOf(Output output) {
    return output.needsMonitors() && plan.monitors().isEmpty()
        ? List.of()
        : output.names(shown(), plan.settings().output());
  }

  /** Returns the names of all files that the run will write. */
  List<String> names() {
    return Stream.concat(
            maps().stream().map(Layer::path),
            OUTPUTS.stream().map(this::namesOf).flatMap(List::stream))
        .toList();
  }

  /** Returns the record in the output folder if it is of this same run and its files are there. */
  Optional<RunRecord> earlier() {
    Path dir = plan.settings().output().dir();
    return new Problems()
        .attempt(() -> RunRecord.read(dir))
        .filter(record -> record.identity().equals(plan.identity()))
        .filter(
            record -> names().stream().allMatch(name -> dir.resolve(name).toFile().length() > 0))
        .filter(
            record ->
                new Problems()
                    .attempt(
                        () ->
                            maps().stream()
                                .map(map -> new MapFolder(dir).band(map.path()))
                                .toList())
                    .isPresent());
  }

  /** Returns the tasks of writing the files that need no map. */
  List<Workers.FileTask> ofPlan(OutputFolder folder) {
    PlannedRun run =
        new PlannedRun(plan.region(), plan.plots(), plan.zones(), plan.settings().output().label());
    List<Workers.FileTask> tasks = new ArrayList<>();
    for (Output output : OUTPUTS) {
      if (output instanceof Output.OfPlan early) {
        tasks.add(() -> early.write(run, folder));
      }
    }
    return tasks;
  }

  /** Writes everything else beside the staged maps, and returns the record. */
  RunRecord write(RecordBuilder finished, MapFolder staged, OutputFolder folder, Workers workers)
      throws IOException {
    List<MapView> views =
        MapView.of(staged, shown(), workers).stream()
            .map(view -> view.within(plan.settings().output().ranges()))
            .toList();
    RunRecord record = finished.record(staged, views, names());
    FinishedRun run =
        new FinishedRun(
            record,
            plan.region(),
            plan.plots(),
            finished.totals(),
            plan.monitors().map(network -> network.pairs(staged)).orElse(List.of()),
            views,
            workers);
    for (boolean late : List.of(false, true)) {
      workers.runAll(
          OUTPUTS.stream()
              .filter(output -> output.readsOtherOutputs() == late && !namesOf(output).isEmpty())
              .<Workers.FileTask>map(output -> () -> output.write(run, folder))
              .toList());
    }
    return record.holding(plan.settings().output().dir(), record.outputs());
  }
}
