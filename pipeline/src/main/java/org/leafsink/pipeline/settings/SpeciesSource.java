package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.input.Scratch;
import org.leafsink.species.BuiltInSpecies;
import org.leafsink.species.SpeciesRow;
import org.leafsink.table.TableSource;

/** Where one of a run's species tables comes from. */
public sealed interface SpeciesSource {
  /** Returns it as the run's record names it. */
  String recorded();

  /** Reads its rows. */
  List<SpeciesRow> rows(Scratch scratch);

  /** A table that ships with leafsink. */
  enum Shipped implements SpeciesSource {
    BUILT_IN,
    EASTERN,
    GENERIC;

    /** Returns the one that a name stands for, in any case. */
    public static Optional<Shipped> named(String name) {
      return Stream.of(values()).filter(each -> each.recorded().equalsIgnoreCase(name)).findFirst();
    }

    @Override
    public String recorded() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public List<SpeciesRow> rows(Scratch scratch) {
      return switch (this) {
        case BUILT_IN -> BuiltInSpecies.rows();
        case EASTERN -> BuiltInSpecies.eastern();
        case GENERIC -> BuiltInSpecies.generic();
      };
    }
  }

  /** A table of the user's. */
  record Saved(Path file) implements SpeciesSource {
    @Override
    public String recorded() {
      return file.toAbsolutePath().normalize().toString();
    }

    @Override
    public List<SpeciesRow> rows(Scratch scratch) {
      return SpeciesRow.read(TableSource.single(file, SpeciesRow.COLUMNS, scratch));
    }
  }
}
