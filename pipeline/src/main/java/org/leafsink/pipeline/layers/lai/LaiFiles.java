package org.leafsink.pipeline.layers.lai;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.leafsink.files.DataFile;
import org.leafsink.grid.Grid;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.pipeline.layers.ChosenBands;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.layers.Seasons;
import org.leafsink.pipeline.settings.LaiSettings;
import org.leafsink.raster.Band;
import org.leafsink.raster.Encoding;
import org.leafsink.raster.RasterFile;
import org.leafsink.text.Numbers;

/** Finds the dates of LAI in a file, with their QC and scale, and checks that they are LAI. */
public final class LaiFiles {

  private static final double MODIS_SCALE = 0.1;

  private LaiFiles() {}

  /** What one file gave. */
  record Opened(String product, List<LaiDate> dates, int outsideDates, List<Warning> warnings) {}

  /**
   * Returns whether a value is one of MODIS's codes 249 to 255, which survive exports, scaled or
   * not.
   */
  public static boolean isFillCode(double value) {
    return (value > 248.5 && value < 255.5) || (value > 24.85 && value < 25.55);
  }

  /** Opens a file. */
  static Opened open(
      DataFile data,
      QcFiles others,
      LaiSettings.Observed settings,
      Seasons seasons,
      RasterAccess sources) {
    RasterFile file = data.open();
    ChosenBands chosen =
        ChosenBands.of(
            data,
            file,
            settings.band(),
            () ->
                file.pick(
                    settings.variable(),
                    "lai.variable",
                    "(.*[_/])?Lai_(500m|1km)",
                    "(.*[_/])?lai",
                    "(?!.*(qc|std|err|flag)).*(lai|leaf).*"),
            "LAI",
            sources);
    String variable = chosen.variable();
    if (LaiNames.namesOtherField(variable)) {
      throw new InputException(
          data.source() + " holds " + variable + ", which is not LAI. Leave it out of lai.files.");
    }
    if (settings.variable().isEmpty()
        && settings.band().numbers().isEmpty()
        && (variable.matches("(?i)(?!.*lai)(.*[^a-z])?(ndvi|evi2?|fapar|fcover)([^a-z].*)?")
            || chosen.namesAnAncillary())) {
      throw new InputException(
          data.source()
              + " holds "
              + variable
              + ", which by its name is not LAI. Leave the file out; or, if it is LAI, name it in"
              + " lai.variable.");
    }
    LaiSettings.Product product =
        settings.product() == LaiSettings.Product.AUTO
            ? LaiNames.product(variable + " " + data.name())
            : settings.product();
    Set<Warning> warnings = new LinkedHashSet<>(chosen.warnings());
    Map<QualityRule, List<Band>> flags = new EnumMap<>(QualityRule.class);
    if (settings.quality() == LaiSettings.Quality.GOOD) {
      (product == LaiSettings.Product.VIIRS
              ? List.of(QualityRule.VIIRS, QualityRule.VIIRS_CLOUDS)
              : List.of(QualityRule.MODIS))
          .forEach(rule -> flags.put(rule, flags(data, file, others, rule, chosen.all())));
      flags.values().removeIf(List::isEmpty);
      checkFlags(flags, product, sources, warnings);
    }
    List<LaiDate> dates = new ArrayList<>();
    double scale = Double.NaN;
    for (int i : chosen.indices()) {
      Band band = settings.noData().hiddenIn(chosen.all().get(i));
      if (settings.dates().admits(band.time(), data.source())
          && seasons.admits(band.source(), band.time())) {
        if (dates.isEmpty()
            || !band.encoding().equals(dates.get(dates.size() - 1).band().encoding())) {
          scale =
              scale(band, product != LaiSettings.Product.AUTO, settings.scale(), sources, warnings);
        }
        dates.add(
            new LaiDate(
                band,
                flags.entrySet().stream()
                    .map(each -> new LaiDate.Screen(each.getValue().get(i), each.getKey()))
                    .toList(),
                scale));
      }
    }
    return new Opened(
        (product == LaiSettings.Product.AUTO ? "" : product + " ") + file.format(),
        dates,
        chosen.indices().size() - dates.size(),
        List.copyOf(warnings));
  }

  private static void checkFlags(
      Map<QualityRule, List<Band>> flags,
      LaiSettings.Product product,
      RasterAccess sources,
      Set<Warning> warnings) {
    if (flags.containsKey(QualityRule.VIIRS) && !flags.containsKey(QualityRule.VIIRS_CLOUDS)) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              "VIIRS LAI files have no "
                  + LaiNames.EXTRA_QC
                  + ", so they are unscreened for cloud."));
    }
    List<Band> unknown = product == LaiSettings.Product.AUTO ? flags.get(QualityRule.MODIS) : null;
    if (unknown != null
        && sources.sample(unknown.get(0), value -> QualityRule.suggestViirs((int) value)).length
            > 0) {
      warnings.add(
          Warning.Kind.DOUBTFUL.of(
              "The LAI files do not name their product, and their QC is read as MODIS's, but it has"
                  + " values that MODIS does not give. If they are VIIRS, set lai.product ="
                  + " \"viirs\"."));
    }
  }

  private static boolean sameGrid(Grid a, Grid b) {
    double[] corner = {a.cols(), a.rows()};
    a.toPixelsOf(b, corner);
    return a.window().equals(b.window())
        && Math.abs(corner[0] - b.cols()) + Math.abs(corner[1] - b.rows()) < 0.01;
  }

  /** Returns a rule's flags for each of the LAI's bands, from the same file or another; or none. */
  private static List<Band> flags(
      DataFile data, RasterFile file, QcFiles others, QualityRule rule, List<Band> lai) {
    List<Band> flags =
        file.variables().stream()
            .filter(variable -> variable.endsWith(rule.field()))
            .findFirst()
            .map(file::bands)
            .or(
                () ->
                    others
                        .find(data, rule.field())
                        .map(DataFile::open)
                        .map(
                            other ->
                                other.bands(other.pick("", "the QC file", ".*" + rule.field()))))
            .orElse(List.of());
    if (!flags.isEmpty()
        && (flags.size() != lai.size() || !sameGrid(flags.get(0).grid(), lai.get(0).grid()))) {
      throw new InputException(
          data.source()
              + ": its QC has other dates or another grid than its LAI. Export both together, or"
              + " set lai.quality = \"all\".");
    }
    return flags;
  }

  /** Settles a band's scale, and checks on a sample that it gives plausible LAI. */
  private static double scale(
      Band band, boolean modis, double given, RasterAccess sources, Set<Warning> warnings) {
    Encoding encoding = band.encoding();
    if (encoding.isScaled()
        && encoding.type() == Encoding.Type.BYTE
        && modis
        && encoding.scale() == MODIS_SCALE
        && !(given > 0)) {
      return MODIS_SCALE;
    }
    float[] sample = sources.sample(band, v -> v > 0 && !isFillCode(v));
    Arrays.sort(sample);
    boolean whole = IntStream.range(0, sample.length).allMatch(i -> sample[i] % 1 == 0);
    float high = sample.length == 0 ? 0 : sample[(int) (sample.length * 0.99)];
    double scale = encoding.scale();
    if (encoding.isScaled()) {
      if (Math.abs(given / scale - 1) > 1e-6) {
        warnings.add(
            Warning.Kind.UNUSED.of(
                "lai.scale is not used for files that state their own scale ("
                    + Numbers.digits(scale, 6)
                    + ")."));
      }
    } else if (given > 0) {
      if (given <= MODIS_SCALE && !whole && high <= LaiDate.MOST_LAI) {
        throw new InputException(
            band.source()
                + " holds values such as "
                + high
                + ", which are LAI already; lai.scale would scale them twice. Remove lai.scale.");
      }
      scale = given;
    } else if (modis && encoding.type() != Encoding.Type.FLOAT) {
      warnings.add(
          Warning.Kind.NOTE.of(
              "MODIS or VIIRS LAI files have lost their scale; the product's own 0.1 is used."));
      scale = MODIS_SCALE;
    } else if (encoding.type() != Encoding.Type.FLOAT) {
      warnings.add(
          Warning.Kind.ASSUMED.of(
              "LAI files hold whole numbers and state no scale; they are taken as LAI. If they are"
                  + " counts, set lai.scale."));
    }
    if (high * scale + encoding.offset() > LaiDate.MOST_LAI) {
      throw unscaled(band, high * scale + encoding.offset());
    }
    return scale;
  }

  static InputException unscaled(Band band, double value) {
    return new InputException(
        band.source()
            + " gives LAI of "
            + Numbers.digits(value, 3)
            + ", so it looks unscaled, or is not LAI. If it holds MODIS counts, set lai.scale ="
            + " 0.1.");
  }
}
