package org.leafsink.regrid;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.leafsink.grid.Corners;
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
  void integrate(Corners corners, Window part, Window pixels, boolean[] wanted, CellSums sums) {
    float[] values = pixels.noValues();
    float[] weights = new float[values.length];
    Arrays.fill(weights, 1);
    Map<Window, Field> fields = new LinkedHashMap<>();
    for (Window chunk : mosaic().chunks(pixels)) {
      Field field = cache.get(this, chunk, Field.class, loader);
      fields.put(chunk, field);
      chunk.copy(field.values(), pixels, values);
      if (field.weights().length > 0) {
        chunk.copy(field.weights(), pixels, weights);
      }
    }
    double[] used = new double[values.length];
    Coverage coverage = new Coverage();
    double[] x = new double[4];
    double[] y = new double[4];
    for (int row = part.row(); row < part.bottom(); row++) {
      for (int col = part.col(); col < part.right(); col++) {
        int cell = sums.cells().index(col, row);
        if (wanted[cell]) {
          corners.quad(col, row, x, y);
          coverage.measure(x, y, 4);
          gather(coverage, pixels, values, weights, used, sums, cell);
        }
      }
    }
    fields.forEach((chunk, field) -> count(chunk, field, pixels, used, sums.counts()));
  }

  private void gather(
      Coverage coverage,
      Window pixels,
      float[] values,
      float[] weights,
      double[] used,
      CellSums sums,
      int cell) {
    double valid = 0;
    double weight = 0;
    double sum = 0;
    for (int down = 0; down < coverage.height(); down++) {
      int start = pixels.index(coverage.col(), coverage.row() + down);
      for (int across = 0; across < coverage.width(); across++) {
        double area = coverage.area(across, down);
        float value = values[start + across];
        used[start + across] += area;
        if (!Float.isNaN(value)) {
          valid += area;
          weight += area * weights[start + across];
          sum += area * weights[start + across] * value;
          if (byClass && area > 0) {
            sharesOf(value, sums)[cell] += area / coverage.total();
          }
        }
      }
    }
    if (valid > 0) {
      sums.valid()[cell] = valid / coverage.total();
      sums.weight()[cell] = weight / coverage.total();
      sums.sum()[cell] = sum / coverage.total();
    }
  }

  private double[] sharesOf(float value, CellSums sums) {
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
