package org.leafsink.weather;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.physics.Unit;
import org.leafsink.table.TableReader;

/** Which of a table's columns holds each of some measures, and why others do not. */
final class ColumnChoice {
  /** A better name is taken unless another column has this many times its values. */
  private static final double FULLER = 1.1;

  private final TableLayout layout;
  private final Map<Integer, RawColumn> columns = new LinkedHashMap<>();
  private final Map<Measure, List<RawColumn>> candidates = new LinkedHashMap<>();
  private final Map<String, ChosenColumn> chosen = new LinkedHashMap<>();

  /** Finds the columns that may hold the measures. */
  ColumnChoice(TableLayout layout, List<Measure> wanted) {
    this.layout = layout;
    for (Measure measure : wanted) {
      candidates.put(
          measure,
          layout.headings().stream()
              .filter(heading -> !layout.options().declines(measure) && mayHold(measure, heading))
              .map(
                  heading ->
                      columns.computeIfAbsent(
                          heading.index(),
                          unused -> new RawColumn(heading, measure.reachesThousands())))
              .toList());
    }
  }

  private static boolean mayHold(Measure measure, Heading heading) {
    return heading.isNamed(measure.name())
        || (heading.given().isEmpty() && Vocabulary.match(measure, heading).isPresent());
  }

  /** Reads the current row. */
  void read(TableReader table) {
    columns.values().forEach(column -> column.read(table));
  }

  /** Chooses, once all rows are read. Sums can serve only in a table that {@code hasSteps}. */
  void finish(boolean hasSteps) {
    columns.values().forEach(column -> column.finish(layout.options().missing()));
    candidates.forEach(
        (measure, possible) ->
            best(possible.stream()
                    .flatMap(column -> withUnit(measure, column, hasSteps).stream())
                    .toList())
                .ifPresent(column -> chosen.put(measure.name(), column)));
  }

  /** Returns the choices by the measures' names. */
  Map<String, ChosenColumn> chosen() {
    return chosen;
  }

  /** Settles a column's unit: the stated one, else that of its name, else what its size shows. */
  private Optional<ChosenColumn> withUnit(Measure measure, RawColumn column, boolean hasSteps) {
    Heading heading = column.heading();
    boolean ours = heading.isNamed(measure.name());
    Optional<Vocabulary.Match> match = Vocabulary.match(measure, heading);
    boolean network =
        layout.dialect() == Dialect.AMERIFLUX || layout.dialect() == Dialect.REDDYPROC;
    String named = match.map(found -> found.unit(network)).orElse("");
    // What stands in brackets after a pure number, such as a season or a latitude, is a remark.
    boolean stated =
        heading.statedUnit().isPresent()
            || (!heading.unit().isEmpty() && !measure.unit().equals("1"));
    String text =
        stated
            ? heading.unit()
            : !named.isEmpty()
                ? named
                : ours ? measure.unit() : Vocabulary.unitBySize(measure, column.median());
    int rank = ours ? (heading.given().isEmpty() ? -1 : -2) : match.orElseThrow().rank();
    Optional<ChosenColumn> result =
        (stated ? heading.statedUnit() : Unit.parse(text))
            .map(
                unit ->
                    measure.name().equals(Condition.RAIN_MM.column()) ? Rain.asDepth(unit) : unit)
            .filter(
                unit ->
                    unit.convertsTo(Unit.of(measure.unit()))
                        || (hasSteps
                            && ChosenColumn.overTime(measure).filter(unit::convertsTo).isPresent()))
            .map(
                unit ->
                    new ChosenColumn(
                        measure,
                        column,
                        unit,
                        text,
                        !ours && !network && named.isEmpty() && !stated,
                        ours,
                        rank));
    if (ours && result.filter(found -> found.isPlain() || !heading.given().isEmpty()).isEmpty()) {
      throw new InputException(
          layout
              + ": "
              + heading.title()
              + " stands for "
              + measure.name()
              + ", but its unit is "
              + Faults.quote(text)
              + ". Correct one of the two.");
    }
    return result;
  }

  /** Takes our own name if it is there, and else the best name among the fullest columns. */
  private Optional<ChosenColumn> best(List<ChosenColumn> possible) {
    List<ChosenColumn> ranked =
        possible.stream().sorted(Comparator.comparingInt(ChosenColumn::rank)).toList();
    if (ranked.size() > 1
        && ranked.get(1).hasOurName()
        && ranked.get(1).rank() == ranked.get(0).rank()) {
      throw new InputException(
          layout
              + " has two columns named "
              + ranked.get(0).measure().name()
              + ". Delete or rename one.");
    }
    long most = ranked.stream().mapToLong(column -> column.raw().present().count()).max().orElse(0);
    return ranked.stream()
        .filter(
            column ->
                column.hasOurName()
                    || ((most > 0 || column.raw().isFaulty())
                        && FULLER * (double) column.raw().present().count() >= (double) most))
        .findFirst();
  }

  /** Says why the first columns with known names could not be used, after a space; or "". */
  String passedOver() {
    Map<Integer, String> causes = new TreeMap<>();
    candidates.forEach(
        (measure, possible) ->
            possible.forEach(
                column -> causes.putIfAbsent(column.heading().index(), whyNot(measure, column))));
    candidates.forEach(
        (measure, possible) ->
            possible.stream()
                .filter(unused -> chosen.containsKey(measure.name()))
                .forEach(column -> causes.remove(column.heading().index())));
    return causes.values().stream()
        .limit(4)
        .map(cause -> " The column " + cause)
        .collect(Collectors.joining());
  }

  private String whyNot(Measure measure, RawColumn column) {
    Heading heading = column.heading();
    if (column.present().findAny().isEmpty()) {
      return heading.title() + " has no values.";
    }
    return heading.unit().isEmpty()
        ? heading.title()
            + " states no unit; give it as in "
            + layout.options().setting()
            + measure.name()
            + "=\""
            + heading.title()
            + " [UNIT]\"."
        : heading.title()
            + " is in "
            + Faults.quote(heading.unit())
            + ", which cannot be converted to "
            + measure.unit()
            + ".";
  }

  /** Says which column looks like one of some alternatives, and why it cannot be read as such. */
  Optional<String> lookalike(List<Condition> alternatives, Predicate<String> resembles) {
    if (layout.options().declines(Measure.of(alternatives.get(0)))) {
      return Optional.empty();
    }
    for (Condition condition : alternatives) {
      for (RawColumn column : candidates.getOrDefault(Measure.of(condition), List.of())) {
        if (column.present().findAny().isPresent() && !chosen.containsKey(condition.column())) {
          return Optional.of("The column " + whyNot(Measure.of(condition), column));
        }
      }
    }
    return layout.headings().stream()
        .filter(heading -> heading.given().isEmpty() && resembles.test(heading.title()))
        .filter(
            heading ->
                !columns.containsKey(heading.index())
                    || requireNonNull(columns.get(heading.index())).present().findAny().isPresent())
        .findFirst()
        .map(
            heading ->
                "The column "
                    + heading.title()
                    + " looks like it, but leafsink cannot read it as it stands. Say what it is"
                    + " with "
                    + layout.options().setting()
                    + "NAME=\""
                    + heading.title()
                    + " [UNIT]\", where NAME is one of "
                    + alternatives.stream().map(Condition::column).collect(Collectors.joining(", "))
                    + ".");
  }
}
