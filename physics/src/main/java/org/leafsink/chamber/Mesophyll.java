package org.leafsink.chamber;

import java.util.List;
import org.leafsink.physics.Estimate;
import org.leafsink.physics.Leaf;

/** The mesophyll resistance that best links days' velocities to their conductances (Eq 4.10). */
public final class Mesophyll {
  private static final int MOST_STEPS = 500;

  private Mesophyll() {}

  /** One day's conductance to NO2, taken as exact, and its velocity. */
  public record Day(double conductanceCmPerS, Estimate vdCmPerS) {}

  /** Fits by Gauss and Newton's method. A negative result means that no limit was detected. */
  public static Estimate resistanceSPerCm(List<Day> days) {
    double resistance = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double gradient = 0;
      double curvature = 0;
      for (Day day : days) {
        double modelled = Leaf.vdCmPerS(day.conductanceCmPerS(), resistance);
        double weight = 1 / Math.pow(day.vdCmPerS().sd(), 2);
        gradient += weight * modelled * modelled * (day.vdCmPerS().value() - modelled);
        curvature += weight * Math.pow(modelled, 4);
      }
      resistance -= gradient / curvature;
      if (Math.abs(gradient / curvature) < 1e-10) {
        return new Estimate(resistance, 1 / Math.sqrt(curvature));
      }
    }
    return Estimate.NONE;
  }
}
