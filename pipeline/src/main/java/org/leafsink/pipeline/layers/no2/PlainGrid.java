package org.leafsink.pipeline.layers.no2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.netcdf.ArrayFile;
import org.leafsink.netcdf.CfFile;
import org.leafsink.netcdf.EosFile;
import org.leafsink.physics.No2Measure;
import org.leafsink.physics.No2Unit;
import org.leafsink.physics.Unit;
import org.leafsink.pipeline.layers.ChosenBands;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.settings.BandChoice;
import org.leafsink.pipeline.settings.No2Settings;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;

/** NO2 on a grid that is of no known product, as models and other people's scripts write it. */
record PlainGrid(DataFile data, No2Settings settings, BandChoice choice, RasterAccess sources) {
  static final String OTHER_COLUMN =
      "(?i)(?!.*trop)(.*(strat|total|totcol|tcno2|slant).*|(.*[^a-z_])?NO2_column_number_density.*|.*ColumnAmountNO2(CloudScreened)?)";

  /** The gases that have NO2 in their formulas. */
  private static final String NO2_COMPOUND = "(?<![a-z])(h|ho2|ch3o2|ro|(cl|br|i)o?)no2";

  private static final String NO2_ITSELF =
      "(?!.*(err|std|unc|flag|qa|count|weight|precision|valid|_sd$|" + NO2_COMPOUND + ")).*no2.*";
  static final String OTHER_GAS =
      "(?i)(.*"
          + NO2_COMPOUND
          + ".*|(?!.*no2)(.*[^a-z])?(g?o3|ozone|so2|co2?|hcho|ch4|nh3|hno3|no[xy]?|pm_?(2[._p]?5|10))([^a-z0-9].*)?)";
  private static final String BEHR_MEAN = "no2_vcds";

  No2File open(RasterFile file) {
    return open(file, List::of);
  }

  /** HARP gives each gridded value the weight of the pixels that went into it. */
  No2File open(ArrayFile arrays) {
    RasterFile file = EosFile.of(arrays).orElseGet(() -> new CfFile(arrays));
    return open(
        file,
        () ->
            arrays.attribute("Conventions").startsWith("HARP") && arrays.paths().contains("weight")
                ? file.bands("weight")
                : List.of());
  }

  private No2File open(RasterFile file, Supplier<List<Band>> weigher) {
    ChosenBands chosen =
        ChosenBands.of(
            data,
            file,
            choice,
            () ->
                file.pick(
                    settings.variable(),
                    "no2.variable",
                    "(.*/)?(no2|surface_no2_ppb|tropospheric_NO2_column_number_density)",
                    NO2_ITSELF,
                    "(?=.*trop)" + NO2_ITSELF),
            "NO2",
            sources);
    String variable = chosen.variable();
    if (settings.variable().isEmpty()
        && choice.numbers().isEmpty()
        && (variable.matches(OTHER_GAS) || chosen.namesAnAncillary())) {
      throw new InputException(
          data.source()
              + " holds "
              + variable
              + ", which by its name is not NO2. Leave the file out; or, if it is NO2, name it in"
              + " no2.variable.");
    }
    List<Warning> warnings = new ArrayList<>(chosen.warnings());
    List<Band> weights = weigher.get();
    List<No2File.Gridded> grids = new ArrayList<>();
    for (int i : chosen.indices()) {
      Band band = chosen.all().get(i);
      No2Measure measure = measure(band.encoding().unit(), variable, warnings);
      grids.add(
          new No2File.Gridded(
              measure.factor() == 1
                  ? band
                  : band.encoded(
                      band.encoding().converted(measure.factor(), 0, measure.unit().toString())),
              measure.unit(),
              weights.size() == chosen.all().size() ? weights.get(i)::values : null));
    }
    checkTropospheric(variable, grids.get(0).unit(), warnings);
    No2File.Kind kind =
        variable.equals(BEHR_MEAN)
            ? No2File.Kind.ofOverpass("BEHR seasonal mean", No2File.Screening.BY_PRODUCER)
            : new No2File.Kind(
                grids.get(0).weights() == null ? "grid" : "HARP grid",
                No2File.Hours.AS_STATED,
                false,
                No2File.Screening.NONE);
    return new No2File(kind, grids, List.of(), warnings);
  }

  /** Earth Engine names a band only in the file's name. Other words in a name prove less. */
  private void checkTropospheric(String variable, No2Unit unit, List<Warning> warnings) {
    boolean byName = variable.isEmpty() && unit.isColumn() && data.name().matches(OTHER_COLUMN);
    if (!settings.variable().isEmpty()) {
      return;
    }
    if (variable.matches(OTHER_COLUMN)
        || (byName && data.name().contains("column_number_density"))) {
      throw new InputException(
          data.source()
              + (byName ? " is named as" : " holds " + variable + ",")
              + " a total or stratospheric column, which is not tropospheric or surface NO2."
              + " Download that; or, if it is, name it in no2.variable.");
    }
    if (byName) {
      warnings.add(
          Warning.Kind.DOUBTFUL.of(
              data.name()
                  + " is named as a total column or the like, and is taken as a tropospheric"
                  + " one."));
    }
  }

  /** Takes the file's own unit, else the user's, else the one that the variable's name implies. */
  private No2Measure measure(String stated, String variable, List<Warning> warnings) {
    Optional<No2Measure> ofFile = No2Measure.parse(stated);
    if (ofFile.isPresent()) {
      if (settings.unit().filter(given -> !given.equals(ofFile.get())).isPresent()
          && settings.nightFiles().isEmpty()) {
        warnings.add(
            Warning.Kind.UNUSED.of("no2.unit is not used for files that state their own unit."));
      }
      return ofFile.get();
    }
    String units = Arrays.toString(No2Unit.values());
    if (Unit.parse(stated).filter(unit -> !unit.powers().isEmpty()).isPresent()
        || stated.matches("(?i).*(\\d[e^]\\+?\\d|g.*m|kg|ppm|[umnµμ]mol|DU|Pa\\b).*")) {
      throw new InputException(
          data.source()
              + " is in "
              + Faults.quote(stated)
              + ", which is no unit of NO2 that leafsink knows. Check that it holds NO2, and"
              + " convert it to one of "
              + units
              + ".");
    }
    String implied =
        variable.equals(BEHR_MEAN)
            ? "molec/cm2"
            : variable.endsWith("_ppb")
                ? "ppb"
                : (variable.isEmpty() ? data.name() : variable)
                        .contains("NO2_column_number_density")
                    ? "mol/m2"
                    : "";
    No2Measure taken =
        settings
            .unit()
            .or(() -> No2Measure.parse(implied))
            .orElseThrow(
                () ->
                    new InputException(
                        data.source()
                            + (stated.isEmpty()
                                ? " does not state its unit"
                                : " has the unknown unit " + Faults.quote(stated))
                            + ". Set no2.unit to one of "
                            + units
                            + "."));
    if (!stated.isEmpty()) {
      warnings.add(
          Warning.Kind.ASSUMED.of(
              "NO2 files state the unit "
                  + Faults.quote(stated)
                  + ", which leafsink does not know; "
                  + (taken.factor() == 1 ? taken.unit() : "no2.unit")
                  + " is used."));
    }
    return taken;
  }
}
