package org.leafsink.pipeline.results.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.results.SavedSpecies;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.plots.PlotVelocity;
import org.leafsink.text.Columns;
import org.leafsink.text.Numbers;

/** Writes an {@link Explanation} for reading. */
public final class ExplanationText {
  private ExplanationText() {}

  /** Returns the lines to print. */
  public static List<String> of(Explanation cell) {
    List<String> lines = new ArrayList<>();
    lines.add(
        Numbers.format(
            "Cell at %.5f,%.5f (column %d, row %d)%s: %s",
            cell.lat(),
            cell.lon(),
            cell.cell().col(),
            cell.cell().row(),
            cell.label().isEmpty() ? "" : ", " + cell.label(),
            cell.status().label()));
    if (!cell.reason().isEmpty()) {
      lines.add(cell.reason());
    }
    if (cell.status() == Status.OUTSIDE) {
      return lines;
    }
    lines.addAll(List.of("", "Factors"));
    int width = cell.factors().keySet().stream().mapToInt(String::length).reduce(22, Math::max);
    cell.factors()
        .forEach(
            (name, factor) ->
                lines.add(
                    Numbers.format(
                        "  %-" + width + "s %-17s %s",
                        name,
                        shown(factor.value())
                            + (Double.isNaN(factor.value())
                                ? ""
                                : " " + factor.unit().replaceFirst("^1$", "")),
                        factor.source())));
    TimeOfDay.both().forEach(time -> lines.addAll(arithmetic(cell, time)));
    lines.addAll(
        table(
            "Months",
            Stream.concat(
                    Stream.of("month", "deposition_kg_n_ha", "lai", "no2_day_ppb"),
                    cell.months().months().stream()
                        .limit(1)
                        .flatMap(month -> month.conditions().keySet().stream())
                        .map(Quantity::key))
                .toList(),
            cell.months().months().stream().map(ExplanationText::row)));
    lines.addAll(
        table(
            "What the weather costs, against stomata that are always wide open",
            List.of("limit", "lost_kg_n_ha"),
            cell.months().lostKgNPerHa().entrySet().stream()
                .map(lost -> List.of(lost.getKey().label(), shown(lost.getValue())))));
    lines.addAll(
        table(
            "Plots",
            List.of(
                "plot", "distance_km", "weight", "vd_day_cm_s", "vd_night_cm_s", "covered_share"),
            cell.plots().plots().stream().map(ExplanationText::row)));
    lines.addAll(
        table(
            "Species",
            List.of(
                "spcd",
                "name",
                "weight",
                "vd_day_cm_s",
                "day_basis",
                "vd_night_cm_s",
                "night_basis",
                "share_day"),
            cell.plots().species().stream().map(ExplanationText::row)));
    lines.add("");
    cell.caveats().forEach(caveat -> lines.add(caveat.line()));
    return lines;
  }

  private static List<String> arithmetic(Explanation cell, TimeOfDay time) {
    Explanation.Result result = time.pick(cell.day(), cell.night());
    if (Double.isNaN(result.velocityMPerS()) || cell.status() == Status.NO_FOREST) {
      return List.of();
    }
    Function<Layer, String> factor = map -> shown(cell.factor(map).orElseThrow());
    String velocity = shown(result.velocityMPerS()) + " m/s";
    Explanation.Factor lit = cell.factors().get(Explanation.LIT_LAI);
    Supplier<String> leaves =
        () ->
            lit != null && time == TimeOfDay.DAY
                ? "lit LAI " + shown(lit.value())
                : "LAI " + factor.apply(Maps.LAI);
    String perGround =
        cell.factor(Maps.canopyVelocity(time))
            .map(cmPerS -> "canopy " + shown(cmPerS) + " cm/s")
            .orElseGet(() -> factor.apply(Maps.vd(time)) + " cm/s x " + leaves.get());
    return List.of(
        "",
        "By " + time.key(),
        Numbers.format(
            "  uptake velocity = %s x forest %s = %s",
            perGround, factor.apply(Maps.FOREST), velocity),
        Numbers.format(
            "  flux            = %s x %s ppb x %s mol/m3 x %s (from nmol/m2/s) %s %s %s",
            velocity,
            factor.apply(Maps.no2(time)),
            shown(cell.airMolPerM3()),
            shown(cell.fluxUnit().from(1)),
            cell.months().months().size() > 1 ? "in each month, with a mean of" : "=",
            shown(result.flux()),
            cell.fluxUnit()),
        Numbers.format(
            "  lifetime        = %s m / %s = %s h",
            factor.apply(Maps.of(time.mixingHeight().quantity())),
            velocity,
            shown(result.lifetimeH())));
  }

  private static List<String> row(CellPlots.Neighbour neighbour) {
    PlotVelocity rated = neighbour.rated();
    return List.of(
        rated.plot().id(),
        shown(neighbour.distanceKm()),
        shown(neighbour.weight()),
        shown(rated.vdDayCmPerS()),
        shown(rated.vdNightCmPerS()),
        shown(rated.coveredShare()));
  }

  private static List<String> row(CellPlots.Part part) {
    SavedSpecies species = part.species();
    return List.of(
        shown(species.spcd()),
        species.name(),
        shown(part.weight()),
        shown(species.vdDayCmPerS()),
        species.dayBasis(),
        shown(species.vdNightCmPerS()),
        species.nightBasis(),
        shown(part.shareDay()));
  }

  private static List<String> table(
      String heading, List<String> header, Stream<List<String>> rows) {
    List<List<String>> cells = Stream.concat(Stream.of(header), rows).toList();
    return cells.size() == 1
        ? List.of()
        : Stream.concat(Stream.of("", heading), Columns.aligned(cells).stream()).toList();
  }

  /** Writes a whole number in full, and any other in four digits. */
  private static String shown(double value) {
    if (!Double.isFinite(value)) {
      return "none";
    }
    return value % 1 == 0 && Math.abs(value) < 1e9
        ? Numbers.exact(value)
        : Numbers.digits(value, 4);
  }

  private static List<String> row(CellMonths.Month month) {
    return Stream.concat(
            Stream.of(
                month.month().toString(),
                shown(month.kgNPerHa()),
                shown(month.lai()),
                shown(month.no2DayPpb())),
            month.conditions().values().stream().map(ExplanationText::shown))
        .toList();
  }
}
