package org.leafsink.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leafsink.text.Json;

/** A panel of lines and dots. Several are drawn together as one SVG. */
public record Chart(String title, String detail, Axis x, Axis y, List<Series> series) {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 390;

  /** Okabe and Ito's colours. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000");

  /** How an axis spans its values. */
  public enum Scaling {
    /** Between round numbers, taking in zero. */
    LINEAR,
    /** Between powers of ten; all values are positive. */
    LOGARITHMIC,
    /** From 0 to 24. */
    HOURS
  }

  /**
   * An axis, whose name includes its unit.
   *
   * @param marks the names of the values 0, 1, 2 and so on, which then set its span; or none
   */
  public record Axis(String name, Scaling scaling, List<String> marks) {
    /** Makes one of numbers. */
    public Axis(String name, Scaling scaling) {
      this(name, scaling, List.of());
    }

    /** Returns a linear one. */
    public static Axis of(String name) {
      return new Axis(name, Scaling.LINEAR);
    }
  }

  /** A point with the ends of its error bars. One that is not finite leaves a gap. */
  public record Point(double x, double y, double left, double right, double low, double high) {
    /** Makes one without bars. */
    public Point(double x, double y) {
      this(x, y, x, x, y, y);
    }

    boolean isFinite() {
      return Double.isFinite(left + right + low + high);
    }
  }

  /** Points that belong together; those with a name are in the key. */
  public record Series(String name, List<Point> points, boolean joined, boolean dotted) {
    /** Returns a line through one point for each item. */
    public static <T> Series line(
        String name, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
      return new Series(
          name,
          items.stream()
              .map(item -> new Point(x.applyAsDouble(item), y.applyAsDouble(item)))
              .toList(),
          true,
          false);
    }

    /** Returns it with a dot at each point. */
    public Series withDots() {
      return new Series(name, points, joined, true);
    }
  }

  /** Draws some charts in rows. A {@code label}, such as "synthetic", shows on each. */
  public static String svg(List<Chart> charts, String label) {
    int across = charts.size() == 4 ? 2 : Math.min(3, charts.size());
    List<Map<String, Object>> panels = new ArrayList<>();
    for (Chart chart : charts) {
      Map<String, Object> panel = chart.panel(label);
      panel.putAll(
          Json.object(
              "left", panels.size() % across * WIDTH, "top", panels.size() / across * HEIGHT));
      panels.add(panel);
    }
    return Templates.fill(
        Chart.class,
        "chart.mustache",
        Json.object(
            "width",
            across * WIDTH,
            "height",
            ((panels.size() - 1) / across + 1) * HEIGHT,
            "panels",
            panels));
  }

  private Map<String, Object> panel(String label) {
    List<Point> all =
        series.stream().flatMap(each -> each.points.stream()).filter(Point::isFinite).toList();
    Ruler across =
        Ruler.around(
            x, all.stream().flatMapToDouble(p -> DoubleStream.of(p.left, p.right)), 80, 460);
    Ruler up =
        Ruler.around(y, all.stream().flatMapToDouble(p -> DoubleStream.of(p.low, p.high)), 290, 60);
    return Json.object(
        "title",
        title,
        "detail",
        label.isEmpty() ? detail : detail + " (" + label + ")",
        "xName",
        x.name,
        "yName",
        y.name,
        "xTicks",
        across.ticks(x.marks),
        "yTicks",
        up.ticks(y.marks),
        "series",
        IntStream.range(0, series.size()).mapToObj(i -> drawn(i, across, up)).toList());
  }

  private Map<String, Object> drawn(int index, Ruler across, Ruler up) {
    Series drawn = series.get(index);
    StringBuilder line = new StringBuilder();
    StringBuilder bars = new StringBuilder();
    List<Map<String, Object>> dots = new ArrayList<>();
    boolean gap = true;
    for (Point p : drawn.points) {
      if (p.isFinite()) {
        String px = across.pixel(p.x);
        String py = up.pixel(p.y);
        line.append(drawn.joined ? (gap ? "M" : "L") + px + " " + py : "");
        if (drawn.dotted) {
          dots.add(Json.object("x", px, "y", py));
          bars.append("M" + across.pixel(p.left) + " " + py + "H" + across.pixel(p.right))
              .append("M" + px + " " + up.pixel(p.low) + "V" + up.pixel(p.high));
        }
      }
      gap = !p.isFinite();
    }
    return Json.object(
        "name",
        drawn.name,
        "colour",
        COLOURS.get(index % COLOURS.size()),
        "line",
        line.toString(),
        "bars",
        bars.toString(),
        "dots",
        dots,
        "keyX",
        80 + index % 3 * 130,
        "keyY",
        350 + index / 3 * 18);
  }
}
