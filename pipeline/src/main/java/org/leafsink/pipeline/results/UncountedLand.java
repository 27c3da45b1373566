package org.leafsink.pipeline.results;

import java.util.Map;
import java.util.Optional;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.landcover.ForestStage;
import org.leafsink.pipeline.settings.LandCoverSettings;
import org.leafsink.text.Numbers;

/**
 * The region's land that has a class, but none of the run's forest classes.
 *
 * @param woodyWetlandsKm2 the part of it that is NLCD's woody wetlands; zero in another legend
 */
public record UncountedLand(double km2, double woodyWetlandsKm2, double forestKm2) {
  /** Returns that of a run; empty if there is none, or the record is too early to say. */
  public static Optional<UncountedLand> of(RunRecord record) {
    Map<String, Long> hectares = record.found(StageName.LAND_COVER).leftOut();
    return Optional.ofNullable(hectares.get(ForestStage.OTHER_CLASSES_HA))
        .map(
            other ->
                new UncountedLand(
                    other / 100.0,
                    hectares.getOrDefault(ForestStage.WOODY_WETLANDS_HA, 0L) / 100.0,
                    record.totals().forestKm2()));
  }

  /** Returns it in words that can follow "leave out". */
  public String inWords() {
    String all = Numbers.amount(km2) + " km2 of other classes";
    return woodyWetlandsKm2 == 0
        ? all + ", with any trees there"
        : all
            + ", with "
            + Numbers.amount(woodyWetlandsKm2)
            + " km2 of woody wetlands (class "
            + LandCoverSettings.WOODY_WETLANDS
            + (forestKm2 > 0
                ? "; "
                    + Numbers.digits(100 * woodyWetlandsKm2 / forestKm2, 2)
                    + " % as much as the forest)"
                : ")");
  }
}
