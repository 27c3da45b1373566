package org.leafsink.weather;

import java.util.EnumMap;
import java.util.Map;
import org.leafsink.physics.Unit;

/** The units of rain, which products give as a depth or as a mass on an area. */
public final class Rain {
  private static final double WATER_KG_PER_M3 = 1000;

  private Rain() {}

  /** Returns a unit such as kg/m²/s as one of depth, here mm/s. Any other stays as it is. */
  public static Unit asDepth(Unit unit) {
    if (unit.powers().getOrDefault(Unit.Base.KILOGRAM, 0) != 1
        || unit.powers().getOrDefault(Unit.Base.METRE, 0) != -2) {
      return unit;
    }
    Map<Unit.Base, Integer> powers = new EnumMap<>(unit.powers());
    powers.remove(Unit.Base.KILOGRAM);
    powers.put(Unit.Base.METRE, 1);
    return new Unit(unit.factor() / WATER_KG_PER_M3, 0, powers, Unit.Ratio.UNSTATED, false);
  }

  /**
   * Returns each row's rain from a gauge's running total. It is NaN where that is unknown or was
   * reset.
   */
  static double[] fromRunningTotal(double[] totals) {
    double[] rain = new double[totals.length];
    double last = Double.NaN;
    for (int i = 0; i < rain.length; i++) {
      rain[i] = totals[i] >= last ? totals[i] - last : Double.NaN;
      last = Double.isNaN(totals[i]) ? last : totals[i];
    }
    return rain;
  }
}
