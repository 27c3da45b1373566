package org.leafsink.column;

import org.leafsink.physics.Air;
import org.leafsink.physics.FluxUnit;

/**
 * One gas that leaves emit, after Wolfe and Thornton (2011).
 *
 * @param species its number in the network
 * @param carbons in one molecule
 * @param basalUgCPerGH micrograms of carbon from a gram of dry leaf in an hour
 * @param betaPerK for the response to temperature alone
 */
public record Emission(
    int species,
    int carbons,
    SteadySite.Storeys basalUgCPerGH,
    Response response,
    SteadySite.Storeys betaPerK) {
  private static final double CARBON_G_PER_MOL = 12.011;

  /** How emission follows light and warmth. */
  public enum Response {
    ISOPRENE,
    MBO,
    /** As for monoterpenes, which evaporate from stores. */
    TEMPERATURE
  }

  /** Returns the molecules per cm² of ground per second from some g/m² of dry leaf. */
  double perCm2S(SteadySite.Storeys leafGPerM2, double ppfd, double laiAbove, double temperatureK) {
    double ugCPerM2H =
        basalUgCPerGH.overstory()
                * leafGPerM2.overstory()
                * activity(ppfd, laiAbove, temperatureK, betaPerK.overstory())
            + basalUgCPerGH.understory()
                * leafGPerM2.understory()
                * activity(ppfd, laiAbove, temperatureK, betaPerK.understory());
    return FluxUnit.MOLECULES.from(1000 * ugCPerM2H / (CARBON_G_PER_MOL * carbons) / 3600);
  }

  private double activity(double ppfd, double laiAbove, double temperatureK, double beta) {
    return switch (response) {
      case ISOPRENE -> Foliage.warmed(Foliage.lit(ppfd, laiAbove, 0.001, 1.42), temperatureK);
      case MBO -> {
        double molPerKj = (1.0 / 312 - 1 / temperatureK) / (Air.GAS_CONSTANT_J_PER_MOL_K / 1000);
        yield Foliage.lit(ppfd, laiAbove, 0.0011, 1.37)
            * 1.45
            * 154
            * StrictMath.exp(131 * molPerKj)
            / (154 - 131 * (1 - StrictMath.exp(154 * molPerKj)));
      }
      case TEMPERATURE -> StrictMath.exp(beta * (temperatureK - Air.FREEZING_K - 30));
    };
  }
}
