package org.leafsink.raster;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Affine;
import org.leafsink.grid.Grid;
import org.leafsink.grid.Window;

/**
 * One two-dimensional field of a file.
 *
 * @param source the file, as messages should name it
 * @param time when it was observed (UTC), if the file or its name says
 */
public record Band(
    String source, Grid grid, Encoding encoding, @Nullable LocalDateTime time, Pixels pixels) {
  private static final int SAMPLE_SIDE = 128;

  /** Returns physical values: scaled, and NaN where there is no data. */
  public float[] values(Window window) {
    float[] values = pixels.read(window);
    encoding.decode(values);
    return values;
  }

  /** Returns this band with a time, unless it has one. */
  public Band datedIfNot(@Nullable LocalDateTime otherwise) {
    return time != null ? this : new Band(source, grid, encoding, otherwise, pixels);
  }

  /** Returns this band with another meaning of its stored numbers. */
  public Band encoded(Encoding other) {
    return new Band(source, grid, other, time, pixels);
  }

  /** Returns this band without the stored numbers that pass a test. */
  public Band without(DoublePredicate hidden) {
    return hiding((window, stored) -> i -> hidden.test(stored[i]));
  }

  /** Returns this band without the usual fill values, which are no {@link Encoding#isData data}. */
  public Band withoutUsualFills() {
    return new Band(
        source,
        grid,
        encoding,
        time,
        Pixels.of(pixels.block(), window -> encoding.hideUsualFills(pixels.read(window))));
  }

  /** Returns this band without the pixels where a mask of the same size is zero. */
  public Band masked(Pixels mask) {
    return hiding(
        (window, stored) -> {
          float[] shown = mask.read(window);
          return i -> shown[i] == 0;
        });
  }

  /** Hides those pixels of a window that a test picks, given its stored numbers. */
  private Band hiding(BiFunction<Window, float[], IntPredicate> picker) {
    return new Band(
        source,
        grid,
        encoding,
        time,
        Pixels.of(
            pixels.block(),
            window -> {
              float[] stored = pixels.read(window);
              IntPredicate hidden = picker.apply(window, stored);
              for (int i = 0; i < stored.length; i++) {
                stored[i] = hidden.test(i) ? Float.NaN : stored[i];
              }
              return stored;
            }));
  }

  /**
   * Returns stored numbers from the part of the band within a window, for checks before long work.
   * It reads small patches from the middle outward until it has enough that pass the filter.
   */
  public float[] sample(Window within, DoublePredicate telling) {
    return sample(within, telling, 500);
  }

  /** Returns the stored numbers of all five patches that {@link #sample} may read. */
  public float[] patches(Window within) {
    return sample(within, any -> true, 4 * SAMPLE_SIDE * SAMPLE_SIDE + 1);
  }

  private float[] sample(Window within, DoublePredicate telling, int enough) {
    Window part = within.intersect(grid.window());
    float[] sample = new float[enough + SAMPLE_SIDE * SAMPLE_SIDE];
    int count = 0;
    int[] sixths = {3, 3, 1, 1, 5, 5, 5, 1, 1, 5};
    for (int i = 0; i < sixths.length && count < enough && !part.isEmpty(); i += 2) {
      int col = part.col() + (int) ((long) part.width() * sixths[i] / 6);
      int row = part.row() + (int) ((long) part.height() * sixths[i + 1] / 6);
      Window patch =
          new Window(col - col % SAMPLE_SIDE, row - row % SAMPLE_SIDE, SAMPLE_SIDE, SAMPLE_SIDE);
      for (float stored : pixels.read(patch.intersect(part))) {
        if (encoding.isData(stored) && telling.test(stored)) {
          sample[count++] = stored;
        }
      }
    }
    return Arrays.copyOf(sample, count);
  }

  /** Returns the same data with rows from north to south and columns from west to east. */
  public Band northUp() {
    Affine affine = grid.affine();
    boolean flipCols = affine.isAxisParallel() && affine.xPerCol() < 0;
    boolean flipRows = affine.isAxisParallel() && affine.yPerRow() > 0;
    if (!flipCols && !flipRows) {
      return this;
    }
    Pixels turned = Pixels.of(pixels.block(), window -> readFlipped(window, flipCols, flipRows));
    return new Band(source, grid.northUp(), encoding, time, turned);
  }

  private float[] readFlipped(Window window, boolean flipCols, boolean flipRows) {
    int width = window.width();
    int height = window.height();
    float[] stored =
        pixels.read(
            new Window(
                flipCols ? grid.cols() - window.right() : window.col(),
                flipRows ? grid.rows() - window.bottom() : window.row(),
                width,
                height));
    float[] values = new float[stored.length];
    for (int row = 0; row < height; row++) {
      int from = (flipRows ? height - 1 - row : row) * width;
      if (flipCols) {
        for (int col = 0; col < width; col++) {
          values[row * width + col] = stored[from + width - 1 - col];
        }
      } else {
        System.arraycopy(stored, from, values, row * width, width);
      }
    }
    return values;
  }
}
