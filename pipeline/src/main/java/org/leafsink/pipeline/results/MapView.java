package org.leafsink.pipeline.results;

import java.util.List;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Workers;
import org.leafsink.pipeline.layers.Colours;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.settings.Ranges;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.text.Numbers;
import org.leafsink.tiff.GeoTiff;

/**
 * A map as people see it: its scale, its distribution, and a sample small enough to draw. Each
 * pixel of the sample is one cell's own value, never an average.
 *
 * @param title as the file describes itself, with any label and period
 * @param step how many cells apart the sampled ones are
 */
public record MapView(
    Layer layer,
    String title,
    Grid grid,
    Distribution distribution,
    Scale scale,
    int step,
    Window window,
    Sample sample) {
  /** The longest side of the sample of a result; other maps get half of it. */
  private static final int LONGEST_SIDE = 2200;

  /** Months are many, and are drawn small. */
  private static final int MONTH_SIDE = 200;

  /** Reads some maps of a folder. Those of one family share a scale. */
  public static List<MapView> of(MapFolder folder, List<Layer> maps, Workers workers) {
    List<MapView> views = workers.map(maps, layer -> read(folder, layer));
    return views.stream()
        .map(
            view ->
                view.with(
                    view.title,
                    Scale.of(
                        view.layer.colours(),
                        views.stream()
                            .filter(other -> other.layer.family().equals(view.layer.family()))
                            .map(MapView::distribution)
                            .toList())))
        .toList();
  }

  /** Returns it on the scale that the user has fixed for its family, if there is one. */
  public MapView within(Ranges ranges) {
    List<Double> ends = ranges.byName().get(layer.family().replaceAll("^.*/|\\.tif$", ""));
    return ends == null
        ? this
        : with(title, scale.between(ends.get(0), ends.get(1), layer.colours()));
  }

  private MapView with(String newTitle, Scale newScale) {
    return new MapView(layer, newTitle, grid, distribution, newScale, step, window, sample);
  }

  /** Returns it with a title that says so if it is a day or night map of a whole period. */
  public MapView in(RunRecord run) {
    return run.settings()
        .period()
        .filter(unused -> layer.role() == Layer.Role.RESULT)
        .map(
            period ->
                with(title + (hidesZero() ? ", mean of " : ", from the mean of ") + period, scale))
        .orElse(this);
  }

  private static int longestSide(Layer layer) {
    // The status is drawn beneath the maps that become figures, pixel for pixel.
    return switch (layer.role()) {
      case RESULT, STATUS -> LONGEST_SIDE;
      case MONTH -> MONTH_SIDE;
      default -> layer.is(Maps.depositionTotal("")) ? LONGEST_SIDE : LONGEST_SIDE / 2;
    };
  }

  private static MapView read(MapFolder folder, Layer layer) {
    Grid grid = folder.band(layer.path()).grid();

    int step = (Math.max(grid.cols(), grid.rows()) - 1) / longestSide(layer) + 1;
    Sample sample = new Sample(grid, step);
    Distribution distribution = new Distribution(folder, layer.path(), sample::add);
    String title =
        GeoTiff.description(folder.folder().resolve(layer.path()))
            .replace(": " + Status.legend(), "");
    return new MapView(
        layer,
        title,
        grid,
        distribution,
        Scale.of(layer.colours(), List.of(distribution)),
        step,
        sample.window(),
        sample);
  }

  /** Finds the view of a map. */
  public static MapView find(List<MapView> views, Layer layer) {
    return views.stream()
        .filter(view -> view.layer.is(layer))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The results lack " + layer.path() + ". Run leafsink again to restore them."));
  }

  /** Returns the unit as it is written after a number; "" for a plain number. */
  public String unit() {
    return layer.format().unit().replaceFirst("^1$", "");
  }

  /** Returns the classes of a map of classes; others have none. */
  public List<Colours.Category> classes() {
    return layer.colours().classes();
  }

  /** Returns whether zero means "no forest", and so gets no colour. */
  public boolean hidesZero() {
    return layer.colours() == Colours.Gradient.UPTAKE;
  }

  /** Writes a value with its unit. */
  public String withUnit(double value) {
    return (Numbers.digits(value, 3) + " " + unit()).strip();
  }
}
