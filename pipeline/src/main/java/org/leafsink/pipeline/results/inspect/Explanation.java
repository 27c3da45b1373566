package org.leafsink.pipeline.results.inspect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.grid.Window;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.SavedSpecies;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.text.Json;

/**
 * One cell's arithmetic. Numbers are NaN where the cell has none.
 *
 * @param reason why the cell has no flux, or ""
 * @param factors by the names of their maps
 */
public record Explanation(
    String label,
    double lat,
    double lon,
    Window cell,
    Status status,
    String reason,
    Map<String, Factor> factors,
    double airMolPerM3,
    FluxUnit fluxUnit,
    Result day,
    Result night,
    CellMonths months,
    CellPlots plots,
    List<Caveat> caveats) {
  /** The name among the factors of the LAI that shading leaves by day. */
  static final String LIT_LAI = "lai_lit";

  /** A value that enters the cell, and where it comes from. */
  public record Factor(double value, String unit, String source) {}

  /** What the factors come to by day or by night. */
  public record Result(double velocityMPerS, double flux, double lifetimeH) {}

  /** Returns the value of a map among the factors, if the run used it. */
  Optional<Double> factor(Layer map) {
    return Optional.ofNullable(factors.get(map.name())).map(Factor::value);
  }

  /** Returns it for programs. */
  public Json toJson() {
    Map<String, Object> named = new LinkedHashMap<>();
    factors.forEach(
        (name, factor) ->
            named.put(
                name,
                Json.object("value", factor.value, "unit", factor.unit, "source", factor.source)));
    Map<String, Object> json =
        Json.object(
            "label",
            label,
            "lat",
            lat,
            "lon",
            lon,
            "column",
            cell.col(),
            "row",
            cell.row(),
            "status",
            status.code(),
            "status_name",
            status.label(),
            "reason",
            reason,
            "factors",
            named,
            "air_mol_m3",
            airMolPerM3,
            "flux_unit",
            fluxUnit,
            "flux_unit_per_nmol_m2_s",
            fluxUnit.from(1));
    for (TimeOfDay time : TimeOfDay.values()) {
      Result ofTime = time.pick(day, night);
      json.put(
          time.key(),
          Json.object(
              "uptake_velocity_m_s",
              ofTime.velocityMPerS,
              "flux",
              ofTime.flux,
              "lifetime_h",
              ofTime.lifetimeH));
    }
    months.addTo(json);
    json.put("plots", plots.plots().stream().map(Explanation::toJson).toList());
    json.put("species", plots.species().stream().map(Explanation::toJson).toList());
    json.put("caveats", Caveat.texts(caveats));
    return new Json(json);
  }

  private static Map<String, Object> toJson(CellPlots.Neighbour neighbour) {
    PlotVelocity rated = neighbour.rated();
    return Json.object(
        "plot",
        rated.plot().id(),
        "lat",
        rated.plot().lat(),
        "lon",
        rated.plot().lon(),
        "distance_km",
        neighbour.distanceKm(),
        "weight",
        neighbour.weight(),
        "covered_share",
        rated.coveredShare(),
        "vd_day_cm_s",
        rated.vdDayCmPerS(),
        "vd_night_cm_s",
        rated.vdNightCmPerS());
  }

  private static Map<String, Object> toJson(CellPlots.Part part) {
    SavedSpecies species = part.species();
    return Json.object(
        "spcd",
        species.spcd(),
        "name",
        species.name(),
        "weight",
        part.weight(),
        "vd_day_cm_s",
        species.vdDayCmPerS(),
        "day_basis",
        species.dayBasis(),
        "vd_night_cm_s",
        species.vdNightCmPerS(),
        "night_basis",
        species.nightBasis(),
        "share_day",
        part.shareDay(),
        "share_night",
        part.shareNight());
  }
}
