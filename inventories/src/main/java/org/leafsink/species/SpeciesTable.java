package org.leafsink.species;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.leafsink.input.InputException;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** Leaf deposition velocities by FIA species code. */
public record SpeciesTable(Map<Integer, Species> byCode) {
  /** The columns that a species table must have. */
  public static final List<String> COLUMNS = List.of("spcd", "vd_day_cm_s", "vd_night_cm_s");

  /** Far above any leaf's NO2 uptake: a larger value is a conductance or in another unit. */
  private static final double MOST_VD_CM_PER_S = 10;

  /** Reads a table, refusing duplicate, blank, negative and absurd rows. */
  public static SpeciesTable read(TableSource source) {
    Map<Integer, Species> byCode = new TreeMap<>();
    Map<Integer, String> places = new HashMap<>();
    try (TableReader table = new TableReader(source, COLUMNS)) {
      TableReader.Column spcd = table.column("spcd");
      TableReader.Column day = table.column("vd_day_cm_s");
      TableReader.Column night = table.column("vd_night_cm_s");
      TableReader.Column common = table.column("common_name");
      TableReader.Column scientific = table.column("scientific_name");
      TableReader.Column dayBasis = table.column("day_basis");
      TableReader.Column nightBasis = table.column("night_basis");
      table.forEachRow(
          () -> {
            int code = table.requiredCode(spcd, 801);
            String earlier = places.putIfAbsent(code, table.place());
            if (earlier != null) {
              throw table.problem(
                  "spcd "
                      + code
                      + " is a duplicate of "
                      + earlier
                      + ". Keep one row for each species.");
            }
            String name = table.text(table.text(common).isEmpty() ? scientific : common);
            byCode.put(
                code,
                new Species(
                    code,
                    name,
                    velocity(table, day),
                    velocity(table, night),
                    table.text(dayBasis).toLowerCase(Locale.ROOT),
                    table.text(nightBasis).toLowerCase(Locale.ROOT)));
          });
    }
    if (byCode.isEmpty()) {
      throw new InputException(source + " has no species. Add a row for each below the header.");
    }
    return new SpeciesTable(Collections.unmodifiableMap(byCode));
  }

  private static double velocity(TableReader table, TableReader.Column column) {
    double value = table.number(column, false);
    if (value < 0) {
      throw table.unexpected(
          column, "a velocity that is not negative, as uptake counts as positive");
    }
    if (!(value <= MOST_VD_CM_PER_S)) {
      throw table.unexpected(column, "a velocity from 0 to 10 cm/s, such as 0.25");
    }
    return value;
  }

  /** Returns whether both tables give the same velocities to the same species. */
  public boolean hasSameValues(SpeciesTable other) {
    return values().equals(other.values());
  }

  private List<List<Double>> values() {
    return byCode.values().stream()
        .map(s -> List.of((double) s.spcd(), s.vdDayCmPerS(), s.vdNightCmPerS()))
        .toList();
  }
}
