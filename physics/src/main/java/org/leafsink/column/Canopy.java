package org.leafsink.column;

import java.util.ArrayList;
import java.util.List;

/** An overstory above an understory, with the leaf profiles of Wolfe and Thornton (2011). */
public record Canopy(
    double heightM,
    double understoryHeightM,
    double lai,
    double understoryLai,
    double leafWidthCm,
    double understoryLeafWidthCm,
    double extinction) {
  private static final double WEIBULL_SCALE = 0.6;
  private static final double WEIBULL_SHAPE = 3.6;

  /** Returns the leaf area above a height: a Weibull curve over a parabola. */
  double laiAbove(double levelM) {
    return overstoryAbove(levelM) + understoryAbove(levelM);
  }

  double overstoryAbove(double levelM) {
    return lai * weibull(Math.max(0, 1 - levelM / heightM)) / weibull(1);
  }

  double understoryAbove(double levelM) {
    double within = Math.min(1, levelM / understoryHeightM);
    return understoryLai * (1 - within * within * (3 - 2 * within));
  }

  private static double weibull(double depth) {
    return -StrictMath.expm1(-StrictMath.pow(depth / WEIBULL_SCALE, WEIBULL_SHAPE));
  }

  /**
   * The leaves of one box.
   *
   * @param laiAbove the leaf area above the middle one of them
   * @param understoryShare of them that lie below the understory's height
   */
  record Slice(double depthCm, double lai, double laiAbove, double understoryShare) {
    /** Returns the sum over its leaves of something that differs between the two storeys. */
    double total(double perUnderstoryLai, double perOverstoryLai) {
      return lai * (understoryShare * perUnderstoryLai + (1 - understoryShare) * perOverstoryLai);
    }
  }

  /** Cuts the canopy at those of some rising heights that are within it. */
  List<Slice> slices(List<Double> topsM) {
    List<Slice> slices = new ArrayList<>();
    double bottom = 0;
    for (double top : topsM) {
      if (top <= heightM) {
        double sliceLai = laiAbove(bottom) - laiAbove(top);
        double low = Math.max(0, laiAbove(bottom) - laiAbove(Math.min(top, understoryHeightM)));
        slices.add(
            new Slice(
                100 * (top - bottom),
                sliceLai,
                laiAbove(top) + sliceLai / 2,
                sliceLai > 0 ? low / sliceLai : 0));
      }
      bottom = top;
    }
    return slices;
  }
}
