package org.leafsink.studies.tower;

import java.nio.file.Path;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Chart;
import org.leafsink.jobs.Warning;
import org.leafsink.leaf.SoilBucket;
import org.leafsink.studies.TextResults;
import org.leafsink.table.CsvText;
import org.leafsink.text.Columns;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.tower.Quartiles;
import org.leafsink.weather.Condition;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.Whereabouts;

/** The maps' schemes beside the NO2 velocity that a tower's evaporation implies. */
public final class WaterStudy {
  /** What may be given for all rows at once, or else as a column. */
  public static final List<Condition> OPTIONS =
      List.of(Condition.LAI, Condition.PRESSURE_PA, Condition.AERODYNAMIC_RESISTANCE_S_M);

  private static final List<Condition> COLUMNS_ONLY =
      List.of(
          Condition.SENSIBLE_HEAT_W_M2,
          Condition.LATENT_HEAT_W_M2,
          Condition.TEMPERATURE_C,
          Condition.VPD_KPA,
          Condition.PPFD_UMOL_M2_S,
          Condition.RAIN_MM,
          Condition.WIND_SPEED_M_S,
          Condition.FRICTION_VELOCITY_M_S);

  /** Five afternoons of half hours. Fewer rows tell of the weather more than of the forest. */
  private static final int FEW_ROWS = 30;

  private final Path file;
  private final Stand stand;
  private final Months months;
  private final TowerRecords records;
  private final TowerWeather weather;
  private final WaterConductance tower;
  private final StandVelocities maps;
  private final List<Warning> notes = new ArrayList<>();

  /** The rows of one hour of the day, or of one month of the year. */
  private record Bin(int number, int[] rows) {}

  /** Reads and screens a table, and refuses one that leaves no row to compare. */
  public WaterStudy(
      Path file,
      TableOptions table,
      Whereabouts place,
      Map<Condition, Double> options,
      Stand stand,
      Months months) {
    this.file = file;
    this.stand = stand;
    this.months = months;
    records =
        new TowerRecords(
            file,
            table,
            place,
            options,
            Stream.concat(OPTIONS.stream(), COLUMNS_ONLY.stream()).toList());
    if (!records.has(Condition.LAI)) {
      throw new InputException(
          "--from-water needs the leaf area around the tower. Give --lai, or a column lai in "
              + file
              + ".");
    }
    weather = new TowerWeather(file, records);
    RecentRain rain = new RecentRain(records, weather);
    tower = new WaterConductance(file, records, weather, rain, months);
    maps = new StandVelocities(file, records, weather, rain, stand);
    // The checks of the weather come first, as a wrong unit or clock explains an empty result.
    Stream.of(records.notes(), weather.notes(), tower.notes(), rain.notes(tower.used()))
        .forEach(notes::addAll);
    notes.addAll(maps.notes());
    requireRows();
  }

  private void requireRows() {
    int rows = tower.used().length;
    if (rows == 0) {
      throw new InputException(
          file
              + " has no row left to compare. Left out: "
              + String.join("; ", leftOut())
              + ". Give a record with dry, sunny afternoons, and check its units and any"
              + " --months.");
    }
    if (rows < FEW_ROWS) {
      notes.add(
          Warning.Kind.DOUBTFUL.of(
              "The ratios rest on only " + Numbers.count(rows, "row") + ". Give a longer record."));
    }
  }

  private List<String> leftOut() {
    return tower.leftOut().entrySet().stream()
        .map(count -> Numbers.count(count.getValue(), "row") + " where " + count.getKey())
        .toList();
  }

  /** Returns what was assumed or is doubtful. */
  public List<Warning> notes() {
    return notes;
  }

  private static double mean(int[] rows, IntToDoubleFunction value) {
    return Arrays.stream(rows).mapToDouble(value).average().orElse(Double.NaN);
  }

  private IntToDoubleFunction velocity(MapScheme scheme) {
    return row -> maps.cmPerS(scheme, row);
  }

  private double towerMean() {
    return mean(tower.used(), tower::no2CmPerS);
  }

  private double medianConductance() {
    return Quartiles.of(Arrays.stream(tower.used()).mapToDouble(tower::waterCmPerS)).median();
  }

  private double schemeMean(MapScheme scheme) {
    return mean(tower.used(), velocity(scheme));
  }

  private double correlation(MapScheme scheme) {
    return SchemeComparison.correlation(
        Arrays.stream(tower.used()).mapToDouble(tower::no2CmPerS).toArray(),
        Arrays.stream(tower.used()).mapToDouble(velocity(scheme)).toArray());
  }

  /** Returns the tower's velocity, a line for each scheme, and the count of each screen. */
  public List<String> text() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The tower's water vapour allows a mean NO2 velocity of "
            + Numbers.digits(towerMean(), 3)
            + " cm/s per ground area, in "
            + Numbers.count(tower.used().length, "row")
            + " of dry, sunny afternoons.");
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("scheme", "mean_cm_s", "over_tower", "correlation"));
    for (MapScheme scheme : maps.schemes()) {
      double correlation = correlation(scheme);
      table.add(
          List.of(
              scheme.key(),
              String.format(Locale.ROOT, "%.3f", schemeMean(scheme)),
              String.format(Locale.ROOT, "%.2f", schemeMean(scheme) / towerMean()),
              Double.isNaN(correlation)
                  ? "none"
                  : String.format(Locale.ROOT, "%.2f", correlation)));
    }
    lines.addAll(Columns.aligned(table));
    lines.add("This tests the stomata only, not the flux of NO2 itself.");
    leftOut().forEach(count -> lines.add("Left out: " + count + "."));
    return lines;
  }

  private Map<String, Object> byScheme(ToDoubleFunction<MapScheme> value) {
    Map<String, Object> values = new LinkedHashMap<>();
    maps.schemes().forEach(scheme -> values.put(scheme.key(), value.applyAsDouble(scheme)));
    return values;
  }

  private Map<String, Object> record() {
    return Json.object(
        "rows", tower.used().length,
        "conductance_median_cm_s", medianConductance(),
        "no2_velocity_mean_cm_s", towerMean(),
        "scheme_means_cm_s", byScheme(this::schemeMean),
        "ratios", byScheme(scheme -> schemeMean(scheme) / towerMean()),
        "correlations", byScheme(this::correlation),
        "left_out", tower.leftOut(),
        "months", months.sorted(),
        "vd_day_cm_s", stand.dayCmPerS(),
        "vd_night_cm_s", stand.nightCmPerS(),
        "extinction", stand.extinction(),
        "soil_capacity_mm", stand.soil().map(SoilBucket::capacityMm).orElse(Double.NaN));
  }

  /** Adds the means of some rows to a row of a table. */
  private Map<String, Object> withMeans(Map<String, Object> start, int... rows) {
    start.put("conductance_cm_s", mean(rows, tower::waterCmPerS));
    start.put("no2_velocity_cm_s", mean(rows, tower::no2CmPerS));
    maps.schemes().forEach(each -> start.put(each.key() + "_cm_s", mean(rows, velocity(each))));
    stand.soil().ifPresent(soil -> start.put("soil_water_mm", mean(rows, maps::waterMm)));
    return start;
  }

  /** Returns a bin for each number from the least to the greatest, of which some may be empty. */
  private static List<Bin> bins(int[] rows, IntUnaryOperator number) {
    IntSummaryStatistics span = Arrays.stream(rows).map(number).summaryStatistics();
    return IntStream.rangeClosed(span.getMin(), span.getMax())
        .mapToObj(
            n -> new Bin(n, Arrays.stream(rows).filter(i -> number.applyAsInt(i) == n).toArray()))
        .toList();
  }

  private List<Map<String, Object>> table(String name, List<Bin> bins) {
    return bins.stream()
        .map(bin -> withMeans(Json.object(name, bin.number, "rows", bin.rows.length), bin.rows))
        .toList();
  }

  /** Each bin is drawn at its number plus {@code shift}. */
  private Chart chart(String title, String detail, Chart.Axis x, List<Bin> bins, double shift) {
    List<Chart.Series> series = new ArrayList<>();
    series.add(
        Chart.Series.line(
                "tower", bins, bin -> bin.number + shift, bin -> mean(bin.rows, tower::no2CmPerS))
            .withDots());
    for (MapScheme scheme : maps.schemes()) {
      series.add(
          Chart.Series.line(
                  scheme.caption(),
                  bins,
                  bin -> bin.number + shift,
                  bin -> mean(bin.rows, velocity(scheme)))
              .withDots());
    }
    return new Chart(title, detail, x, Chart.Axis.of("cm/s per ground area"), series);
  }

  /** Writes the rows, their means by hour and by month and the charts, and returns the record. */
  public Json write(Path dir, String label) {
    List<Map<String, Object>> times = records.timedRows();
    List<Map<String, Object>> rows =
        Arrays.stream(tower.used()).mapToObj(i -> withMeans(times.get(i), i)).toList();
    List<Bin> hours = bins(tower.daylight(), i -> weather.middle(i).getHour());
    List<Bin> year = bins(tower.used(), i -> weather.middle(i).getMonthValue());
    Chart day =
        chart(
            "NO2 velocity through the day",
            "Means of dry, sunny hours",
            new Chart.Axis("hour on the table's clock", Chart.Scaling.HOURS),
            hours,
            0.5);
    List<String> names =
        year.stream()
            .map(bin -> Month.of(bin.number).getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
            .toList();
    Chart season =
        chart(
            "NO2 velocity by month",
            "Means of dry, sunny afternoons",
            new Chart.Axis("month", Chart.Scaling.LINEAR, names),
            year,
            -year.get(0).number);
    Map<String, Object> facts =
        Json.object(
            "label", label,
            "rows", times.size(),
            "water", record(),
            "notes", notes.stream().map(Warning::text).toList());
    return new TextResults()
        .add("water_rows.csv", CsvText.of(rows, label))
        .add("water_by_hour.csv", CsvText.of(table("hour", hours), label))
        .add("water_by_hour.svg", Chart.svg(List.of(day), label))
        .add("water_by_month.csv", CsvText.of(table("month", year), label))
        .add("water_by_month.svg", Chart.svg(List.of(season), label))
        .write(dir, "tower.json", facts, List.of(file));
  }
}
