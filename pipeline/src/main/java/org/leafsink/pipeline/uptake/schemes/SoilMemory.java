package org.leafsink.pipeline.uptake.schemes;

import java.util.Optional;
import org.leafsink.leaf.SoilBucket;
import org.leafsink.pipeline.layers.Limit;

/**
 * Emberson's leaves over a soil that dries. A cell remembers the share of its capacity that is
 * left.
 */
record SoilMemory(EmbersonScheme scheme, float[] lai, GivenWeather given) implements Memory {
  @Override
  public double start() {
    return 1;
  }

  @Override
  public Limit limit() {
    return Limit.DRY_SOIL;
  }

  double capacityMm(int cell) {
    return given.soilCapacityMm(cell);
  }

  @Override
  public double shown(int cell, double state) {
    return state * capacityMm(cell);
  }

  /**
   * Returns the water that a velocity of 1 m/s draws in an hour, with the gaps that the hour stands
   * for.
   */
  static double demandMm(SiteHours hours, int index) {
    Hour hour = hours.hour(index);
    return SoilBucket.transpiredMm(1, hour.vpdKpa(), hour.celsius(), hours.standsForS(index));
  }

  @Override
  public Remembering response(int cell, double state) {
    SoilBucket soil = new SoilBucket(capacityMm(cell));
    return new Remembering() {
      private double waterMm = state * soil.capacityMm();

      @Override
      public double opening(Hour hour) {
        return scheme.light(hour, lai[cell])
            * scheme
                .plant()
                .stress(
                    scheme.plant().airFactor(hour.celsius(), hour.vpdKpa()), soil.factor(waterMm));
      }

      @Override
      public void pass(SiteHours hours, int index, double velocityMPerS) {
        waterMm = soil.after(waterMm, hours.rainMm(index), velocityMPerS * demandMm(hours, index));
      }

      @Override
      public double state() {
        return waterMm / soil.capacityMm();
      }
    };
  }

  @Override
  public Optional<Summation> shortcut(ForestSpan forest, SpanSums without) {
    return Optional.of(new SharedSoils(this, forest, without));
  }
}
