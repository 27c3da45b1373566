package org.leafsink.regrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.leafsink.grid.Window;
import org.leafsink.input.InputException;

/** Weighs every pixel by the exact area that it shares with each cell. */
public final class ValueKernel extends Kernel {
  private static final int MOST_CLASSES = 256;

  private final Function<Window, Field> loader;
  private final ChunkCache cache;
  private final boolean byClass;

  /**
   * Regrids the fields that {@code loader} makes of the mosaic's chunks.
   *
   * @param byClass whether to gather the share of each class rather than a mean
   */
  public ValueKernel(
      Mosaic<?> mosaic, Function<Window, Field> loader, ChunkCache cache, boolean byClass) {
    super(mosaic);
    this.loader = loader;
    this.cache = cache;
    this.byClass = byClass;
  }

  @Override
  long mostPixels() {
    return 1 << 20;
  }

  @Override
  void prepare(List<Window> parts) {
    if (parts.stream().mapToLong(part -> (long) part.width() * part.height()).sum()
        <= mostPixels()) {
      parts.stream()
          .flatMap(part -> mosaic().chunks(part).stream())
          .distinct()
          .forEach(
              chunk -> {
                if (!cache.has(this, chunk)) {
                  cache.get(this, chunk, Field.class, loader);
                }
              });
    }
  }

  @Override
  void release() {
    cache.drop(this);
  }

  @Override
  void integrate(CellShapes shapes, CellShapes.Part part, CellSums sums) {
    gather(new Weights(shapes, part), sums);
  }

  /** Applies weights, which may have been found for another mosaic on the same pixels. */
  void gather(Weights areas, CellSums sums) {
    Window pixels = areas.pixels();
    float[] values = pixels.noValues();
    float[] weights = {};
    double[] used = {};
    for (Window chunk : mosaic().chunks(pixels)) {
      Field field = cache.get(this, chunk, Field.class, loader);
      chunk.copy(field.values(), pixels, values);
      if (field.weights().length > 0) {
        if (weights.length == 0) {
          weights = new float[values.length];
          Arrays.fill(weights, 1);
        }
        chunk.copy(field.weights(), pixels, weights);
      }
      if (field.counts().length > 0) {
        used = used.length == 0 ? areas.used() : used;
        count(chunk, field, pixels, used, sums.counts());
      }
    }
    if (weights.length == 0) {
      areas.gather(values, sums);
    } else {
      areas.gather(values, weights, sums);
    }
    if (byClass) {
      areas.gatherClasses(values, value -> sharesOf(value, sums));
    }
  }

  private double[] sharesOf(double value, CellSums sums) {
    if (value != (int) value || sums.classes().size() > MOST_CLASSES) {
      throw new InputException(
          mosaic().pieces().get(0).band().source()
              + " does not hold classes (at most 256 whole numbers), so it has no majority. Take"
              + " its mean instead.");
    }
    return sums.sharesOf((int) value);
  }

  /** A pixel counts by the share of it that lies under wanted cells, so none counts twice. */
  private static void count(
      Window chunk, Field field, Window pixels, double[] used, double[] totals) {
    Window shared = chunk.intersect(pixels);
    for (int k = 0; k < field.counts().length; k++) {
      char[] counts = field.counts()[k];
      double total = 0;
      for (int row = shared.row(); counts.length > 0 && row < shared.bottom(); row++) {
        int from = chunk.index(shared.col(), row);
        int at = pixels.index(shared.col(), row);
        for (int i = 0; i < shared.width(); i++) {
          total += counts[from + i] * used[at + i];
        }
      }
      totals[k] += total;
    }
  }
}
