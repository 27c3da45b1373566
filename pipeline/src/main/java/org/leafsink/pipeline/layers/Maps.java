package org.leafsink.pipeline.layers;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.physics.FluxUnit;
import org.leafsink.pipeline.layers.Colours.Gradient;
import org.leafsink.pipeline.layers.Layer.Role;
import org.leafsink.pipeline.settings.AirSetting;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.settings.ScenarioSettings;
import org.leafsink.pipeline.settings.WeatherSettings;
import org.leafsink.tiff.MapFormat;

/** The catalogue of a run's maps. Their names are a promise to other programs. */
public final class Maps {
  public static final Layer FOREST =
      factor("forest_fraction", "Forest fraction", "1", Gradient.FRACTION);
  public static final Layer LAI = factor("lai", "Leaf area index", "m2/m2", Gradient.LINEAR);
  public static final Layer LAI_OBSERVED =
      map(
          "work/lai_observed",
          "Leaf area index before filling",
          "m2/m2",
          Role.WORK,
          Gradient.LINEAR);
  public static final Layer LAI_FILLED =
      new Layer(
          "layers/lai_filled.tif",
          MapFormat.ofClasses("LAI borrowed from nearby forest (1) or observed (0)"),
          Role.FACTOR,
          new Colours.Classes(
              List.of(
                  new Colours.Category(0, "observed", "#e6e6e6"),
                  new Colours.Category(1, "borrowed", "#d55e00"))));
  public static final Layer PLOT_DISTANCE =
      factor("plot_distance", "Distance to the nearest used plot", "km", Gradient.LINEAR);
  public static final Layer MODEL_RATIO =
      factor(
          "no2_model_ratio",
          "A model's surface NO2 over its column",
          "ppb per 1e15 molec/cm2",
          Gradient.LINEAR);
  public static final Layer NO2_WITHOUT_MODEL =
      factor(
          "no2_without_model",
          "Surface NO2 by day if the column were spread evenly",
          "ppb",
          Gradient.CONCENTRATION);
  public static final Layer STATUS =
      new Layer(
          "layers/status.tif",
          MapFormat.ofClasses("Status: " + Status.legend()),
          Role.STATUS,
          new Colours.Classes(Stream.of(Status.values()).map(Status::category).toList()));

  /** The shares of NLCD's three kinds of forest, in the order of its classes 41, 42 and 43. */
  public static final List<Layer> FOREST_KINDS =
      Stream.of("deciduous", "evergreen", "mixed").map(Maps::fraction).toList();

  private Maps() {}

  private static Layer map(
      String stem, String description, String unit, Role role, Colours colours) {
    return new Layer(stem + ".tif", MapFormat.of(description, unit), role, colours);
  }

  private static Layer factor(String name, String description, String unit, Colours colours) {
    return map("layers/" + name, description, unit, Role.FACTOR, colours);
  }

  /** Returns the map of one kind of forest, such as "evergreen". */
  public static Layer fraction(String kind) {
    return factor(
        kind + "_fraction", "Fraction that is " + kind + " forest", "1", Gradient.FRACTION);
  }

  /** Returns the map of air or weather that is given as rasters. */
  public static Layer of(Quantity quantity) {
    return factor(quantity.key(), quantity.name(), quantity.unit(), Gradient.LINEAR);
  }

  /** Returns the map of air or weather in one month of a period, or else over the whole run. */
  public static Layer of(Quantity quantity, Optional<YearMonth> month) {
    return inMonth(of(quantity), month);
  }

  /** Returns an input's map in one month of a period, or else over the whole run. */
  public static Layer inMonth(Layer factor, Optional<YearMonth> month) {
    return month.map(one -> inMonth(factor, one)).orElse(factor);
  }

  /** Returns all air and weather that may be given as rasters. */
  public static List<Quantity> conditions() {
    return Stream.concat(
            Stream.of(AirSetting.Property.values()).map(AirSetting.Property::quantity),
            WeatherSettings.QUANTITIES.values().stream())
        .toList();
  }

  /** Returns the map of NO2 at the surface. */
  public static Layer no2(TimeOfDay time) {
    return factor("no2_" + time.key(), "Surface NO2, " + time.key(), "ppb", Gradient.CONCENTRATION);
  }

  /** Returns the map of the species' velocity per area of leaf. */
  public static Layer vd(TimeOfDay time) {
    return factor(
        "vd_" + time.key(), "Leaf deposition velocity, " + time.key(), "cm/s", Gradient.LINEAR);
  }

  /** Returns the map of the share of leaves that a scenario removes. */
  public static Layer leafLoss(String scenario) {
    return factor(
        "leaf_loss_" + scenario,
        ScenarioSettings.leafLossOf(scenario).name(),
        "1",
        Gradient.FRACTION);
  }

  /** Returns the map of one species' flux by day; its name may be "". */
  public static Layer speciesFlux(int spcd, String name, FluxUnit unit) {
    return map(
        "species/flux_day_" + spcd,
        "NO2 flux into " + species(spcd, name) + ", day",
        unit.toString(),
        Role.SPECIES,
        Gradient.UPTAKE);
  }

  /** Returns the map of what is deposited on one species over a period, which is given in words. */
  public static Layer speciesDeposition(int spcd, String name, String period) {
    return map(
        "species/deposition_" + spcd,
        "NO2 deposited on " + species(spcd, name) + " per hectare of land, in " + period,
        "kg N/ha",
        Role.SPECIES,
        Gradient.UPTAKE);
  }

  private static String species(int spcd, String name) {
    return name.isEmpty() ? "species " + spcd : name + " (" + spcd + ")";
  }

  /** Returns a scheme's velocity. It holds the leaves already. */
  public static Layer canopyVelocity(TimeOfDay time) {
    return factor(
        "canopy_velocity_" + time.key(),
        "Deposition velocity per area of forested ground, " + time.key(),
        "cm/s",
        Gradient.LINEAR);
  }

  /** Returns a map of flux. */
  public static Layer flux(TimeOfDay time, FluxUnit unit) {
    return map(
        "flux_" + time.key(),
        "NO2 flux into the forest, " + time.key(),
        unit.toString(),
        Role.RESULT,
        Gradient.UPTAKE);
  }

  /** Returns a map of lifetime. */
  public static Layer lifetime(TimeOfDay time) {
    return map(
        "lifetime_" + time.key(),
        "NO2 lifetime against forest uptake, " + time.key(),
        "h",
        Role.RESULT,
        Gradient.LIFETIME);
  }

  /** Returns the four maps that a run is for: flux and then lifetime, by day and by night. */
  public static List<Layer> results(FluxUnit unit) {
    return Stream.concat(
            TimeOfDay.both().map(time -> flux(time, unit)), TimeOfDay.both().map(Maps::lifetime))
        .toList();
  }

  /** Returns the standard deviations of velocity and flux by day, and then by night. */
  public static List<Layer> errors(FluxUnit unit) {
    return TimeOfDay.both()
        .flatMap(time -> Stream.of(vd(time), flux(time, unit)))
        .map(Maps::errorOf)
        .toList();
  }

  /** Returns the map of what is deposited over a period, which is given in words. */
  public static Layer depositionTotal(String period) {
    return map(
        "deposition_total",
        "NO2 deposited per hectare of land, in " + period,
        "kg N/ha",
        Role.PERIOD,
        Gradient.UPTAKE);
  }

  /** Returns the mean flux over a period, its total, and its total per area of forest. */
  public static List<Layer> ofPeriod(String period, FluxUnit unit) {
    return List.of(
        map(
            "flux_mean",
            "NO2 flux into the forest, mean of " + period,
            unit.toString(),
            Role.PERIOD,
            Gradient.UPTAKE),
        depositionTotal(period),
        depositionPerForest(period));
  }

  /** Returns the map of what is deposited over a period per area of forest. */
  public static Layer depositionPerForest(String period) {
    return map(
        "deposition_per_forest",
        "NO2 deposited per hectare of forest, in " + period,
        "kg N/ha",
        Role.PERIOD,
        Gradient.UPTAKE);
  }

  /** Returns an input's map in one month. */
  public static Layer inMonth(Layer factor, YearMonth month) {
    Role role = factor.isPublished() ? Role.MONTH_FACTOR : Role.WORK;
    return map(
        (factor.isPublished() ? "layers/months/" : "work/") + factor.name() + "_" + month,
        factor.format().description() + ", " + month,
        factor.format().unit(),
        role,
        factor.colours());
  }

  /** Returns a map, and then its months if there is a period. */
  public static List<Layer> withMonths(Layer factor, Optional<Period> period) {
    return Stream.concat(
            Stream.of(factor),
            period.stream()
                .flatMap(dates -> dates.months().stream())
                .map(month -> inMonth(factor, month)))
        .toList();
  }

  /** Returns the map of what is deposited in one month. */
  public static Layer deposition(YearMonth month) {
    return map(
        "months/deposition_" + month,
        "NO2 deposited per hectare of land, in " + month,
        "kg N/ha",
        Role.MONTH,
        Gradient.UPTAKE);
  }

  /** Returns the map of the water in a soil that dries, at the end of a month. */
  public static Layer soilWater(YearMonth month) {
    return map(
        "layers/months/soil_water_" + month,
        "Water that trees can reach, at the end of " + month,
        "mm",
        Role.MONTH_FACTOR,
        Gradient.LINEAR);
  }

  /** Returns the standard deviation of what is deposited over a period. */
  public static Layer depositionError(String period) {
    return errorOf(depositionTotal(period));
  }

  private static Layer errorOf(Layer of) {
    return map(
        of.pathEnding("_sd"),
        of.format().description() + ": standard deviation",
        of.format().unit(),
        Role.ERROR,
        of.colours());
  }

  /** Returns the map of what a period's deposition has lost to something that closes stomata. */
  public static Layer lostTo(Limit limit) {
    return factor(
        "lost_to_" + limit.key(),
        "Deposition lost to " + limit.label(),
        "kg N/ha",
        Gradient.UPTAKE);
  }

  /** Returns the mean flux over a period's months, in nmol/m²/s of forested ground. */
  public static Layer canopyFlux(TimeOfDay time) {
    return map(
        "work/canopy_flux_" + time.key(),
        "Flux per area of forested ground",
        "nmol/m2/s",
        Role.WORK,
        Gradient.LINEAR);
  }

  /** Returns the maps among the files of a stored run, in the files' order. */
  public static List<Layer> among(List<String> files, FluxUnit unit) {
    List<Layer> all =
        new ArrayList<>(
            List.of(
                FOREST, LAI, LAI_FILLED, PLOT_DISTANCE, STATUS, MODEL_RATIO, NO2_WITHOUT_MODEL));
    Stream.of(FOREST_KINDS, results(unit), errors(unit), ofPeriod("the period", unit))
        .forEach(all::addAll);
    TimeOfDay.both()
        .forEach(time -> all.addAll(List.of(no2(time), vd(time), canopyVelocity(time))));
    conditions().forEach(each -> all.add(of(each)));
    Stream.of(Limit.values()).map(Maps::lostTo).forEach(all::add);
    all.add(depositionError("the period"));
    all.add(of(Quantity.SOIL_CAPACITY));
    files.stream()
        .filter(file -> file.matches("months/deposition_\\d{4}-(0[1-9]|1[0-2])\\.tif"))
        .map(file -> YearMonth.parse(file.replaceAll(".*_|\\.tif", "")))
        .forEach(
            month -> {
              all.add(deposition(month));
              all.add(soilWater(month));
              Stream.of(
                      LAI,
                      MODEL_RATIO,
                      no2(TimeOfDay.DAY),
                      no2(TimeOfDay.NIGHT),
                      vd(TimeOfDay.DAY),
                      vd(TimeOfDay.NIGHT))
                  .forEach(factor -> all.add(inMonth(factor, month)));
              conditions().forEach(each -> all.add(inMonth(of(each), month)));
            });
    for (String file : files) {
      if (file.matches("species/[a-z_]+_\\d{1,9}\\.tif")) {
        int spcd = Integer.parseInt(file.replaceAll("\\D", ""));
        all.addAll(List.of(speciesFlux(spcd, "", unit), speciesDeposition(spcd, "", "the period")));
      } else if (file.matches("layers/leaf_loss_[\\w-]+\\.tif")) {
        all.add(leafLoss(file.replaceAll("^layers/leaf_loss_|\\.tif$", "")));
      }
    }
    return files.stream()
        .flatMap(file -> all.stream().filter(map -> map.path().equals(file)))
        .toList();
  }
}
