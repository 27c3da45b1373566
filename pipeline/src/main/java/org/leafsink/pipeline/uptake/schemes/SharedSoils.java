package org.leafsink.pipeline.uptake.schemes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.weather.Condition;
import org.leafsink.weather.Intervals;

/**
 * Sums a span over a soil that dries, by walking a few hundred made-up cells for each site and
 * interpolating between them. It gives the sums on wet soil too, which in a month without drought
 * are exactly the same.
 */
final class SharedSoils implements Summation {
  /** Reads one number of a node, and writes a cell's into the sums with and without the soil. */
  private record Column(NodeValue ofNode, CellValue toCell) {}

  private interface NodeValue {
    double of(SoilNodes nodes, int node);
  }

  private interface CellValue {
    void set(SpanSums actual, SpanSums wet, int row, double value);
  }

  /**
   * Only these 14 of a cell's 54 sums are ever read, and interpolating them is much of the work.
   */
  private static final List<Column> COLUMNS = columns();

  private static final int WIDTH = COLUMNS.size();

  private final SoilMemory memory;
  private final ForestSpan forest;
  private final SpanSums wetSums;
  private final SoilPlaces places;
  private final SoilLattice lattice = new SoilLattice();

  /** By row: the open velocity, what that takes up under each NO2 field, and the columns so far. */
  private final double[] openMPerS;

  private final ByTime<double[]> exposures;
  private final double[] columns;
  private final boolean resistanceVaries;

  private static List<Column> columns() {
    List<Column> all = new ArrayList<>();
    for (TimeOfDay time : TimeOfDay.values()) {
      HourSum field = HourSum.field(time);
      all.add(
          new Column(
              (nodes, node) -> nodes.open(field, node),
              (actual, wet, row, value) -> actual.open().set(row, field, value)));
      all.add(
          new Column(
              (nodes, node) -> nodes.floor(field, node),
              (actual, wet, row, value) -> actual.floor().set(row, field, value)));
      all.add(
          new Column(
              (nodes, node) -> nodes.lost(field, node),
              (actual, wet, row, value) -> {
                wet.open().set(row, field, actual.open().at(row, field) + value);
                wet.floor().set(row, field, actual.floor().at(row, field));
              }));
      all.add(
          new Column(
              (nodes, node) -> nodes.wideOpen(field, node),
              (actual, wet, row, value) -> wet.wideOpen().set(row, field, value)));
      for (HourSum mean : List.of(HourSum.hours(time), HourSum.cycledHours(time))) {
        all.add(
            new Column(
                (nodes, node) -> nodes.open(mean, node) + nodes.floor(mean, node),
                (actual, wet, row, value) -> actual.open().set(row, mean, value)));
      }
    }
    for (HourSum on : List.of(HourSum.BLAMED_ON_TEMPERATURE, HourSum.BLAMED_ON_DRY_AIR)) {
      all.add(
          new Column(
              (nodes, node) -> nodes.blamed(on, node),
              (actual, wet, row, value) -> wet.wideOpen().set(row, on, value)));
    }
    return all;
  }

  SharedSoils(SoilMemory memory, ForestSpan forest, SpanSums wetSums) {
    this.memory = memory;
    this.forest = forest;
    this.wetSums = wetSums;
    int rows = forest.cells().count();
    resistanceVaries = forest.given().field(Condition.AERODYNAMIC_RESISTANCE_S_M).length > 0;
    places = new SoilPlaces(rows);
    openMPerS = new double[rows];
    columns = new double[WIDTH * rows];
    exposures = ByTime.of(field -> new double[rows]);
    for (int row = 0; row < rows; row++) {
      place(row, forest.cells().cell(row));
    }
  }

  private void place(int row, int cell) {
    // Leaves whose floor is above 1 stay at it, as do faster leaves with a floor of 1.
    double floor = forest.surface().floor(cell);
    openMPerS[row] = forest.surface().openMPerS(cell) * Math.max(1, floor);
    exposures.day()[row] = openMPerS[row] * forest.exposure(row, TimeOfDay.DAY);
    exposures.night()[row] = openMPerS[row] * forest.exposure(row, TimeOfDay.NIGHT);
    places.add(row, SoilAxis.OPEN, openMPerS[row]);
    places.add(row, SoilAxis.FLOOR, Math.min(1, floor));
    if (memory.scheme().extinction() > 0) {
      places.add(row, SoilAxis.LAI, memory.lai()[cell]);
    }
    if (forest.given().soilCapacityVaries()) {
      places.add(row, SoilAxis.CAPACITY, memory.capacityMm(cell));
    }
    if (resistanceVaries) {
      places.add(row, SoilAxis.RESISTANCE, forest.given().resistanceSPerM(cell));
    }
  }

  @Override
  public void add(Intervals weather, SiteCells site, SpanSums sums) {
    lattice.clear();
    int[] cornerEnds = new int[site.count()];
    for (int member = 0; member < cornerEnds.length; member++) {
      places.addCorners(site.row(member), site.state(member), lattice);
      cornerEnds[member] = lattice.corners();
    }
    int anyCell = forest.cells().cell(site.row(0));
    SiteHours hours = forest.sharedHours(site, weather);
    SoilNodes nodes =
        new SoilNodes(
            memory.scheme(),
            hours,
            lattice,
            node ->
                forest.given().soilCapacityVaries()
                    ? lattice.value(node, SoilAxis.CAPACITY)
                    : memory.capacityMm(anyCell),
            node ->
                resistanceVaries
                    ? lattice.value(node, SoilAxis.RESISTANCE)
                    : forest.given().resistanceSPerM(anyCell));
    nodes.walk(forest.weights(hours, site).rows(), drawn(site, cornerEnds), sums.meanDayNmolPerS());
    double[] ofNodes = new double[WIDTH * lattice.count()];
    Arrays.setAll(ofNodes, i -> COLUMNS.get(i % WIDTH).ofNode.of(nodes, i / WIDTH));
    for (int member = 0, corner = 0; member < cornerEnds.length; member++) {
      double water = 0;
      for (; corner < cornerEnds[member]; corner++) {
        int node = lattice.cornerNode(corner);
        addColumns(
            WIDTH * site.row(member),
            site.weight(member) * lattice.cornerWeight(corner),
            ofNodes,
            WIDTH * node);
        water += lattice.cornerWeight(corner) * nodes.water(node);
      }
      site.remember(member, water);
    }
  }

  private void addColumns(int to, double weight, double[] ofNodes, int from) {
    for (int k = 0; k < WIDTH; k++) {
      columns[to + k] += weight * ofNodes[from + k];
    }
  }

  private ByTime<double[]> drawn(SiteCells site, int[] cornerEnds) {
    ByTime<double[]> byNode = ByTime.of(field -> new double[lattice.count()]);
    for (int member = 0, corner = 0; member < cornerEnds.length; member++) {
      double day = site.weight(member) * exposures.day()[site.row(member)];
      double night = site.weight(member) * exposures.night()[site.row(member)];
      for (; corner < cornerEnds[member]; corner++) {
        byNode.day()[lattice.cornerNode(corner)] += day * lattice.cornerWeight(corner);
        byNode.night()[lattice.cornerNode(corner)] += night * lattice.cornerWeight(corner);
      }
    }
    return byNode;
  }

  @Override
  public void finish(SpanSums sums) {
    for (int row = 0; row < openMPerS.length; row++) {
      for (int k = 0; k < WIDTH; k++) {
        COLUMNS.get(k).toCell.set(sums, wetSums, row, openMPerS[row] * columns[WIDTH * row + k]);
      }
    }
  }
}
