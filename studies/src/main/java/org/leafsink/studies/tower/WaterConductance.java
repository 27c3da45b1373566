package org.leafsink.studies.tower;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.InputException;
import org.leafsink.jobs.Warning;
import org.leafsink.physics.Air;
import org.leafsink.studies.tower.Derived.Screen;
import org.leafsink.tower.PenmanMonteith;
import org.leafsink.weather.Condition;

/** A canopy's conductance to water, and the rows in which it tells how far the stomata are open. */
final class WaterConductance {
  private static final double LEAST_PPFD = 450;
  private static final double LEAST_VPD_KPA = 0.6;
  private static final double MOST_CM_PER_S = 5;

  private final double[] cmPerS;
  private final double[] lai;
  private final int[] daylight;
  private final int[] used;
  private final Map<String, Long> leftOut;
  private final List<Warning> notes = new ArrayList<>();

  WaterConductance(
      Path file, TowerRecords in, TowerWeather weather, RecentRain rain, Months months) {
    double[] sensible = flux(file, in, HeatFlux.H);
    double[] latent = flux(file, in, HeatFlux.LE);
    List<FluxFlags> flags = Stream.of(HeatFlux.values()).map(in::flags).toList();
    flags.forEach(each -> notes.addAll(each.notes()));
    double[] resistance = aerodynamicSPerM(file, in);
    List<Air> air = in.air();
    lai = in.of(Condition.LAI);
    cmPerS =
        IntStream.range(0, weather.size())
            .mapToDouble(
                i ->
                    100
                        * PenmanMonteith.conductanceMPerS(
                            sensible[i], latent[i], weather.vpdKpa(i), air.get(i), resistance[i]))
            .toArray();
    Screen afternoon =
        new Screen(
            "the time is not from 12 to 15 h",
            i -> weather.middle(i).getHour() < 12 || weather.middle(i).getHour() >= 15);
    List<Screen> screens =
        List.of(
            new Screen("the month is not chosen", i -> !months.cover(weather.middle(i))),
            afternoon,
            new Screen("H or LE is missing", i -> Double.isNaN(sensible[i] + latent[i])),
            new Screen(
                "H or LE is gap-filled", i -> flags.stream().anyMatch(flag -> flag.isFilled(i))),
            new Screen(
                "H or LE is flagged as poor", i -> flags.stream().anyMatch(flag -> flag.isPoor(i))),
            new Screen("light, temperature or humidity is missing", i -> !weather.isComplete(i)),
            new Screen("wind or friction velocity is missing", i -> Double.isNaN(resistance[i])),
            new Screen(
                "pressure or LAI is missing", i -> Double.isNaN(air.get(i).pressurePa() + lai[i])),
            new Screen("PPFD is not over 450", i -> weather.ppfd(i) <= LEAST_PPFD),
            new Screen("VPD is not over 0.6 kPa", i -> weather.vpdKpa(i) <= LEAST_VPD_KPA + 1e-9),
            new Screen("LE is not over 0", i -> latent[i] <= 0),
            new Screen("over 0.2 mm of rain fell in 48 hours", rain::isWet),
            new Screen(
                "the conductance is not from 0 to 5 cm/s",
                i -> !(cmPerS[i] > 0 && cmPerS[i] <= MOST_CM_PER_S)));
    Derived screened = new Derived(weather.size());
    used = passing(screened, "used", screens.stream());
    daylight = passing(screened, "daylight", screens.stream().filter(s -> !s.equals(afternoon)));
    leftOut = screened.leftOut("used");
  }

  private int[] passing(Derived screened, String name, Stream<Screen> screens) {
    double[] kept = screened.add(name, i -> cmPerS[i], screens.toArray(Screen[]::new));
    return IntStream.range(0, kept.length).filter(i -> !Double.isNaN(kept[i])).toArray();
  }

  private static double[] flux(Path file, TowerRecords in, HeatFlux flux) {
    if (!in.has(flux.condition())) {
      throw new InputException(
          file
              + " has no heat flux "
              + flux
              + ", which --from-water needs. Say which column it is, as in --column "
              + flux.condition().column()
              + "=THEIRS."
              + in.passedOver());
    }
    return in.of(flux.condition());
  }

  private double[] aerodynamicSPerM(Path file, TowerRecords in) {
    if (in.has(Condition.AERODYNAMIC_RESISTANCE_S_M)) {
      notes.add(Warning.Kind.NOTE.of("The aerodynamic resistance is as given, not from the wind."));
      return in.of(Condition.AERODYNAMIC_RESISTANCE_S_M);
    }
    if (!in.has(Condition.WIND_SPEED_M_S) || !in.has(Condition.FRICTION_VELOCITY_M_S)) {
      throw new InputException(
          file
              + " lacks the wind speed or the friction velocity, which give the aerodynamic"
              + " resistance. Name them with --column wind_speed_m_s=THEIRS and --column"
              + " friction_velocity_m_s=THEIRS, or give --aerodynamic-resistance-s-m."
              + in.passedOver());
    }
    double[] wind = in.of(Condition.WIND_SPEED_M_S);
    double[] friction = in.of(Condition.FRICTION_VELOCITY_M_S);
    return IntStream.range(0, wind.length)
        .mapToDouble(i -> PenmanMonteith.aerodynamicSPerM(wind[i], friction[i]))
        .toArray();
  }

  double waterCmPerS(int row) {
    return cmPerS[row];
  }

  double no2CmPerS(int row) {
    return PenmanMonteith.no2CmPerS(cmPerS[row], lai[row]);
  }

  /** Returns the rows that pass every screen. */
  int[] used() {
    return used;
  }

  /** Returns the rows that pass every screen but that of the hour. */
  int[] daylight() {
    return daylight;
  }

  /** Counts each row that is not used under the first screen that it fails. */
  Map<String, Long> leftOut() {
    return leftOut;
  }

  List<Warning> notes() {
    return notes;
  }
}
