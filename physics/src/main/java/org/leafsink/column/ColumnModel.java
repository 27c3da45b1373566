package org.leafsink.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafsink.physics.Air;

/**
 * The one-dimensional canopy model: over a day after Delaria and Cohen (2020), or under steady
 * conditions after Wolfe and Thornton (2011).
 */
public final class ColumnModel {
  /** Results are sampled this often, so a step must divide it. */
  public static final int SAMPLE_S = 1800;

  /** Light, weather and rate constants hold for about this many steps, so they refine with them. */
  private static final int STEPS_PER_WEATHER = 60;

  private static final double CO_PER_CM3 = 2.8e12;
  private static final double CH4_PER_CM3 = 3.9e13;

  private final Site site;
  private final Day day;
  private final Transport transport;
  private final List<Reactor> reactors;
  private final double[][] c;
  private final int weathersPerSample;
  private final Ledger ledger;

  /** The day repeats, so each period's conditions are worked out once. */
  private final Map<Integer, List<Box>> weathers = new HashMap<>();

  private ColumnModel(Site site) {
    this.site = site;
    day = new Day(site);
    double[] advectionPerS = new double[Compound.CARRIED.size()];
    site.advection()
        .ppb()
        .keySet()
        .forEach(gas -> advectionPerS[gas.index()] = site.advection().perH() / 3600);
    transport =
        new Transport(advectionPerS, Compound.NITROGENOUS, day.topsCm(0), Transport.Top.CLOSED);
    List<Box> boxes = day.boxes(0);
    reactors = boxes.stream().map(box -> new Reactor(site.mechanism())).toList();
    c = new double[boxes.size()][Compound.ONE + 1];
    for (int k = 0; k < c.length; k++) {
      double[] inBox = c[k];
      double perPpb = 1e-9 * boxes.get(k).air().moleculesPerCm3();
      site.initialPpb().forEach((gas, ppb) -> inBox[gas.index()] = ppb * perPpb);
      inBox[Compound.CO.index()] = CO_PER_CM3;
      inBox[Compound.CH4.index()] = CH4_PER_CM3;
      inBox[Compound.ONE] = 1;
    }
    int steps = (int) Math.round(SAMPLE_S / site.stepS());
    weathersPerSample =
        IntStream.rangeClosed((steps - 1) / STEPS_PER_WEATHER + 1, steps)
            .filter(n -> steps % n == 0)
            .findFirst()
            .orElseThrow();
    ledger = new Ledger(site.mechanism(), transport, c, day.canopyBoxes());
  }

  /** Runs the model, and returns its last day. */
  public static ColumnDay run(Site site) {
    return new ColumnModel(site).run();
  }

  /**
   * Runs a site under steady conditions, and returns its end. It reports each minute of model time.
   */
  public static ColumnState run(SteadySite site, Runnable eachMinute) {
    return new SteadyRun(site).run(eachMinute);
  }

  /** Makes the checks that a steady run would make at its start. */
  public static void check(SteadySite site) {
    new Noon(site).boxes();
  }

  /** Makes the checks that a run would make at its start, by day and by night. */
  public static void check(Site site) {
    new ColumnModel(site).day.boxes(12);
  }

  private ColumnDay run() {
    List<ColumnDay.Profile> profiles = new ArrayList<>();
    List<Budget> budgets = new ArrayList<>();
    for (int date = 0; date < site.days(); date++) {

      for (int sample = 0; sample < 86_400 / SAMPLE_S; sample++) {
        for (int i = 0; i < weathersPerSample; i++) {
          advance(sample * weathersPerSample + i);
        }
        Budget budget = ledger.close();
        if (date == site.days() - 1) {
          budgets.add(budget);
          profiles.add(profile((sample + 1) * SAMPLE_S / 3600.0));
        }
      }
    }
    return new ColumnDay(profiles, budgets, day.canopyBoxes(), ledger.nitrogenImbalance());
  }

  /** Goes through one period of steady weather. */
  private void advance(int period) {
    double seconds = (double) SAMPLE_S / weathersPerSample;
    List<Box> boxes =
        weathers.computeIfAbsent(period, unused -> day.boxes((period + 0.5) * seconds / 3600));
    transport.prepare(boxes, day.topsCm((period + 1) * seconds / 3600), seconds);
    for (int k = 0; k < c.length; k++) {
      reactors
          .get(k)
          .prepare(boxes.get(k).constants(), boxes.get(k).air().pressurePa() / Air.ATMOSPHERE_PA);
      c[k][Compound.H2O.index()] = boxes.get(k).waterPerCm3();
    }
    int steps = (int) Math.round(seconds / site.stepS());
    for (int step = 0; step < steps; step++) {
      step(seconds / steps);
    }
    ledger.addPeriod(seconds, boxes.get(0).emittedPerCm2S()[Compound.NO.index()]);
  }

  private void step(double seconds) {
    for (int k = 0; k < c.length; k++) {
      reactors.get(k).advance(c[k], seconds, transport.depthCm(k), ledger.extents);
    }
    transport.advance(c, seconds);
    ledger.addStep(seconds);
  }

  private ColumnDay.Profile profile(double hour) {
    List<Box> boxes = day.boxes(hour);
    double[] topsCm = day.topsCm(hour);
    return new ColumnDay.Profile(
        hour,
        IntStream.range(0, c.length)
            .mapToObj(
                k ->
                    transport.level(
                        k,
                        topsCm,
                        boxes.get(k).air(),
                        Arrays.copyOf(c[k], Compound.COMPUTED.size()),
                        c))
            .toList());
  }
}
