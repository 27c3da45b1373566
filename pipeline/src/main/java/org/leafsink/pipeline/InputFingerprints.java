package org.leafsink.pipeline;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.files.DataFile;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.Fingerprint;
import org.leafsink.jobs.reuse.ReuseKey;
import org.leafsink.jobs.reuse.Store;
import org.leafsink.pipeline.layers.lai.LaiNames;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.settings.ScenarioSettings;
import org.leafsink.region.BoundaryFile;

/** The fingerprints of a run's input files, by the setting that names them. */
final class InputFingerprints {
  private final Map<String, List<Path>> byKey = new LinkedHashMap<>();
  private final Map<Path, List<Path>> withCompanions = new HashMap<>();

  private final Map<Path, Fingerprint> prints = new ConcurrentHashMap<>();

  /** Lists the files, with those beside them that change what they mean. */
  InputFingerprints(Settings settings) {

    settings
        .region()
        .boundary()
        .ifPresent(
            file -> add("region.boundary", BoundaryFile.parts(file), BoundaryFile::companions));
    add("land_cover.files", settings.landCover().files(), DataFile::companions);
    add("lai.files", settings.lai().observed().files().all(), LaiNames::companions);
    add("no2.files", settings.no2().files().all(), DataFile::companions);
    settings
        .no2()
        .model()
        .ifPresent(
            model ->
                model
                    .fields()
                    .forEach(field -> add(field.key(), field.files(), DataFile::companions)));
    add("no2.night_files", settings.no2().nightFiles().all(), DataFile::companions);
    settings
        .rasters()
        .forEach((quantity, files) -> add(quantity.setting(), files, DataFile::companions));
    add(
        "weather.table",
        settings.deposition().weather().table().stream().toList(),
        file -> List.of());
    add("monitors.files", settings.monitors().files(), file -> List.of());
    add("monitors.sites", settings.monitors().sites().stream().toList(), file -> List.of());
    add("weather.files", settings.deposition().weather().files(), file -> List.of());
    add("weather.stations", settings.deposition().weather().stations(), file -> List.of());
    settings
        .zones()
        .boundary()
        .ifPresent(
            file -> add("zones.boundary", BoundaryFile.parts(file), BoundaryFile::companions));
    settings
        .zones()
        .classes()
        .ifPresent(
            classes -> {
              add("zones.raster", classes.files(), DataFile::companions);
              add("zones.names", classes.names().stream().toList(), file -> List.of());
            });
    add("inventory.plots", settings.inventory().plots(), file -> List.of());
    add("inventory.trees", settings.inventory().trees(), file -> List.of());
    add("inventory.table", settings.inventory().table().stream().toList(), file -> List.of());
    add("species.table", settings.species().files(), file -> List.of());
    for (ScenarioSettings scenario : settings.scenarios()) {
      add(scenario.key("leaf_loss"), scenario.leafLoss().files(), DataFile::companions);
      scenario
          .boundary()
          .ifPresent(
              file ->
                  add(
                      scenario.key("boundary"),
                      BoundaryFile.parts(file),
                      BoundaryFile::companions));
    }
    add("species.names", settings.species().names().stream().toList(), file -> List.of());
  }

  private void add(String key, List<Path> files, Function<Path, List<Path>> companions) {
    Set<Path> all = new LinkedHashSet<>();
    for (Path file : files) {
      List<Path> group = Stream.concat(Stream.of(file), companions.apply(file).stream()).toList();
      withCompanions.merge(
          file, group, (a, b) -> Stream.concat(a.stream(), b.stream()).distinct().toList());
      all.addAll(group);
    }
    byKey.put(key, List.copyOf(all));
  }

  List<Path> files() {
    return byKey.values().stream().flatMap(List::stream).distinct().toList();
  }

  /** Fingerprints those of the files that pass a test. The problems of all are thrown together. */
  void fingerprint(Predicate<Path> which, Store store, Workers workers) {
    workers
        .map(
            files().stream().filter(which).toList(),
            file -> Map.entry(file, Fingerprint.of(file, store)))
        .forEach(print -> prints.put(print.getKey(), print.getValue()));
  }

  /** Returns a maker of keys in which a file stands for its content and that of its companions. */
  ReuseKey keys() {
    return new ReuseKey(
        file ->
            requireNonNull(withCompanions.get(file), () -> file + " is not among the run's inputs")
                .stream()
                .map(prints::get)
                .map(print -> print == null ? "" : print.identity())
                .collect(Collectors.joining("\n")));
  }

  void checkUnchanged() {
    prints.values().forEach(Fingerprint::checkUnchanged);
  }

  /** Returns every file as a run's record lists it. */
  List<RunRecord.Input> recorded() {
    List<RunRecord.Input> inputs = new ArrayList<>();
    byKey.forEach(
        (key, files) ->
            files.stream()
                .map(file -> requireNonNull(prints.get(file)))
                .forEach(
                    print ->
                        inputs.add(
                            new RunRecord.Input(
                                key,
                                print.file().toAbsolutePath().normalize().toString(),
                                print.bytes(),
                                print.sha256()))));
    return inputs;
  }
}
