package org.leafsink.pipeline.results.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.leafsink.jobs.Templates;
import org.leafsink.jobs.Typeset;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.pipeline.layers.Colours;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.results.FinishedRun;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.Output;
import org.leafsink.pipeline.results.Scale;
import org.leafsink.pipeline.settings.OutputSettings;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/** A style beside each map, which QGIS finds when the map is dragged in. */
public final class QgisStyles implements Output {
  private static final String NO_FOREST = "#efefef";
  private static final String NO_VALUE = "#adadad";

  /** Less than any uptake but zero. */
  private static final double LEAST = 1e-20;

  @Override
  public List<String> names(List<Layer> maps, OutputSettings settings) {
    return styleNames(maps);
  }

  @Override
  public void write(FinishedRun run, OutputFolder folder) throws IOException {
    writeStyles(run.views(), folder);
  }

  /** Returns the names of the styles of some maps. */
  public static List<String> styleNames(List<Layer> maps) {
    return maps.stream().map(map -> map.pathEnding(".qml")).toList();
  }

  /** Writes the styles of some maps. */
  public static void writeStyles(List<MapView> views, OutputFolder folder) throws IOException {
    for (MapView view : views) {
      folder.write(
          view.layer().pathEnding(".qml"),
          "<!DOCTYPE qgis>\n<qgis version=\"3.22.0\" styleCategories=\"Symbology\">\n"
              + alone(view)
              + "</qgis>\n");
    }
  }

  /** Returns the style of a map in a project, where the greys come from a layer beneath it. */
  static String renderer(MapView view) {
    return renderer(view, steps(view), false);
  }

  /** Returns how many rows a map's legend has in a project. */
  static int legendRows(MapView view) {
    return view.classes().isEmpty() ? view.scale().ticks().size() : view.classes().size();
  }

  /** Returns the style that draws a map of statuses in the two greys. */
  static String greys() {
    int code = Status.NO_FOREST.code();
    return Templates.fill(
        QgisStyles.class,
        "renderer.mustache",
        Json.object(
            "paletted",
            false,
            "items",
            List.of(
                step(code - 1, NO_VALUE, "no value"),
                step(code, NO_FOREST, Status.NO_FOREST.label()),
                step(code + 1, NO_VALUE, "no value")),
            "min",
            code - 1,
            "max",
            code + 1,
            "noValue",
            "",
            "hidesZero",
            true));
  }

  /** A map of uptake that stands alone shows the greys itself: its zero means no forest. */
  private static String alone(MapView view) {
    if (!view.hidesZero()) {
      // A lifetime is missing where there is no forest, too, so grey would mislead there.
      return renderer(
          view,
          steps(view),
          view.layer().colours() == Colours.Change.DIFFERENCE
              && !view.layer().name().startsWith("lifetime"));
    }
    Scale scale = view.scale();
    String lowest = scale.ramp().hex(0);
    List<Map<String, Object>> items = new ArrayList<>();
    if (view.distribution().countBelow(-LEAST) > 0) {
      items.add(step(-LEAST, lowest, "below 0"));
    }
    boolean isOfSpecies = view.layer().role() == Layer.Role.SPECIES;
    items.add(step(0, NO_FOREST, isOfSpecies ? "none of the species" : Status.NO_FOREST.label()));
    // Without this step, small values would fade into the grey.
    items.add(step(LEAST, lowest, "just above 0"));
    steps(view).stream()
        .skip(scale.ticks().stream().filter(tick -> tick <= 0).count())
        .forEach(items::add);
    return renderer(view, items, true);
  }

  private static Map<String, Object> step(double value, String colour, String label) {
    return Json.object("value", Numbers.digits(value, 6), "colour", colour, "label", label);
  }

  private static List<Map<String, Object>> steps(MapView view) {
    Scale scale = view.scale();
    List<Double> ticks = scale.ticks();
    boolean endsAtAll = view.layer().colours() == Colours.Gradient.FRACTION && scale.max() >= 1;
    List<Map<String, Object>> items = new ArrayList<>();
    for (int i = 0; i < ticks.size(); i++) {
      double tick = ticks.get(i);
      String end =
          i == 0 && scale.min() != 0
              ? " or less"
              : i == ticks.size() - 1 && !endsAtAll ? " or more" : "";
      items.add(
          step(
              tick, scale.ramp().hex(scale.position(tick)), Typeset.of(view.withUnit(tick)) + end));
    }
    return items;
  }

  private static String renderer(MapView view, List<Map<String, Object>> items, boolean grey) {
    List<Map<String, Object>> classes =
        view.classes().stream()
            .map(
                each ->
                    Json.object(
                        "value",
                        each.code(),
                        "label",
                        Typeset.of(each.name()),
                        "colour",
                        each.colour().isEmpty() ? "#ffffff" : each.colour(),
                        "alpha",
                        each.colour().isEmpty() ? 0 : 255))
            .toList();
    return Templates.fill(
        QgisStyles.class,
        "renderer.mustache",
        Json.object(
            "paletted",
            !classes.isEmpty(),
            "classes",
            classes,
            "items",
            items,
            "min",
            Numbers.digits(view.scale().min(), 6),
            "max",
            Numbers.digits(view.scale().max(), 6),
            "noValue",
            grey ? NO_VALUE : "",
            "hidesZero",
            view.hidesZero() && !grey));
  }
}
