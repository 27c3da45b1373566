package org.leafsink.pipeline.layers.landcover;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;

/** Tells a raster of land-cover classes from the other products that are downloaded with it. */
final class ClassCodes {
  static final int LEAST_NLCD = 11;
  static final int GREATEST_NLCD = 95;

  /** No legend has more codes in a row, or more codes up to 100. */
  private static final int MOST_CLASSES = 45;

  private static final int MOST_NLCD_IN_A_ROW = 8;

  /** How USGS names NLCD's other products. A small area of one can look like land cover. */
  private static final Pattern OTHER_PRODUCT =
      Pattern.compile("(?i)nlcd.*?_(LndChg|LndCnf|FctImp|ImpDsc|SpcChg|tcc|change_index)[_.]");

  private static final String ADVICE = " Give NLCD's land cover, which Annual NLCD calls LndCov.";

  private ClassCodes() {}

  /**
   * Refuses a band whose values under the region are not classes.
   *
   * @param nlcd whether the forest classes include any of NLCD's
   */
  static void check(DataFile data, Band band, boolean nlcd, RasterAccess sources) {
    BitSet codes = new BitSet();
    for (float code : sources.sample(band, stored -> stored > 0 && stored < 249)) {
      if (code != (int) code) {
        throw notClasses(data, "it holds values such as " + code + ", as LAI does");
      }
      codes.set((int) code);
    }
    int longestRun = codes.stream().map(code -> codes.nextClearBit(code) - code).max().orElse(0);
    if (longestRun > MOST_CLASSES
        || (codes.length() <= 101 && codes.cardinality() > MOST_CLASSES)) {
      throw notClasses(
          data, "its values form a continuous range, as per cent of tree canopy or LAI counts do");
    }
    if (!nlcd) {
      return;
    }
    refuseChanges(data, band, sources);
    Matcher product = OTHER_PRODUCT.matcher(data.name());
    if (product.find()) {
      throw new InputException(
          data.source()
              + " is not land cover: by the "
              + Faults.quote(product.group(1))
              + " in its name, it is one of NLCD's products of change, confidence, tree canopy or"
              + " impervious surface."
              + ADVICE);
    }
    // NLCD's index of change numbers its few classes from 1, so it has 11 and 12 but nothing above.
    boolean onlyLow = !codes.isEmpty() && codes.nextSetBit(0) < LEAST_NLCD && codes.length() <= 21;
    if (longestRun > MOST_NLCD_IN_A_ROW || onlyLow) {
      throw new InputException(
          data.source()
              + " does not hold NLCD classes: its codes run "
              + codes.stream().limit(10).boxed().toList()
              + ", as in per cent of tree canopy, an index of change, LAI counts, a picture or"
              + " another legend. Give NLCD's land cover or, for another legend, set"
              + " land_cover.forest_classes to its forest codes alone.");
    }
  }

  /** Annual NLCD writes a change as the earlier class followed by the later one, as in 9590. */
  private static void refuseChanges(DataFile data, Band band, RasterAccess sources) {
    if (band.encoding().type() == Encoding.Type.BYTE) {
      return;
    }
    float[] codes = sources.sample(band, stored -> stored >= 1000 && stored < 9999);
    if (codes.length > 0
        && IntStream.range(0, codes.length).allMatch(i -> isChange((int) codes[i]))) {
      int code = (int) codes[0];
      throw new InputException(
          data.source()
              + " is NLCD's land-cover change, not land cover: it has codes such as "
              + code
              + ", for class "
              + code / 100
              + " that became "
              + code % 100
              + "."
              + ADVICE);
    }
  }

  private static boolean isChange(int code) {
    return IntStream.of(code / 100, code % 100)
        .allMatch(part -> part >= LEAST_NLCD && part <= GREATEST_NLCD);
  }

  /** Describes a file that is no land cover. */
  static InputException notClasses(DataFile file, String cause) {
    return new InputException(
        file.source()
            + " does not hold land-cover classes: "
            + cause
            + ". Name a raster of classes, such as NLCD, in land_cover.files.");
  }
}
