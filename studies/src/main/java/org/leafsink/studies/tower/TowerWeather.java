package org.leafsink.studies.tower;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.sun.ClearSky;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;
import org.leafsink.weather.LightAndDryness;
import org.leafsink.weather.Whereabouts;

/** The sun, light and air of each of a tower's rows. A value that is missing is NaN. */
final class TowerWeather {
  /** A clock further than this from the sun's has its noon outside the middle of the day. */
  private static final double MOST_CLOCK_SHIFT_H = 2.5;

  private final List<Warning> notes = new ArrayList<>();
  private final List<LocalDateTime> middles;
  private final List<Instant> instants;
  private final Sun.Place site;
  private final double[] celsius;
  private final double[] vpdKpa;
  private final double[] ppfd;

  TowerWeather(Path file, TowerRecords in) {
    Whereabouts place = in.place().or(in.table().whereabouts());
    if (Double.isNaN(place.latitude() + place.longitude() + place.utcOffsetH())) {
      throw new InputException(
          "--from-water needs the sun's height at "
              + file
              + ", for the shade in the canopy. Give --latitude, --longitude and --utc-offset-h.");
    }
    site = Sun.Place.of(place.latitude(), place.longitude());
    middles = in.middles();
    ZoneOffset usual = ZoneOffset.ofTotalSeconds((int) Math.round(3600 * place.utcOffsetH()));
    instants =
        IntStream.range(0, middles.size())
            .mapToObj(i -> middles.get(i).toInstant(in.stamps().get(i).offset().orElse(usual)))
            .toList();
    LightAndDryness columns = new LightAndDryness(in.table());
    Optional<Condition> dryness = columns.dryness();
    if (!in.has(Condition.TEMPERATURE_C) || dryness.isEmpty()) {
      throw new InputException(
          file
              + " lacks the air's "
              + (dryness.isEmpty() ? "humidity" : "temperature")
              + ", which --from-water needs. Say which column it is, as in --column "
              + (dryness.isEmpty() ? Condition.VPD_KPA : Condition.TEMPERATURE_C).column()
              + "=\"THEIRS [UNIT]\"."
              + in.passedOver());
    }
    celsius = in.of(Condition.TEMPERATURE_C);
    vpdKpa = columns.deficitKpa(dryness.get(), celsius);
    ppfd = columns.light(Condition.PPFD_UMOL_M2_S).orElseGet(() -> clearSky(in));
    double shiftH = Math.abs(Math.IEEEremainder(place.longitude() / 15 - place.utcOffsetH(), 24));
    if (shiftH > MOST_CLOCK_SHIFT_H) {
      notes.add(
          Warning.Kind.DOUBTFUL.of(
              "The table's clock is "
                  + Numbers.digits(shiftH, 2)
                  + " hours from the sun's, so 12 to 15 h is not the early afternoon. Check"
                  + " --longitude and --utc-offset-h, or give the times in local standard time."));
    }
  }

  private double[] clearSky(TowerRecords in) {
    in.refuseUnreadLight();
    notes.add(
        Warning.Kind.ASSUMED.of(
            "The table has no light, so the sky is taken as clear. Cloudy rows then count, and"
                + " Emberson's velocities are too high. Add a column of PPFD or sunlight."));
    return IntStream.range(0, size()).mapToDouble(i -> ClearSky.PPFD.at(cosZenith(i))).toArray();
  }

  int size() {
    return middles.size();
  }

  /** Returns the middle of a row's interval, on the table's clock. */
  LocalDateTime middle(int row) {
    return middles.get(row);
  }

  /** Returns the middle of a row's interval, in seconds that rise from row to row. */
  long seconds(int row) {
    return Math.round(instants.get(row).toEpochMilli() / 1000.0);
  }

  double cosZenith(int row) {
    return Sun.at(instants.get(row)).cosZenith(site);
  }

  double celsius(int row) {
    return celsius[row];
  }

  double vpdKpa(int row) {
    return vpdKpa[row];
  }

  double ppfd(int row) {
    return ppfd[row];
  }

  boolean isComplete(int row) {
    return !Double.isNaN(celsius[row] + vpdKpa[row] + ppfd[row]);
  }

  List<Warning> notes() {
    return notes;
  }
}
