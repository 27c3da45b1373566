package org.leafsink.chamber;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.leafsink.physics.Estimate;

/**
 * Cuts a chamber's record where the inlet or the light changes, and averages the last ten minutes
 * of each step that lasts long enough for the bag to settle before them.
 *
 * @param tooShort how many steps were left out for being too short
 */
public record StepFinder(List<Plateau> plateaus, int tooShort) {
  private static final double WINDOW_S = 600;
  private static final double SETTLING_TURNOVERS = 5;

  /** A change must exceed the noise, this share of the level, and this many ppb. */
  private static final double LEAST_SHARE = 0.04;

  private static final double LEAST_PPB = 0.02;

  /** Keeps a record without noise from giving a step infinite weight. */
  private static final double LEAST_SD_PPB = 1e-4;

  /** One row of a record; the optional values are NaN where it lacks them. */
  public record Sample(
      double timeS,
      double inPpb,
      double outPpb,
      double waterIn,
      double waterOut,
      double leafC,
      boolean light) {}

  /** Finds the steps of samples that are in order of time. */
  public static StepFinder of(List<Sample> samples, Chamber chamber) {
    double[] inlet = samples.stream().mapToDouble(Sample::inPpb).toArray();
    double noise =
        6
            * StatUtils.percentile(
                IntStream.range(1, inlet.length)
                    .mapToDouble(i -> Math.abs(inlet[i] - inlet[i - 1]))
                    .toArray(),
                50);
    List<Plateau> plateaus = new ArrayList<>();
    int tooShort = 0;
    int start = 0;
    double sum = 0;
    for (int i = 0; i <= inlet.length; i++) {
      double level = sum / (i - start);
      double here = i < inlet.length ? medianAround(inlet, i) : Double.NaN;
      if (i > start
          && (i == inlet.length
              || Math.abs(here - level) > Math.max(noise, Math.max(LEAST_PPB, LEAST_SHARE * level))
              || breaks(samples.get(i - 1), samples.get(i)))) {
        List<Sample> step = samples.subList(start, i);
        double lengthS =
            (step.get(step.size() - 1).timeS() - step.get(0).timeS())
                * step.size()
                / Math.max(1, step.size() - 1);
        if (lengthS >= WINDOW_S + SETTLING_TURNOVERS * chamber.turnoverS() - 1e-6) {
          plateaus.add(plateau(step));
        } else if (step.size() > 3 && lengthS >= 60) {
          // Anything briefer is the inlet on its way from one level to the next.
          tooShort++;
        }
        start = i;
        sum = 0;
      }
      sum += here;
    }
    return new StepFinder(plateaus, tooShort);
  }

  /** A running median passes a step unchanged and ignores a spike. */
  private static double medianAround(double[] values, int at) {
    double[] near =
        Arrays.copyOfRange(values, Math.max(0, at - 2), Math.min(values.length, at + 3));
    Arrays.sort(near);
    return near[near.length / 2];
  }

  private static boolean breaks(Sample before, Sample after) {
    return before.light() != after.light() || after.timeS() - before.timeS() >= WINDOW_S;
  }

  private static Plateau plateau(List<Sample> step) {
    double endS = step.get(step.size() - 1).timeS();
    List<Sample> window = step.stream().filter(sample -> sample.timeS() > endS - WINDOW_S).toList();
    return new Plateau(
        step.get(0).timeS(),
        endS,
        step.get(0).light(),
        spread(window, Sample::inPpb),
        spread(window, Sample::outPpb),
        mean(window, Sample::waterIn),
        mean(window, Sample::waterOut),
        mean(window, Sample::leafC));
  }

  private static double mean(List<Sample> window, ToDoubleFunction<Sample> signal) {
    return window.stream()
        .mapToDouble(signal)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static Estimate spread(List<Sample> window, ToDoubleFunction<Sample> signal) {
    double[] values = window.stream().mapToDouble(signal).toArray();
    return new Estimate(
        StatUtils.mean(values), Math.max(LEAST_SD_PPB, Math.sqrt(StatUtils.variance(values))));
  }
}
