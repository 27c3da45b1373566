package org.leafsink.pipeline.uptake.schemes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;

/**
 * Sums a span over a soil that dries, by walking a few hundred made-up cells for each site and
 * interpolating between them. It finds only the share of the wet soil's uptake that is left, and
 * applies that to the cell's own wet sums. So a month without drought has exactly those.
 */
final class SharedSoils implements Summation {
  private final SoilMemory memory;
  private final ForestSpan forest;
  private final SpanSums exactWet;
  private final SoilLattice.Place[] places;

  /** The wet soil's sums as the nodes give them, by row. */
  private final SumRows nodesWet;

  /** By NO2 field and row: what each cell takes up when it is wide open, in nmol/s. */
  private final ByTime<double[]> exposures;

  private final double[] lostByHour = new double[24];
  private final boolean capacityVaries;
  private final boolean resistanceVaries;

  SharedSoils(SoilMemory memory, ForestSpan forest, SpanSums exactWet) {
    this.memory = memory;
    this.forest = forest;
    this.exactWet = exactWet;
    capacityVaries = forest.given().soilCapacityVaries();
    resistanceVaries = forest.given().field(Condition.AERODYNAMIC_RESISTANCE_S_M).length > 0;
    exposures =
        ByTime.of(
            field ->
                IntStream.range(0, forest.cells().count())
                    .mapToDouble(
                        row ->
                            forest.exposure(row, field)
                                * forest.surface().openMPerS(forest.cells().cell(row)))
                    .toArray());
    nodesWet = new SumRows(forest.cells().count());
    places = new SoilLattice.Place[forest.cells().count()];
    Arrays.setAll(places, row -> place(forest.cells().cell(row)));
  }

  /** Places a cell on all axes but that of its water, which differs from site to site. */
  private SoilLattice.Place place(int cell) {
    SoilLattice.Place place = new SoilLattice.Place();
    place.add(SoilAxis.OPEN, forest.surface().openMPerS(cell));
    // Leaves never open beyond 1, so any greater floor loses nothing, as 1 does.
    place.add(SoilAxis.FLOOR, Math.min(1, forest.surface().floor(cell)));
    if (memory.scheme().extinction() > 0) {
      place.add(SoilAxis.LAI, memory.lai()[cell]);
    }
    if (capacityVaries) {
      place.add(SoilAxis.CAPACITY, memory.capacityMm(cell));
    }
    if (resistanceVaries) {
      place.add(SoilAxis.RESISTANCE, forest.given().resistanceSPerM(cell));
    }
    return place;
  }

  /** The nodes of all a site's members with their weights, one member after another. */
  private record Corners(int[] ends, int[] nodes, double[] weights) {
    int start(int member) {
      return member == 0 ? 0 : ends[member - 1];
    }
  }

  private Corners corners(SiteCells site, SoilLattice lattice) {
    Corners corners =
        new Corners(
            new int[site.count()],
            new int[SoilLattice.CORNERS * site.count()],
            new double[SoilLattice.CORNERS * site.count()]);
    SoilLattice.Place place = new SoilLattice.Place();
    for (int member = 0; member < site.count(); member++) {
      place.copy(places[site.row(member)]);
      place.add(SoilAxis.WATER, site.state(member));
      corners.ends[member] =
          lattice.corners(place, corners.nodes, corners.weights, corners.start(member));
    }
    return corners;
  }

  @Override
  public void add(Intervals weather, SiteCells site, SpanSums sums) {
    SoilLattice lattice = new SoilLattice();
    Corners corners = corners(site, lattice);
    int anyCell = forest.cells().cell(site.row(0));
    SiteHours hours = forest.sharedHours(site, weather);
    SoilNodes.Walked nodes =
        new SoilNodes(
                memory.scheme(),
                hours,
                lattice,
                capacityVaries
                    ? lattice.values(SoilAxis.CAPACITY)
                    : filled(lattice, memory.capacityMm(anyCell)),
                resistanceVaries
                    ? lattice.values(SoilAxis.RESISTANCE)
                    : filled(lattice, forest.given().resistanceSPerM(anyCell)))
            .walk(
                forest.weights(hours).rows(),
                ByTime.of(field -> drawn(site, corners, lattice, field)),
                lostByHour);
    for (int member = 0; member < site.count(); member++) {
      int row = site.row(member);
      double water = 0;
      for (int k = corners.start(member); k < corners.ends[member]; k++) {
        int node = corners.nodes[k];
        double weight = site.weight(member) * corners.weights[k];
        sums.open().add(row, weight, nodes.open(), node);
        sums.floor().add(row, weight, nodes.floor(), node);
        nodesWet.add(row, weight, nodes.wet(), node);
        water += corners.weights[k] * nodes.water()[node];
      }
      site.remember(member, water);
    }
  }

  private static double[] filled(SoilLattice lattice, double value) {
    double[] values = new double[lattice.count()];
    Arrays.fill(values, value);
    return values;
  }

  private double[] drawn(SiteCells site, Corners corners, SoilLattice lattice, TimeOfDay field) {
    double[] byNode = new double[lattice.count()];
    for (int member = 0; member < site.count(); member++) {
      double exposure = site.weight(member) * exposures.at(field)[site.row(member)];
      for (int k = corners.start(member); k < corners.ends[member]; k++) {
        byNode[corners.nodes[k]] += exposure * corners.weights[k];
      }
    }
    return byNode;
  }

  @Override
  public void finish(SpanSums sums) {
    for (HourSum sum : HourSum.values()) {
      for (int row = 0; row < places.length; row++) {
        double wet = nodesWet.at(row, sum);
        boolean dried = sums.actual(row, sum) < wet * (1 - 1e-12);
        double scale = exactWet.actual(row, sum) / wet;
        sums.open()
            .set(row, sum, dried ? scale * sums.open().at(row, sum) : exactWet.open().at(row, sum));
        sums.floor()
            .set(
                row,
                sum,
                dried ? scale * sums.floor().at(row, sum) : exactWet.floor().at(row, sum));
      }
    }
    Arrays.setAll(
        sums.meanDayNmolPerS(), hour -> exactWet.meanDayNmolPerS()[hour] - lostByHour[hour]);
  }
}
