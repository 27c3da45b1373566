package org.leafsink;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.results.MonthsCsv;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.SpeciesTotalsCsv;
import org.leafsink.pipeline.results.TotalsCsv;
import org.leafsink.pipeline.results.TotalsCsv.Column;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.tiff.Coverages;

/**
 * The totals of a finished run. The rest is in its folder's {@code run.json}. Masses are of
 * nitrogen, and cells without a value add nothing. Months, zones and species have the 12 digits of
 * the folder's tables. The totals stay as they are if a later run replaces that folder.
 */
public final class RunResult {
  private final RunRecord record;
  private final List<MonthTotal> months;
  private final List<ZoneTotal> zones;
  private final List<SpeciesTotal> species;

  /**
   * The nitrogen deposited on an area over some time.
   *
   * @param kgN in all
   * @param kgNPerHa for each hectare of the land that has a value; NaN if none has
   * @param kgNPerHaOfForest for each hectare of the forest that has a value; NaN if none has
   */
  public record Deposition(double kgN, double kgNPerHa, double kgNPerHaOfForest) {}

  /**
   * The region's total in one month.
   *
   * @param month in UTC
   * @param hours those of the month that lie in the period, which may start or end within it
   * @param deposition over those hours
   */
  public record MonthTotal(YearMonth month, double hours, Deposition deposition) {}

  /**
   * The totals of the region's cells whose centres lie in one zone.
   *
   * @param name a county's name, that of the user's feature, or "unassigned"; not always unique
   * @param id a county's FIPS code, or the feature's number from 1; "" for the cells in no zone
   * @param forestKm2 all its forest, with a value or not
   * @param uptakeDayKgNPerH at midday
   * @param uptakeNightKgNPerH at night
   * @param deposition over the hourly weather; empty if the run has none
   */
  public record ZoneTotal(
      String name,
      String id,
      double forestKm2,
      double uptakeDayKgNPerH,
      double uptakeNightKgNPerH,
      Optional<Deposition> deposition) {}

  /**
   * One species' part of the region's totals. Trees without a value count under the other species
   * of their plot.
   *
   * @param spcd its FIA code
   * @param name as in the species table
   * @param uptakeDayKgNPerH at midday
   * @param uptakeNightKgNPerH at night
   * @param depositionKgN over the run's {@code [period]}; empty if it has none
   */
  public record SpeciesTotal(
      int spcd,
      String name,
      double uptakeDayKgNPerH,
      double uptakeNightKgNPerH,
      OptionalDouble depositionKgN) {}

  RunResult(RunRecord record) {
    this.record = record;
    months =
        record
            .settings()
            .period()
            .map(period -> readMonths(record.dir(), period))
            .orElse(List.of());
    zones =
        TotalsCsv.read(record.dir()).stream()
            .skip(Zones.REGION + 1)
            .map(RunResult::zoneOf)
            .toList();
    species = readSpecies(record.dir(), !months.isEmpty());
  }

  private static List<MonthTotal> readMonths(Path dir, Period period) {
    List<ZoneTotals.Deposited> deposited = MonthsCsv.readDeposited(dir);
    return IntStream.range(0, deposited.size())
        .mapToObj(
            i ->
                new MonthTotal(
                    period.months().get(i),
                    period.spans().get(i).hours(),
                    depositionOf(deposited.get(i))))
        .toList();
  }

  private static Deposition depositionOf(ZoneTotals.Deposited deposited) {
    return new Deposition(deposited.kgN(), deposited.kgNPerHa(), deposited.kgNPerHaOfForest());
  }

  private static ZoneTotal zoneOf(TotalsCsv.Row row) {
    return new ZoneTotal(
        row.zone().name(),
        row.zone().id(),
        row.get(Column.FOREST_KM2),
        row.get(Column.UPTAKE_DAY_KG_N_H),
        row.get(Column.UPTAKE_NIGHT_KG_N_H),
        row.values().containsKey(Column.DEPOSITION_KG_N)
            ? Optional.of(
                new Deposition(
                    row.get(Column.DEPOSITION_KG_N),
                    row.get(Column.DEPOSITION_KG_N_HA),
                    row.get(Column.DEPOSITION_PER_FOREST_KG_N_HA)))
            : Optional.empty());
  }

  private static List<SpeciesTotal> readSpecies(Path dir, boolean hasPeriod) {
    Map<Integer, Double> kgN = hasPeriod ? MonthsCsv.readSpecies(dir) : Map.of();
    return SpeciesTotalsCsv.read(dir).stream()
        .map(
            row ->
                new SpeciesTotal(
                    row.species().spcd(),
                    row.species().name(),
                    row.uptakeDayKgNPerH(),
                    row.uptakeNightKgNPerH(),
                    hasPeriod
                        ? OptionalDouble.of(kgN.getOrDefault(row.species().spcd(), 0.0))
                        : OptionalDouble.empty()))
        .toList();
  }

  /** Returns the folder that holds the maps. */
  public Path outputDir() {
    return record.dir();
  }

  /** Returns the area of forest in the region. */
  public double forestKm2() {
    return record.totals().forestKm2();
  }

  /** Returns how many plots entered the maps. */
  public int plotsUsed() {
    return record.totals().plotsUsed();
  }

  /** Returns the region's uptake at midday. */
  public double uptakeDayKgNPerH() {
    return record.totals().day().uptakeKgNPerH();
  }

  /** Returns the region's uptake at night. */
  public double uptakeNightKgNPerH() {
    return record.totals().night().uptakeKgNPerH();
  }

  /** Returns the region's total over the hourly weather; empty if the run has none. */
  public Optional<Deposition> deposition() {
    return record.totals().deposited().map(RunResult::depositionOf);
  }

  /** Returns the months of the run's {@code [period]} in order; none if it has no period. */
  public List<MonthTotal> months() {
    return months;
  }

  /**
   * Returns each county, or each of the user's zones, and last the cells that lie in none. They add
   * up to the region unless zones overlap, as a cell counts in every zone that holds it.
   */
  public List<ZoneTotal> zones() {
    return zones;
  }

  /**
   * Returns each species that takes anything up, the greatest at midday first. They add up to the
   * region. There are none if the scheme uses no species.
   */
  public List<SpeciesTotal> species() {
    return species;
  }

  /** Returns the names of its maps, such as "flux_day" and "lai". */
  public List<String> mapNames() {
    return record.maps().stream().map(Layer::name).toList();
  }

  /**
   * Returns one of its maps for use with GeoTools. Cells without a value are −9999, which the
   * coverage declares as its no-data value.
   *
   * @param name one of {@link #mapNames}, or a map's path in the output folder
   * @throws org.leafsink.input.InputException if the run has no such map, or it cannot be read
   */
  public GridCoverage2D map(String name) {
    Layer map =
        record.maps().stream()
            .filter(each -> List.of(each.name(), each.path(), each.pathEnding("")).contains(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        record.dir()
                            + " has no map "
                            + Faults.quote(name)
                            + ". Name one of "
                            + String.join(", ", mapNames())
                            + "."));
    return Coverages.read(record.dir().resolve(map.path()));
  }

  /** Returns the run's warnings. */
  public List<String> warnings() {
    return record.warnings();
  }

  /** Returns the run's notes on how it read its inputs, which ask for no action. */
  public List<String> notes() {
    return record.notes();
  }
}
