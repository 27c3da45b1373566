package org.leafsink.column;

import java.util.List;
import java.util.Map;

/**
 * The column at the end of a steady run. Arrays are by the species of its network.
 *
 * @param levels the boxes from the ground up
 * @param gainsNmolPerM2S for each term, by box and species, during the last step
 * @param airMolPerM3 in each box
 * @param canopyBoxes how many of the boxes hold leaves
 * @param nitrogenDroppedNmolPerM2S by reactions that do not balance, as a mean over the run
 * @param nitrogenImbalance over the whole run: nitrogen unaccounted for, over all that came in
 */
public record ColumnState(
    List<ColumnDay.Level> levels,
    Map<Term, double[][]> gainsNmolPerM2S,
    double[] airMolPerM3,
    int canopyBoxes,
    double nitrogenDroppedNmolPerM2S,
    double nitrogenImbalance) {
  /**
   * The parts of a flux. Each is positive where it adds to the upward flux, and those of the boxes
   * below a height add up to the flux there.
   */
  public enum Term {
    EMISSION,
    DEPOSITION,
    CHEMISTRY,
    ADVECTION,
    /** What the air gives up as its concentration falls. */
    STORAGE
  }
}
