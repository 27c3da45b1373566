package org.leafsink.studies.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafsink.column.Budget;
import org.leafsink.column.SingleBox;
import org.leafsink.jobs.Workers;
import org.leafsink.leaf.Gas;
import org.leafsink.studies.column.PublishedFigure.Reason;
import org.leafsink.studies.column.PublishedFigure.Value;
import org.leafsink.text.Numbers;

/**
 * The published figures of the eight-box column and the single box (Delaria 2020, chapters 3 and
 * 4). Nothing is tuned to them, and a figure has a reason only where the evidence is about that
 * very figure.
 */
final class EightBoxCases {
  private static final String MIDDAY_OZONE = "midday ozone production efficiency";
  private static final String DAYTIME_SHARE = "deposition, mean % of daytime loss";
  private static final String HNO3_SHARE = "HNO3, % of chemical loss at 100 ppb";

  /** The names by which programs know some quantities, where people now see another. */
  static final Map<String, String> RELEASED_NAMES =
      Map.of(
          MIDDAY_OZONE,
          "ozone production efficiency",
          DAYTIME_SHARE,
          "deposition, % of loss from 6 to 18 h",
          HNO3_SHARE,
          HNO3_SHARE + ", at least");

  private static final Reason AVERAGING =
      new Reason(
          "averaging",
          "A mean of half-hourly ratios would give 55 %. The text describes a ratio of daily means,"
              + " so we keep that.");
  private static final Reason UNSTATED_CONDUCTANCE =
      new Reason(
          "unstated_conductance",
          "The text names no g_max for the greatest reduction; 10 cm/s is our choice.");
  private static final Reason FIRST_DAY =
      new Reason(
          "first_day",
          "The authors' 2020 program is saved to run one day, and we analyse the third. Our first"
              + " day gives 16.8.");
  private static final Reason MISPLACED_POWER =
      new Reason(
          "misplaced_power",
          "The authors' program misplaces a power in the near-field correction. Its formula"
              + " predicts 62.1 s, and the printed formula, which we use, 105.6 s.");
  private static final Reason FALSE_SOURCES =
      new Reason(
          "false_no2_sources",
          "The authors' program gives 28 to 33 h, but leans on two false sources of NO2 that we"
              + " leave out: its shrinking mixed layer keeps its NO2, and its HNO3 yields NO2"
              + " without being used up.");
  private static final Reason PROGRAM_LIFETIME =
      new Reason(
          "program_misses_lifetime",
          "The authors' own program misses this figure too: it gives 8.6 to 8.9 h.");
  private static final Reason PROGRAM_FLUX =
      new Reason(
          "program_misses_flux",
          "The authors' own program misses this figure too: with more alkyl nitrate its canopy flux"
              + " also rises, by about 50 %.");
  private static final Reason STATED_CONSTANTS =
      new Reason(
          "stated_constants",
          "The stated constants put the crossover at 2.9 ppb of NO2 (our figure is of NOx), and the"
              + " paper's own split at 10 ppb implies 3.3 ppb, not 1.");
  private static final Reason UNSTATED_VELOCITY =
      new Reason(
          "unstated_velocity",
          "The figure needs a deposition velocity near 0.05 cm/s, which is stated nowhere; 0.2 cm/s"
              + " is our choice.");

  private static final String BLODGETT = "blodgett";
  private static final String STEADY = " mixing.midday_friction_m_s=0.61";

  // As stated, humidity peaks at midnight and the soil is driest at sunset. That is at 19.4 h, so
  // the soil is wettest at 7.4 h.
  private static final String WET =
      BLODGETT
          + " weather.relative_humidity_percent=[80,90,0] weather.soil_water_mpa=[-0.5,-0.1,7.4]";
  private static final String DRY =
      BLODGETT
          + " weather.relative_humidity_percent=[40,65,0] weather.soil_water_mpa=[-2.0,-1.7,7.4]";

  /** A leaf velocity of 0.2 cm/s by day and 0.02 by night. */
  private static final String FIXED =
      BLODGETT
          + " stomata.scheme=fixed stomata.mesophyll_resistance_s_cm=0 stomata.g_max_cm_s="
          + toWater(0.2)
          + " stomata.g_min_cm_s="
          + toWater(0.02);

  private final List<Case> cases = new ArrayList<>();

  /** A published figure, and how ours follows from some runs, each a site and its changes. */
  private record Case(
      String conditions,
      String quantity,
      Value published,
      @Nullable Reason reason,
      List<String> runs,
      ToDoubleFunction<List<ColumnRun>> ours) {
    PublishedFigure figure(Map<String, ColumnRun> done) {
      PublishedFigure figure =
          PublishedFigure.of(
              conditions,
              quantity,
              published,
              ours.applyAsDouble(runs.stream().map(done::get).toList()));
      return reason == null ? figure : figure.ifMissed(reason);
    }
  }

  private EightBoxCases() {}

  /** Runs all cases, each with these changes, which are written {@code section.key=value}. */
  static List<PublishedFigure> run(List<String> changes, Workers workers) {
    EightBoxCases all = new EightBoxCases();
    all.wesely();
    all.emberson();
    all.mixing();
    all.chapter4();
    all.sensitivities();
    all.singleBox();
    List<String> wanted =
        all.cases.stream().flatMap(each -> each.runs.stream()).distinct().toList();
    List<ColumnRun> runs =
        workers.map(
            BuiltInSites.read(wanted, changes, SiteFile.class),
            site -> ColumnRun.of(site, new Workers(1)));
    Map<String, ColumnRun> done =
        IntStream.range(0, wanted.size()).boxed().collect(Collectors.toMap(wanted::get, runs::get));
    return all.cases.stream().map(each -> each.figure(done)).toList();
  }

  /** Gives a reason to the figure that was added last. */
  private void ifLastIsMissed(Reason reason) {
    Case last = cases.remove(cases.size() - 1);
    cases.add(
        new Case(last.conditions, last.quantity, last.published, reason, last.runs, last.ours));
  }

  private static String wesely(double greatestCmPerS) {
    return BLODGETT + " stomata.scheme=wesely stomata.g_max_cm_s=" + greatestCmPerS;
  }

  private static double toWater(double no2CmPerS) {
    return no2CmPerS / Gas.NO2.conductanceFromWater(1);
  }

  private static double lifetimeH(ColumnRun run) {
    Budget day = run.day().budget(0, 24);
    return day.lifetimeH(day.lost());
  }

  private void one(
      String conditions,
      String quantity,
      double published,
      String run,
      ToDoubleFunction<ColumnRun> ours) {
    cases.add(
        new Case(
            conditions,
            quantity,
            Value.of(published),
            null,
            List.of(run),
            runs -> ours.applyAsDouble(runs.get(0))));
  }

  private void change(
      String conditions,
      String quantity,
      double published,
      String from,
      String to,
      ToDoubleFunction<ColumnRun> of) {
    cases.add(
        new Case(
            conditions,
            quantity + ", change in %",
            Value.of(published),
            null,
            List.of(from, to),
            runs -> 100 * (of.applyAsDouble(runs.get(1)) / of.applyAsDouble(runs.get(0)) - 1)));
  }

  private void wesely() {
    String name = "Wesely, g_max ";
    one(name + "0", "ventilated, %", 96, wesely(0), run -> 100 * run.ventilatedFraction());
    one(name + "1.4", "ventilated, %", 56, wesely(1.4), run -> 100 * run.ventilatedFraction());
    ifLastIsMissed(AVERAGING);
    one(
        name + "10",
        "greatest reduction, %",
        60,
        wesely(10),
        run -> 100 - 100 * run.ventilatedFraction());
    ifLastIsMissed(UNSTATED_CONDUCTANCE);
    change(
        name + "0 to 1.4", "noon flux", -60, wesely(0), wesely(1.4), ColumnRun::noonFluxNmolPerM2S);
    change(
        name + "0 to 1.4", "noon NOx at 15 m", -50, wesely(0), wesely(1.4), ColumnRun::noonNoxPpb);
    for (double[] row : new double[][] {{0.1, -0.7}, {0.3, -1.8}, {1.4, -3.6}}) {
      cases.add(
          new Case(
              name + "0 to " + row[0],
              "lifetime, change in h",
              Value.of(row[1]),
              null,
              List.of(wesely(0), wesely(row[0])),
              runs -> lifetimeH(runs.get(1)) - lifetimeH(runs.get(0))));
    }
    one(name + "0", MIDDAY_OZONE, 24.0, wesely(0), ColumnRun::middayOzoneProductionEfficiency);
    one(name + "0.3", MIDDAY_OZONE, 20.7, wesely(0.3), ColumnRun::middayOzoneProductionEfficiency);
    one(name + "1.4", MIDDAY_OZONE, 17.0, wesely(1.4), ColumnRun::middayOzoneProductionEfficiency);
    ifLastIsMissed(FIRST_DAY);
  }

  private void emberson() {
    ToDoubleFunction<ColumnRun> share = run -> 100 * run.daytimeDepositionShare();
    one("Emberson, wet", "reduction, %", 30, WET, run -> 100 - 100 * run.ventilatedFraction());
    one("Emberson, dry", "reduction, %", 18, DRY, run -> 100 - 100 * run.ventilatedFraction());
    one("Emberson, wet", DAYTIME_SHARE, 40, WET, share);
    one("Emberson, dry", DAYTIME_SHARE, 15, DRY, share);
    change("Emberson, dry to wet", "noon flux", -16, DRY, WET, ColumnRun::noonFluxNmolPerM2S);
  }

  private void mixing() {
    String quantity = "residence time, s";
    one("u* 0.61 m/s", quantity, 152, BLODGETT + STEADY, ColumnRun::residenceTimeS);
    one("u* 0.61 m/s, UMBS", quantity, 194, "umbs" + STEADY, ColumnRun::residenceTimeS);
    one(
        "Timescale ratio 1.2",
        quantity,
        650,
        BLODGETT + STEADY + " mixing.timescale_ratio=1.2",
        ColumnRun::residenceTimeS);
    one(
        "Timescale ratio 8",
        quantity,
        62,
        BLODGETT + STEADY + " mixing.timescale_ratio=8",
        ColumnRun::residenceTimeS);
    ifLastIsMissed(MISPLACED_POWER);
  }

  private void chapter4() {
    for (double[] row : new double[][] {{0.1, 30.5, 4.86}, {0.6, 32.2, 4.89}}) {
      String name = "Wesely, g_max 0.3 to NO2, R_m " + row[0];
      String run = wesely(toWater(0.3)) + " stomata.mesophyll_resistance_s_cm=" + row[0];
      one(
          name,
          "lifetime to deposition, h",
          row[1],
          run,
          each -> each.day().budget(0, 24).lifetimeH(each.day().budget(0, 24).deposited()));
      ifLastIsMissed(FALSE_SOURCES);
      one(name, "lifetime, h", row[2], run, EightBoxCases::lifetimeH);
      ifLastIsMissed(PROGRAM_LIFETIME);
    }
  }

  private void sensitivities() {
    sensitivity(
        "LAI x0.25 to x1.5",
        "canopy.lai=0.8 canopy.understory_lai=0.475",
        "canopy.lai=4.8 canopy.understory_lai=2.85",
        -24,
        -27,
        -36);
    sensitivity("alpha 0.01 to 0.1", "chemistry.alpha=0.01", "chemistry.alpha=0.1", -75, -38, -39);
    ifLastIsMissed(PROGRAM_FLUX);
    sensitivity(
        "Timescale ratio 1.2 to 8",
        "mixing.timescale_ratio=1.2",
        "mixing.timescale_ratio=8",
        4.4,
        8.7,
        9.9);
    sensitivity(
        "Leaf width x0.1 to x2",
        "canopy.leaf_width_cm=0.1 canopy.understory_leaf_width_cm=0.2",
        "canopy.leaf_width_cm=2 canopy.understory_leaf_width_cm=4",
        1.4,
        2.8,
        2.4);
    sensitivity(
        "Extinction 0 to 0.6", "canopy.extinction=0", "canopy.extinction=0.6", 2.7, -0.6, -0.7);
    // As stated, only the day's greatest emission changes; the least stays Blodgett's.
    for (double[] row : new double[][] {{1, 45}, {10, 64}}) {
      one(
          "Peak soil NO " + Numbers.exact(row[0]) + " ppt m/s",
          "ventilated, %",
          row[1],
          FIXED + " emissions.soil_no_ppt_m_s=[1," + row[0] + ",10]",
          run -> 100 * run.ventilatedFraction());
    }
  }

  private void sensitivity(
      String name, String from, String to, double lifetime, double nox, double flux) {
    change(
        name, "lifetime", lifetime, FIXED + " " + from, FIXED + " " + to, EightBoxCases::lifetimeH);
    change(
        name, "noon NOx at 15 m", nox, FIXED + " " + from, FIXED + " " + to, ColumnRun::noonNoxPpb);
    change(
        name,
        "daily canopy flux",
        flux,
        FIXED + " " + from,
        FIXED + " " + to,
        run -> run.day().budget(0, 24).ventilated());
  }

  private void singleBox() {
    SingleBox.Losses polluted = SingleBox.PUBLISHED.at(100);
    SingleBox.Losses middling = SingleBox.PUBLISHED.at(10);
    box(
        "ppb at which HNO3 overtakes RONO2",
        Value.of(1),
        firstPpb(at -> at.toHno3() > at.toRono2()));
    ifLastIsMissed(STATED_CONSTANTS);
    box(
        HNO3_SHARE,
        Value.atLeast(70),
        100 * polluted.toHno3() / (polluted.toHno3() + polluted.toRono2()));
    box(
        "deposition, % of loss at 10 ppb",
        Value.of(20), 100 * middling.deposited() / middling.total());
    ifLastIsMissed(UNSTATED_VELOCITY);
    box(
        "ppb at which deposition leads",
        Value.of(30),
        firstPpb(at -> at.deposited() > Math.max(at.toHno3(), at.toRono2())));
    ifLastIsMissed(UNSTATED_VELOCITY);
  }

  private static double firstPpb(Predicate<SingleBox.Losses> test) {
    return DoubleStream.iterate(0.1, ppb -> ppb < 1000, ppb -> ppb * 1.001)
        .filter(ppb -> test.test(SingleBox.PUBLISHED.at(ppb)))
        .findFirst()
        .orElse(Double.NaN);
  }

  private void box(String quantity, Value published, double ours) {
    cases.add(new Case("Single box", quantity, published, null, List.of(), runs -> ours));
  }
}
