package org.leafsink.pipeline.uptake.schemes;

import static java.util.Objects.requireNonNull;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.no2.ModelPixels;
import org.leafsink.pipeline.layers.no2.No2Model;
import org.leafsink.pipeline.settings.DailyCycle;
import org.leafsink.pipeline.settings.Period;

/**
 * The daily cycle of NO2 at each place. A cell's is a weighted mean of those of some points. Uptake
 * is linear in NO2, so the engine sums a site's hours once under each point's cycle.
 */
final class DailyCycles {
  private final DailyCycle everywhere;
  private final Optional<ModelPixels> pixels;
  private final Map<YearMonth, List<DailyCycle>> byMonthAndPixel = new HashMap<>();

  /** Reads a model's cycles if the run asks for them. */
  DailyCycles(Canopy.Parameters run, RasterAccess sources) {
    everywhere = run.cycle();
    Optional<Period> period = run.weather().period();
    Optional<No2Model> model =
        run.no2()
            .filter(
                no2 -> everywhere.source() == DailyCycle.Source.MODEL && no2.model().isPresent())
            .map(no2 -> new No2Model(no2, period, sources));
    pixels = model.map(No2Model::pixels);
    model.ifPresent(
        opened ->
            period
                .map(Period::months)
                .orElse(List.of())
                .forEach(month -> byMonthAndPixel.put(month, opened.cycles(List.of(month)))));
  }

  /** Visits the points whose cycles make up that of a place. */
  void around(double longitude, double latitude, ModelPixels.Visitor visitor) {
    if (pixels.isPresent()) {
      pixels.get().around(longitude, latitude, visitor);
    } else {
      visitor.visit(0, 1);
    }
  }

  /** Returns a point's cycle in a month of the period. */
  DailyCycle at(int point, Optional<YearMonth> month) {
    return pixels.isPresent()
        ? requireNonNull(byMonthAndPixel.get(month.orElseThrow())).get(point)
        : everywhere;
  }
}
