package org.leafsink.pipeline.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.leafsink.pipeline.layers.Colours;
import org.leafsink.pipeline.layers.Ramp;
import org.leafsink.text.Numbers;

/** From values to positions along a ramp. Values beyond its ends take the end colours. */
public record Scale(Ramp ramp, boolean logarithmic, double min, double max) {
  /** Returns the scale that suits the colours and values of some maps together. */
  static Scale of(Colours colours, List<Distribution> values) {
    if (colours instanceof Colours.Change change) {
      return ofChange(values, change == Colours.Change.RATIO);
    }
    Colours.Gradient gradient =
        colours instanceof Colours.Gradient given ? given : Colours.Gradient.LINEAR;
    return fitting(gradient.ramp(), values, gradient.mayBeLogarithmic());
  }

  /**
   * Returns it between other ends, logarithmic if its colours allow that and they are more than
   * tenfold apart.
   */
  Scale between(double low, double high, Colours colours) {
    return new Scale(
        ramp,
        colours instanceof Colours.Gradient candidate
            && candidate.mayBeLogarithmic()
            && low > 0
            && high > 10 * low,
        low,
        high);
  }

  /** Spans most of the positive values, logarithmically if they are more than tenfold apart. */
  private static Scale fitting(Ramp ramp, List<Distribution> values, boolean mayBeLogarithmic) {
    double low = Distribution.quantile(values, ramp == Ramp.FLUX ? 0.1 : 0.005, mayBeLogarithmic);
    double high =
        Distribution.quantile(values, ramp == Ramp.LIFETIME ? 0.95 : 0.998, mayBeLogarithmic);
    if (!(high > 0 || (low < 0 && !mayBeLogarithmic))) {
      return new Scale(ramp, false, 0, 1);
    }
    if (mayBeLogarithmic && high > 10 * low) {
      double top = Numbers.roundStep(high, true);
      double bottom = Numbers.roundStep(low, false);
      // A few slivers of forest would otherwise stretch the scale over many more decades.
      return ramp == Ramp.LIFETIME
          ? new Scale(ramp, true, bottom, Math.min(top, 1000 * bottom))
          : new Scale(ramp, true, Math.max(bottom, top / 1000), top);
    }
    double step = Numbers.roundStep(Math.max(high - low, Math.abs(high) / 50) / 6, true);
    double bottom = Math.floor(low / step) * step;
    return new Scale(
        ramp, false, bottom, Math.max(bottom + step, Math.ceil(high / step - 1e-6) * step));
  }

  /** Spans most changes, evenly about zero or, for a ratio, about one. */
  private static Scale ofChange(List<Distribution> values, boolean ratio) {
    double low = Distribution.quantile(values, 0.005, false);
    double high = Distribution.quantile(values, 0.995, false);
    if (ratio) {
      double excess = Math.max(high, low > 0 ? 1 / low : 2) - 1;
      double reach =
          excess > 1
              ? Numbers.roundStep(1 + excess, true)
              : 1 + (excess > 0.01 ? Numbers.roundStep(excess, true) : 0.01);
      return new Scale(Ramp.CHANGE, true, 1 / reach, reach);
    }
    double reach = Math.max(-low, high) > 1e-30 ? Numbers.roundStep(Math.max(-low, high), true) : 1;
    return new Scale(Ramp.CHANGE, false, -reach, reach);
  }

  /** Returns a value's position from 0 to 1. */
  public double position(double value) {
    if (!(value > min) || value >= max) {
      return value >= max ? 1 : 0;
    }
    return logarithmic
        ? StrictMath.log(value / min) / StrictMath.log(max / min)
        : (value - min) / (max - min);
  }

  /** Returns the value at a position. */
  public double value(double position) {
    return logarithmic ? min * StrictMath.pow(max / min, position) : min + position * (max - min);
  }

  /** Returns round values from one end to the other, both included. */
  public List<Double> ticks() {
    if (ramp == Ramp.CHANGE) {
      if (logarithmic && max > 2) {
        // Halfway to a ratio of 5 lies 2.24, and a reader looks for 2.
        double half = Numbers.roundStep(Math.sqrt(max), false);
        if (half > 1) {
          return List.of(min, 1 / half, 1.0, half, max);
        }
      }
      return DoubleStream.of(0, 0.25, 0.5, 0.75, 1).map(this::value).boxed().toList();
    }
    List<Double> ticks = new ArrayList<>();
    double step = Numbers.roundStep((max - min) / 7, true);
    for (double tick = min;
        position(tick) < 0.95;
        tick =
            logarithmic
                ? Numbers.roundStep(tick * 1.5, true)
                : (Math.floor(tick / step + 0.5) + 1) * step) {
      ticks.add(tick);
    }
    ticks.add(max);
    return ticks;
  }
}
