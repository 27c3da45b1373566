package org.leafsink.tiff;

import java.io.Serializable;

/**
 * Exact statistics of the values that are not NaN.
 *
 * @param squares the sum of squared differences from the mean
 */
public record Statistics(long count, double min, double max, double mean, double squares)
    implements Serializable {
  static final Statistics NONE =
      new Statistics(0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0);

  static Statistics of(float[] values) {
    int count = 0;
    float first = 0;
    float min = Float.POSITIVE_INFINITY;
    float max = Float.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    for (float value : values) {
      if (!Float.isNaN(value)) {
        if (count++ == 0) {
          first = value;
        }
        min = value < min ? value : min;
        max = value > max ? value : max;
        // Sums about the first value keep a nearly constant map from cancelling.
        double difference = (double) value - first;
        sum += difference;
        squares += difference * difference;
      }
    }
    return count == 0
        ? NONE
        : new Statistics(
            count, min, max, first + sum / count, Math.max(0, squares - sum * sum / count));
  }

  Statistics and(Statistics other) {
    if (count == 0 || other.count == 0) {
      return count == 0 ? other : this;
    }
    long total = count + other.count;
    double step = other.mean - mean;
    return new Statistics(
        total,
        Math.min(min, other.min),
        Math.max(max, other.max),
        mean + step * other.count / total,
        squares + other.squares + step * step * count * other.count / total);
  }

  double standardDeviation() {
    return Math.sqrt(squares / count);
  }
}
