package org.leafsink.pipeline.layers.lai;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.grid.Window;
import org.leafsink.pipeline.settings.LaiSettings;
import org.leafsink.regrid.Field;
import org.leafsink.regrid.Mosaic;

/** Composites the screened dates of each source pixel into one value. */
final class LaiComposite {
  /** A median needs all dates at once; this bounds how many values are held. */
  private static final int MOST_HELD = 16 << 20;

  /** What a pixel with LAI, and one with each mark, adds to its tally. */
  private static final long[] STEPS = {0, 1, 1L << 16, 1L << 32, 1L << 48};

  private final LaiSettings.Composite method;
  private final Window chunk;
  private final float[] values;

  /** For each pixel, 16 bits for each reason: how many dates it has lost to that. */
  private final long[] tallies;

  private LaiComposite(LaiSettings.Composite method, Window chunk) {
    this.method = method;
    this.chunk = chunk;
    values = chunk.noValues();
    tallies = new long[chunk.size()];
  }

  static Field of(LaiSettings.Composite method, Mosaic<LaiDate> mosaic, Window chunk) {
    LaiComposite composite = new LaiComposite(method, chunk);
    int rows =
        method == LaiSettings.Composite.MEDIAN
            ? Math.max(1, MOST_HELD / chunk.width() / Math.max(1, mosaic.in(chunk).size()))
            : chunk.height();
    for (int row = chunk.row(); row < chunk.bottom(); row += rows) {
      Window slice =
          Window.between(chunk.col(), row, chunk.right(), Math.min(chunk.bottom(), row + rows));
      composite.add(slice, mosaic.in(slice));
    }
    char[][] counts = new char[LaiDate.REASONS.size()][];
    Arrays.setAll(counts, composite::counts);
    return new Field(composite.values, new float[0], counts);
  }

  private char[] counts(int reason) {
    char[] counts = new char[tallies.length];
    int any = 0;
    for (int i = 0; i < counts.length; i++) {
      counts[i] = (char) (tallies[i] >>> (16 * reason));
      any |= counts[i];
    }
    return any == 0 ? new char[0] : counts;
  }

  private void add(Window slice, List<Mosaic.Piece<LaiDate>> dates) {
    int offset = chunk.index(slice.col(), slice.row());
    // Only the median keeps its dates; the others take them one by one through the same array.
    float[] shared = new float[slice.size()];
    Stream<float[]> screened =
        dates.stream()
            .map(
                date ->
                    screened(
                        date,
                        slice,
                        offset,
                        method == LaiSettings.Composite.MEDIAN ? shared.clone() : shared));
    float[] result =
        switch (method) {
          case MAX -> greatest(dates, slice, offset, shared);
          case MEAN -> mean(screened, slice.size());
          case MEDIAN -> median(screened.toArray(float[][]::new), slice.size());
        };
    for (int i = 0; i < result.length; i++) {
      values[offset + i] = result[i] >= 0 ? result[i] : Float.NaN;
    }
  }

  /** Returns a date over the slice, negative where it has no LAI, and counts the reasons. */
  private float[] screened(Mosaic.Piece<LaiDate> date, Window slice, int offset, float[] whole) {
    Window part = date.place().intersect(slice);
    float[] lai = part.equals(slice) ? whole : new float[part.size()];
    date.item().read(date.inBand(part), lai);
    int outOfRange = 0;
    for (int row = 0; row < part.height(); row++) {
      outOfRange +=
          count(
              lai,
              row * part.width(),
              part.width(),
              offset + slice.index(part.col(), part.row() + row));
    }
    if (outOfRange > 0 && date.item().scale() == 1) {
      checkScale(date, part);
    }
    if (lai != whole) {
      Arrays.fill(whole, LaiDate.FILL);
      part.copy(lai, slice, whole);
    }
    return whole;
  }

  /**
   * Counts the marks in one row, and returns how many are out of range, which is the last reason.
   */
  private int count(float[] lai, int from, int length, int to) {
    long inRow = 0;
    for (int i = 0; i < length; i++) {
      long step = STEPS[Math.max(0, -(int) lai[from + i])];
      tallies[to + i] += step;
      inRow += step >>> 48;
    }
    return (int) inRow;
  }

  /** The sample that was checked before the run can miss the forest where counts run high. */
  private static void checkScale(Mosaic.Piece<LaiDate> date, Window part) {
    float[] stored = date.band().pixels().read(date.inBand(part));
    double[] high =
        IntStream.range(0, stored.length)
            .mapToDouble(i -> stored[i])
            .filter(
                v ->
                    v > 0
                        && v <= 100
                        && v % 1 == 0
                        && date.item().classify((float) v) == LaiDate.OUT_OF_RANGE)
            .toArray();
    if (high.length > Math.max(10, stored.length / 100)) {
      throw LaiFiles.unscaled(date.band(), high[0]);
    }
  }

  /** It compares bits, which order as LAI does, and are negative for the marks. */
  private float[] greatest(
      List<Mosaic.Piece<LaiDate>> dates, Window slice, int offset, float[] shared) {
    GreatestLai greatest = new GreatestLai(slice);
    int taken = 0;
    for (Mosaic.Piece<LaiDate> date : dates) {
      Window part = date.place().intersect(slice);
      LaiDate.Coded coded = date.item().coded(date.inBand(part));
      if (coded == null) {
        greatest.add(screened(date, slice, offset, shared));
      } else {
        greatest.add(coded, part);
        if (date.item().scale() == 1 && coded.hasOutOfRange()) {
          checkScale(date, part);
        }
      }
      if (++taken % GreatestLai.MOST_DATES == 0) {
        greatest.moveCounts(tallies, offset);
      }
    }
    greatest.moveCounts(tallies, offset);
    return greatest.values(shared);
  }

  private static float[] mean(Stream<float[]> dates, int size) {
    double[] sums = new double[size];
    int[] used = new int[size];
    dates.forEach(
        date -> {
          for (int i = 0; i < size; i++) {
            sums[i] += Math.max(date[i], 0);
            used[i] += date[i] >= 0 ? 1 : 0;
          }
        });
    float[] means = new float[size];
    for (int i = 0; i < size; i++) {
      means[i] = (float) (sums[i] / used[i]);
    }
    return means;
  }

  private static float[] median(float[][] dates, int size) {
    float[] medians = new float[size];
    float[] series = new float[dates.length];
    for (int i = 0; i < size; i++) {
      int n = 0;
      for (float[] date : dates) {
        if (date[i] >= 0) {
          series[n++] = date[i];
        }
      }
      Arrays.sort(series, 0, n);
      medians[i] = n == 0 ? Float.NaN : (series[(n - 1) / 2] + series[n / 2]) / 2;
    }
    return medians;
  }
}
