package org.leafsink.pipeline.settings;

import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.physics.Unit;
import org.leafsink.raster.Band;
import org.leafsink.text.Numbers;

/**
 * Something that a run takes as a number or as rasters, with the range that catches a wrong unit.
 *
 * @param setting its section and key
 */
public record Quantity(String setting, String name, String unit, double min, double max) {
  /** The most water that trees can reach in a soil that dries. */
  public static final Quantity SOIL_CAPACITY =
      new Quantity("deposition.soil_capacity_mm", "Soil: capacity for water", "mm", 1, 1e6);

  /** Returns its key within the section. */
  public String key() {
    return setting.substring(setting.indexOf('.') + 1);
  }

  /** Returns a band with its values in this unit. One that states none is taken to be in it. */
  public Band converted(Band band) {
    String stated = band.encoding().unit();
    if (stated.isEmpty()) {
      return band;
    }
    Unit wanted = Unit.of(unit);
    Unit given =
        Unit.parse(stated)
            .filter(wanted::convertsTo)
            .orElseThrow(
                () ->
                    new InputException(
                        band.source()
                            + " is in "
                            + Faults.quote(stated)
                            + ", but "
                            + setting
                            + " must be in "
                            + unit
                            + ". Check that it is the right quantity, and convert it."));
    return band.encoded(
        band.encoding().converted(given.factor() / wanted.factor(), given.in(wanted, 0), unit));
  }

  /** Returns the range of plausible values, as text. */
  public String range() {
    return Numbers.exact(min) + " to " + Numbers.exact(max) + (unit.equals("1") ? "" : " " + unit);
  }

  /** Returns whether a value is plausible. */
  public boolean admits(double value) {
    return value >= min && value <= max;
  }
}
