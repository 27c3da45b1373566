package org.leafsink.pipeline.layers.no2;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafsink.jobs.Workers;
import org.leafsink.monitors.HoursOfDay;
import org.leafsink.raster.Band;

/** A model field's mean day over some dates, in each pixel under the region. */
final class ModelDay {
  private static final int HOURS = 24;

  /** No time of day stands for more than this around it. */
  private static final double LONGEST_STEP_H = 3;

  private final ModelPixels pixels;

  /** By time of day in UTC. A field without times has one entry, which stands for all hours. */
  private final SortedMap<LocalTime, float[]> means = new TreeMap<>();

  private final double stepH;

  ModelDay(List<Band> bands, ModelPixels pixels, Workers workers) {
    this.pixels = pixels;
    // Means of days and months are stamped at their start or their middle.
    boolean timed =
        !bands.stream()
            .map(ModelDay::timeOf)
            .allMatch(List.of(LocalTime.MIDNIGHT, LocalTime.NOON)::contains);
    SortedMap<LocalTime, List<Band>> byTime =
        bands.stream()
            .collect(
                Collectors.groupingBy(
                    band -> timed ? timeOf(band) : LocalTime.NOON,
                    TreeMap::new,
                    Collectors.toList()));
    List<LocalTime> times = List.copyOf(byTime.keySet());
    List<float[]> found = workers.map(List.copyOf(byTime.values()), this::mean);
    IntStream.range(0, times.size()).forEach(i -> means.put(times.get(i), found.get(i)));
    stepH =
        times.size() == 1
            ? HOURS
            : IntStream.range(1, times.size())
                .mapToDouble(i -> hour(times.get(i)) - hour(times.get(i - 1)))
                .reduce(LONGEST_STEP_H, Math::min);
  }

  private static LocalTime timeOf(Band band) {
    LocalDateTime time = band.time();
    return time == null ? LocalTime.NOON : time.toLocalTime();
  }

  private static double hour(LocalTime time) {
    return time.toSecondOfDay() / 3600.0;
  }

  private float[] mean(List<Band> bands) {
    double[] sums = new double[pixels.count()];
    int[] counts = new int[sums.length];
    for (Band band : bands) {
      float[] values = pixels.read(band);
      for (int pixel = 0; pixel < sums.length; pixel++) {
        if (!Float.isNaN(values[pixel])) {
          sums[pixel] += values[pixel];
          counts[pixel]++;
        }
      }
    }
    float[] mean = new float[sums.length];
    for (int pixel = 0; pixel < sums.length; pixel++) {
      mean[pixel] = (float) (sums[pixel] / counts[pixel]);
    }
    return mean;
  }

  /** Returns whether it tells the hours of the day apart. */
  boolean hasHours() {
    return means.size() > 1;
  }

  /**
   * Returns a pixel's mean in each hour of its mean solar time; NaN where no time falls. Each time
   * stands for one step around it.
   */
  double[] bySolarHour(int pixel) {
    double[] sums = new double[HOURS];
    double[] weights = new double[HOURS];
    means.forEach(
        (time, values) -> {
          double from = hour(time) + pixels.longitude(pixel) / 15 - stepH / 2;
          for (int hour = (int) Math.floor(from); hour < from + stepH; hour++) {
            double shared = Math.min(from + stepH, hour + 1) - Math.max(from, hour);
            sums[Math.floorMod(hour, HOURS)] += shared * values[pixel];
            weights[Math.floorMod(hour, HOURS)] += shared;
          }
        });
    Arrays.setAll(sums, hour -> sums[hour] / weights[hour]);
    return sums;
  }

  /** Returns each pixel's mean over those of some hours that it has; NaN if it has none. */
  double[] over(HoursOfDay hours) {
    double[] over = new double[pixels.count()];
    for (int pixel = 0; pixel < over.length; pixel++) {
      double[] day = bySolarHour(pixel);
      double weight = 0;
      for (int hour = 0; hour < HOURS; hour++) {
        if (!Double.isNaN(day[hour])) {
          over[pixel] += hours.weights().get(hour) * day[hour];
          weight += hours.weights().get(hour);
        }
      }
      over[pixel] /= weight;
    }
    return over;
  }
}
