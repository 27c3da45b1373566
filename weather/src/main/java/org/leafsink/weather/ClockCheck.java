package org.leafsink.weather;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.text.Numbers;

/** Finds a wrong clock by weather that does not follow the sun over its place. */
record ClockCheck(Origin origin, List<WeatherMonth> months) {
  /** A mean photon flux, in µmol/m²/s, that packing or a sensor's offset can give in the dark. */
  private static final double TRACE = 1;

  /** No clouds shift a day's light by this much. */
  private static final double MOST_LATE_H = 2;

  /** Refuses a month with over a tenth of its light at night. */
  void requireDarkNights() {
    for (WeatherMonth month : months) {
      if (month.hasClock()
          && month.daysOfLight() > 0
          && month.meanLightAtNight() > Math.max(0.1 * month.meanLight(), TRACE)) {
        throw new InputException(
            origin.source()
                + ": over a tenth of the light of "
                + month
                + " falls when it is night there, so the clock is wrong or the light is a running"
                + " sum. "
                + origin.clockRemedy());
      }
    }
  }

  /** Refuses a clock that is hours off, and returns what suggests a smaller error. */
  List<String> doubts() {
    List<WeatherMonth> lit =
        months.stream()
            .filter(
                month ->
                    month.daysOfLight() > 0
                        && month.bright() > LightCheck.TWILIGHT
                        && month.clearBright() > LightCheck.TWILIGHT)
            .toList();
    Optional<String> ofLight =
        lit.stream().allMatch(WeatherMonth::hasClock) ? offNoon(lit) : betweenMonths(lit);
    return Stream.of(ofLight, offAfternoon()).flatMap(Optional::stream).toList();
  }

  private Optional<String> offNoon(List<WeatherMonth> lit) {
    List<WeatherMonth> off =
        lit.stream()
            .filter(month -> Math.abs(month.lateH()) > usualLateH(month))
            .sorted(Comparator.comparingDouble(month -> -Math.abs(month.lateH())))
            .toList();
    if (off.isEmpty()) {
      return Optional.empty();
    }
    double lateH = off.get(0).lateH();
    String text =
        origin.about(LightAndDryness.LIGHT)
            + " centres "
            + Numbers.digits(Math.abs(lateH), 2)
            + (lateH > 0 ? " h after" : " h before")
            + " solar noon in "
            + WeatherCheck.named(off)
            + ". "
            + (lateH > 0 && lateH < 1.5
                ? "The clock may be on daylight saving time. "
                : "The clock may be wrong. ")
            + origin.clockRemedy();
    if (Math.abs(lateH) > MOST_LATE_H && off.get(0).daysOfLight() >= 2) {
      throw new InputException(text);
    }
    return Optional.of(text);
  }

  /** Morning fog and afternoon storms shift the light of a few days more than a month's. */
  private static double usualLateH(WeatherMonth month) {
    return month.daysOfLight() >= 20 ? 0.65 : month.daysOfLight() >= 5 ? 0.75 : 0.9;
  }

  /** Where the clock's zone is not known, only a change between months can show. */
  private Optional<String> betweenMonths(List<WeatherMonth> lit) {
    List<WeatherMonth> whole = lit.stream().filter(month -> month.daysOfLight() >= 20).toList();
    for (WeatherMonth month : whole) {
      double shiftH = Math.IEEEremainder(month.lateH() - whole.get(0).lateH(), 24);
      if (Math.abs(shiftH) > 0.8) {
        return Optional.of(
            origin.about(LightAndDryness.LIGHT)
                + " centres "
                + Numbers.digits(Math.abs(shiftH), 2)
                + (shiftH > 0 ? " h later in " : " h earlier in ")
                + month
                + " than in "
                + whole.get(0)
                + ". If the clock follows daylight saving time, put it on standard time.");
      }
    }
    return Optional.empty();
  }

  /**
   * Looks for a clear daily wave of temperature with its peak at the wrong time. A front can put
   * the peak of a few days anywhere, so only a record that is wrong throughout is refused.
   */
  private Optional<String> offAfternoon() {
    double allDays = 0;
    double wrongDays = 0;
    double peakH = 0;
    for (WeatherMonth month : months) {
      if (month.hasClock() && month.daysOfTemperature() > 0) {
        WeatherMonth.Wave wave = month.temperatureWave();
        double hour = 12 + wave.peakRad() * 12 / Math.PI;
        allDays += month.daysOfTemperature();
        if (wave.amplitude() >= 1 && (hour < 10 || hour > 19)) {
          wrongDays += month.daysOfTemperature();
          peakH = hour;
        }
      }
    }
    if (wrongDays < Math.min(20, allDays / 2) || wrongDays == 0) {
      return Optional.empty();
    }
    String text =
        origin.source()
            + ": the temperature peaks at about "
            + Math.round(peakH)
            + " h solar time. "
            + origin.clockRemedy();
    if (wrongDays >= 7 && 2 * wrongDays > allDays) {
      throw new InputException(text);
    }
    return Optional.of(text);
  }
}
