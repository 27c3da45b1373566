package org.leafsink.studies.column;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.leafsink.column.ColumnDay;
import org.leafsink.column.ColumnState;
import org.leafsink.column.SteadySite;
import org.leafsink.studies.TextResults;

/** One run of the column under steady conditions. Boxes are counted from the ground, from zero. */
record SteadyResult(SteadySiteFile file, ColumnState state) implements ColumnResult {
  /** Returns those of some species that the reactions have. */
  SpeciesGroup named(String... names) {
    List<String> all = file.site().network().species();
    return new SpeciesGroup(
        String.join("_", names).toLowerCase(Locale.ROOT),
        Stream.of(names).filter(all::contains).map(all::indexOf).toList());
  }

  /** Returns the box whose top is the canopy's. */
  int canopyTop() {
    return state.canopyBoxes() - 1;
  }

  double ppb(SpeciesGroup group, int box) {
    return group.sum(state.levels().get(box).ppb());
  }

  /** Returns the mixing ratio at a box's top, between its own and the next box's. */
  double ppbAtTop(SpeciesGroup group, int box) {
    return (ppb(group, box) + ppb(group, Math.min(box + 1, state.levels().size() - 1))) / 2;
  }

  double upwardNmolPerM2S(SpeciesGroup group, int box) {
    return group.sum(state.levels().get(box).upwardNmolPerM2S());
  }

  /**
   * Returns the downward flux through a box's top over the concentration there; NaN without any
   * gas.
   */
  double exchangeVelocityCmPerS(SpeciesGroup group, int box) {
    double nmolPerM3 = ppbAtTop(group, box) * state.airMolPerM3()[box];
    return nmolPerM3 > 0 ? 0 - 100 * upwardNmolPerM2S(group, box) / nmolPerM3 : Double.NaN;
  }

  /** Returns one term's part of the flux through a box's top. */
  double partNmolPerM2S(ColumnState.Term term, SpeciesGroup group, int box) {
    return Stream.of(requireNonNull(state.gainsNmolPerM2S().get(term)))
        .limit(box + 1L)
        .mapToDouble(group::sum)
        .sum();
  }

  double groundOverCanopyTop(SpeciesGroup group) {
    return ppbAtTop(group, canopyTop()) > 0
        ? ppb(group, 0) / ppbAtTop(group, canopyTop())
        : Double.NaN;
  }

  /** Returns a group's share of all nitrogen in the air below the site's height for NOy. */
  double noyShare(SpeciesGroup group) {
    double[] nitrogen = file.site().network().nitrogenAtoms();
    double[] amounts = new double[nitrogen.length];
    for (int k = 0; k < state.levels().size(); k++) {
      ColumnDay.Level level = state.levels().get(k);
      double molPerM2 =
          state.airMolPerM3()[k]
              * Math.max(0, Math.min(level.topM(), file.shown().noyToM()) - level.bottomM());
      Arrays.setAll(amounts, i -> amounts[i] + nitrogen[i] * level.ppb()[i] * molPerM2);
    }
    return group.sum(amounts) / Arrays.stream(amounts).sum();
  }

  /** Returns the share of NOy of each chosen group, and then that of all other species. */
  Map<String, Double> noyShares() {
    Map<String, Double> shares = new LinkedHashMap<>();
    file.shown().noy().forEach(group -> shares.put(group.name(), noyShare(group)));
    shares.put("other", 1 - shares.values().stream().mapToDouble(Double::doubleValue).sum());
    return shares;
  }

  double soilNmolPerM2S() {
    return partNmolPerM2S(ColumnState.Term.EMISSION, named("NO"), 0);
  }

  double noToNo2AtGround() {
    return ppb(named("NO"), 0) / ppb(named("NO2"), 0);
  }

  @Override
  public Map<String, Double> summary() {
    SteadySite site = file.site();
    Map<String, Double> summary = new LinkedHashMap<>();
    Stream.of("HNO3", "O3", "NO2")
        .map(this::named)
        .forEach(
            gas ->
                summary.put(
                    gas.name() + "_exchange_velocity_cm_s",
                    exchangeVelocityCmPerS(gas, canopyTop())));
    summary.put("nox_upward_nmol_m2_s", upwardNmolPerM2S(named("NO", "NO2"), canopyTop()));
    summary.put("soil_emission_nmol_m2_s", soilNmolPerM2S());
    summary.put("no_to_no2_at_ground", noToNo2AtGround());
    noyShares().forEach((name, share) -> summary.put("noy_share_" + name, share));
    summary.put(
        "residence_time_s",
        site.mixing()
            .residenceTimeS(site.canopy(), site.topsM(), site.mixing().middayFrictionMPerS()));
    summary.put("canopy_top_diffusivity_m2_s", site.diffusivityM2PerS(site.canopy().heightM()));
    summary.put("species", (double) site.network().species().size());
    summary.put("reactions", (double) site.network().reactionCount());
    summary.put("nitrogen_dropped_nmol_m2_s", state.nitrogenDroppedNmolPerM2S());
    summary.put("nitrogen_imbalance", state.nitrogenImbalance());
    return summary;
  }

  @Override
  public List<String> headlines() {
    return List.of(
        "hno3_exchange_velocity_cm_s",
        "o3_exchange_velocity_cm_s",
        "nox_upward_nmol_m2_s",
        "residence_time_s");
  }

  @Override
  public List<String> notes() {
    return file.notes();
  }

  @Override
  public void addFiles(TextResults results, String folder) {
    new SteadyFiles(this).addTo(results, folder);
  }
}
