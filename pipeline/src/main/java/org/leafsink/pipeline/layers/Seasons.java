package org.leafsink.pipeline.layers;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.files.DataFile;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.settings.InputFiles;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.raster.Band;
import org.leafsink.weather.Span;

/**
 * Sorts an input's rasters into a period's months, and fills the months that a cell lacks. Without
 * a period, all rasters form one group.
 */
public final class Seasons {
  /** Counts the months, of all cells, that were filled in from other months. */
  public static final String FILLED = "cell_months_filled";

  private final Optional<Period> period;
  private final InputFiles files;
  private final List<YearMonth> months;
  private final int leadDays;

  /** Prepares for the files of one input. */
  public Seasons(Optional<Period> period, InputFiles files) {
    this(period, files, 0);
  }

  /**
   * Prepares for the files of one input, whose rasters cover up to {@code leadDays} more days after
   * their date.
   */
  public Seasons(Optional<Period> period, InputFiles files, int leadDays) {
    this.period = period;
    this.files = files;
    this.leadDays = leadDays;
    months = period.map(Period::months).orElse(List.of());
  }

  /** Leaves out repeated files. Files that the user has assigned are all kept. */
  public List<DataFile> withoutRepeats(
      List<DataFile> all, Function<DataFile, List<Path>> partners, String key, Findings findings) {
    Set<DataFile> kept =
        new HashSet<>(
            Repeats.without(
                all.stream().filter(file -> assigned(file.source()).isEmpty()).toList(),
                partners,
                key,
                findings));
    return all.stream()
        .filter(file -> kept.contains(file) || assigned(file.source()).isPresent())
        .toList();
  }

  /** The member of an archive is named by the archive's path and its own name. */
  private Optional<Set<Month>> assigned(String source) {
    return files.assigned().entrySet().stream()
        .filter(
            each ->
                source.equals(each.getKey().toString()) || source.startsWith(each.getKey() + "/"))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private boolean serves(String source, @Nullable LocalDateTime time, YearMonth month) {
    return assigned(source)
        .map(assignedMonths -> assignedMonths.contains(month.getMonth()))
        .orElse(
            time == null
                || YearMonth.from(time).equals(month)
                || (month.equals(months.get(0)) && leadsIn(source, time)));
  }

  /** Returns whether a raster starts before the first month and reaches into it. */
  private boolean leadsIn(String source, @Nullable LocalDateTime time) {
    return time != null
        && period.isPresent()
        && assigned(source).isEmpty()
        && YearMonth.from(time).isBefore(months.get(0))
        && YearMonth.from(time.plusDays(leadDays)).equals(months.get(0));
  }

  /**
   * Leaves out the rasters that only reach into the first month, if it has any of its own. That
   * month is then the same as in a longer period.
   */
  public <T> List<T> withoutSpareLead(List<T> items, Function<T, Band> band) {
    List<T> kept =
        items.stream()
            .filter(item -> !leadsIn(band.apply(item).source(), band.apply(item).time()))
            .toList();
    return period.isPresent()
            && kept.stream()
                .map(band)
                .anyMatch(each -> serves(each.source(), each.time(), months.get(0)))
        ? kept
        : items;
  }

  /** Returns whether a raster serves any month. */
  public boolean admits(String source, @Nullable LocalDateTime time) {
    return period.isEmpty() || months.stream().anyMatch(month -> serves(source, time, month));
  }

  /** Says what to do about an input that has no date among those that are wanted. */
  public InputException noDate(String source, String section, String key) {
    return new InputException(
        source
            + " has no date "
            + period.map(dates -> "in the months of " + dates + " and ").orElse("")
            + "from "
            + section
            + ".start to "
            + section
            + ".end, nor has any of "
            + key
            + ". Widen the dates, or add files"
            + (period.isPresent()
                ? "; or assign these to months, as in "
                    + section
                    + ".months.jun-aug = [\"summer.tif\"]."
                : "."));
  }

  /**
   * Opens each group's rasters. Months with the same rasters share what is opened, and a month
   * without any is named in a warning.
   *
   * @param seasonless how to say that all months have the same rasters
   */
  public <T, R> List<Optional<R>> open(
      List<T> items,
      Function<T, String> source,
      Function<T, @Nullable LocalDateTime> time,
      Function<List<T>, R> opener,
      String key,
      Warning.Kind seasonless,
      Findings findings) {
    if (period.isEmpty()) {
      return List.of(Optional.of(opener.apply(items)));
    }
    Map<List<Integer>, Optional<R>> opened = new HashMap<>(Map.of(List.of(), Optional.empty()));
    List<Optional<R>> groups =
        months.stream()
            .map(
                month ->
                    IntStream.range(0, items.size())
                        .filter(
                            i ->
                                serves(source.apply(items.get(i)), time.apply(items.get(i)), month))
                        .boxed()
                        .toList())
            .map(
                indices ->
                    opened.computeIfAbsent(
                        indices,
                        chosen ->
                            Optional.of(opener.apply(chosen.stream().map(items::get).toList()))))
            .toList();
    List<String> lacking =
        IntStream.range(0, months.size())
            .filter(i -> groups.get(i).isEmpty())
            .mapToObj(i -> months.get(i).toString())
            .toList();
    if (!lacking.isEmpty()) {
      findings.warn(
          Warning.Kind.INCOMPLETE.of(
              key
                  + " have nothing for "
                  + String.join(", ", lacking)
                  + "; "
                  + (lacking.size() == 1 ? "it is" : "they are")
                  + " filled in from the months around."));
    } else if (months.size() > 1 && opened.size() == 2) {
      findings.warn(
          seasonless.of(
              key
                  + " are the same in every month, so they have no seasons. For seasons, give files"
                  + " with dates."));
    }
    return groups;
  }

  /**
   * Computes each group over a tile. It returns the one map of a run without a period, and else the
   * mean over the period and then each month.
   *
   * @param counter the name under which to count the months that are filled in
   */
  public <R> List<float[]> compute(
      Tile tile, List<Optional<R>> groups, Function<R, float[]> values, String counter) {
    Map<R, float[]> computed = new HashMap<>();
    List<float[]> maps =
        groups.stream()
            .map(
                group ->
                    group
                        .map(members -> computed.computeIfAbsent(members, values))
                        .orElseGet(tile.cells()::noValues))
            .toList();
    if (period.isEmpty()) {
      return maps;
    }
    // Months that share an array must not share its filling, which depends on their place in time.
    float[][] series =
        maps.stream().map(map -> computed.size() == 1 ? map : map.clone()).toArray(float[][]::new);
    double[] hours = period.get().spans().stream().mapToDouble(Span::hours).toArray();
    double[] middles =
        months.stream()
            .mapToDouble(month -> month.atDay(1).toEpochDay() + month.lengthOfMonth() / 2.0)
            .toArray();
    double all = Arrays.stream(hours).sum();
    float[] mean = new float[tile.cells().size()];
    for (int month = 0; month < series.length; month++) {
      for (int cell = 0; cell < mean.length; cell++) {
        mean[cell] += series[month][cell];
      }
    }
    long filled = 0;
    for (int cell = 0; cell < mean.length; cell++) {
      filled += Float.isNaN(mean[cell]) && tile.inside()[cell] ? fill(series, cell, middles) : 0;
      double sum = 0;
      for (int month = 0; month < series.length && tile.inside()[cell]; month++) {
        sum += hours[month] * series[month][cell];
      }
      mean[cell] = tile.inside()[cell] ? (float) (sum / all) : Float.NaN;
    }
    tile.leftOut().add(counter, (double) filled);
    return Stream.concat(Stream.of(mean), Arrays.stream(series)).toList();
  }

  /**
   * Fills a cell's gaps linearly in time, or from the nearest month at an end; returns how many.
   */
  private static int fill(float[][] series, int cell, double[] days) {
    int filled = 0;
    int before = -1;
    for (int month = 0; month <= series.length; month++) {
      boolean known = month < series.length && !Float.isNaN(series[month][cell]);
      if (known || (month == series.length && before >= 0)) {
        int from = before < 0 ? month : before;
        int to = known ? month : before;
        for (int gap = before + 1; gap < month; gap++, filled++) {
          double along = from == to ? 0 : (days[gap] - days[from]) / (days[to] - days[from]);
          series[gap][cell] =
              (float) (series[from][cell] + along * (series[to][cell] - series[from][cell]));
        }
        before = month;
      }
    }
    return filled;
  }
}
