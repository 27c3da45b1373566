package org.leafsink.pipeline.results;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.PeriodPart;
import org.leafsink.pipeline.uptake.Totals;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.pipeline.uptake.Zones;

/**
 * What a zone has had deposited in a season or a year of a period.
 *
 * @param complete as {@link PeriodPart} defines it
 */
public record PartTotal(
    String name, double hours, boolean complete, ZoneTotals.Deposited deposited) {
  /** The region's totals by season and by year; none without a period, or in early records. */
  public record OfRegion(List<PartTotal> seasons, List<PartTotal> years) {
    static OfRegion of(Totals totals, Optional<Period> period) {
      Function<Function<Period, List<PeriodPart>>, List<PartTotal>> by =
          parts ->
              period.map(parts).orElse(List.of()).stream()
                  .map(part -> PartTotal.of(totals, Zones.REGION, part))
                  .toList();
      return new OfRegion(by.apply(PeriodPart::seasons), by.apply(PeriodPart::years));
    }
  }

  static PartTotal of(Totals totals, int row, PeriodPart part) {
    double kgN = part.sum(totals.months().orElseThrow().kgNitrogen(row));
    return new PartTotal(
        part.name(), part.hours(), part.complete(), totals.sums().zone(row).deposited(kgN));
  }
}
