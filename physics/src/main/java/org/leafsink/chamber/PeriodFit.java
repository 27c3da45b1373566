package org.leafsink.chamber;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.distribution.continuous.TDistribution;
import org.leafsink.physics.Estimate;

/**
 * The fit of flux = Vd × (outlet NO2 − compensation point) to one light or dark period (Eq 4.2).
 *
 * @param compensationPpb NaN unless the velocity is significantly above zero
 * @param compensationP the two-sided Student probability of so large a point if there is none
 * @param conductanceCmPerS to NO2, from water vapour; NaN where that is not known
 */
public record PeriodFit(
    List<Plateau> steps,
    List<YorkFit.Point> points,
    YorkFit line,
    Estimate vdCmPerS,
    Estimate compensationPpb,
    double compensationP,
    Estimate conductanceCmPerS) {
  private static final double LEVEL = 0.05;
  private static final double LONGEST_PAUSE_S = 4 * 3600;
  private static final double DAY_S = 24 * 3600;

  /** Groups steps into periods, which end when the light changes, after a pause, or after a day. */
  public static List<List<Plateau>> periods(List<Plateau> steps) {
    List<List<Plateau>> periods = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= steps.size(); i++) {
      if (i == steps.size()
          || steps.get(i).light() != steps.get(first).light()
          || steps.get(i).startS() - steps.get(i - 1).endS() > LONGEST_PAUSE_S
          || steps.get(i).startS() - steps.get(first).startS() >= DAY_S) {
        periods.add(steps.subList(first, i));
        first = i;
      }
    }
    return periods;
  }

  /** Fits a period; empty with fewer than three steps, or if its levels do not differ. */
  public static Optional<PeriodFit> of(List<Plateau> steps, Chamber chamber) {
    List<YorkFit.Point> points = steps.stream().map(chamber::point).toList();
    return YorkFit.of(points)
        .map(
            line -> {
              boolean takesUp =
                  line.slope().value() > 0 && probability(line.slope(), steps.size()) < LEVEL;
              Estimate root = takesUp ? line.root() : Estimate.NONE;
              return new PeriodFit(
                  steps,
                  points,
                  line,
                  chamber.vdCmPerS(line.slope()),
                  root,
                  takesUp ? probability(root, steps.size()) : Double.NaN,
                  chamber.conductanceCmPerS(steps));
            });
  }

  private static double probability(Estimate estimate, int points) {
    return 2
        * new TDistribution(points - 2)
            .cumulativeProbability(-Math.abs(estimate.value() / estimate.sd()));
  }

  /** Returns whether the light was on. */
  public boolean light() {
    return steps.get(0).light();
  }

  /** Returns whether there is a positive compensation point, significant at the 5 % level. */
  public boolean hasCompensationPoint() {
    return compensationPpb.value() > 0 && compensationP < LEVEL;
  }
}
