package org.leafsink.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafsink.chamber.YorkFit;
import org.leafsink.physics.Estimate;
import org.leafsink.physics.Leaf;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.view.Scale;
import org.leafsink.view.Templates;

/** Draws a chamber study's fits as one SVG, a panel for each. */
final class FitDrawing {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 350;

  private FitDrawing() {}

  static String svg(ChamberStudy study, String label) {
    List<Map<String, Object>> panels = new ArrayList<>();
    if (!study.days().isEmpty()) {
      Estimate resistance = study.mesophyllSPerCm();
      panels.add(
          panel(
              "Mesophyll resistance",
              ChamberStudy.shown(resistance) + " s/cm, without outliers",
              "conductance to NO2, cm/s",
              "Vd, cm/s",
              study.days().stream()
                  .map(
                      day ->
                          new YorkFit.Point(
                              new Estimate(day.conductanceCmPerS(), 0), day.vdCmPerS(), 0))
                  .toList(),
              g -> Leaf.vdCmPerS(g, Double.isNaN(resistance.value()) ? 0 : resistance.value())));
    }
    for (ChamberStudy.Fitted period : study.periods()) {
      YorkFit line = period.fit().line();
      panels.add(
          panel(
              period.title(),
              "Vd "
                  + ChamberStudy.shown(period.fit().vdCmPerS())
                  + " cm/s"
                  + (study.isOutlier(period) ? ", an outlier" : ""),
              "outlet NO2, ppb",
              "flux, ppb cm/s",
              period.fit().points(),
              x -> line.intercept().value() + line.slope().value() * x));
    }
    int across = Math.min(3, panels.size());
    IntStream.range(0, panels.size())
        .forEach(
            i ->
                panels
                    .get(i)
                    .putAll(Json.object("left", i % across * WIDTH, "top", i / across * HEIGHT)));
    return Templates.fill(
        FitDrawing.class,
        "fits.mustache",
        Json.object(
            "width",
            across * WIDTH,
            "height",
            ((panels.size() - 1) / across + 1) * HEIGHT,
            "label",
            label,
            "panels",
            panels));
  }

  /** An axis with round ends that takes in zero, between two pixels. */
  private record Axis(double min, double max, double step, int from, int to) {
    static Axis around(List<Estimate> values, int from, int to) {
      double low =
          Math.min(0, values.stream().mapToDouble(v -> v.value() - v.sd()).min().orElseThrow());
      double high =
          Math.max(0, values.stream().mapToDouble(v -> v.value() + v.sd()).max().orElseThrow());
      double step = Scale.round(Math.max(high - low, 1e-6) / 6, true);
      return new Axis(low - step / 10, Math.ceil(high / step) * step, step, from, to);
    }

    String pixel(double value) {
      return Numbers.format("%.1f", from + (value - min) / (max - min) * (to - from));
    }

    List<Map<String, Object>> ticks() {
      return IntStream.rangeClosed((int) Math.ceil(min / step), (int) Math.rint(max / step))
          .mapToObj(i -> Json.object("at", pixel(i * step), "text", Numbers.digits(i * step, 4)))
          .toList();
    }
  }

  private static Map<String, Object> panel(
      String title,
      String result,
      String xName,
      String yName,
      List<YorkFit.Point> points,
      DoubleUnaryOperator curve) {
    Axis x = Axis.around(points.stream().map(YorkFit.Point::x).toList(), 80, 460);
    Axis y = Axis.around(points.stream().map(YorkFit.Point::y).toList(), 290, 60);
    double last = points.stream().mapToDouble(point -> point.x().value()).max().orElseThrow();
    return Json.object(
        "title",
        title,
        "result",
        result,
        "xName",
        xName,
        "yName",
        yName,
        "xTicks",
        x.ticks(),
        "yTicks",
        y.ticks(),
        "curve",
        IntStream.rangeClosed(0, 40)
            .mapToDouble(i -> last * i / 40)
            .mapToObj(at -> x.pixel(at) + "," + y.pixel(curve.applyAsDouble(at)))
            .collect(Collectors.joining(" ")),
        "points",
        points.stream()
            .map(
                p ->
                    Json.object(
                        "x",
                        x.pixel(p.x().value()),
                        "y",
                        y.pixel(p.y().value()),
                        "x0",
                        x.pixel(p.x().value() - p.x().sd()),
                        "x1",
                        x.pixel(p.x().value() + p.x().sd()),
                        "y0",
                        y.pixel(p.y().value() - p.y().sd()),
                        "y1",
                        y.pixel(p.y().value() + p.y().sd())))
            .toList());
  }
}
