package org.leafsink.netcdf;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.leafsink.input.InputException;

/** Finds the times along those dimensions of a variable that are not the map's. */
final class Steps {
  private static final int MOST_STEPS = 1_000_000;

  private final Contents file;
  private final Variable data;

  /** The dimensions along which there is more than one map. */
  private final List<Integer> along;

  Steps(Contents file, Variable data, Set<Integer> passedOver) {
    this.file = file;
    this.data = data;
    along =
        IntStream.range(0, data.shape().length)
            .filter(
                d ->
                    !passedOver.contains(d)
                        && data.shape()[d] != 1
                        && !ModelGrids.startsAtGround(file, data.dimensions().get(d)))
            .boxed()
            .toList();
  }

  /** Returns whether the maps are known to be times, rather than just bands. */
  boolean areTimes() {
    return along.stream().allMatch(this::isTime) || clock().isPresent();
  }

  private boolean isTime(int dimension) {
    String name = data.dimensions().get(dimension);
    return TimeAxis.namesTime(name)
        || (name.isEmpty()
            && file.find("time")
                .filter(time -> Arrays.equals(time.shape(), new int[] {data.shape()[dimension]}))
                .isPresent());
  }

  /** Returns all maps in the order in which they are stored; refuses levels. */
  List<Step> all() {
    Optional<Variable> clock = clock();
    for (int d : along) {
      String name = data.dimensions().get(d);
      if (clock.isEmpty()
          && (d != along.get(0) || !(isTime(d) || name.matches("(?i)(.*/)?band")))) {
        throw new InputException(
            file.source()
                + ": "
                + data.path()
                + " has "
                + data.shape()[d]
                + " steps along "
                + (name.isEmpty() ? "a dimension" : name)
                + ", which is not time. Keep only the surface level, for example with ncks -d.");
      }
    }
    double count = along.stream().mapToDouble(d -> data.shape()[d]).reduce(1, (a, b) -> a * b);
    if (count == 0) {
      throw new InputException(
          file.source()
              + ": "
              + data.path()
              + " has no time steps. Download a period that has data.");
    }
    if (count > MOST_STEPS) {
      throw new InputException(
          file.source()
              + ": "
              + data.path()
              + " has more than the limit of a million time steps. Split the file.");
    }
    List<LocalDateTime> times =
        clock
            .map(TimeAxis::decode)
            .filter(found -> !found.isEmpty())
            .orElseGet(() -> ModelGrids.times(file));
    List<LocalDateTime> bounds =
        clock
            .flatMap(axis -> file.bounds(axis).map(ends -> TimeAxis.decode(ends, axis)))
            .orElse(List.of());
    return IntStream.range(0, (int) count)
        .mapToObj(
            i ->
                new Step(
                    position(i),
                    times.size() == count ? times.get(i) : count == 1 ? file.start() : null,
                    bounds.size() == 2 * count ? bounds.subList(2 * i, 2 * i + 2) : List.of()))
        .toList();
  }

  private int[] position(int index) {
    int[] position = new int[data.shape().length];
    int left = index;
    for (int i = along.size() - 1; i >= 0; i--) {
      position[along.get(i)] = left % data.shape()[along.get(i)];
      left /= data.shape()[along.get(i)];
    }
    return position;
  }

  /**
   * Finds the dates that run along just those dimensions: first a forecast's valid time, and then a
   * dimension's own coordinate.
   */
  private Optional<Variable> clock() {
    return file.variables()
        .filter(TimeAxis::hasDates)
        .filter(this::runsAlong)
        .filter(
            time ->
                !along.isEmpty()
                    || time.name().matches("(?i)(valid_|x)?time|datetime(_start)?")
                    || data.dimensions().contains(time.path()))
        .min(
            Comparator.comparing(
                time ->
                    time.name().equals("valid_time")
                        ? 0
                        : data.dimensions().contains(time.path()) ? 1 : 2));
  }

  private boolean runsAlong(Variable time) {
    List<Integer> timeDimensions =
        IntStream.range(0, time.shape().length).filter(d -> time.shape()[d] != 1).boxed().toList();
    return timeDimensions.size() == along.size()
        && IntStream.range(0, timeDimensions.size())
            .allMatch(
                i -> {
                  String name = time.dimensions().get(timeDimensions.get(i));
                  String wanted = data.dimensions().get(along.get(i));
                  return time.shape()[timeDimensions.get(i)] == data.shape()[along.get(i)]
                      && (name.isEmpty() || wanted.isEmpty() || name.equals(wanted));
                });
  }
}
