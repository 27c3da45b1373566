package org.leafsink.weather;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.input.Spelling;
import org.leafsink.jobs.Warning;
import org.leafsink.sun.ClearSky;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableTop;
import org.leafsink.table.TimeColumn;
import org.leafsink.text.Numbers;

/**
 * The columns of a weather or tower table under our names and in our units. Every command reads its
 * tables through this, and so has the same guards.
 */
public final class Measurements {
  /** The most rows of a table. */
  public static final int MOST_ROWS = 500_000;

  static final Measure LATITUDE =
      new Measure("latitude", "1", List.of(new Measure.Alias("lat", "1", false)), false);
  static final Measure LONGITUDE =
      new Measure("longitude", "1", List.of(new Measure.Alias("lon|long|lng", "1", false)), false);

  /** Beyond this latitude the sun may give no light all day. */
  private static final double POLAR = 63;

  private final TableRows table;
  private final TableLayout layout;
  private final Map<String, ChosenColumn> columns;

  /** The indices in the table of the rows that this holds. */
  private final int[] rows;

  private final Optional<RowClock> clock;

  /** Which of the table's places it is; "" if the table has only one. */
  private final String placeName;

  private final Map<Condition, double[]> read = new EnumMap<>(Condition.class);
  private final Set<ChosenColumn> used = new LinkedHashSet<>();
  private final Set<Warning> notes = new LinkedHashSet<>();

  /**
   * Reads the columns that may hold some measures, and shows each row to a visitor too. The rows
   * need no times.
   */
  public Measurements(
      TableLayout layout, List<Measure> wanted, Function<TableReader, Runnable> visitor) {
    this(new TableRows(layout, wanted, false, visitor));
  }

  Measurements(TableRows table) {
    this(table, IntStream.range(0, table.size()).toArray(), table.clock(), "");
    table
        .whyNoTimes()
        .ifPresent(
            cause ->
                notes.add(
                    Warning.Kind.NOTE.of(
                        "the weather is not checked against the sun, as its times cannot be read. "
                            + cause)));
  }

  private Measurements(TableRows table, int[] rows, Optional<RowClock> clock, String placeName) {
    this.table = table;
    this.rows = rows;
    this.clock = clock;
    this.placeName = placeName;
    layout = table.layout();
    columns = new LinkedHashMap<>(table.choice().chosen());
  }

  /** Returns some of its rows, by their indices here, with a change to their times. */
  Measurements select(int[] indices, UnaryOperator<TimeColumn.Stamp> change) {
    return select(indices, change, placeName);
  }

  private Measurements select(int[] indices, UnaryOperator<TimeColumn.Stamp> change, String name) {
    return new Measurements(
        table,
        Arrays.stream(indices).map(i -> rows[i]).toArray(),
        clock.map(all -> all.of(indices, change)),
        name);
  }

  /** Splits it by the rows' identifiers and positions. */
  List<Measurements> byPlace() {
    Map<String, int[]> places = rowsByPlace();
    return places.size() == 1
        ? List.of(this)
        : places.entrySet().stream()
            .map(place -> select(place.getValue(), stamp -> stamp, place.getKey()))
            .toList();
  }

  /** Returns the indices of each place's rows, by its identifier and position. */
  Map<String, int[]> rowsByPlace() {
    boolean moves =
        Stream.of(LATITUDE, LONGITUDE).anyMatch(part -> degrees(part).distinct().count() > 1);
    Map<String, IntStream.Builder> places = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      String position = moves ? " at " + rawValue(LATITUDE, i) + ", " + rawValue(LONGITUDE, i) : "";
      places
          .computeIfAbsent(
              (table.identifier(rows[i]) + position).strip(), unused -> IntStream.builder())
          .add(i);
    }
    Map<String, int[]> indices = new LinkedHashMap<>();
    places.forEach((name, found) -> indices.put(name, found.build().toArray()));
    return indices;
  }

  private double rawValue(Measure measure, int row) {
    return has(measure) ? source(measure.name()).raw().values()[rows[row]] : Double.NaN;
  }

  private DoubleStream degrees(Measure part) {
    return has(part) && !source(part.name()).raw().isFaulty()
        ? IntStream.range(0, size()).mapToDouble(i -> rawValue(part, i)).filter(Double::isFinite)
        : DoubleStream.empty();
  }

  /** Returns what the table says of its first row's place and clock. */
  public Whereabouts whereabouts() {
    return new Whereabouts(
            degrees(LATITUDE).findFirst().orElse(Double.NaN),
            degrees(LONGITUDE).findFirst().orElse(Double.NaN),
            clock.map(RowClock::utcOffsetH).orElse(Double.NaN))
        .or(layout.whereabouts(table.identifier(rows[0])));
  }

  Optional<RowClock> clock() {
    return clock;
  }

  Dialect dialect() {
    return layout.dialect();
  }

  /** Names it and the columns that have been read. */
  Origin origin(String clockRemedy) {
    Map<Condition, String> titles = new EnumMap<>(Condition.class);
    read.keySet().forEach(condition -> titles.put(condition, source(condition.column()).title()));
    return new Origin(toString(), titles, layout.options().setting(), clockRemedy);
  }

  /** Says why the first columns with known names could not be used, after a space; or "". */
  public String passedOver() {
    return table.choice().passedOver();
  }

  /** Says which column looks like one of some alternatives, and how to read it or to do without. */
  Optional<String> lookalike(List<Condition> alternatives, Predicate<String> resembles) {
    return table
        .choice()
        .lookalike(alternatives, resembles)
        .map(
            cause ->
                cause
                    + " To do without it, give "
                    + layout.options().setting()
                    + alternatives.get(0).column()
                    + "="
                    + TableOptions.NO_COLUMN
                    + ".");
  }

  /** Returns whether two rows agree in every measure that both have. */
  boolean agree(int row, int other) {
    return columns.values().stream().allMatch(column -> column.raw().agree(rows[row], rows[other]));
  }

  /** Gives a row whatever it lacks and another has. */
  void complete(int row, int from) {
    columns.values().forEach(column -> column.raw().complete(rows[row], rows[from]));
  }

  void note(Warning note) {
    notes.add(note);
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.length;
  }

  /** Returns a row's place, such as "line 12". */
  public String place(int row) {
    return table.line(rows[row]);
  }

  /** Describes a problem in a row. */
  public InputException problem(int row, String causeAndRemedy) {
    return new InputException(layout + " " + place(row) + ": " + causeAndRemedy);
  }

  /** Returns whether the table has a measure. */
  public boolean has(Measure measure) {
    return columns.containsKey(measure.name());
  }

  /** Returns whether the table has a condition. */
  public boolean has(Condition condition) {
    return columns.containsKey(condition.column());
  }

  /** Returns the column that holds a condition, by its name in lower case and without a unit. */
  public String nameOf(Condition condition) {
    return source(condition.column()).raw().heading().name();
  }

  boolean wasRead(Condition condition) {
    return read.containsKey(condition);
  }

  /** Returns the number of rows that have a condition, other than from a dead sensor. */
  public long count(Condition condition) {
    if (!has(condition)) {
      return 0;
    }
    RawColumn raw = source(condition.column()).raw();
    return Arrays.stream(rows).filter(raw::has).count() - deadRows(condition).length;
  }

  private int[] deadRows(Condition condition) {
    if (!LightAndDryness.LIGHT.contains(condition)
        || clock.isEmpty()
        || Math.abs(whereabouts().latitude()) > POLAR) {
      return new int[0];
    }
    // Light in a wrong unit can be faint too, so a live sensor is told by the column's own peak.
    RawColumn raw = source(condition.column()).raw();
    double peak = Arrays.stream(rows).filter(raw::has).mapToDouble(raw::value).max().orElse(0);
    double toPpfd = peak > 0 ? ClearSky.PPFD.at(1) / peak : 1;
    return clock.get().deadRows(i -> raw.value(rows[i]) * toPpfd);
  }

  private ChosenColumn source(String name) {
    return requireNonNull(columns.get(name));
  }

  /**
   * Lets a setting take the place of a column. Under our own name, the column is refused as given
   * twice.
   */
  public void giveWayTo(Condition condition, String setting) {
    if (has(condition) && source(condition.column()).hasOurName()) {
      throw condition.givenTwice(layout, setting);
    }
    columns.remove(condition.column());
  }

  /** Returns a measure that has no fixed range. */
  public double[] column(Measure measure) {
    source(measure.name()).raw().hideFarExtremes();
    return values(source(measure.name()));
  }

  private DoubleUnaryOperator conversion(ChosenColumn column) {
    int stepS = clock.map(RowClock::stepS).orElse(0);
    return column.conversion(stepS, layout.dialect() == Dialect.ERA5 ? 3600 : stepS);
  }

  private double[] values(ChosenColumn column) {
    double[] raw = column.raw().values();
    used.add(column);
    if (!column.raw().marks().isEmpty()) {
      notes.add(
          Warning.Kind.NOTE.of(
              column.title() + ": " + column.raw().marks() + " taken as missing."));
    }
    return Arrays.stream(rows).mapToDouble(row -> raw[row]).map(conversion(column)).toArray();
  }

  /** Returns a condition. A few values out of range become NaN; many show a wrong unit. */
  public double[] column(Condition condition) {
    return read.computeIfAbsent(condition, this::checked).clone();
  }

  private double[] checked(Condition condition) {
    ChosenColumn column = source(condition.column());
    Origin origin =
        new Origin(toString(), Map.of(condition, column.title()), layout.options().setting(), "");
    if (column.unitText().equals("degC") && Vocabulary.mayBeFahrenheit(column.raw().heading())) {
      throw new InputException(
          layout
              + ": the F of "
              + column.title()
              + " may mean Fahrenheit or gap-filled. State its unit, as in "
              + origin.stating(condition, "degF")
              + ", or with [degC].");
    }
    DoubleUnaryOperator conversion = conversion(column);
    column
        .raw()
        .hideImpossibleMarks(
            value ->
                !condition.admits(condition.withoutOffset(conversion.applyAsDouble(value)))
                    && Numbers.exact(value).matches("-?[1-9]\\d*|9+\\.9+"));
    double[] raw =
        condition == Condition.RAIN_MM && Vocabulary.isRunningTotal(column.raw().heading())
            ? Rain.fromRunningTotal(values(column))
            : values(column);
    double[] values =
        Arrays.stream(raw).map(value -> condition.withoutOffset(value) + 0.0).toArray();
    String name =
        column.hasOurName()
            ? condition.column()
            : column.title() + ", as " + condition.column() + ",";
    int[] wrong =
        IntStream.range(0, raw.length)
            .filter(i -> !Double.isNaN(raw[i]) && !condition.admits(values[i]))
            .toArray();
    DoubleSummaryStatistics present =
        Arrays.stream(raw).filter(Double::isFinite).summaryStatistics();
    if (wrong.length > 0.05 * (double) present.getCount()) {
      throw problem(
          wrong[0],
          name
              + " is "
              + Numbers.digits(raw[wrong[0]], 8)
              + "; expected "
              + condition.range()
              + ". "
              + condition.remedyForRange(present.getMax(), origin)
              + " Leave missing values blank.");
    }
    if (condition == Condition.RELATIVE_HUMIDITY_PERCENT
        && present.getCount() > 0
        && present.getMax() <= 1.05) {
      throw new InputException(
          layout
              + ": "
              + name
              + " never passes 1, so it looks like a fraction. Multiply it by 100.");
    }
    long mended =
        IntStream.range(0, raw.length).filter(i -> Math.abs(values[i] - raw[i]) > 0).count();
    if (mended > 0) {
      notes.add(
          Warning.Kind.NOTE.of(
              condition.column()
                  + ": "
                  + Numbers.count(mended, "value")
                  + " just out of range set to its end."));
    }
    leaveOut(condition, values, wrong);
    leaveOutDead(name, values, deadRows(condition));
    return values;
  }

  private void leaveOutDead(String name, double[] light, int[] dead) {
    if (dead.length == 0) {
      return;
    }
    Arrays.stream(dead).forEach(i -> light[i] = Double.NaN);
    if (Arrays.stream(light).allMatch(Double::isNaN)) {
      throw problem(
          dead[0],
          name
              + " shows no light for whole days, so its sensor is dead. Give sunlight from another"
              + " source, or delete the column.");
    }
    notes.add(
        Warning.Kind.ofMissing(dead.length, size())
            .of(
                name
                    + " shows no light for whole days, first from "
                    + place(dead[0])
                    + ". Its sensor is taken as dead, and "
                    + Numbers.count(dead.length, "value")
                    + " as missing."));
  }

  /** Blanks some values, and notes it. */
  void leaveOut(Condition condition, double[] values, int[] wrong) {
    if (wrong.length > 0) {
      notes.add(
          Warning.Kind.ofMissing(wrong.length, size())
              .of(
                  condition.column()
                      + ": "
                      + Numbers.count(wrong.length, "value")
                      + " out of range left out, first on "
                      + place(wrong[0])
                      + "."));
    }
    Arrays.stream(wrong).forEach(i -> values[i] = Double.NaN);
  }

  /** Refuses a name that the user has given to a column, but that nothing has asked for. */
  public void refuseUnknownNames(Predicate<String> known) {
    List<String> ours =
        Stream.concat(
                Stream.of(Condition.values()).map(Condition::column),
                Stream.of(LATITUDE.name(), LONGITUDE.name()))
            .toList();
    for (String given : layout.options().columns().keySet()) {
      String name = TableTop.normal(given);
      if (!RowTimes.isPart(name) && !known.test(name) && !ours.contains(name)) {
        throw new InputException(
            layout.options().setting()
                + name
                + " is no column of leafsink's."
                + Spelling.hint(name, ours)
                + " Put our name first, as in "
                + layout.options().hint("temperature_c")
                + ".");
      }
    }
  }

  /**
   * Says what was translated, mended or left out among the columns asked for so far, and names the
   * others.
   */
  public List<Warning> notes() {
    Set<Heading> known =
        Stream.concat(
                used.stream(),
                Stream.of(LATITUDE, LONGITUDE).filter(this::has).map(part -> source(part.name())))
            .map(column -> column.raw().heading())
            .collect(Collectors.toSet());
    List<String> unused =
        layout.headings().stream()
            .filter(
                heading ->
                    !known.contains(heading)
                        && !heading.name().isEmpty()
                        && !RowTimes.isPart(heading.called()))
            .map(heading -> TableTop.normal(heading.title()))
            .toList();
    List<String> translations =
        used.stream().flatMap(column -> column.translation().stream()).toList();
    List<Warning> all = new ArrayList<>();
    if (!translations.isEmpty()) {
      all.add(
          Warning.Kind.NOTE.of(
              (dialect() == Dialect.PLAIN ? "" : "a table of " + dialect().title() + "; ")
                  + "read "
                  + String.join(", ", translations)
                  + "."
                  + clock
                      .filter(times -> times.stepS() > 0)
                      .map(times -> " " + times.stamping().describe(times.stepS()))
                      .orElse("")));
    }
    all.addAll(notes);
    if (!unused.isEmpty()) {
      all.add(
          Warning.Kind.NOTE.of(
              "columns not used: "
                  + String.join(", ", unused.subList(0, Math.min(12, unused.size())))
                  + (unused.size() > 12 ? " and " + (unused.size() - 12) + " more." : ".")));
    }
    return all.stream().map(note -> note.kind().of(shortName() + ": " + note.text())).toList();
  }

  /** Names it without its folder. */
  String shortName() {
    return layout.toString().replaceFirst("(?s).*[/\\\\]", "")
        + (placeName.isEmpty() ? "" : " (" + placeName + ")");
  }

  @Override
  public String toString() {
    return layout + (placeName.isEmpty() ? "" : " (" + placeName + ")");
  }
}
