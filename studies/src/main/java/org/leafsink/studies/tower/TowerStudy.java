package org.leafsink.studies.tower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Chart;
import org.leafsink.jobs.Warning;
import org.leafsink.studies.TextResults;
import org.leafsink.table.CsvText;
import org.leafsink.text.Columns;
import org.leafsink.text.Json;
import org.leafsink.tower.Quartiles;
import org.leafsink.weather.Condition;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.Whereabouts;

/** A flux tower's records, analysed: each row's results, and their median daily cycles. */
public final class TowerStudy {
  /** The gas of the modified Bowen ratio, which alone may be absent. */
  public static final String USUAL_REFERENCE = "co2";

  /** What may be given for all rows at once, or else as a column. */
  public static final List<Condition> OPTIONS =
      List.of(
          Condition.HEIGHT_M,
          Condition.CANOPY_HEIGHT_M,
          Condition.LOWER_HEIGHT_M,
          Condition.TOP_HEIGHT_M,
          Condition.LAI,
          Condition.TEMPERATURE_C,
          Condition.PRESSURE_PA,
          Condition.GRADIENT_RESISTANCE_S_M);

  static final List<Condition> COLUMNS_ONLY =
      List.of(
          Condition.FRICTION_VELOCITY_M_S,
          Condition.OBUKHOV_LENGTH_M,
          Condition.STOMATAL_RESISTANCE_S_M,
          Condition.J_NO2_PER_S);

  /** What may be given for all rows when a scheme is compared. */
  public static final List<Condition> OPTIONS_WITH_SCHEME =
      Stream.concat(OPTIONS.stream(), Condition.OF_LEAVES.stream()).distinct().toList();

  private final Path file;
  private final Optional<SchemeComparison> comparison;
  private final TowerRecords records;
  private final Derived derived;
  private final int[] halfHours;
  private final List<Warning> notes;

  /**
   * Reads and analyses a table, and sets any scheme against the observed velocity.
   *
   * @param reference the gas of the modified Bowen ratio
   */
  public TowerStudy(
      Path file,
      TableOptions table,
      Whereabouts place,
      Map<Condition, Double> options,
      String reference,
      Optional<SchemeTrial> trial) {
    this.file = file;
    records =
        new TowerRecords(
            file,
            table,
            place,
            options,
            Stream.concat(
                    (trial.isPresent() ? OPTIONS_WITH_SCHEME : OPTIONS).stream(),
                    COLUMNS_ONLY.stream())
                .toList());
    TowerAnalysis analysis = new TowerAnalysis(records, reference.toLowerCase(Locale.ROOT));
    derived = analysis.derived();
    halfHours = records.halfHours();
    comparison = trial.map(each -> new SchemeComparison(file, records, each, analysis.derived()));
    notes =
        Stream.concat(
                Stream.of(
                        comparison.map(SchemeComparison::assumed).orElse(List.of()),
                        analysis.notes())
                    .flatMap(List::stream)
                    .map(Warning.Kind.NOTE::of),
                records.notes().stream())
            .distinct()
            .toList();
    if (derived.columns().isEmpty()) {
      throw new InputException(
          file
              + " allows no analysis. Give at least a gas's mixing ratio and flux, named with their"
              + " units, as in no2_ppb and no2_flux_ppb_m_s, or say which they are, as in "
              + table.hint("no2_ppb")
              + "; docs/tower.md lists all columns. A deposition velocity alone needs --scheme."
              + records.passedOver());
    }
  }

  /** Returns what was assumed, left out or not possible. */
  public List<Warning> notes() {
    return notes;
  }

  private Quartiles among(double[] values, IntPredicate halfHour) {
    return Quartiles.of(
        IntStream.range(0, values.length)
            .filter(i -> halfHour.test(halfHours[i]))
            .mapToDouble(i -> values[i]));
  }

  private Map<String, Object> summary(String name, double[] values) {
    Quartiles all = among(values, halfHour -> true);
    return Json.object(
        "rows",
        all.count(),
        "median",
        all.median(),
        "median_11_to_13_h",
        among(values, halfHour -> halfHour >= 22 && halfHour < 26).median(),
        "left_out",
        derived.leftOut(name));
  }

  /** Returns a line for each quantity. */
  public List<String> text() {
    List<Map<String, Object>> rows = new ArrayList<>();
    derived
        .columns()
        .forEach(
            (name, values) -> {
              Map<String, Object> row = Json.object("quantity", name);
              row.putAll(summary(name, values));
              row.put(
                  "left_out",
                  derived.leftOut(name).entrySet().stream()
                      .map(count -> count.getValue() + " where " + count.getKey())
                      .collect(Collectors.joining("; ")));
              rows.add(row);
            });
    List<String> lines = new ArrayList<>(Columns.ofRows(rows));
    comparison.ifPresent(
        each -> {
          lines.add("");
          lines.addAll(Columns.ofRows(each.periods()));
          lines.add(
              "The day is 12 to 15 h and the night 21 to 3 h. The bias is scheme less observed.");
        });
    return lines;
  }

  /** Writes the rows, the cycles and their charts, and returns the record. */
  public Json write(Path dir, String label) {
    List<Map<String, Object>> rows = records.timedRows();
    Map<String, Object> quantities = new LinkedHashMap<>();
    List<Map<String, Object>> cycles = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    List<Integer> slots = Arrays.stream(halfHours).distinct().sorted().boxed().toList();
    derived
        .columns()
        .forEach(
            (name, values) -> {
              IntStream.range(0, values.length).forEach(i -> rows.get(i).put(name, values[i]));
              quantities.put(name, summary(name, values));
              List<Chart.Point> points = new ArrayList<>();
              for (int slot : slots) {
                Quartiles at = among(values, halfHour -> halfHour == slot);
                double hour = slot / 2.0;
                cycles.add(
                    Json.object(
                        "quantity",
                        name,
                        "hour",
                        hour,
                        "rows",
                        at.count(),
                        "lower_quartile",
                        at.lower(),
                        "median",
                        at.median(),
                        "upper_quartile",
                        at.upper()));
                points.add(new Chart.Point(hour, at.median(), hour, hour, at.lower(), at.upper()));
              }
              charts.add(
                  new Chart(
                      name,
                      "Median and quartiles",
                      new Chart.Axis("hour on the table's clock", Chart.Scaling.HOURS),
                      Chart.Axis.of(name),
                      List.of(new Chart.Series("", points, true, true))));
            });
    TextResults results = new TextResults();
    Map<String, Object> facts =
        Json.object(
            "label",
            label,
            "rows",
            rows.size(),
            "quantities",
            quantities,
            "notes",
            notes.stream().map(Warning::text).toList());
    comparison.ifPresent(
        each -> {
          facts.put("comparison", each.record());
          results
              .add("scheme_by_hour.csv", CsvText.of(each.hours(), label))
              .add("scheme_by_hour.svg", Chart.svg(List.of(each.chart()), label));
        });
    return results
        .add("records.csv", CsvText.of(rows, label))
        .add("daily_cycles.csv", CsvText.of(cycles, label))
        .add("daily_cycles.svg", Chart.svg(charts, label))
        .write(dir, "tower.json", facts, List.of(file));
  }
}
