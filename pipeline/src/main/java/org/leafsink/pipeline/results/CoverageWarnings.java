package org.leafsink.pipeline.results;

import java.util.ArrayList;
import java.util.List;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.tiles.Region;
import org.leafsink.pipeline.uptake.Totals;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.text.Numbers;

/** The warnings that only the finished maps can give. */
public final class CoverageWarnings {
  private CoverageWarnings() {}

  /**
   * Returns them; {@code zonesAreUsers} says whether the zones are the user's, not counties, and
   * {@code speciesAdvice} follows a warning of forest without plots.
   */
  public static List<Warning> of(
      Totals all, Region region, boolean zonesAreUsers, String speciesAdvice) {
    ZoneTotals totals = all.sums().region();
    List<Warning> warnings = new ArrayList<>();
    if (all.sums().cellsInSeveralZones() > 0 && zonesAreUsers) {
      warnings.add(
          Warning.Kind.DOUBTFUL.of(
              Numbers.whole((double) all.sums().cellsInSeveralZones())
                  + " cells lie in more than one zone, so the zones add up to more than the"
                  + " region."));
    }
    long shapeless =
        region.features().stream().filter(feature -> feature.geometry().isEmpty()).count();
    if (shapeless > 0) {
      warnings.add(
          Warning.Kind.UNUSED.of(
              "region.boundary has "
                  + Numbers.count(shapeless, "feature")
                  + " without a polygon, left out of the region."));
    }
    double forest = totals.forestKm2();
    if (forest == 0) {
      warnings.add(
          Warning.Kind.DOUBTFUL.of(
              "The region has no forest. Check land_cover.forest_classes against the file's"
                  + " legend."));
    }
    long uncovered = totals.cells(Status.NO_LAND_COVER);
    double uncoveredShare = (double) uncovered / (double) totals.cells();
    if (uncoveredShare > 0.05) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              "Land cover is missing for "
                  + Numbers.digits(100 * uncoveredShare, 2)
                  + " % of the region; any forest there is not counted."));
    }
    for (Status status : Status.OF_FOREST_WITHOUT_VALUE) {
      if (totals.forestKm2(status) > 0.05 * forest) {
        warnings.add(
            Warning.Kind.INCOMPLETE.of(
                Numbers.digits(100 * totals.forestKm2(status) / forest, 2)
                    + " % of the forest has "
                    + status.label()
                    + ", and is missing from the totals."
                    + (status == Status.NO_LAI
                        ? " MODIS has none in towns; lai.fill_within_km can borrow it."
                        : status == Status.NO_PLOT ? speciesAdvice : "")));
      }
    }
    return warnings;
  }
}
