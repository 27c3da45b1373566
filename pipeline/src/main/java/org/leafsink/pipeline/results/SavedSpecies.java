package org.leafsink.pipeline.results;

import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.species.Species;

/** A species' values as a run's tables hold them. */
public record SavedSpecies(
    int spcd,
    String name,
    double vdDayCmPerS,
    double vdNightCmPerS,
    String dayBasis,
    String nightBasis) {
  static SavedSpecies of(SavedRow row) {
    return new SavedSpecies(
        (int) row.number("spcd"),
        row.text("name"),
        row.number("vd_day_cm_s"),
        row.number("vd_night_cm_s"),
        row.text("day_basis"),
        row.text("night_basis"));
  }

  /** Returns its values, without the errors that the tables do not hold. */
  public Species values() {
    return new Species(
        spcd,
        name,
        new Species.Velocity(vdDayCmPerS, 0, dayBasis, ""),
        new Species.Velocity(vdNightCmPerS, 0, nightBasis, ""));
  }
}
