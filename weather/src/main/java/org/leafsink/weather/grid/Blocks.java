package org.leafsink.weather.grid;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.sun.ClearSky;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.LightAndDryness;
import org.leafsink.weather.Span;

/**
 * Reads the maps of some intervals at a time, in the conditions that a scheme takes, and guards
 * their values.
 */
final class Blocks {
  private final GridFiles files;
  private final Window window;
  private final LongAdder read = new LongAdder();
  private final LongAdder outOfRange = new LongAdder();

  Blocks(GridFiles files, Window window) {
    this.files = files;
    this.window = window;
  }

  /** Returns the conditions of a block, in its order. */
  List<Condition> conditions() {
    return Stream.of(
            Optional.of(Condition.TEMPERATURE_C),
            files.light().map(unused -> Condition.PPFD_UMOL_M2_S),
            files.dryness().map(unused -> Condition.VPD_KPA),
            files.rain().stream().findFirst().map(unused -> Condition.RAIN_MM))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Says how many impossible values have been left out, if any have. */
  Optional<Warning> leftOut() {
    return Optional.of(
            Warning.Kind.ofMissing(outOfRange.sum(), read.sum())
                .of(
                    "weather.files have "
                        + Numbers.count(outOfRange.sum(), "value")
                        + " out of range, left out as missing."))
        .filter(unused -> outOfRange.sum() > 0);
  }

  /** Returns the maps of each of the conditions for some intervals. Any thread may ask. */
  List<List<float[]>> read(long startS, int stepS, int count) {
    Function<Timeline, List<float[]>> means =
        timeline -> checked(timeline, timeline.means(startS, stepS, count, window), startS, stepS);
    List<float[]> celsius = means.apply(files.temperature());
    List<List<float[]>> block = new ArrayList<>(List.of(celsius));
    files.light().ifPresent(light -> block.add(asPhotons(light.quantity(), means.apply(light))));
    files
        .dryness()
        .ifPresent(
            dryness -> {
              List<float[]> maps = means.apply(dryness);
              toDeficit(dryness, maps, celsius, files.pressure().map(means).orElse(maps));
              block.add(maps);
            });
    if (!files.rain().isEmpty()) {
      block.add(rainMm(startS, stepS, count));
    }
    return block;
  }

  /**
   * Adds up the parts of the rain. Where a running sum was reset, it is below zero, and so left
   * out.
   */
  private List<float[]> rainMm(long startS, int stepS, int count) {
    List<float[]> maps = Stream.generate(() -> new float[window.size()]).limit(count).toList();
    for (Timeline part : files.rain()) {
      List<float[]> rates = part.means(startS, stepS, count, window);
      for (int step = 0; step < count; step++) {
        for (int i = 0; i < window.size(); i++) {
          maps.get(step)[i] += rates.get(step)[i] * stepS;
        }
      }
    }
    return checked(files.rain().get(0), maps, startS, stepS);
  }

  private static List<float[]> asPhotons(GridQuantity quantity, List<float[]> maps) {
    float factor = quantity == GridQuantity.SUNLIGHT ? (float) ClearSky.UMOL_PER_SOLAR_J : 1;
    for (float[] map : maps) {
      for (int i = 0; i < map.length; i++) {
        map[i] *= factor;
      }
    }
    return maps;
  }

  private void toDeficit(
      Timeline dryness, List<float[]> maps, List<float[]> celsius, List<float[]> pressurePa) {
    Condition from = dryness.quantity().condition();
    long present = 0;
    long wrong = 0;
    for (int step = 0; step < maps.size(); step++) {
      float[] values = maps.get(step);
      float[] air = celsius.get(step);
      float[] pressure = pressurePa.get(step);
      for (int i = 0; i < values.length; i++) {
        present += Float.isNaN(values[i]) ? 0 : 1;
        boolean impossible = LightAndDryness.isImpossible(from, values[i], air[i], pressure[i]);
        wrong += impossible ? 1 : 0;
        values[i] =
            impossible
                ? Float.NaN
                : (float) LightAndDryness.deficitKpa(from, values[i], air[i], pressure[i]);
      }
    }
    if (20 * wrong > present) {
      throw new InputException(
          dryness.first().series().source()
              + ": "
              + LightAndDryness.whyImpossible(from, files.origin()));
    }
    outOfRange.add(wrong);
  }

  /** Blanks a few values that are out of range, as in a table; many show a wrong unit. */
  private List<float[]> checked(Timeline timeline, List<float[]> maps, long startS, int stepS) {
    Condition condition = timeline.quantity().condition();
    long present = 0;
    DoubleSummaryStatistics wrong = new DoubleSummaryStatistics();
    String first = "";
    for (int step = 0; step < maps.size(); step++) {
      float[] map = maps.get(step);
      for (int i = 0; i < map.length; i++) {
        present += Float.isNaN(map[i]) ? 0 : 1;
        if (map[i] < condition.min() || map[i] > condition.max()) {
          map[i] = (float) condition.withoutOffset(map[i]);
          if (map[i] < condition.min() || map[i] > condition.max()) {
            first =
                wrong.getCount() > 0
                    ? first
                    : Numbers.digits(map[i], 4)
                        + " "
                        + condition.unit()
                        + " at "
                        + Span.text(startS + (long) step * stepS);
            wrong.accept(map[i]);
            map[i] = Float.NaN;
          }
        }
      }
    }
    // One step a day is only 4 % of the values.
    boolean differenced =
        GridQuantity.LIGHT.contains(timeline.quantity())
            && wrong.getMax() < 0
            && 100 * wrong.getCount() > present;
    if (differenced || 20 * wrong.getCount() > present) {
      throw new InputException(
          timeline.first().series().source()
              + ": "
              + timeline.name()
              + " comes to "
              + first
              + "; expected "
              + condition.range()
              + ". "
              + (differenced
                  ? "Sunlight falls below 0 where a running sum was differenced across its reset."
                      + " Give the running sum itself."
                  : condition.remedyForRange(wrong.getMax(), files.origin())));
    }
    read.add(present);
    outOfRange.add(wrong.getCount());
    return maps;
  }
}
