package org.leafsink.weather;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.input.Spelling;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;
import org.leafsink.table.TableTop;

/** What the top of a weather or tower table says: its columns, their units, and its station. */
public final class TableLayout {
  static final String NUMBER = "[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d+)?";
  private static final int MOST_ROWS_OF_UNITS = 2;

  private final TableTop top;
  private final TableOptions options;
  private final int rowsOfUnits;
  private final TableFacts facts;
  private final List<Heading> headings = new ArrayList<>();
  private final Dialect dialect;

  private TableLayout(TableTop top, TableOptions options) {
    this.top = top;
    this.options = options;
    List<List<String>> below = top.rows().subList(top.header() + 1, top.rows().size());
    List<String> titles = top.rows().get(top.header());
    rowsOfUnits =
        below.stream().findFirst().filter(row -> !row.equals(titles) && holdsUnits(row)).isEmpty()
            ? 0
            : (int)
                below.stream()
                    .limit(MOST_ROWS_OF_UNITS)
                    .takeWhile(TableLayout::holdsNoData)
                    .count();
    facts = new TableFacts(top.rows().subList(0, top.header()));
    for (int i = 0; i < titles.size(); i++) {
      // NSRDB and NASA POWER give their units among the facts above.
      String unit =
          rowsOfUnits > 0 && i < below.get(0).size()
              ? below.get(0).get(i)
              : facts.unit(titles.get(i));
      headings.add(Heading.of(i, titles.get(i), unit));
    }
    dialect =
        Dialect.of(
            top.rows().get(0).stream().findFirst().orElse(""),
            headings.stream().map(Heading::name).collect(Collectors.toSet()));
    if (dialect == Dialect.TMY3
        && top.header() > 0
        && top.rows().get(top.header() - 1).size() >= 6) {
      List<String> station = top.rows().get(top.header() - 1);
      facts.place(station.get(4), station.get(5), station.get(3));
    }
    if (dialect == Dialect.EPW) {
      Epw.readPlace(top.rows().get(0), facts);
    }
    options
        .columns()
        .forEach(
            (ours, theirs) -> {
              if (!theirs.equals(TableOptions.NO_COLUMN)) {
                rename(ours, theirs);
              }
            });
  }

  /** Finds all tables in a file that have times, or a condition, among their columns. */
  public static List<TableLayout> in(Path file, TableOptions options, Scratch scratch) {
    List<TableLayout> found =
        TableSource.in(file, Pattern.compile(".*"), scratch).stream()
            .flatMap(source -> top(source, options).stream())
            .map(top -> new TableLayout(top, options))
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          file
              + " has no column of times or of weather that leafsink knows. Name its columns as in"
              + " time and temperature_c, or say which they are, as in "
              + options.hint("time")
              + ".");
    }
    return found;
  }

  private static Optional<TableTop> top(TableSource source, TableOptions options) {
    return TableTop.find(source, row -> Epw.starts(row) || isHeader(row, options))
        .flatMap(
            top ->
                Epw.starts(top.rows().get(top.header()))
                    ? TableTop.find(source, Epw::endsTop).map(Epw::named)
                    : Optional.of(top));
  }

  /** Finds the one such table of a file. */
  public static TableLayout of(Path file, TableOptions options, Scratch scratch) {
    List<TableLayout> found = in(file, options, scratch);
    if (found.size() > 1) {
      throw new InputException(
          file
              + " holds "
              + found.size()
              + " tables that would do, such as "
              + found.get(0)
              + " and "
              + found.get(1)
              + ". Keep one, or save it as a file of its own.");
    }
    return found.get(0);
  }

  /** A title such as "Date: 1 June" above the table has a known word too, but beside a value. */
  private static boolean isHeader(List<String> row, TableOptions options) {
    long known =
        row.stream()
            .filter(
                title ->
                    Vocabulary.knows(Heading.of(0, title, ""))
                        || options.columns().values().stream()
                            .anyMatch(theirs -> matches(Heading.of(0, title, ""), theirs)))
            .count();
    long described =
        row.stream().filter(title -> Heading.of(0, title, "").meaning().isPresent()).count();
    return (known > 0 || described > 1)
        && !row.get(0).startsWith("# ")
        && (known > 1 || row.stream().noneMatch(TableLayout::isValue));
  }

  private static boolean isValue(String field) {
    return field.matches(NUMBER + "|\\d+[-/.:]\\d+.*");
  }

  static boolean holdsNoData(List<String> row) {
    return row.stream().noneMatch(TableLayout::isValue);
  }

  private static boolean holdsUnits(List<String> row) {
    return holdsNoData(row)
        && row.stream()
            .anyMatch(
                field ->
                    Heading.of(0, "", field)
                        .statedUnit()
                        .filter(unit -> !field.matches("[a-zA-Z&&[^CFK]]"))
                        .isPresent());
  }

  private static boolean matches(Heading heading, String theirs) {
    return TableTop.normal(heading.title()).equals(TableTop.normal(theirs))
        || (!heading.name().isEmpty() && heading.name().equals(Heading.of(0, theirs, "").name()));
  }

  private void rename(String ours, String theirs) {
    List<Heading> found =
        headings.stream()
            .filter(heading -> heading.title().equals(theirs))
            .findFirst()
            .map(List::of)
            .orElseGet(
                () -> headings.stream().filter(heading -> matches(heading, theirs)).toList());
    if (found.size() != 1) {
      throw new InputException(
          this
              + " has "
              + (found.isEmpty() ? "no column " : "several columns ")
              + Faults.quote(theirs)
              + ", which is given for "
              + ours
              + "."
              + Spelling.hint(theirs, headings.stream().map(Heading::title).toList())
              + " Give one column's title as it is written.");
    }
    Heading named = found.get(0);
    String unit = Heading.of(0, theirs, "").unit();
    headings.set(
        named.index(),
        new Heading(
            named.index(),
            named.title(),
            named.name(),
            unit.isEmpty() ? named.unit() : unit,
            TableTop.normal(ours),
            named.meaning()));
  }

  List<Heading> headings() {
    return headings;
  }

  /**
   * Finds a column by the first of some patterns that fits its name; the user's names come first.
   */
  Optional<Heading> find(String... patterns) {
    return Stream.of(true, false)
        .flatMap(
            given ->
                Stream.of(patterns)
                    .flatMap(
                        pattern ->
                            headings.stream()
                                .filter(
                                    heading ->
                                        heading.given().isEmpty() != given
                                            && heading.called().matches(pattern))))
        .findFirst();
  }

  /**
   * Returns the names that its columns go by: the user's, or else their whole titles in lower case.
   */
  public List<String> names() {
    return headings.stream()
        .map(
            heading ->
                heading.given().isEmpty() ? TableTop.normal(heading.title()) : heading.given())
        .toList();
  }

  Dialect dialect() {
    return dialect;
  }

  /** Returns what the user says about it. */
  public TableOptions options() {
    return options;
  }

  TableReader open() {
    return top.open(rowsOfUnits);
  }

  /** Returns what stands above the columns of the place with some identifier, which may be "". */
  Whereabouts whereabouts(String identifier) {
    return facts.of(identifier);
  }

  @Override
  public String toString() {
    return top.source().toString();
  }

  /** Returns a column's fields in the first rows of data. */
  Stream<String> firstFields(Heading heading) {
    return top.rows().stream()
        .skip(top.header() + 1L + rowsOfUnits)
        .filter(row -> row.size() > heading.index())
        .map(row -> row.get(heading.index()))
        .filter(TableLayout::isValue);
  }

  /**
   * Returns whether the current row repeats a title or the units, as it does where files were
   * joined.
   */
  boolean isTopAgain(TableReader table) {
    if (dialect == Dialect.TOA5 && table.text(headings.get(0).column()).equals("TOA5")) {
      return true;
    }
    return top.rows().subList(0, top.header() + 1 + rowsOfUnits).stream()
        .anyMatch(
            row ->
                row.stream().anyMatch(field -> field.chars().anyMatch(Character::isLetter))
                    && headings.stream()
                        .allMatch(
                            heading -> {
                              String above =
                                  heading.index() < row.size() ? row.get(heading.index()) : "";
                              String field = table.text(heading.column());
                              return field.equals(above) || (field.isEmpty() && above.equals("-"));
                            }));
  }
}
