package org.leafsink.column;

import java.util.List;
import java.util.Map;
import org.leafsink.leaf.Cafe;

/**
 * All that a run under steady conditions needs, as in the CAFE model of Wolfe and Thornton (2011).
 * Species are given by their numbers in the network.
 *
 * @param topsM of the boxes; the canopy's height is one of them
 * @param mixing whose midday friction velocity holds throughout
 * @param photolysisFactor scales every photolysis frequency
 * @param initialPpb also what each gas relaxes to; any other starts at zero, and relaxes to it
 * @param stepS divides a minute
 */
public record SteadySite(
    Canopy canopy,
    List<Double> topsM,
    Weather weather,
    Mixing mixing,
    Aloft aloft,
    ReactionNetwork network,
    double photolysisFactor,
    Sources sources,
    Map<Integer, Cafe.Solute> deposited,
    Map<Integer, Double> initialPpb,
    double advectionPerH,
    int minutes,
    double stepS) {
  /**
   * The air and the light. Temperature is linear between two heights and on to the ground, and
   * adiabatic above them. Stomata feel the upper temperature.
   *
   * @param pressureHpa at the ground
   */
  public record Weather(
      double pressureHpa,
      double zenithDeg,
      double ppfdUmolPerM2S,
      double waterMmolPerMol,
      double vpdKpa,
      Reading lower,
      Reading upper) {
    double temperatureC(double heightM) {
      double slope =
          heightM > upper.heightM
              ? -Box.LAPSE_K_PER_M
              : (upper.temperatureC - lower.temperatureC) / (upper.heightM - lower.heightM);
      return upper.temperatureC + slope * (heightM - upper.heightM);
    }
  }

  /** A temperature at a height. */
  public record Reading(double heightM, double temperatureC) {}

  /** Mixing above a height. It grows as z (1 − z/H)² up to the column's top H, and has a floor. */
  public record Aloft(double fromM, double leastM2PerS) {}

  /**
   * What the forest emits. The soil's NO is that of warm soil, and dry leaf is per area of ground.
   */
  public record Sources(double soilNoNgNPerM2S, Storeys dryLeafGPerM2, List<Emission> leaves) {}

  /** A number for each storey. */
  public record Storeys(double overstory, double understory) {}

  /** Returns the eddy diffusivity at a height. */
  public double diffusivityM2PerS(double heightM) {
    double among =
        mixing.inCanopy(canopy, canopy.laiAbove(heightM), 100 * mixing.middayFrictionMPerS()) / 1e4;
    if (heightM <= aloft.fromM) {
      return among;
    }
    double topM = topsM.get(topsM.size() - 1);
    double room = (topM - heightM) / (topM - aloft.fromM);
    return Math.max(aloft.leastM2PerS, among * heightM / aloft.fromM * room * room);
  }
}
