package org.leafsink.species;

import java.time.Month;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.leafsink.input.InputException;
import org.leafsink.physics.Estimate;
import org.leafsink.physics.Leaf;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;
import org.leafsink.text.MonthRuns;
import org.leafsink.text.Numbers;

/**
 * One row of a species table. It stands for a species by its code or else its scientific name, or
 * else for a genus, or else for a group.
 *
 * @param spcd −1 if it has none
 * @param place its file and line, for messages
 * @param leaflessMonths absent if the row does not say; an empty list if it says "none"
 */
public record SpeciesRow(
    int spcd,
    String scientificName,
    String commonName,
    String genus,
    String group,
    Optional<Species.Velocity> day,
    Optional<Species.Velocity> night,
    String place,
    Optional<List<Month>> leaflessMonths) {
  /** The columns of which a table needs one for the species, and one for its values. */
  public static final List<String> COLUMNS =
      List.of(
          "spcd|scientific_name|genus|group",
          "vd_day_cm_s|gs_h2o_mmol_m2_s|vd_night_cm_s|leafless_months");

  /** Far above any leaf's NO2 uptake: a larger value is a conductance or in another unit. */
  private static final double MOST_VD_CM_PER_S = 10;

  /** A row that says nothing of leafless months. */
  public SpeciesRow(
      int spcd,
      String scientificName,
      String commonName,
      String genus,
      String group,
      Optional<Species.Velocity> day,
      Optional<Species.Velocity> night,
      String place) {
    this(spcd, scientificName, commonName, genus, group, day, night, place, Optional.empty());
  }

  /** Reads a table, refusing duplicate, negative and absurd rows. */
  public static List<SpeciesRow> read(TableSource source) {
    List<SpeciesRow> rows = new ArrayList<>();
    Map<String, String> places = new HashMap<>();
    try (TableReader table = new TableReader(source, COLUMNS)) {
      table.forEachRow(
          () -> {
            SpeciesRow row = read(table, source + " " + table.place());
            String earlier = places.putIfAbsent(Names.plain(row.subject()), table.place());
            if (earlier != null) {
              throw table.problem(
                  row.subject() + " is a duplicate of " + earlier + ". Keep one row for each.");
            }
            rows.add(row);
          });
    }
    if (rows.isEmpty()) {
      throw new InputException(source + " has no species. Add a row for each below the header.");
    }
    return rows;
  }

  private static SpeciesRow read(TableReader table, String place) {
    Function<String, String> text = name -> table.text(table.column(name));
    int spcd = table.code(table.column("spcd"), 801);
    String scientific = text.apply("scientific_name");
    String genus = text.apply("genus");
    if (spcd < 0 && scientific.matches("(?i)\\p{L}+( spp?\\.?)?")) {
      genus = scientific.split(" ", 2)[0];
      scientific = "";
    }
    String group = Names.plain(text.apply("group")).replaceAll("^all |s$", "");
    if (spcd < 0 && (scientific + genus).isEmpty() && !group.matches("softwood|hardwood")) {
      throw group.isEmpty()
          ? table.problem(
              "the row names no species. Give its spcd, scientific_name, genus or group.")
          : table.unexpected(table.column("group"), "softwood or hardwood");
    }
    Optional<Species.Velocity> day =
        velocity(table, "day", place).or(() -> fromConductance(table, place));
    Optional<Species.Velocity> night = velocity(table, "night", place);
    Optional<List<Month>> leafless = leaflessMonths(table);
    if (day.isEmpty() && night.isEmpty() && leafless.isEmpty()) {
      throw table.problem(
          "the row has no value. Give vd_day_cm_s (or gs_h2o_mmol_m2_s) and vd_night_cm_s, or"
              + " delete it.");
    }
    return new SpeciesRow(
        spcd, scientific, text.apply("common_name"), genus, group, day, night, place, leafless);
  }

  /** A spreadsheet turns "11-3" into a date such as "3-Nov", so names and numbers may not mix. */
  private static Optional<List<Month>> leaflessMonths(TableReader table) {
    TableReader.Column column = table.column("leafless_months");
    String text = table.text(column);
    if (text.matches("(?i)|na|n/a|nan|null")) {
      return Optional.empty();
    }
    Set<Month> months = MonthRuns.parse(text);
    boolean looksLikeDate = text.matches(".*(\\d-\\p{L}|\\p{L}-\\d).*");
    if (!text.equalsIgnoreCase("none") && (months.isEmpty() || looksLikeDate)) {
      throw table.unexpected(
          column,
          "months by name, such as nov-mar, or none (a spreadsheet turns 11-3 into a date)");
    }
    return Optional.of(List.copyOf(months));
  }

  private static Optional<Species.Velocity> velocity(
      TableReader table, String period, String place) {
    double value = number(table, "vd_" + period + "_cm_s", MOST_VD_CM_PER_S);
    return Double.isNaN(value)
        ? Optional.empty()
        : Optional.of(rated(table, period, new Estimate(value, Double.NaN), "unspecified", place));
  }

  private static Optional<Species.Velocity> fromConductance(TableReader table, String place) {
    double water = number(table, "gs_h2o_mmol_m2_s", 5000);
    if (Double.isNaN(water)) {
      return Optional.empty();
    }
    if (water > 0 && water < 2) {
      throw table.unexpected(
          table.column("gs_h2o_mmol_m2_s"), "mmol rather than mol/m2/s, such as 230");
    }
    double mesophyll = number(table, "rm_s_cm", 100);
    double waterSd = number(table, "gs_h2o_sd_mmol_m2_s", 5000);
    double mesophyllSd = number(table, "rm_sd_s_cm", 100);
    Estimate vd =
        Leaf.vdCmPerS(
            new Estimate(water, Double.isNaN(waterSd) ? 0 : waterSd),
            new Estimate(
                Double.isNaN(mesophyll) ? Leaf.MEDIAN_MESOPHYLL_S_PER_CM : mesophyll,
                Double.isNaN(mesophyllSd) ? 0 : mesophyllSd));
    return Optional.of(
        rated(
            table,
            "day",
            Double.isNaN(waterSd) && Double.isNaN(mesophyllSd)
                ? new Estimate(vd.value(), Double.NaN)
                : vd,
            "derived",
            place));
  }

  /**
   * Adds a value's basis and error. Generic values that are equal are one number with one error.
   */
  private static Species.Velocity rated(
      TableReader table, String period, Estimate vd, String usualBasis, String place) {
    String given = table.text(table.column(period + "_basis")).toLowerCase(Locale.ROOT);
    boolean broad =
        table.text(table.column("spcd")).isEmpty()
            && !table.text(table.column("scientific_name")).matches("(?i).+ (?!spp?\\.?$).+");
    String basis = !given.isEmpty() ? given : broad ? "generic" : usualBasis;
    double share =
        switch (basis) {
          case "stated", "measured" -> 0.1;
          case "derived" -> 0.25;
          default -> period.equals("day") ? 0.4 : 1;
        };
    double sd =
        DoubleStream.of(
                number(table, "vd_" + period + "_sd_cm_s", MOST_VD_CM_PER_S),
                vd.sd(),
                share * vd.value())
            .filter(Double::isFinite)
            .findFirst()
            .orElseThrow();
    return new Species.Velocity(
        vd.value(), sd, basis, basis.equals("generic") ? "generic " + vd.value() : place);
  }

  private static double number(TableReader table, String name, double most) {
    TableReader.Column column = table.column(name);
    double value = table.number(column, most >= 1000);
    if (value < 0 || value > most) {
      throw table.unexpected(
          column,
          value < 0
              ? "a number that is not negative, as uptake counts as positive"
              : "a number from 0 to " + Numbers.exact(most));
    }
    return value;
  }

  /** Returns what the row stands for, in words. */
  String subject() {
    return spcd >= 0
        ? "spcd " + spcd
        : !scientificName.isEmpty()
            ? scientificName
            : !genus.isEmpty() ? "genus " + genus : "group " + group;
  }

  /** Returns how closely it fits a species: 4 exactly, 3 as its variety, 2 genus, 1 group, or 0. */
  int closeness(int code, Names.Name name) {
    if (spcd >= 0) {
      return spcd == code ? 4 : 0;
    }
    if (!scientificName.isEmpty()) {
      String plainName = Names.plain(scientificName);
      return plainName.equals(Names.plain(name.scientific()))
          ? 4
          : plainName.equals(Names.plain(name.binomial())) ? 3 : 0;
    }
    if (!genus.isEmpty()) {
      return Names.plain(name.binomial()).startsWith(Names.plain(genus) + " ") ? 2 : 0;
    }
    return group.equals(name.group()) ? 1 : 0;
  }

  /** Returns whether it stands for all softwoods or all hardwoods. */
  boolean isGroup() {
    return spcd < 0 && scientificName.isEmpty() && genus.isEmpty();
  }
}
