package org.leafsink.weather;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.leafsink.sun.ClearSky;
import org.leafsink.sun.Sun;

/**
 * The sun over one place, for checks. It is placed once a day and turned from there, which is good
 * to a quarter of a degree.
 */
final class SunPath {
  private final double sinLatitude;
  private final double cosLatitude;
  private final double longitudeRad;
  private final Map<Long, AtMidnight> days = new HashMap<>();

  private record AtMidnight(double sinDeclination, double cosDeclination, double longitudeRad) {}

  SunPath(double latitude, double longitude) {
    sinLatitude = StrictMath.sin(Math.toRadians(latitude));
    cosLatitude = StrictMath.cos(Math.toRadians(latitude));
    longitudeRad = Math.toRadians(longitude);
  }

  private AtMidnight sun(long timeS) {
    return days.computeIfAbsent(
        Math.floorDiv(timeS, Intervals.DAY_S),
        day -> {
          Sun sun = Sun.at(Instant.ofEpochSecond(day * Intervals.DAY_S));
          return new AtMidnight(
              sun.z(), Math.hypot(sun.x(), sun.y()), StrictMath.atan2(sun.y(), sun.x()));
        });
  }

  /** Returns the angle by which the sun is past its noon. */
  double hourAngleRad(long timeS) {
    return longitudeRad
        - sun(timeS).longitudeRad
        + 2 * Math.PI * Math.floorMod(timeS, Intervals.DAY_S) / Intervals.DAY_S;
  }

  double cosZenith(long timeS) {
    AtMidnight sun = sun(timeS);
    return sinLatitude * sun.sinDeclination
        + cosLatitude * sun.cosDeclination * Math.cos(hourAngleRad(timeS));
  }

  /** Returns the mean photon flux of a clear sky over an interval, in µmol/m²/s. */
  double clearSky(long middleS, int lengthS) {
    int pieces = Math.max(1, lengthS / 1800);
    double sum = 0;
    for (int piece = 0; piece < pieces; piece++) {
      sum +=
          ClearSky.PPFD.at(
              cosZenith(middleS + (2L * piece + 1 - pieces) * lengthS / (2L * pieces)));
    }
    return sum / pieces;
  }
}
