package org.leafsink.pipeline.layers.velocity;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Tile;
import org.leafsink.weather.Span;

/** A tile's maps of LAI, from which the scenarios take their part cell by cell. */
final class RemainingLai {
  private final float[] wholeRun;
  private final List<MonthLai> months;

  private record MonthLai(Optional<YearMonth> month, double hours, float[] lai) {}

  RemainingLai(Tile tile, Optional<Period> period) {
    wholeRun = tile.read(Maps.LAI).clone();
    List<YearMonth> all = period.map(Period::months).orElse(List.of());
    List<Span> spans = period.map(Period::spans).orElse(List.of());
    months =
        IntStream.range(0, all.size())
            .mapToObj(
                i ->
                    new MonthLai(
                        Optional.of(all.get(i)),
                        spans.get(i).hours(),
                        tile.read(Maps.inMonth(Maps.LAI, all.get(i))).clone()))
            .toList();
  }

  /** A period keeps the same share of its mean LAI as its months keep of theirs together. */
  void reduce(Composition here) {
    int cell = here.cell();
    double before = 0;
    double after = 0;
    for (MonthLai each : months) {
      double kept = here.foliage(each.month).keptShare();
      before += each.hours * each.lai[cell];
      after += each.hours * each.lai[cell] * kept;
      each.lai[cell] = (float) (each.lai[cell] * kept);
    }
    wholeRun[cell] =
        (float) (wholeRun[cell] * (before > 0 ? after / before : here.foliage().keptShare()));
  }

  /** Returns the whole run's map, and then each month's. */
  List<float[]> maps() {
    return Stream.concat(Stream.of(wholeRun), months.stream().map(MonthLai::lai)).toList();
  }
}
