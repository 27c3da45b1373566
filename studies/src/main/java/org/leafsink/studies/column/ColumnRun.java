package org.leafsink.studies.column;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafsink.column.Budget;
import org.leafsink.column.ChemistryException;
import org.leafsink.column.ColumnDay;
import org.leafsink.column.ColumnModel;
import org.leafsink.column.Site;
import org.leafsink.jobs.Workers;
import org.leafsink.studies.TextResults;
import org.leafsink.sun.Sun;
import org.leafsink.text.Numbers;

/**
 * One run of the canopy column.
 *
 * @param soilOnly the day's budget without advected NOx, which would count as the soil's
 */
record ColumnRun(SiteFile file, ColumnDay day, Budget soilOnly) implements ColumnResult {
  private static final double SETTLED = 0.03;

  /** Runs a site; one that advects NOx is run without that too. */
  static ColumnRun of(SiteFile file, Workers workers) {
    Site site = file.site();
    try {
      List<ColumnDay> days =
          workers.map(
              site.advectsNox() ? List.of(site, site.withoutNoxAdvection()) : List.of(site),
              ColumnModel::run);
      return new ColumnRun(file, days.get(0), days.get(days.size() - 1).budget(0, 24));
    } catch (ChemistryException e) {
      throw SiteKeys.named(file.inputs().get(0), e);
    }
  }

  /** Returns the share of the soil's NO that leaves the canopy; NaN where other NOx swamps it. */
  double ventilatedFraction() {
    double fraction = soilOnly.ventilatedFraction();
    return fraction >= 0 && fraction <= 1 ? fraction : Double.NaN;
  }

  /** Returns the canopy's residence time at the midday friction velocity. */
  double residenceTimeS() {
    return residenceTimeS(file.site().mixing().middayFrictionMPerS());
  }

  private double residenceTimeS(double frictionMPerS) {
    Site site = file.site();
    return site.mixing().residenceTimeS(site.canopy(), site.layers().nightTopsM(), frictionMPerS);
  }

  /** Returns NO + NO2 at noon in the first box above the canopy. */
  double noonNoxPpb() {
    return day.at(12).get(day.canopyBoxes()).noxPpb();
  }

  /** Returns their flux at noon through the canopy's top. */
  double noonFluxNmolPerM2S() {
    return day.at(12).get(day.canopyBoxes() - 1).noxUpwardNmolPerM2S();
  }

  /** Returns the ozone made for each NOx lost from 11:30 to 12:30. */
  double middayOzoneProductionEfficiency() {
    return Budget.sum(day.budgets().subList(23, 25)).ozoneProductionEfficiency();
  }

  /**
   * Returns the mean of deposition's share of the loss, over the half hours at whose middle the sun
   * is up; NaN if it never rises.
   */
  double daytimeDepositionShare() {
    Site site = file.site();
    Sun.Place place = Sun.Place.of(site.latitude(), 0);
    return IntStream.range(0, day.budgets().size())
        .filter(i -> Sun.atSolarHour(site.date(), (i + 0.5) / 2).cosZenith(place) > 0)
        .mapToObj(day.budgets()::get)
        .mapToDouble(budget -> budget.deposited() / budget.lost())
        .average()
        .orElse(Double.NaN);
  }

  @Override
  public List<String> headlines() {
    return List.of(
        "ventilated_fraction", "lifetime_h", "ozone_production_efficiency", "residence_time_s");
  }

  @Override
  public void addFiles(TextResults results, String folder) {
    new ColumnFiles(day, file.label()).addTo(results, folder);
  }

  @Override
  public Map<String, Double> summary() {
    Budget all = day.budget(0, 24);
    Map<String, Double> summary = new LinkedHashMap<>();
    summary.put("ventilated_fraction", ventilatedFraction());
    summary.put("canopy_reduction", 1 - ventilatedFraction());
    summary.put("lifetime_h", all.lifetimeH(all.lost()));
    summary.put("lifetime_deposition_h", all.lifetimeH(all.deposited()));
    summary.put("lifetime_hno3_h", all.lifetimeH(all.toHno3()));
    summary.put("lifetime_rono2_h", all.lifetimeH(all.toRono2()));
    summary.put("deposition_share_of_loss", all.deposited() / all.lost());
    summary.put("ozone_production_efficiency", all.ozoneProductionEfficiency());
    summary.put("residence_time_s", residenceTimeS());
    summary.put(
        "residence_time_night_s", residenceTimeS(file.site().mixing().nightFrictionMPerS()));
    summary.put("soil_emission_nmol_m2_s", all.nmolPerM2S(all.emitted()));
    summary.put("canopy_top_upward_nmol_m2_s", all.nmolPerM2S(all.ventilated()));
    summary.put("noon_nox_above_canopy_ppb", noonNoxPpb());
    summary.put("noon_nox_upward_nmol_m2_s", noonFluxNmolPerM2S());
    summary.put("nitrogen_imbalance", day.nitrogenImbalance());
    // These come last so that the earlier columns of sweep.csv keep their places.
    summary.put("deposition_share_of_loss_daytime", daytimeDepositionShare());
    summary.put("ozone_production_efficiency_midday", middayOzoneProductionEfficiency());
    return summary;
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (Double.isNaN(ventilatedFraction())) {
      notes.add(
          "ventilated_fraction has no value: the soil emits nothing, or too little beside the NOx"
              + " that the run started with. More run.days, or less initial NOx, may give it one.");
    } else if (file.site().advectsNox()) {
      notes.add(
          "ventilated_fraction and canopy_reduction come from a second run with advection.nox ="
              + " false, as advected NOx would count as the soil's.");
    }
    Budget all = day.budget(0, 24);
    if (Math.abs(all.gained()) > SETTLED * all.lost()) {
      notes.add(
          "The last day has not settled: the column's NOx* changed by over "
              + Numbers.exact(100 * SETTLED)
              + " % of the day's loss, so the results still depend on the initial state. More"
              + " run.days would settle it.");
    }
    SiteKeys.withoutEffect(file.ignored()).ifPresent(notes::add);
    if (file.inputs().size() > 1) {
      notes.add(
          "OH, HO2 and RO2 come from a fixed closure, which takes only some constants from your"
              + " reactions; see docs/column.md.");
    }
    return notes;
  }
}
