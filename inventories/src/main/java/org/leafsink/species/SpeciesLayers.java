package org.leafsink.species;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.input.Problems;
import org.leafsink.input.Spelling;

/**
 * Species tables laid one over another. Each species takes each of its values from the most
 * specific row that has it and, among equally specific rows, from the latest table.
 */
public final class SpeciesLayers {
  private final List<List<SpeciesRow>> tables;
  private final Names names;
  private final boolean listed;

  /**
   * Checks that every row's name can be matched.
   *
   * @param list FIA's species list, or {@link Names#NONE}
   * @param known rows whose names are known without that list
   */
  public SpeciesLayers(List<List<SpeciesRow>> tables, Names list, List<SpeciesRow> known) {
    this.tables = tables;
    listed = !list.byCode().isEmpty();
    names = list.with(Stream.concat(rows(), known.stream()).toList());
    Problems problems = new Problems();
    rows()
        .filter(row -> row.spcd() < 0 && !row.isGroup())
        .forEach(
            row -> {
              boolean matched =
                  names.byCode().keySet().stream()
                      .anyMatch(code -> row.closeness(code, names.of(code)) > 0);
              if (!listed && (!matched || row.scientificName().isEmpty())) {
                problems.add(
                    row.place()
                        + ": "
                        + row.subject()
                        + " cannot be matched to FIA codes without FIA's species list. Set"
                        + " species.names to REF_SPECIES.csv, or give the row's spcd.");
              } else if (!matched) {
                boolean genus = row.scientificName().isEmpty();
                String hint =
                    Spelling.hint(
                        genus ? row.genus() : row.scientificName(),
                        names.byCode().values().stream()
                            .map(name -> genus ? name.binomial().split(" ", 2)[0] : name.binomial())
                            .toList());
                problems.add(
                    row.place()
                        + ": "
                        + row.subject()
                        + " is not in species.names."
                        + hint
                        + " Correct it, or give the row's spcd.");
              }
            });
    problems.throwIfAny();
  }

  private Stream<SpeciesRow> rows() {
    return tables.stream().flatMap(List::stream);
  }

  /** Returns the names that are known. */
  public Names names() {
    return names;
  }

  /** Returns whether FIA's species list is among them. */
  public boolean hasList() {
    return listed;
  }

  /** Returns the FIA codes that rows give. */
  public List<Integer> codes() {
    return rows().map(SpeciesRow::spcd).filter(spcd -> spcd >= 0).toList();
  }

  /** Returns whether some row for a group is matched by codes alone. */
  public boolean groupsByCode() {
    return !listed && rows().anyMatch(SpeciesRow::isGroup);
  }

  /** Returns the values of those of some species that any row stands for. */
  public SpeciesTable resolve(Collection<Integer> codes) {
    Map<Integer, Species> byCode = new TreeMap<>();
    Problems problems = new Problems();
    codes.forEach(
        code ->
            problems.check(() -> resolve(code).ifPresent(species -> byCode.put(code, species))));
    problems.throwIfAny();
    return new SpeciesTable(byCode);
  }

  private Optional<Species> resolve(int code) {
    Names.Name name = names.of(code);
    List<SpeciesRow> fitting = new ArrayList<>();
    for (List<SpeciesRow> table : tables) {
      Map<Integer, SpeciesRow> byCloseness = new HashMap<>();
      for (SpeciesRow row : table) {
        int closeness = row.closeness(code, name);
        SpeciesRow twin = closeness > 0 ? byCloseness.put(closeness, row) : null;
        if (twin != null) {
          throw new InputException(
              row.place()
                  + ": "
                  + row.subject()
                  + " is a duplicate of "
                  + twin.subject()
                  + " above it. Keep one row for each.");
        }
      }
      fitting.addAll(0, byCloseness.values());
    }
    if (fitting.stream().allMatch(row -> row.day().isEmpty() && row.night().isEmpty())) {
      return Optional.empty();
    }
    fitting.sort(Comparator.comparingInt(row -> -row.closeness(code, name)));
    return Optional.of(
        new Species(
            code,
            name.common().isEmpty() ? name.scientific() : name.common(),
            first(fitting, SpeciesRow::day, "vd_day_cm_s"),
            first(fitting, SpeciesRow::night, "vd_night_cm_s"),
            fitting.stream()
                .flatMap(row -> row.leaflessMonths().stream())
                .findFirst()
                .orElse(List.of())));
  }

  private static Species.Velocity first(
      List<SpeciesRow> rows,
      Function<SpeciesRow, Optional<Species.Velocity>> value,
      String column) {
    return rows.stream()
        .flatMap(row -> value.apply(row).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    rows.get(0).place()
                        + ": "
                        + column
                        + " is blank or missing for "
                        + rows.get(0).subject()
                        + ", and no broader row or earlier table has one. Give it a velocity in"
                        + " cm/s."));
  }
}
