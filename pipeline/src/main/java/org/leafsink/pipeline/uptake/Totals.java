package org.leafsink.pipeline.uptake;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.leafsink.physics.Estimate;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.settings.UncertaintySettings;
import org.leafsink.species.SpeciesTable;

/**
 * A run's totals for the region and each zone, with their errors if it has any.
 *
 * @param periodH the length of the period of hourly weather; zero without
 * @param months if the run has a {@code [period]}
 * @param table the plots' species, and any that a scenario brings in
 * @param unchanged those of the forest before the scenarios, if there are any
 */
public record Totals(
    Zones zones,
    UptakeSums sums,
    Optional<TotalVariances> variances,
    UncertaintySettings uncertainty,
    double periodH,
    Optional<MonthSums> months,
    SpeciesTable table,
    SpeciesSums species,
    Optional<UptakeSums> unchanged) {
  /** Returns the name of one of the table's species; "" if it has none. */
  public String nameOf(int spcd) {
    return requireNonNull(table.byCode().get(spcd)).name();
  }

  /** Returns the uptake of a row of the zones with its error, if the run has errors. */
  public Optional<Estimate> withError(int row, TimeOfDay time) {
    return variances.map(
        errors ->
            uncertainty.ofFlux(
                new Estimate(
                    sums.zone(row).kgNitrogenPerH(time),
                    errors.sdKgNitrogenPerH(row, Rate.of(time)))));
  }

  /** Returns what a row has had deposited over the period, if the run has one. */
  public Optional<ZoneTotals.Deposited> deposited(int row) {
    return Optional.of(sums.zone(row).deposited()).filter(unused -> periodH > 0);
  }

  /**
   * Returns the kg N that a row has had deposited with its error, if the run has a period and
   * errors.
   */
  public Optional<Estimate> depositedWithError(int row) {
    return deposited(row)
        .flatMap(
            deposited ->
                variances.map(
                    errors ->
                        uncertainty.ofFlux(
                            new Estimate(
                                deposited.kgN(),
                                periodH * errors.sdKgNitrogenPerH(row, Rate.MEAN)))));
  }
}
