package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leafsink.input.InputException;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Span;
import org.leafsink.weather.WeatherSource;

/**
 * The forest cells that have in common a site of weather and a point of {@link DailyCycles}, called
 * its members.
 */
final class SiteCells {
  /** Sites are taken in this order, so that a cell's sums have the same bits in any tile. */
  private static final Comparator<Key> ORDER =
      Comparator.comparing(
              Key::site,
              Comparator.comparingInt(WeatherSource.Site::point)
                  .thenComparingDouble(WeatherSource.Site::longitude)
                  .thenComparingDouble(WeatherSource.Site::latitude))
          .thenComparingInt(Key::cyclePoint);

  private record Key(WeatherSource.Site site, int cyclePoint) {}

  private final Key key;
  private final int[] rows;
  private final double[] weights;

  /** What each member remembers under this site's weather. */
  private final double[] states;

  private record Builder(IntStream.Builder rows, DoubleStream.Builder weights) {}

  private SiteCells(Key key, Builder members) {
    this.key = key;
    rows = members.rows.build().toArray();
    weights = members.weights.build().toArray();
    states = new double[rows.length];
  }

  /** Finds the sites of all cells in a span; refuses a cell that has none. */
  static List<SiteCells> of(
      ForestCells cells, WeatherSource source, DailyCycles cycles, int span, Span times) {
    Map<Key, Builder> found = new HashMap<>();
    for (int row = 0; row < cells.count(); row++) {
      List<WeatherSource.Neighbour> near =
          source.neighbours(span, cells.longitude(row), cells.latitude(row));
      if (near.isEmpty()) {
        throw new InputException(
            Numbers.format(
                "weather.files have no value near the forest at latitude %.4f, longitude %.4f from"
                    + " %s. Give weather that covers all forest in the region.",
                cells.latitude(row), cells.longitude(row), times));
      }
      int member = row;
      cycles.around(
          cells.longitude(row),
          cells.latitude(row),
          (point, weight) -> {
            for (WeatherSource.Neighbour neighbour : near) {
              Builder members =
                  found.computeIfAbsent(
                      new Key(neighbour.site(), point),
                      unused -> new Builder(IntStream.builder(), DoubleStream.builder()));
              members.rows.add(member);
              members.weights.add(weight * neighbour.weight());
            }
          });
    }
    return found.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .map(entry -> new SiteCells(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Returns each cell's state by row, as the weighted mean over its sites. */
  static double[] meanStates(List<SiteCells> sites, int cells) {
    double[] means = new double[cells];
    for (SiteCells site : sites) {
      for (int member = 0; member < site.count(); member++) {
        means[site.row(member)] += site.weight(member) * site.state(member);
      }
    }
    return means;
  }

  /**
   * Gives each member its state under the same site among some earlier ones, or else that of its
   * row.
   */
  void inherit(List<SiteCells> earlier, double[] byRow) {
    Optional<SiteCells> same = earlier.stream().filter(other -> other.key.equals(key)).findFirst();
    for (int member = 0; member < rows.length; member++) {
      int before = same.isEmpty() ? -1 : Arrays.binarySearch(same.get().rows, rows[member]);
      states[member] = before < 0 ? byRow[rows[member]] : same.orElseThrow().states[before];
    }
  }

  WeatherSource.Site site() {
    return key.site;
  }

  int cyclePoint() {
    return key.cyclePoint;
  }

  int count() {
    return rows.length;
  }

  /** Returns a member's row among the {@link ForestCells}. */
  int row(int member) {
    return rows[member];
  }

  /** Returns the site's weight in a member. A cell's weights add up to one. */
  double weight(int member) {
    return weights[member];
  }

  double state(int member) {
    return states[member];
  }

  void remember(int member, double state) {
    states[member] = state;
  }
}
