package org.leafsink.studies.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.leafsink.column.Mixing;
import org.leafsink.column.SteadySite;
import org.leafsink.jobs.Progress;
import org.leafsink.jobs.Workers;
import org.leafsink.physics.FluxUnit;
import org.leafsink.studies.column.PublishedFigure.Value;
import org.leafsink.text.Numbers;

/** The published figures of the CAFE model (Wolfe and Thornton 2011). Nothing is tuned to them. */
final class CafeCases {
  private static final String SITE = "blodgett-cafe";

  /** Hydroperoxides come only from chemistry, so without it they need an amount to start from. */
  private static final String INERT = SITE + " chemistry.enabled=false initial.mboaooh_ppb=0.1";

  private static final String NARROW =
      INERT + " canopy.leaf_width_cm=0.1 canopy.understory_leaf_width_cm=0.2";

  private final List<PublishedFigure> figures = new ArrayList<>();

  private CafeCases() {}

  /** Runs the cases. Those that need a mechanism run only if one of the settings gives it. */
  static List<PublishedFigure> run(List<String> mechanism, Workers workers, Progress progress) {
    List<SteadySiteFile> sites =
        new ArrayList<>(BuiltInSites.read(List.of(INERT, NARROW), List.of(), SteadySiteFile.class));
    if (!mechanism.isEmpty()) {
      sites.addAll(
          BuiltInSites.read(
              List.of(SITE, SITE + " canopy.extinction=0", SITE + " canopy.extinction=0.6"),
              mechanism,
              SteadySiteFile.class));
    }
    List<SteadyResult> runs =
        ColumnStudy.runAll(sites, workers, mechanism.isEmpty() ? line -> {} : progress).stream()
            .map(SteadyResult.class::cast)
            .toList();
    CafeCases cases = new CafeCases();
    cases.mixing(runs.get(0).file().site());
    cases.deposition(runs.get(0), runs.get(1));
    cases.chemistry(runs.stream().skip(2).findFirst());
    cases.extinction(
        Optional.of(runs).filter(unused -> !mechanism.isEmpty()).map(all -> all.subList(3, 5)));
    return cases.figures;
  }

  private void mixing(SteadySite site) {
    double friction = site.mixing().middayFrictionMPerS();
    double[] ratios = {1.1, 1.5, 2, 4};
    double[] nearField = {0.074, 0.45, 0.71, 0.97};
    double[] residenceS = {1700, 290, 182, 134};
    for (int i = 0; i < ratios.length; i++) {
      Mixing mixing = new Mixing(friction, friction, ratios[i]);
      String conditions = "CAFE, timescale ratio " + Numbers.exact(ratios[i]);
      figures.add(
          PublishedFigure.of(
              conditions, "near-field correction", Value.of(nearField[i]), mixing.nearField()));
      figures.add(
          PublishedFigure.of(
              conditions,
              "residence time, s",
              Value.of(residenceS[i]),
              mixing.residenceTimeS(site.canopy(), site.topsM(), friction)));
    }
    figures.add(
        PublishedFigure.of(
            "CAFE",
            "diffusivity at canopy top, m2/s",
            Value.of(2.8),
            site.diffusivityM2PerS(site.canopy().heightM())));
  }

  private void deposition(SteadyResult run, SteadyResult narrow) {
    String inert = "CAFE, no chemistry";
    figures.add(
        PublishedFigure.of(
            "CAFE", "soil NO, ng N/m2/s", Value.of(2.4), FluxUnit.NG_N.from(run.soilNmolPerM2S())));
    figures.add(
        PublishedFigure.of(inert, "HNO3 velocity, cm/s", Value.of(3.5), velocity(run, "hno3")));
    figures.add(
        PublishedFigure.of(
            "CAFE, a tenth of the leaf width",
            "HNO3 velocity, cm/s",
            new Value(7, 10),
            velocity(narrow, "hno3")));
    figures.add(
        PublishedFigure.of(
            inert, "HNO3, % more at the ground", Value.of(-12), atGround(run, "hno3")));
    figures.add(
        PublishedFigure.of(
            inert,
            "alkyl nitrate velocity, cm/s",
            new Value(2.5, 2.7),
            velocity(run, "alkyl_nitrates")));
    figures.add(
        PublishedFigure.of(
            inert,
            "alkyl nitrates, % more at the ground",
            Value.of(-6),
            atGround(run, "alkyl_nitrates")));
    figures.add(
        PublishedFigure.of(
            inert, "hydroperoxide velocity, cm/s", Value.of(1.6), velocity(run, "hydroperoxides")));
  }

  private void chemistry(Optional<SteadyResult> given) {
    String mcm = "CAFE, mechanism";
    add(mcm, "MBO, % more at the ground", Value.of(20), given.map(run -> atGround(run, "mbo")));
    add(
        mcm,
        "isoprene, % more at the ground",
        Value.of(20),
        given.map(run -> atGround(run, "c5h8")));
    add(
        mcm,
        "monoterpenes, % more at the ground",
        new Value(40, 70),
        given.map(run -> atGround(run, "monoterpenes")));
    add(mcm, "OH, % more at the ground", Value.of(-38), given.map(run -> atGround(run, "oh")));
    add(mcm, "NO/NO2 at the ground", Value.of(0.3), given.map(SteadyResult::noToNo2AtGround));
    add(
        mcm,
        "acyl peroxy nitrates, % of NOy",
        Value.of(42),
        given.map(run -> ofNoy(run, "acyl_peroxy_nitrates")));
    add(
        mcm,
        "PAN, % of acyl peroxy nitrates",
        Value.of(77),
        given.map(
            run ->
                100
                    * run.noyShare(run.named("PAN"))
                    / run.noyShare(group(run, "acyl_peroxy_nitrates"))));
    add(mcm, "NO2, % of NOy", Value.of(24), given.map(run -> ofNoy(run, "no2")));
    add(mcm, "HNO3, % of NOy", Value.of(19), given.map(run -> ofNoy(run, "hno3")));
    add(mcm, "NO, % of NOy", Value.of(9), given.map(run -> ofNoy(run, "no")));
    add(
        mcm,
        "alkyl nitrates, % of NOy",
        Value.of(6),
        given.map(run -> ofNoy(run, "alkyl_nitrates")));
  }

  private void extinction(Optional<List<SteadyResult>> given) {
    String conditions = "CAFE, extinction 0 to 0.6";
    add(
        conditions,
        "O3 flux, change in %",
        Value.of(-30),
        given.map(
            pair -> change(pair, run -> run.upwardNmolPerM2S(group(run, "o3"), run.canopyTop()))));
    add(
        conditions,
        "O3, change in %",
        Value.of(2),
        given.map(pair -> change(pair, run -> run.ppbAtTop(group(run, "o3"), run.canopyTop()))));
    add(
        conditions,
        "NOx, change in %",
        new Value(-2, 2),
        given.map(pair -> change(pair, run -> run.ppbAtTop(group(run, "nox"), run.canopyTop()))));
  }

  private void add(String conditions, String quantity, Value published, Optional<Double> ours) {
    figures.add(
        ours.map(computed -> PublishedFigure.of(conditions, quantity, published, computed))
            .orElseGet(() -> PublishedFigure.notRun(conditions, quantity, published)));
  }

  private static SpeciesGroup group(SteadyResult run, String name) {
    return run.file().shown().species().stream()
        .filter(group -> group.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double velocity(SteadyResult run, String name) {
    return run.exchangeVelocityCmPerS(group(run, name), run.canopyTop());
  }

  private static double atGround(SteadyResult run, String name) {
    return 100 * (run.groundOverCanopyTop(group(run, name)) - 1);
  }

  private static double ofNoy(SteadyResult run, String name) {
    return 100 * run.noyShare(group(run, name));
  }

  private static double change(List<SteadyResult> pair, ToDoubleFunction<SteadyResult> value) {
    return 100 * (value.applyAsDouble(pair.get(1)) / value.applyAsDouble(pair.get(0)) - 1);
  }
}
