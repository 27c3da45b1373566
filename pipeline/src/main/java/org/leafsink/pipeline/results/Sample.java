package org.leafsink.pipeline.results;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;
import org.leafsink.tiff.EncodedTile;

/** Every few cells of a map, held tile by tile. If that is every cell, the tiles are not copied. */
public final class Sample {
  private static final int SIDE = EncodedTile.SIDE;
  private static final float[] NO_VALUES = new Window(0, 0, SIDE, SIDE).noValues();
  private final int step;
  private final int across;
  private final List<Window> places;
  private final float[][] parts;

  /** Receives a piece of one row of the sample. */
  public interface RunVisitor {
    /** Takes {@code count} values, at {@code from} in a part and at {@code to} in the whole. */
    void visit(int part, int from, int to, int count);
  }

  Sample(Grid grid, int step) {
    this.step = step;
    across = (grid.cols() - 1) / SIDE + 1;
    places = grid.window().tiles(SIDE).stream().map(this::place).toList();
    parts = new float[places.size()][];
    Arrays.fill(parts, NO_VALUES);
  }

  private Window place(Window tile) {
    return Window.between(
        (tile.col() + step - 1) / step,
        (tile.row() + step - 1) / step,
        (tile.right() + step - 1) / step,
        (tile.bottom() + step - 1) / step);
  }

  void add(Window tile, float[] values) {
    int part = tile.row() / SIDE * across + tile.col() / SIDE;
    parts[part] = step == 1 ? values : pick(tile, values, places.get(part));
  }

  private float[] pick(Window tile, float[] values, Window place) {
    float[] picked = new float[place.size()];
    int to = 0;
    for (int row = place.row(); row < place.bottom(); row++) {
      int from = tile.index(place.col() * step, row * step);
      for (int i = 0; i < place.width(); i++) {
        picked[to++] = values[from + i * step];
      }
    }
    return picked;
  }

  /** Returns the window of the whole sample. */
  public Window window() {
    Window last = places.get(places.size() - 1);
    return new Window(0, 0, last.right(), last.bottom());
  }

  /** Returns whether a part may hold anything but NaN. */
  public boolean hasValues(int part) {
    return parts[part] != NO_VALUES;
  }

  /** Returns the values of a part. Do not change them. */
  public float[] values(int part) {
    return parts[part];
  }

  /** Visits the wanted parts, row by row of the whole sample. */
  public void forEachRun(IntPredicate wanted, RunVisitor visitor) {
    int width = window().width();
    for (int first = 0; first < parts.length; first += across) {
      int[] band = IntStream.range(first, first + across).filter(wanted).toArray();
      for (int row = places.get(first).row(); row < places.get(first).bottom(); row++) {
        visitRow(band, row, width, visitor);
      }
    }
  }

  private void visitRow(int[] band, int row, int width, RunVisitor visitor) {
    for (int part : band) {
      Window place = places.get(part);
      visitor.visit(part, place.index(place.col(), row), row * width + place.col(), place.width());
    }
  }
}
