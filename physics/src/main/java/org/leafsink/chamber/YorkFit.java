package org.leafsink.chamber;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.leafsink.physics.Estimate;

/**
 * The straight line y = a + b·x through points with errors in both coordinates, by the iteration of
 * York et al. (2004). It is the weighted orthogonal distance fit. Its errors are not scaled by χ².
 */
public record YorkFit(Estimate intercept, Estimate slope, double covariance, double chiSquared) {
  private static final int MOST_STEPS = 500;

  /** A point, with the covariance of the errors of its two coordinates. */
  public record Point(Estimate x, Estimate y, double covariance) {
    double weight(double b) {
      return 1 / (y.sd() * y.sd() + b * b * x.sd() * x.sd() - 2 * b * covariance);
    }

    /** Returns how far the point's adjusted abscissa lies from the weighted mean. */
    double beta(double b, double meanX, double meanY) {
      double u = x.value() - meanX;
      double v = y.value() - meanY;
      return weight(b) * (u * y.sd() * y.sd() + b * v * x.sd() * x.sd() - (b * u + v) * covariance);
    }
  }

  /** Fits three or more points; empty if their x do not differ or the iteration does not settle. */
  public static Optional<YorkFit> of(List<Point> points) {
    double centreX = sum(points, p -> p.x().value()) / points.size();
    double slope =
        sum(points, p -> (p.x().value() - centreX) * p.y().value())
            / sum(points, p -> Math.pow(p.x().value() - centreX, 2));
    for (int step = 0; step < MOST_STEPS && points.size() >= 3 && Double.isFinite(slope); step++) {
      double b = slope;
      double total = sum(points, p -> p.weight(b));
      double meanX = sum(points, p -> p.weight(b) * p.x().value()) / total;
      double meanY = sum(points, p -> p.weight(b) * p.y().value()) / total;
      slope =
          sum(points, p -> p.weight(b) * p.beta(b, meanX, meanY) * (p.y().value() - meanY))
              / sum(points, p -> p.weight(b) * p.beta(b, meanX, meanY) * (p.x().value() - meanX));
      if (Math.abs(slope - b) <= 1e-12 * Math.abs(b) + 1e-18) {
        double a = meanY - b * meanX;
        double shift = sum(points, p -> p.weight(b) * p.beta(b, meanX, meanY)) / total;
        double variance =
            1 / sum(points, p -> p.weight(b) * Math.pow(p.beta(b, meanX, meanY) - shift, 2));
        double m = meanX + shift;
        return Optional.of(
            new YorkFit(
                new Estimate(a, Math.sqrt(1 / total + m * m * variance)),
                new Estimate(b, Math.sqrt(variance)),
                -m * variance,
                sum(
                    points,
                    p -> p.weight(b) * Math.pow(p.y().value() - a - b * p.x().value(), 2))));
      }
    }
    return Optional.empty();
  }

  private static double sum(List<Point> points, ToDoubleFunction<Point> term) {
    return points.stream().mapToDouble(term).sum();
  }

  /** Returns the x at which the line crosses zero. */
  public Estimate root() {
    double root = -intercept.value() / slope.value();
    return new Estimate(
        root,
        Math.sqrt(
                Math.pow(intercept.sd(), 2)
                    + Math.pow(root * slope.sd(), 2)
                    + 2 * root * covariance)
            / Math.abs(slope.value()));
  }
}
