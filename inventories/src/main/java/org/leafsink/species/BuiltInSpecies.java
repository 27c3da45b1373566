package org.leafsink.species;

import java.util.List;
import java.util.stream.Stream;
import org.leafsink.table.TableSource;
import org.leafsink.text.Text;

/** The species tables that ship with leafsink. */
public final class BuiltInSpecies {
  private BuiltInSpecies() {}

  /** Returns the rows of the study's ten California species. */
  public static List<SpeciesRow> rows() {
    return SpeciesRow.read(
        TableSource.of(
            "the built-in species table", Text.resource(BuiltInSpecies.class, "california.csv")));
  }

  /** Returns the published day values of eastern species. */
  public static List<SpeciesRow> eastern() {
    return SpeciesRow.read(
        TableSource.of(
            "the table of eastern species", Text.resource(BuiltInSpecies.class, "eastern.csv")));
  }

  /** Returns the rows of all single species: California's, and then the eastern ones. */
  public static List<SpeciesRow> named() {
    return Stream.concat(rows().stream(), eastern().stream()).toList();
  }

  /** Returns the rows for all softwoods and for all hardwoods. */
  public static List<SpeciesRow> generic() {
    return SpeciesRow.read(
        TableSource.of(
            "the table of generic values", Text.resource(BuiltInSpecies.class, "generic.csv")));
  }
}
