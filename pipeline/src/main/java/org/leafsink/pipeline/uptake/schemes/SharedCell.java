package org.leafsink.pipeline.uptake.schemes;

import java.util.List;
import org.leafsink.pipeline.layers.TimeOfDay;

/** What the shortcut needs of one cell in one span, found once for all its sites. */
final class SharedCell {
  private final int row;
  private final double openMPerS;
  private final double floor;
  private final double givenSPerM;
  private final double dayExposure;
  private final double nightExposure;
  private final List<Surface.SharedPart> parts;

  /**
   * The nodes of damping above the floor and at it, and the hourly resistance that they are for.
   */
  private Nodes.Cubic dampedOpen;

  private Nodes.Cubic dampedFloor;
  private double hourlySPerM;

  SharedCell(ForestSpan forest, int row) {
    int cell = forest.cells().cell(row);
    this.row = row;
    openMPerS = forest.surface().openMPerS(cell);
    floor = forest.surface().floor(cell);
    givenSPerM = forest.given().resistanceSPerM(cell);
    dayExposure = forest.exposure(row, TimeOfDay.DAY);
    nightExposure = forest.exposure(row, TimeOfDay.NIGHT);
    parts = forest.surface().sharedParts(cell);
    findNodes(0);
  }

  private void findNodes(double mostHourlySPerM) {
    hourlySPerM = mostHourlySPerM;
    double damping = openMPerS * (hourlySPerM + givenSPerM);
    dampedOpen = SortedHours.DAMPING.around(damping);
    dampedFloor = SortedHours.DAMPING.around(damping * floor);
  }

  int row() {
    return row;
  }

  double dayExposure() {
    return dayExposure;
  }

  double nightExposure() {
    return nightExposure;
  }

  List<Surface.SharedPart> parts() {
    return parts;
  }

  /**
   * Adds some weight of one part's hours, whose greatest resistance is given, to the cell's sums.
   */
  void add(SortedHours sorted, double mostHourlySPerM, double weight, SpanSums sums) {
    if (hourlySPerM != mostHourlySPerM) {
      findNodes(mostHourlySPerM);
    }
    int split = sorted.split(floor);
    double factor = weight * openMPerS;
    for (int node = 0; node < dampedOpen.count(); node++) {
      sorted
          .at(dampedOpen.first() + node)
          .addOpen(split, factor * dampedOpen.weight(node), this, sums);
    }
    for (int node = 0; node < dampedFloor.count(); node++) {
      sorted
          .at(dampedFloor.first() + node)
          .addFloor(split, factor * floor * dampedFloor.weight(node), this, sums);
    }
  }
}
