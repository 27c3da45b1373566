package org.leafsink.pipeline.monitors;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.leafsink.text.Numbers;

/**
 * What the monitors say of a run.
 *
 * @param factor the {@code no2.factor} that would bring the day map to the rural monitors' mean
 * @param factorWithoutModel the same for a column that is spread evenly, if a model gave the
 *     profile
 * @param nightFactor the rural monitors' night over their day
 * @param shareBeyondKm of the uptake, the share farther than each of some km from any monitor
 * @param ruralDayPpb the rural sites' mean in each hour of mean solar time, or none
 * @param otherDayPpb that of the other sites
 */
public record MonitorSummary(
    Optional<Ratio> factor,
    Optional<Ratio> factorWithoutModel,
    Optional<Ratio> nightFactor,
    Map<Integer, Double> shareBeyondKm,
    List<Double> ruralDayPpb,
    List<Double> otherDayPpb) {
  /** Fewer sites than this suggest nothing. */
  public static final int LEAST_SITES = 3;

  /** A ratio of two means over some sites, with a 90 % interval from resampling the sites. */
  public record Ratio(double value, double low, double high, int sites) {
    private static final int DRAWS = 2000;

    static <T> Optional<Ratio> of(
        List<T> sites, ToDoubleFunction<T> above, ToDoubleFunction<T> below) {
      ToDoubleFunction<List<T>> ratio =
          some -> some.stream().mapToDouble(above).sum() / some.stream().mapToDouble(below).sum();
      double value = ratio.applyAsDouble(sites);
      if (sites.size() < LEAST_SITES || !(value > 0 && Double.isFinite(value))) {
        return Optional.empty();
      }
      Random random = new Random(1);
      double[] drawn =
          IntStream.range(0, DRAWS)
              .mapToDouble(
                  unused ->
                      ratio.applyAsDouble(
                          sites.stream()
                              .map(site -> sites.get(random.nextInt(sites.size())))
                              .toList()))
              .sorted()
              .toArray();
      return Optional.of(
          new Ratio(value, drawn[DRAWS / 20], drawn[DRAWS - 1 - DRAWS / 20], sites.size()));
    }

    /** Returns it in words, with what its interval covers. */
    public String inWords() {
      return Numbers.digits(value, 3)
          + " (90 % interval "
          + Numbers.digits(low, 3)
          + " to "
          + Numbers.digits(high, 3)
          + ", for the choice of sites only)";
    }
  }
}
