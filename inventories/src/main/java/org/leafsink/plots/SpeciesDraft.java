package org.leafsink.plots;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.leafsink.species.BuiltInSpecies;
import org.leafsink.species.Names;
import org.leafsink.species.Species;
import org.leafsink.species.SpeciesLayers;
import org.leafsink.species.SpeciesRow;
import org.leafsink.species.SpeciesTable;
import org.leafsink.table.CsvText;
import org.leafsink.text.Numbers;

/** A species table to start from, with a row for each species of an inventory. */
public final class SpeciesDraft {
  /** The generic night velocity: about the geometric middle of the study's quartiles. */
  public static final double GENERIC_NIGHT_CM_PER_S = 0.02;

  private SpeciesDraft() {}

  /** Returns the table as CSV, commonest species first. What is not published is generic. */
  public static String of(Inventory inventory, Names list) {
    List<SpeciesRow> published = BuiltInSpecies.named();
    SpeciesLayers layers =
        new SpeciesLayers(List.of(BuiltInSpecies.generic(), published), list, published);
    Names names = layers.names();
    SpeciesTable values = layers.resolve(inventory.shares().keySet());
    CsvText csv =
        new CsvText()
            .row(
                List.of(
                    "spcd",
                    "scientific_name",
                    "common_name",
                    "share_of_trees",
                    "vd_day_cm_s",
                    "vd_night_cm_s",
                    "day_basis",
                    "night_basis"));
    inventory
        .shares()
        .forEach(
            (spcd, share) -> {
              Names.Name name = names.of(spcd);
              Species species = requireNonNull(values.byCode().get(spcd));
              csv.row(
                  List.of(
                      spcd,
                      name.scientific(),
                      name.common(),
                      Double.parseDouble(Numbers.digits(share, 6)),
                      species.day().cmPerS(),
                      species.night().cmPerS(),
                      species.day().basis(),
                      species.night().basis()));
            });
    return csv.toString();
  }
}
