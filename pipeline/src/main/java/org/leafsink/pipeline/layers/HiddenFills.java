package org.leafsink.pipeline.layers;

import java.util.List;
import java.util.stream.IntStream;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.settings.NoData;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;
import org.leafsink.text.Numbers;

/** Looks for numbers that a file gives as data, but that more likely mark missing values. */
public final class HiddenFills {
  private static final int MOST_BANDS = 8;

  private HiddenFills() {}

  /**
   * Samples a few bands, and warns of usual fill values and of more than some share of exact zeros.
   */
  public static void check(
      List<Band> bands, NoData noData, double mostZeros, RasterAccess sources, Findings findings) {
    int count = Math.min(MOST_BANDS, bands.size());
    List<Band> some =
        IntStream.range(0, count)
            .mapToObj(i -> bands.get((int) ((long) i * bands.size() / count)))
            .toList();
    long all = 0;
    long zeros = 0;
    for (Band band : some) {
      float[] sample = band.patches(sources.shadows().pixelsUnder(band.grid()));
      float mark = commonNegative(sample);
      for (float stored : sample) {
        all++;
        zeros += stored == 0 && band.encoding().offset() == 0 ? 1 : 0;
        if ((Encoding.isUsualFill(stored) || stored == mark) && band.encoding().offset() == 0) {
          findings.warn(
              Warning.Kind.DOUBTFUL.of(
                  band.source()
                      + " holds "
                      + Numbers.exact(stored)
                      + ", which is not its declared no-data value. If it marks missing data, add"
                      + " it to "
                      + noData.key()
                      + "."));
          break;
        }
      }
    }
    if ((double) zeros > mostZeros * (double) all) {
      findings.warn(
          Warning.Kind.DOUBTFUL.of(
              "In a sample of "
                  + some.get(0).source()
                  + (bands.size() > 1 ? " and the rest, " : ", ")
                  + Math.round(100.0 * (double) zeros / (double) all)
                  + " % of the values are exactly 0. If zero marks missing data, as in exports from"
                  + " Earth Engine, set "
                  + noData.key()
                  + " = 0."));
    }
  }

  /**
   * Returns the only negative number of a sample, if it is whole and fills a twentieth; else NaN.
   */
  private static float commonNegative(float[] sample) {
    float only = Float.NaN;
    int count = 0;
    for (float stored : sample) {
      if (stored < 0) {
        if (count++ > 0 && stored != only) {
          return Float.NaN;
        }
        only = stored;
      }
    }
    return only % 1 == 0 && count > Math.max(1, sample.length / 20) ? only : Float.NaN;
  }
}
