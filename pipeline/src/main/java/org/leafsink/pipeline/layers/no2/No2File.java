package org.leafsink.pipeline.layers.no2;

import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leafsink.grid.Window;
import org.leafsink.jobs.Warning;
import org.leafsink.physics.No2Unit;
import org.leafsink.pipeline.settings.NoData;
import org.leafsink.raster.Band;

/** What an NO2 file holds: gridded fields or swaths, never both. */
record No2File(Kind kind, List<Gridded> grids, List<Swath> swaths, List<Warning> warnings) {
  No2File(Kind kind, List<Gridded> grids, List<Swath> swaths) {
    this(kind, grids, swaths, List.of());
  }

  /**
   * A product in one of its forms. Different kinds cannot be averaged, as their weights differ.
   *
   * @param throughProfile whether its columns become ppb through their own a priori profiles
   * @param screening how its poor pixels are left out
   */
  record Kind(String name, Hours hours, boolean throughProfile, Screening screening) {
    static Kind ofOverpass(String name, Screening screening) {
      return new Kind(name, Hours.ONE_OVERPASS, false, screening);
    }
  }

  /** Who leaves out poor pixels. */
  enum Screening {
    BY_FLAGS("screened by its flags"),
    BY_PRODUCER("screened by its producer"),
    NONE("unscreened");

    private final String words;

    Screening(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** The times of day that a kind can tell apart. */
  enum Hours {
    /** None: it sees each place once a day. */
    ONE_OVERPASS,
    /** The hours of daylight. */
    SCANS,
    /** Any that its files state. */
    AS_STATED
  }

  /** The counters of NO2 pixels. Negative retrievals stay in the means; the others do not. */
  static final List<String> COUNTERS =
      List.of("pixels_fill", "pixels_screened", "pixels_outside_hours", No2Stage.NEGATIVE_KEPT);

  static final int FILL = 0;
  static final int SCREENED = 1;
  static final int OUTSIDE_HOURS = 2;
  static final int NEGATIVE = 3;

  /**
   * One gridded field.
   *
   * @param weights reads each pixel's weight, not positive where it is screened out; null if all 1
   */
  record Gridded(Band band, No2Unit unit, @Nullable Function<Window, float[]> weights) {
    Gridded without(NoData hidden) {
      return new Gridded(hidden.hiddenIn(band), unit, weights);
    }
  }

  /** One swath, whose pixels are read on demand. */
  record Swath(
      String source, @Nullable LocalDateTime time, No2Unit unit, Supplier<SwathPixels> pixels) {}

  /**
   * The pixels of a swath.
   *
   * @param cornerLons four for each pixel, as are {@code cornerLats}; none if the file has lost
   *     them
   * @param values gives a pixel's value, or NaN for fill
   * @param weights gives a pixel's weight, not positive where it is screened out
   */
  record SwathPixels(
      double[] cornerLons,
      double[] cornerLats,
      IntToDoubleFunction values,
      IntToDoubleFunction weights) {}

  /** Returns the mean solar time at a longitude, from 0 to 24 h. */
  static double solarHour(LocalDateTime utc, double lon) {
    return ((utc.toLocalTime().toSecondOfDay() / 3600.0 + lon / 15) % 24 + 24) % 24;
  }

  /** Returns whether a place is within the wanted hours of local solar time at a UTC time. */
  static boolean inHours(List<Double> hours, LocalDateTime utc, double lon) {
    double hour = solarHour(utc, lon);
    boolean overMidnight = hours.get(0) > hours.get(1);
    return overMidnight
        ? hour >= hours.get(0) || hour < hours.get(1)
        : hour >= hours.get(0) && hour < hours.get(1);
  }
}
