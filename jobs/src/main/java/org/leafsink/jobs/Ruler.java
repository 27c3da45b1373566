package org.leafsink.jobs;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/**
 * A chart's axis between two pixels. On a logarithmic one, the ends and the step are in decades.
 */
record Ruler(boolean logarithmic, double min, double max, double step, int from, int to) {
  private static final int LETTER_PIXELS = 9;

  static Ruler around(Chart.Axis axis, DoubleStream values, int from, int to) {
    List<String> marks = axis.marks();
    if (!marks.isEmpty()) {
      double room = Math.abs(to - from) / (LETTER_PIXELS * (marks.get(0).length() + 0.5));
      return new Ruler(false, -0.5, marks.size() - 0.5, Math.ceil(marks.size() / room), from, to);
    }
    Chart.Scaling scaling = axis.scaling();
    java.util.DoubleSummaryStatistics all = values.summaryStatistics();
    if (scaling == Chart.Scaling.HOURS) {
      return new Ruler(false, 0, 24, 6, from, to);
    }
    if (scaling == Chart.Scaling.LOGARITHMIC && all.getCount() > 0) {
      double low = Math.floor(StrictMath.log10(all.getMin()) + 1e-9);
      double high = Math.max(low + 1, Math.ceil(StrictMath.log10(all.getMax()) - 1e-9));
      return new Ruler(true, low, high, Math.ceil((high - low) / 7), from, to);
    }
    double low = Math.min(0, all.getMin());
    double high = Math.max(0, all.getMax());
    double step = Numbers.roundStep((high - low > 1e-30 ? high - low : 1) / 6, true);
    return new Ruler(
        false,
        low - step / 10,
        Math.max(Math.ceil(high / step), low < 0 ? 0 : 1) * step,
        step,
        from,
        to);
  }

  String pixel(double value) {
    double along = logarithmic ? StrictMath.log10(value) : value;
    return Numbers.format("%.1f", from + (along - min) / (max - min) * (to - from));
  }

  List<Map<String, Object>> ticks(List<String> marks) {
    return IntStream.rangeClosed((int) Math.ceil(min / step), (int) Math.floor(max / step + 1e-9))
        .mapToDouble(i -> logarithmic ? StrictMath.pow(10, i * step) : i * step)
        .mapToObj(
            value ->
                Json.object(
                    "at",
                    pixel(value),
                    "text",
                    marks.isEmpty() ? Numbers.digits(value, 4) : marks.get((int) value)))
        .toList();
  }
}
