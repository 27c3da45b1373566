package org.leafsink.column;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.physics.FluxUnit;

/**
 * Steps the column under steady conditions. Each step transports first and reacts last, so that
 * radicals are seen in balance with their own box.
 */
final class SteadyRun {
  /**
   * The alternation of transport and chemistry sets the accuracy; these limits guard sudden
   * changes.
   */
  private static final double RELATIVE_ERROR = 0.01;

  private static final double ABSOLUTE_ERROR_PER_CM3 = 1e3;

  private final SteadySite site;
  private final Noon noon;
  private final List<Box> boxes;
  private final double[][] c;
  private final Transport transport;
  private final Rosenbrock chemistry;
  private final NitrogenAccount nitrogen;

  SteadyRun(SteadySite site) {
    this.site = site;
    noon = new Noon(site);
    boxes = noon.boxes();
    c = boxes.stream().map(box -> box.advectedPerCm3().clone()).toArray(double[][]::new);
    double[] advectionPerS = new double[c[0].length];
    Arrays.fill(advectionPerS, site.advectionPerH() / 3600);
    transport =
        new Transport(advectionPerS, advectionPerS.length, noon.topsCm(), Transport.Top.OPEN);
    transport.prepare(boxes, noon.topsCm(), Double.POSITIVE_INFINITY);
    chemistry =
        new Rosenbrock(
            site.network(),
            boxes.stream().map(Box::constants).toList(),
            RELATIVE_ERROR,
            ABSOLUTE_ERROR_PER_CM3);
    nitrogen = new NitrogenAccount(site.network().nitrogenAtoms(), transport, c);
  }

  ColumnState run(Runnable eachMinute) {
    int perMinute = (int) Math.round(60 / site.stepS());
    double emittedPerS = boxes.stream().mapToDouble(box -> nitrogen.of(box.emittedPerCm2S())).sum();
    for (int step = 1; step < site.minutes() * perMinute; step++) {
      transport.advance(c, site.stepS());
      chemistry.advance(c, site.stepS());
      if (step % perMinute == 0) {
        nitrogen.close(emittedPerS * 60);
        eachMinute.run();
      }
    }
    // The last step is taken apart, for the parts of the fluxes.
    double[][] before = copy(c);
    transport.advance(c, site.stepS());
    double[][] mixed = copy(c);
    chemistry.advance(c, site.stepS());
    nitrogen.close(emittedPerS * 60);
    eachMinute.run();
    double dropped =
        IntStream.range(0, c.length)
            .mapToDouble(k -> chemistry.nitrogenDropped(k) * transport.depthCm(k))
            .sum();
    return new ColumnState(
        levels(mixed),
        gains(before, mixed),
        boxes.stream().mapToDouble(box -> box.air().molPerM3()).toArray(),
        noon.canopyBoxes(),
        FluxUnit.MOLECULES.toNmolPerM2S(dropped / (60 * site.minutes())),
        nitrogen.imbalance(dropped));
  }

  private static double[][] copy(double[][] values) {
    return Stream.of(values).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Shows the boxes halfway through the last step's chemistry, where the alternation errs least.
   */
  private List<ColumnDay.Level> levels(double[][] mixed) {
    double[][] halfway = copy(mixed);
    chemistry.advance(halfway, site.stepS() / 2);
    return IntStream.range(0, c.length)
        .mapToObj(k -> transport.level(k, noon.topsCm(), boxes.get(k).air(), halfway[k], mixed))
        .toList();
  }

  private Map<ColumnState.Term, double[][]> gains(double[][] before, double[][] mixed) {
    Map<ColumnState.Term, double[][]> gains = new EnumMap<>(ColumnState.Term.class);
    for (ColumnState.Term term : ColumnState.Term.values()) {
      double[][] nmolPerM2S = new double[c.length][c[0].length];
      for (int k = 0; k < c.length; k++) {
        Box box = boxes.get(k);
        double depthCm = transport.depthCm(k);
        for (int i = 0; i < c[k].length; i++) {
          nmolPerM2S[k][i] =
              FluxUnit.MOLECULES.toNmolPerM2S(
                  switch (term) {
                    case EMISSION -> box.emittedPerCm2S()[i];
                    case DEPOSITION -> -box.uptakeCmPerS()[i] * mixed[k][i];
                    case CHEMISTRY -> depthCm * (c[k][i] - mixed[k][i]) / site.stepS();
                    case ADVECTION ->
                        depthCm
                            * site.advectionPerH()
                            / 3600
                            * (box.advectedPerCm3()[i] - mixed[k][i]);
                    case STORAGE -> depthCm * (before[k][i] - c[k][i]) / site.stepS();
                  });
        }
      }
      gains.put(term, nmolPerM2S);
    }
    return gains;
  }
}
