package org.leafsink.column;

import java.util.List;
import java.util.stream.Stream;
import org.leafsink.leaf.Cafe;
import org.leafsink.leaf.Gas;
import org.leafsink.physics.Air;
import org.leafsink.physics.Leaf;

/** What leaves take up and give off, per one-sided leaf area. */
final class Foliage {
  /** Diffusivities are these over the pressure in torr; resistances are the leaf's own, in s/cm. */
  private record Sink(Compound gas, double torrCm2PerS, double resistanceSPerCm) {}

  private static final List<Sink> WITHOUT_STOMATA =
      List.of(
          new Sink(Compound.O3, 106, 40),
          new Sink(Compound.HNO3, 87, 0),
          new Sink(Compound.H2O2, 116, 0),
          new Sink(Compound.CH2O, 137, 37.7));

  /** Acetaldehyde comes with the VOC, at this share of it. */
  static final double ACETALDEHYDE_PER_VOC = 0.02;

  private Foliage() {}

  /** Returns each compound's deposition velocity in cm/s, as in Delaria and Cohen's program. */
  static double[] velocities(
      double waterCmPerS,
      double mesophyllSPerCm,
      double frictionCmPerS,
      double leafWidthCm,
      double pressureAtm) {
    double[] velocities = new double[Compound.CARRIED.size()];
    Sink no2 =
        new Sink(
            Compound.NO2,
            106,
            1 / Leaf.vdCmPerS(Gas.NO2.conductanceFromWater(waterCmPerS), mesophyllSPerCm));
    Stream.concat(Stream.of(no2), WITHOUT_STOMATA.stream())
        .forEach(
            sink ->
                velocities[sink.gas.index()] =
                    1
                        / (Cafe.boundarySPerCm(
                                sink.torrCm2PerS / (760 * pressureAtm), frictionCmPerS, leafWidthCm)
                            + sink.resistanceSPerCm));
    return velocities;
  }

  /** Returns VOC emission over its basal rate: Guenther's responses to light and to warmth. */
  static double vocActivity(double ppfd, double laiAbove, double temperatureK) {
    return warmed(lit(ppfd, laiAbove, 0.001, 1.41), temperatureK);
  }

  /** Returns Guenther's response to light, given its slope and its ceiling at the canopy's top. */
  static double lit(double ppfd, double laiAbove, double slope, double ceiling) {
    double light = (slope + 0.00085 * laiAbove) * ppfd;
    return ceiling * StrictMath.exp(-0.3 * laiAbove) * light / Math.sqrt(1 + light * light);
  }

  /** Multiplies an activity by Guenther's response to warmth. */
  static double warmed(double activity, double temperatureK) {
    double energy = 303 * Air.GAS_CONSTANT_J_PER_MOL_K * temperatureK;
    return activity
        * StrictMath.exp(95_000 * (temperatureK - 303) / energy)
        / (1 + StrictMath.exp(230_000 * (temperatureK - 314) / energy));
  }
}
