package org.leafsink.species;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafsink.input.Scratch;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/** Names and groups by FIA code, from FIA's {@code REF_SPECIES.csv} or from species tables. */
public record Names(Map<Integer, Name> byCode) {
  /** Knows no species. */
  public static final Names NONE = new Names(Map.of());

  /** Said where a group is judged by the code alone. */
  public static final String GROUP_BY_CODE =
      "Without species.names, codes below 300 are taken as softwoods and the rest as hardwoods.";

  private static final List<String> COLUMNS = List.of("SPCD", "GENUS", "SPECIES", "SFTWD_HRDWD");
  private static final int FIRST_HARDWOOD = 300;

  /** What is known of one code; {@code binomial} is the scientific name without any variety. */
  public record Name(String scientific, String binomial, String common, String group) {}

  /** Reads FIA's species list. */
  public static Names read(Path file) {
    Map<Integer, Name> byCode = new TreeMap<>();
    try (Scratch scratch = new Scratch();
        TableReader table =
            new TableReader(
                TableSource.in(file, Pattern.compile("(?i)ref_species"), scratch).get(0),
                COLUMNS)) {
      List<TableReader.Column> columns =
          Stream.concat(COLUMNS.stream(), Stream.of("SCIENTIFIC_NAME", "COMMON_NAME"))
              .map(table::column)
              .toList();
      table.forEachRow(
          () -> {
            String binomial =
                (table.text(columns.get(1)) + " " + table.text(columns.get(2))).strip();
            String scientific = table.text(columns.get(4));
            String group = table.text(columns.get(3)).toUpperCase(Locale.ROOT);
            byCode.put(
                table.requiredCode(columns.get(0), 801),
                new Name(
                    scientific.isEmpty() ? binomial : scientific,
                    binomial,
                    table.text(columns.get(5)),
                    group.equals("S") ? "softwood" : group.equals("H") ? "hardwood" : ""));
          });
    }
    return new Names(byCode);
  }

  /** Returns a code's names, which are empty if it is unknown, and its group. */
  public Name of(int spcd) {
    Name name = byCode.getOrDefault(spcd, new Name("", "", "", ""));
    return name.group().isEmpty()
        ? new Name(
            name.scientific(),
            name.binomial(),
            name.common(),
            spcd < FIRST_HARDWOOD ? "softwood" : "hardwood")
        : name;
  }

  /** Returns these names with those that species rows give for other codes. */
  public Names with(List<SpeciesRow> rows) {
    Map<Integer, Name> all = new TreeMap<>(byCode);
    rows.stream()
        .filter(row -> row.spcd() >= 0 && !(row.scientificName() + row.commonName()).isEmpty())
        .forEach(
            row ->
                all.putIfAbsent(
                    row.spcd(),
                    new Name(row.scientificName(), row.scientificName(), row.commonName(), "")));
    return new Names(all);
  }

  /** Folds case and spacing, for comparing names. */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\h_]+", " ").strip();
  }

  /** Returns whether a text names the softwoods or the hardwoods. */
  public static boolean isGroup(String text) {
    return plain(text).matches("(all )?(soft|hard)woods?");
  }

  /** Returns those of some codes that a text names by code, common name or full scientific name. */
  public List<Integer> exactly(String text, Collection<Integer> codes) {
    String wanted = folded(text);
    return codes.stream()
        .filter(
            code ->
                !wanted.isEmpty()
                    && Stream.of(code.toString(), of(code).common(), of(code).scientific())
                        .map(Names::folded)
                        .anyMatch(wanted::equals))
        .toList();
  }

  /** Returns those that it names exactly, as varieties of a species, or by genus or group. */
  public List<Integer> matching(String text, Collection<Integer> codes) {
    List<Integer> exact = exactly(text, codes);
    String start = folded(text).replaceFirst(" spp?\\.?$", "") + " ";
    return codes.stream()
        .filter(
            code ->
                isGroup(text)
                    ? plain(text).contains(of(code).group())
                    : exact.contains(code)
                        || (!start.isBlank()
                            && (folded(of(code).binomial()) + " ").startsWith(start)))
        .toList();
  }

  /** People write "Douglas fir" for FIA's "Douglas-fir". */
  private static String folded(String name) {
    return plain(name.replace('-', ' '));
  }
}
