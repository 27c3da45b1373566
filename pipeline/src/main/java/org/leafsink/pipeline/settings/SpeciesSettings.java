package org.leafsink.pipeline.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.input.Problems;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.species.BuiltInSpecies;
import org.leafsink.species.Names;
import org.leafsink.species.SpeciesLayers;
import org.leafsink.species.SpeciesRow;

/**
 * The {@code [species]} section.
 *
 * @param tables from the lowest layer up
 * @param maps the species that get maps of their own, as they were typed
 */
public record SpeciesSettings(List<SpeciesSource> tables, Optional<Path> names, List<String> maps) {
  /** The key of the species that get maps of their own. */
  public static final String MAPS = "species.maps";

  /** Reads the section. If a table is missing, none is listed. */
  public static SpeciesSettings read(Keys keys, InventorySettings inventory) {
    List<SpeciesSource> tables = new ArrayList<>();
    boolean whole = true;
    List<String> given = keys.texts("species.table");
    for (String name :
        given.isEmpty() ? List.of(SpeciesSource.Shipped.BUILT_IN.recorded()) : given) {
      List<? extends SpeciesSource> found =
          SpeciesSource.Shipped.named(name)
              .<List<? extends SpeciesSource>>map(List::of)
              .orElseGet(
                  () ->
                      keys.files("species.table", List.of(name)).stream()
                          .map(SpeciesSource.Saved::new)
                          .toList());
      tables.addAll(found);
      whole &= !found.isEmpty();
    }
    keys.resolve("species.table", tables.stream().map(SpeciesSource::recorded).toList());
    Optional<Path> names = keys.file("species.names");
    if (!keys.has("species.names")) {
      names = namesBeside(inventory);
      names.ifPresent(file -> keys.resolve("species.names", file.toAbsolutePath().normalize()));
    }
    return new SpeciesSettings(whole ? tables : List.of(), names, keys.texts(MAPS));
  }

  /** Looks for FIA's list of species beside the plot tables. */
  private static Optional<Path> namesBeside(InventorySettings inventory) {
    return Stream.concat(inventory.plots().stream(), inventory.table().stream())
        .flatMap(
            file ->
                Stream.of("REF_SPECIES.csv", "REF_SPECIES.CSV", "ref_species.csv")
                    .map(file::resolveSibling))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Returns the tables that are the user's. */
  public List<Path> files() {
    return tables.stream()
        .filter(SpeciesSource.Saved.class::isInstance)
        .map(table -> ((SpeciesSource.Saved) table).file())
        .toList();
  }

  /** Reads the tables and the names. */
  public SpeciesLayers load() {
    List<SpeciesRow> known = BuiltInSpecies.named();
    try (Scratch scratch = new Scratch()) {
      Problems problems = new Problems();
      List<List<SpeciesRow>> rows =
          tables.stream()
              .flatMap(table -> problems.attempt(() -> table.rows(scratch)).stream())
              .toList();
      Names list =
          problems.attempt(() -> names.map(Names::read).orElse(Names.NONE)).orElse(Names.NONE);
      problems.throwIfAny();
      return new SpeciesLayers(rows, list, known);
    }
  }
}
