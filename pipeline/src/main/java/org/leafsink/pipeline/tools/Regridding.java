package org.leafsink.pipeline.tools;

import java.util.Set;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Options;
import org.leafsink.pipeline.layers.lai.LaiFiles;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;
import org.leafsink.regrid.CellSums;
import org.leafsink.tiff.MapFormat;

/**
 * How the regrid command turns pixels into a cell's value.
 *
 * @param noData stored values that are no data, beside the declared one
 */
public record Regridding(
    Method method,
    Set<Integer> classes,
    boolean conserve,
    double minValidShare,
    Set<Float> noData) {
  /** What a cell gets. */
  public enum Method {
    MEAN,
    SHARE,
    MAJORITY
  }

  /** Checks that the options fit together. */
  public Regridding {
    if ((method == Method.SHARE) == classes.isEmpty()) {
      throw new InputException(
          "--method share and --classes go together. Give both, as in --classes 41,42,43, or"
              + " neither.");
    }
    if (conserve && method == Method.MAJORITY) {
      throw new InputException(
          "--conserve keeps a total, and a majority has none. Use --method mean or share.");
    }
    Options.within("--min-valid-share", minValidShare, 0, 1);
  }

  /** Refuses options with which another raster cannot weigh the pixels. */
  void checkWeighable() {
    if (method != Method.MEAN || conserve) {
      throw new InputException(
          "--weight gives a weighted mean, so it does not go with --conserve, --classes or another"
              + " --method. Leave out one of them.");
    }
  }

  /** Hides the values that the user named, and usual fill values. */
  Band screened(Band band) {
    if (method == Method.SHARE) {
      return band;
    }
    Band data = band.withoutUsualFills();
    return noData.isEmpty() ? data : data.without(stored -> noData.contains((float) stored));
  }

  /** Hides the fill codes of MODIS LAI. */
  static Band withoutLaiCodes(Band band) {
    double toLai = band.encoding().type() == Encoding.Type.FLOAT ? band.encoding().scale() : 0.1;
    return band.without(stored -> LaiFiles.isFillCode(stored * toLai));
  }

  /** Returns whether a map's description is one that this command gives, and not a run's. */
  static boolean describes(String description) {
    return description.matches("(?s)((Conserved m|M)ean|Share|Majority) of .*");
  }

  MapFormat format(Band band, String name) {
    return switch (method) {
      case MEAN ->
          MapFormat.of(
              (conserve ? "Conserved mean of " : "Mean of ") + name, band.encoding().unit());
      case SHARE -> MapFormat.of("Share of classes " + classes + " in " + name, "1");
      case MAJORITY ->
          new MapFormat("Majority of " + name, "", band.encoding().type() == Encoding.Type.BYTE, 1);
    };
  }

  /** Returns what each cell gets; NaN if nothing. */
  float[] values(CellSums sums) {
    if (!conserve) {
      return method == Method.MAJORITY ? sums.majorities(minValidShare) : sums.means(minValidShare);
    }
    return floats(sums.sum());
  }

  static float[] floats(double[] exact) {
    float[] values = new float[exact.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) exact[i];
    }
    return values;
  }
}
