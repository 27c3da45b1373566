package org.leafsink.pipeline.uptake;

import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.uptake.schemes.CanopyCells;

/** An uptake whose error is followed. */
public enum Rate {
  DAY,
  NIGHT,
  /** The mean over all hours of a period. */
  MEAN;

  /** Returns a scheme's flux of this kind, in nmol/m²/s of forested ground. */
  double[] fluxes(CanopyCells cells) {
    return switch (this) {
      case DAY -> cells.fluxesNmolPerM2S().day();
      case NIGHT -> cells.fluxesNmolPerM2S().night();
      case MEAN -> cells.meanFluxNmolPerM2S();
    };
  }

  /** Returns that of a time of day. */
  public static Rate of(TimeOfDay time) {
    return time.pick(DAY, NIGHT);
  }
}
