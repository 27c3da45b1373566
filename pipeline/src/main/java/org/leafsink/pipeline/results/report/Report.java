package org.leafsink.pipeline.results.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leafsink.input.IoFailure;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.FinishedRun;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.Output;
import org.leafsink.pipeline.results.RunJson;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.pipeline.tiles.MapFolder;

/** A run's page and figures. They are made from its output folder alone, and so can be rebuilt. */
public final class Report implements Output {
  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return settings.report() ? names(maps) : List.of();
  }

  private static List<String> names(List<Layer> maps) {
    return Stream.of(
            List.of(RunRecord.REPORT),
            Figures.filesOf(Figures.FOUR_PANELS),
            Figures.names(drawn(maps)))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the maps that become figures in a run that has some maps; their units do not count. */
  private static List<Layer> drawn(List<Layer> maps) {
    List<Layer> drawn = new ArrayList<>(Maps.results(FluxUnit.NG_N));
    if (maps.stream().anyMatch(map -> map.role() == Layer.Role.MONTH)) {
      drawn.add(0, Maps.depositionTotal(""));
    }
    return drawn;
  }

  /** Rebuilds the report in an output folder, and returns its page. */
  public static Path rebuild(Path dir, Workers workers) {
    RunRecord.read(dir);
    try (OutputFolder folder = OutputFolder.take(dir)) {
      RunRecord record = RunRecord.read(dir);
      List<String> outputs = Manifest.filesOfOurs(dir, RunRecord.NAME, List.of());
      List<Layer> maps =
          record.holding(dir, outputs).maps().stream().filter(Layer::isShown).toList();
      List<String> names = Stream.concat(names(maps).stream(), Stream.of(RunRecord.NAME)).toList();
      write(
          record,
          MapView.of(new MapFolder(dir), maps, workers).stream()
              .map(view -> view.within(record.settings().ranges()))
              .toList(),
          folder,
          workers);
      List<String> all =
          Stream.concat(outputs.stream().filter(name -> !names.contains(name)), names.stream())
              .toList();
      folder.write(RunRecord.NAME, RunJson.text(record.holding(dir, all)));
      folder.commit(names, names.stream().filter(outputs::contains).toList());
      return dir.resolve(RunRecord.REPORT);
    } catch (IOException e) {
      throw new IoFailure("write the report to " + dir, e);
    }
  }

  @Override
  public boolean readsOtherOutputs() {
    return true;
  }

  @Override
  public void write(FinishedRun run, OutputFolder folder) throws IOException {
    write(run.record(), run.views(), folder, run.workers());
  }

  private static void write(
      RunRecord record, List<MapView> read, OutputFolder folder, Workers workers)
      throws IOException {
    List<MapView> views = read.stream().map(view -> view.in(record)).toList();
    Furniture furniture = Furniture.read(record.dir(), views.get(0).grid());
    workers.runAll(
        List.of(
            () -> writeFigures(record, views, furniture, folder, workers),
            () -> RunPage.write(record, views, furniture, folder, workers)));
  }

  private static void writeFigures(
      RunRecord record,
      List<MapView> views,
      Furniture furniture,
      OutputFolder folder,
      Workers workers)
      throws IOException {
    List<Layer> main = drawn(views.stream().map(MapView::layer).toList());
    MapView status = MapView.find(views, Maps.STATUS);
    List<Panel> panels = workers.map(main, map -> Panel.of(MapView.find(views, map), status));
    Figures figures =
        new Figures(
            record.title(),
            furniture,
            record.scenarios().isPresent() ? "no forest or no leaves" : "no forest");
    List<Panel> four =
        panels.stream().filter(panel -> panel.view().layer().role() == Layer.Role.RESULT).toList();
    figures.addFourPanels(
        four,
        record.settings().label(),
        Stream.concat(
                record.settings().period().stream()
                    .map(
                        period ->
                            "Fluxes are means of "
                                + period
                                + ", and lifetimes follow from those means."),
                four.stream()
                    .flatMap(panel -> caveatsOf(panel.view().layer(), record).stream())
                    .distinct())
            .toList());
    panels.forEach(panel -> figures.add(panel, caveatsOf(panel.view().layer(), record)));
    figures.write(folder, workers);
  }

  private static List<String> caveatsOf(Layer map, RunRecord record) {
    return Caveat.texts(
        record.caveats(),
        kind ->
            switch (kind) {
              case SCENARIO, SPECIES, SCHEME, TOWERS -> true;
              case NIGHT_NO2 ->
                  map.role() == Layer.Role.PERIOD
                      || map.is(Maps.flux(TimeOfDay.NIGHT, record.settings().fluxUnit()));
              case DAY_HOURS ->
                  map.is(Maps.flux(TimeOfDay.DAY, record.settings().fluxUnit()))
                      || map.is(Maps.lifetime(TimeOfDay.DAY));
              case PERIOD -> map.role() == Layer.Role.PERIOD;
              case NO2_LEVEL ->
                  map.role() == Layer.Role.PERIOD
                      || TimeOfDay.both()
                          .anyMatch(time -> map.is(Maps.flux(time, record.settings().fluxUnit())));
              case ERRORS, MONITORS -> false;
            });
  }
}
