package org.leafsink.pipeline.results;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafsink.jobs.Workers;
import org.leafsink.physics.Estimate;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.RatedPlots;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.uptake.Totals;
import org.leafsink.pipeline.uptake.UptakeSums;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.text.Numbers;

/**
 * The region's totals, as a run's record holds them.
 *
 * @param forestKm2BeyondKm the forest that is farther from a used plot than each of some km
 * @param plots all current plots with live trees, used or not
 * @param deposited over the period of hourly weather, if the run has any
 * @param depositedError of that, in kg N
 */
public record RunTotals(
    long cells,
    Map<Status, Long> cellsByStatus,
    double areaKm2,
    double forestKm2,
    Map<Status, Double> forestKm2WithoutValue,
    double forestKm2WithFilledLai,
    Map<Integer, Double> forestKm2BeyondKm,
    int plots,
    int plotsUsed,
    Optional<InRegion> plotsInRegion,
    Rates day,
    Rates night,
    Optional<ZoneTotals.Deposited> deposited,
    Optional<Spread> depositedError,
    PartTotal.OfRegion parts) {
  /**
   * The totals of one time of day.
   *
   * @param forestLifetimeH over forested ground; NaN in the records of early runs
   * @param medianLifetimeH NaN if no cell has a lifetime
   * @param sharesByBasis of the uptake, by where its species' values come from
   */
  public record Rates(
      double uptakeKgNPerH,
      Optional<Spread> error,
      double forestLifetimeH,
      double medianLifetimeH,
      Map<String, Double> sharesByBasis) {
    /** Returns the shares by basis in words; "" if there are none. */
    public String bases() {
      return sharesByBasis.entrySet().stream()
          .filter(share -> share.getValue() > 0)
          .map(share -> Numbers.format("%.1f", 100 * share.getValue()) + " % " + share.getKey())
          .collect(Collectors.joining(", "));
    }
  }

  /**
   * How many of the plots lie in the region, and how many of those are used. Early records do not
   * say.
   */
  public record InRegion(int all, int used) {
    static InRegion of(RatedPlots plots, Region region, boolean usesSpecies) {
      List<PlotVelocity> inside =
          plots.all().stream()
              .filter(rated -> region.holds(rated.plot().lat(), rated.plot().lon()))
              .toList();
      return new InRegion(
          inside.size(),
          usesSpecies ? (int) inside.stream().filter(PlotVelocity::isUsed).count() : 0);
    }
  }

  /** An uptake's standard deviation and the ends of its 90 % interval. */
  public record Spread(double sd, double low, double high) {
    static Spread of(Estimate estimate) {
      return new Spread(estimate.sd(), estimate.end90(-1), estimate.end90(1));
    }

    /** Returns the interval of a rate in words. */
    public String interval() {
      return Numbers.amount(low) + " to " + Numbers.amount(high) + " kg N/h";
    }

    /** Returns the interval of a period's total in words. */
    public String intervalOfTotal() {
      return nitrogen(low) + " to " + nitrogen(high);
    }
  }

  /** Sums up a run from its totals, its plots and the views of its maps. */
  public static RunTotals of(
      Totals totals,
      Optional<Period> period,
      Region place,
      RatedPlots plots,
      boolean usesSpecies,
      List<MapView> views,
      Workers workers) {
    UptakeSums sums = totals.sums();
    ZoneTotals region = sums.region();
    Map<Status, Long> cells = new EnumMap<>(Status.class);
    EnumSet.complementOf(EnumSet.of(Status.OUTSIDE))
        .forEach(status -> cells.put(status, region.cells(status)));
    Map<Status, Double> without = new EnumMap<>(Status.class);
    Status.OF_FOREST_WITHOUT_VALUE.forEach(status -> without.put(status, region.forestKm2(status)));
    List<Rates> rates =
        workers.map(
            TimeOfDay.both().toList(),
            time ->
                new Rates(
                    region.kgNitrogenPerH(time),
                    totals.withError(Zones.REGION, time).map(Spread::of),
                    region.forestLifetimeH(time),
                    MapView.find(views, Maps.lifetime(time)).distribution().median(),
                    totals.species().sharesByBasis(totals.table(), time)));
    return new RunTotals(
        region.cells(),
        cells,
        region.areaKm2(),
        region.forestKm2(),
        without,
        sums.filledForestKm2(),
        usesSpecies ? sums.forestKm2BeyondKm() : Map.of(),
        plots.all().size(),
        usesSpecies ? plots.used().size() : 0,
        Optional.of(InRegion.of(plots, place, usesSpecies)),
        rates.get(0),
        rates.get(1),
        totals.deposited(Zones.REGION),
        totals.depositedWithError(Zones.REGION).map(Spread::of),
        PartTotal.OfRegion.of(totals, period));
  }

  /** Returns the totals by day or by night. */
  public Rates of(TimeOfDay time) {
    return time.pick(day, night);
  }

  /** Returns the period's deposition on the forest in words, if the run has a period. */
  public Optional<String> depositedOnForest() {
    return deposited.map(total -> Numbers.amount(total.kgNPerHaOfForest()) + " kg N/ha of forest");
  }

  /** Writes some kg N for people, in tonnes where they are many. */
  public static String nitrogen(double kg) {
    return Math.abs(kg) >= 10_000
        ? Numbers.amount(kg / 1000) + " t N"
        : Numbers.amount(kg) + " kg N";
  }

  /** Says how many plots were read, and how many lie in the region. */
  public String plotsRead() {
    return "of "
        + Numbers.whole(plots)
        + " read"
        + plotsInRegion
            .map(
                inRegion ->
                    "; "
                        + Numbers.whole(inRegion.used)
                        + " of "
                        + Numbers.whole(inRegion.all)
                        + " in the region")
            .orElse("");
  }
}
