package org.leafsink.pipeline.layers.no2;

import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.leafsink.files.DataFile;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.netcdf.CfFile;
import org.leafsink.physics.No2Measure;
import org.leafsink.physics.No2Unit;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.RasterAccess;
import org.leafsink.pipeline.settings.No2ModelSettings;
import org.leafsink.raster.Band;
import org.leafsink.raster.RasterFile;

/** One of a model's fields: surface NO2 in ppb, or its column in 1e15 molecules/cm². */
final class ModelField {
  /** The unit of a column, in molecules/cm². */
  static final double COLUMN_UNIT = 1e15;

  private static final String NOT_TROPOSPHERIC = "(?i)(?!.*trop).*(strat|tot|tcno2|slant|pbl).*";

  private final No2ModelSettings.Field settings;
  private final RasterAccess sources;
  private final List<Band> bands;
  private final ModelPixels pixels;

  /** Opens the files, and refuses what is not this field, or misses the region. */
  ModelField(No2ModelSettings.Field settings, RasterAccess sources) {
    this.settings = settings;
    this.sources = sources;
    bands =
        sources.workers().map(sources.unpack(settings.files()), this::open).stream()
            .flatMap(List::stream)
            .toList();
    pixels = new ModelPixels(bands.get(0), settings.key(), sources.region());
    requireGridOf(this);
  }

  /** Refuses bands that are not on the grid of a field. */
  void requireGridOf(ModelField other) {
    for (Band band : bands) {
      if (!other.pixels.areThoseOf(band)) {
        throw new InputException(
            band.source()
                + " in "
                + settings.key()
                + " is on another grid than "
                + other.source()
                + ". Give the fields of one model, cut to the same box.");
      }
    }
  }

  ModelPixels pixels() {
    return pixels;
  }

  String source() {
    return bands.get(0).source();
  }

  String key() {
    return settings.key();
  }

  private List<Band> open(DataFile data) {
    boolean isColumn = settings.key().equals(No2ModelSettings.COLUMN);
    RasterFile file = data.open();
    String variable =
        isColumn
            ? file.pick(
                settings.variable(), key() + "_variable", "(?=.*trop).*no2.*", "no2_?col(umn)?")
            : file.pick(
                settings.variable(),
                key() + "_variable",
                "(SpeciesConc(VV)?_|surface_)?no2(_ppb)?");
    if (isColumn
        && (variable.matches(NOT_TROPOSPHERIC) || variable.matches(PlainGrid.OTHER_COLUMN))) {
      throw new InputException(
          data.source()
              + " gives "
              + variable
              + " for "
              + key()
              + ", which by its name is a total or a partial column. The"
              + " satellite sees the troposphere, so give that column, such as TROPCOL_NO2.");
    }
    if (isColumn && file instanceof CfFile cf && cf.hasLayers(variable)) {
      throw new InputException(
          data.source()
              + " has "
              + variable
              + " in several layers, but "
              + key()
              + " is the whole tropospheric column. Add up the troposphere's layers first.");
    }
    if (settings.variable().isEmpty() && variable.matches(PlainGrid.OTHER_GAS)) {
      throw new InputException(
          data.source()
              + " holds "
              + variable
              + ", which by its name is not NO2. If it is, name it in "
              + key()
              + "_variable.");
    }
    List<Band> all = data.dated(file.bands(variable));
    if (all.size() > 1 && all.get(0).time() == null) {
      throw new InputException(
          data.source()
              + " has "
              + all.size()
              + " bands without times, which may be layers of air. Give "
              + key()
              + " one band, or a series with a time axis.");
    }
    No2Measure measure = measure(all.get(0), isColumn);
    // Only a mass per volume depends on the air, and is taken to be stated for the usual air.
    double factor =
        measure.factor()
            * (isColumn
                ? inColumnUnits(measure.unit())
                : measure.unit().ppbPerUnit(GriddedNo2.USUAL_AIR, 1, 1));
    return all.stream()
        .map(band -> band.encoded(band.encoding().converted(factor, 0, "")))
        .toList();
  }

  /** Returns a column of one in some unit, in 1e15 molecules/cm². */
  static double inColumnUnits(No2Unit unit) {
    return unit.ppbPerUnit(GriddedNo2.USUAL_AIR, 1, 1)
        / No2Unit.MOLECULES_PER_CM2.ppbPerUnit(GriddedNo2.USUAL_AIR, 1, 1)
        / COLUMN_UNIT;
  }

  private No2Measure measure(Band band, boolean isColumn) {
    String stated = band.encoding().unit();
    No2Measure measure =
        No2Measure.parse(stated)
            .or(settings::unit)
            .orElseThrow(
                () ->
                    new InputException(
                        band.source()
                            + (stated.isEmpty()
                                ? " does not state its unit"
                                : " has the unknown unit " + Faults.quote(stated))
                            + ". Set "
                            + key()
                            + "_unit, as to "
                            + (isColumn ? "\"1e15 molec/cm2\"." : "\"ppb\".")));
    if (measure.unit().isColumn() != isColumn) {
      throw new InputException(
          band.source()
              + " in "
              + key()
              + " is by its unit "
              + (isColumn ? "NO2 at the surface, not a column" : "a column, not NO2 at the surface")
              + ". Check the files and "
              + key()
              + "_variable.");
    }
    return measure;
  }

  /**
   * Returns the mean day of some months, or of all its dates if none is named. A month that it
   * lacks is taken from other years, and a band without a date serves any.
   */
  ModelDay meanDay(List<YearMonth> months, Findings findings) {
    List<Band> chosen = months.isEmpty() ? bands : in(month -> months.contains(month));
    if (chosen.isEmpty()) {
      String wanted =
          months.get(0) + (months.size() > 1 ? " to " + months.get(months.size() - 1) : "");
      chosen = in(month -> months.stream().anyMatch(other -> other.getMonth() == month.getMonth()));
      if (chosen.isEmpty()) {
        throw new InputException(
            source()
                + " and the rest of "
                + key()
                + " have no date in "
                + wanted
                + ", nor in that season of another year. Add files for it.");
      }
      findings.warn(
          Warning.Kind.ASSUMED.of(
              key()
                  + " lacks some of the run's months, so the same months of other years stand"
                  + " in."));
    }
    return new ModelDay(chosen, pixels, sources.workers());
  }

  private List<Band> in(Predicate<YearMonth> wanted) {
    return bands.stream()
        .filter(
            band ->
                Optional.ofNullable(band.time())
                    .map(YearMonth::from)
                    .map(wanted::test)
                    .orElse(true))
        .toList();
  }
}
