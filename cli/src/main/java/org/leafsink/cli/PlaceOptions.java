package org.leafsink.cli;

import org.leafsink.input.InputException;
import org.leafsink.weather.Whereabouts;
import picocli.CommandLine.Option;

/** The options that say where a table's weather was measured, and on what clock. */
final class PlaceOptions {
  @Option(
      names = "--latitude",
      paramLabel = "DEG",
      description =
          "Degrees north, to check the weather against the sun. A tower without light gets a clear"
              + " sky.")
  private double latitude = Double.NaN;

  @Option(
      names = "--longitude",
      paramLabel = "DEG",
      description = "Degrees east, negative in America.")
  private double longitude = Double.NaN;

  @Option(
      names = "--utc-offset-h",
      paramLabel = "H",
      description = "The offset of the table's clock from UTC, such as -8.")
  private double utcOffsetH = Double.NaN;

  Whereabouts whereabouts() {
    if (Math.abs(latitude) > 90) {
      throw new InputException("--latitude is out of range. Give degrees north, from -90 to 90.");
    }
    if (Math.abs(longitude) > 360) {
      throw new InputException("--longitude is out of range. Give degrees east, from -180 to 180.");
    }
    if (Math.abs(utcOffsetH) > 14) {
      throw new InputException("--utc-offset-h is out of range. Give hours, from -12 to 14.");
    }
    return new Whereabouts(latitude, longitude, utcOffsetH);
  }
}
