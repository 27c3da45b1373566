package org.leafsink.studies.tower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.SoilBucket;
import org.leafsink.physics.Uptake;
import org.leafsink.sun.Shade;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;

/**
 * The velocities that maps would give a stand in a tower's weather. They are those of the surface,
 * with no resistance of the air, as is the tower's.
 */
final class StandVelocities {
  private final Stand stand;
  private final TowerWeather weather;
  private final double[] lai;

  /** At the start of each row; all zero without a soil. */
  private final double[] waterMm;

  private final List<Warning> notes = new ArrayList<>();

  StandVelocities(Path file, TowerRecords in, TowerWeather weather, RecentRain rain, Stand stand) {
    this.stand = stand;
    this.weather = weather;
    lai = in.of(Condition.LAI);
    waterMm = new double[weather.size()];
    if (stand.soil().isEmpty()) {
      return;
    }
    if (!rain.isRecorded()) {
      throw new InputException(
          file
              + " has no rain in most or all of its rows, and a soil that dries needs it. Name its"
              + " column with --column rain_mm=THEIRS, or leave out --soil-capacity-mm."
              + in.passedOver());
    }
    if (in.stepS() == 0) {
      throw new InputException(
          file
              + " has its rows more than an hour apart, too far to follow a soil. Give hourly or"
              + " half-hourly rows, or leave out --soil-capacity-mm.");
    }
    dry(stand.soil().get(), rain, in.stepS());
  }

  /** Runs the soil through every row, whatever the screens. It rests where rows are absent. */
  private void dry(SoilBucket soil, RecentRain rain, long stepS) {
    double water = soil.capacityMm();
    long followed = 0;
    for (int i = 0; i < waterMm.length; i++) {
      waterMm[i] = water;
      double transpiredMm =
          SoilBucket.transpiredMm(
              embersonMPerS(i, stand.extinction(), soil.factor(water)),
              weather.vpdKpa(i),
              weather.celsius(i),
              (double) stepS);
      followed += Double.isNaN(transpiredMm) ? 0 : 1;
      water = soil.after(water, rain.mm(i), Double.isNaN(transpiredMm) ? 0 : transpiredMm);
    }
    notes.add(
        Warning.Kind.NOTE.of(
            "The soil starts full on "
                + weather.middle(0).toLocalDate()
                + ". If that is in a dry season, it is too wet until the next rains."));
    long spanS = weather.seconds(waterMm.length - 1) - weather.seconds(0);
    long intervals = 1 + Math.round((double) spanS / (double) stepS);
    if (followed < intervals) {
      notes.add(
          Warning.Kind.ofMissing(intervals - followed, intervals)
              .of(
                  "The soil loses no water in "
                      + Numbers.whole((double) (intervals - followed))
                      + " of "
                      + Numbers.count(intervals, "interval")
                      + ", which lack a row or its weather. Fill them for a truer soil."));
    }
  }

  private double embersonMPerS(int row, double extinction, double soilFactor) {
    Emberson plant = stand.plant();
    double opening = 0;
    if (Double.isNaN(weather.ppfd(row))) {
      return Double.NaN;
    }
    if (weather.ppfd(row) > 0) {
      double depth =
          extinction == 0 ? 0 : Shade.depth(extinction, lai[row], weather.cosZenith(row));
      opening =
          plant.meanLight(weather.ppfd(row), depth)
              * plant.stress(
                  plant.airFactor(weather.celsius(row), weather.vpdKpa(row)), soilFactor);
    }
    return Uptake.canopyMPerS(
        openMPerS(lai[row]), stand.nightCmPerS() / stand.dayCmPerS(), opening, 0);
  }

  private double openMPerS(double leafArea) {
    return Uptake.velocityMPerS(stand.dayCmPerS(), leafArea, 1);
  }

  /** Returns those that the stand allows. */
  List<MapScheme> schemes() {
    return Stream.of(MapScheme.values())
        .filter(each -> each != MapScheme.EMBERSON_SHADED_DRY_SOIL || stand.soil().isPresent())
        .toList();
  }

  /** Returns a velocity per ground area, for a row in daylight. */
  double cmPerS(MapScheme scheme, int row) {
    return 100
        * switch (scheme) {
          case LABORATORY -> openMPerS(lai[row]);
          case LABORATORY_SHADED -> openMPerS(Shade.litLai(stand.extinction(), lai[row]));
          case EMBERSON -> embersonMPerS(row, 0, 1);
          case EMBERSON_SHADED -> embersonMPerS(row, stand.extinction(), 1);
          case EMBERSON_SHADED_DRY_SOIL ->
              embersonMPerS(
                  row, stand.extinction(), stand.soil().orElseThrow().factor(waterMm[row]));
        };
  }

  /** Returns the soil's water at the start of a row. */
  double waterMm(int row) {
    return waterMm[row];
  }

  List<Warning> notes() {
    return notes;
  }
}
