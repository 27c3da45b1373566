package org.leafsink.studies.leaf;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.leafsink.input.InputException;
import org.leafsink.leaf.BigLeaf;
import org.leafsink.leaf.Cafe;
import org.leafsink.leaf.Emberson;
import org.leafsink.leaf.Gas;
import org.leafsink.leaf.Humidity;
import org.leafsink.leaf.LandUse;
import org.leafsink.leaf.SurfaceLayer;
import org.leafsink.leaf.Wesely;
import org.leafsink.text.Json;
import org.leafsink.weather.Condition;

/** One leaf or surface scheme under one set of conditions, with every resistance by name. */
public final class Evaluation {
  private final Setup setup;
  private final Predicate<Condition> given;
  private final ToDoubleFunction<Condition> values;
  private final Set<Condition> used = EnumSet.noneOf(Condition.class);
  private final Map<String, Object> results;

  /** The schemes, each with the gases that its source tabulates. */
  public enum LeafScheme {
    WESELY("NO2 O3 NO HNO3 PAN"),
    WESELY_STOMATA("NO2 O3"),
    EMBERSON("NO2 O3"),
    CAFE("NO2 O3 NO HNO3 PAN RONO2"),
    BIG_LEAF("NO2 O3");

    private final String gases;

    LeafScheme(String gases) {
      this.gases = gases;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What stays the same for all rows of a weather table. */
  public record Setup(
      LeafScheme scheme,
      Gas gas,
      Optional<LandUse> landUse,
      Wesely.Wetness wetness,
      Emberson plant) {
    /** Refuses a gas or a land use that does not go with the scheme. */
    public Setup {
      if (!List.of(scheme.gases.split(" ")).contains(gas.name())) {
        throw new InputException(
            "--gas "
                + gas
                + " is not tabulated for "
                + scheme
                + ". Choose one of "
                + scheme.gases
                + ".");
      }
      if (landUse.isPresent() != (scheme == LeafScheme.WESELY)
          || (wetness != Wesely.Wetness.DRY && scheme != LeafScheme.WESELY)) {
        throw new InputException(
            "--scheme wesely needs --land-use, and only it takes --land-use and --wetness. "
                + (scheme == LeafScheme.WESELY
                    ? "Give one of agricultural, range, deciduous, coniferous, mixed."
                    : "Leave them out."));
      }
    }

    /** Refuses options that the scheme has not used. */
    public void refuseUnused(Set<Condition> options, Set<Condition> used) {
      List<String> unused =
          options.stream().filter(each -> !used.contains(each)).map(Condition::option).toList();
      if (!unused.isEmpty()) {
        throw new InputException(
            String.join(", ", unused)
                + " would have no effect on "
                + scheme
                + " with these conditions. Leave it out, or add what it goes with; docs/leaf.md"
                + " lists what each scheme takes.");
      }
    }
  }

  /** Evaluates a scheme; an InputException names a condition that is missing or out of range. */
  public Evaluation(Setup setup, Map<Condition, Double> given) {
    this(setup, given::containsKey, condition -> requireNonNull(given.get(condition)));
  }

  /**
   * Evaluates a scheme whose conditions are looked up only when it asks for them. An InputException
   * names one that is missing or out of range.
   */
  public Evaluation(Setup setup, Predicate<Condition> given, ToDoubleFunction<Condition> values) {
    this.setup = setup;
    this.given = given;
    this.values = values;
    results =
        switch (setup.scheme()) {
          case WESELY -> wesely();
          case WESELY_STOMATA ->
              leaf(
                  Json.object(),
                  need(Condition.G_MAX_CM_S)
                      * Wesely.opening(
                          need(Condition.TEMPERATURE_C), need(Condition.IRRADIANCE_W_M2)));
          case EMBERSON -> emberson();
          case CAFE -> cafe();
          case BIG_LEAF -> bigLeaf();
        };
  }

  /** Returns the results by name. A closed path is infinite. */
  public Map<String, Object> results() {
    return results;
  }

  /** Returns the conditions that the scheme has used. */
  public Set<Condition> used() {
    return used;
  }

  private double need(Condition condition) {
    if (!given.test(condition)) {
      throw new InputException(
          setup.scheme()
              + " needs "
              + condition.column()
              + ". Give "
              + condition.option()
              + ", or a table with that column; --column "
              + condition.column()
              + "=THEIRS names one with another title.");
    }
    used.add(condition);
    return condition.checked(values.applyAsDouble(condition));
  }

  private double or(Condition condition, double otherwise) {
    return given.test(condition) ? need(condition) : otherwise;
  }

  private double vpdKpa() {
    return given.test(Condition.VPD_KPA)
        ? need(Condition.VPD_KPA)
        : Humidity.deficitKpa(
            need(Condition.TEMPERATURE_C), need(Condition.RELATIVE_HUMIDITY_PERCENT));
  }

  private double leafFrictionCmPerS() {
    return Cafe.frictionBelow(
        100 * need(Condition.FRICTION_VELOCITY_M_S), or(Condition.LAI_ABOVE, 0));
  }

  private SurfaceLayer air() {
    SurfaceLayer air =
        new SurfaceLayer(
            need(Condition.HEIGHT_M),
            need(Condition.CANOPY_HEIGHT_M),
            need(Condition.FRICTION_VELOCITY_M_S),
            or(Condition.OBUKHOV_LENGTH_M, Double.POSITIVE_INFINITY));
    if (air.heightM() < air.canopyM() || Double.isNaN(air.aerodynamicSPerM(1))) {
      throw new InputException(
          "height_m is too low for this canopy. Give a height well above the" + " canopy.");
    }
    return air;
  }

  private Map<String, Object> wesely() {
    Wesely surface =
        Wesely.of(
            setup.gas(),
            setup.landUse().orElseThrow(),
            (int) need(Condition.SEASON),
            need(Condition.TEMPERATURE_C),
            need(Condition.IRRADIANCE_W_M2),
            or(Condition.SLOPE_RAD, 0),
            setup.wetness());
    Map<String, Object> all =
        Json.object(
            "stomatal_resistance_s_m",
            surface.stomatalSPerM(),
            "mesophyll_resistance_s_m",
            surface.mesophyllSPerM(),
            "cuticle_resistance_s_m",
            surface.cuticleSPerM(),
            "convection_resistance_s_m",
            surface.convectionSPerM(),
            "lower_canopy_resistance_s_m",
            surface.lowerCanopySPerM(),
            "canopy_air_resistance_s_m",
            surface.canopyAirSPerM(),
            "ground_resistance_s_m",
            surface.groundSPerM(),
            "surface_resistance_s_m",
            surface.surfaceSPerM(),
            "surface_conductance_cm_s",
            100 / surface.surfaceSPerM());
    if (given.test(Condition.HEIGHT_M)) {
      SurfaceLayer air = air();
      double laminar = SurfaceLayer.laminarSPerM(setup.gas(), air.frictionMPerS());
      if (Double.isNaN(laminar)) {
        throw new InputException(
            "the laminar resistance is tabulated for NO2 and O3 only. Leave out height_m.");
      }
      all.putAll(
          Json.object(
              "aerodynamic_resistance_s_m",
              air.aerodynamicSPerM(1),
              "laminar_resistance_s_m",
              laminar,
              "vd_ground_area_cm_s",
              100 / (air.aerodynamicSPerM(1) + laminar + surface.surfaceSPerM())));
    }
    return all;
  }

  private Map<String, Object> emberson() {
    double vpd = vpdKpa();
    Emberson.Response f =
        setup
            .plant()
            .respond(
                need(Condition.PPFD_UMOL_M2_S),
                need(Condition.TEMPERATURE_C),
                vpd,
                or(Condition.SOIL_WATER_MPA, 0));
    return leaf(
        Json.object(
            "deficit_kpa",
            vpd,
            "f_light",
            f.light(),
            "f_temperature",
            f.temperature(),
            "f_vpd",
            f.vpd(),
            "f_soil_water",
            f.soilWater()),
        or(Condition.G_MAX_CM_S, setup.plant().greatestCmPerS()) * f.opening());
  }

  /** Adds the leaf of Delaria and Cohen (2020), which takes up through its stomata alone. */
  private Map<String, Object> leaf(Map<String, Object> all, double waterCmPerS) {
    double boundary =
        given.test(Condition.FRICTION_VELOCITY_M_S)
            ? Cafe.boundarySPerCm(setup.gas(), leafFrictionCmPerS(), or(Condition.LEAF_WIDTH_CM, 1))
            : 0;
    all.put("gs_h2o_cm_s", waterCmPerS);
    all.putAll(
        network(
            new Cafe(
                boundary,
                1 / setup.gas().conductanceFromWater(waterCmPerS),
                or(Condition.MESOPHYLL_RESISTANCE_S_CM, 0.1),
                Double.POSITIVE_INFINITY)));
    return all;
  }

  private static Map<String, Object> network(Cafe leaf) {
    return Json.object(
        "boundary_resistance_s_cm",
        leaf.boundarySPerCm(),
        "stomatal_resistance_s_cm",
        leaf.stomatalSPerCm(),
        "mesophyll_resistance_s_cm",
        leaf.mesophyllSPerCm(),
        "cuticle_resistance_s_cm",
        leaf.cuticleSPerCm(),
        "leaf_resistance_s_cm",
        leaf.totalSPerCm(),
        "vd_leaf_area_cm_s",
        1 / leaf.totalSPerCm());
  }

  private Map<String, Object> cafe() {
    Map<String, Object> all =
        network(
            Cafe.of(
                setup.gas(),
                leafFrictionCmPerS(),
                or(Condition.LEAF_WIDTH_CM, 1),
                need(Condition.PPFD_UMOL_M2_S),
                need(Condition.TEMPERATURE_C),
                vpdKpa()));
    all.put("ground_uptake_cm_s", Cafe.groundCmPerS(setup.gas()));
    return all;
  }

  private Map<String, Object> bigLeaf() {
    boolean ozone = setup.gas() == Gas.O3;
    BigLeaf leaf =
        BigLeaf.of(
            setup.gas(),
            air(),
            need(Condition.LAI),
            ozone ? need(Condition.RELATIVE_HUMIDITY_PERCENT) : 0,
            ozone ? need(Condition.SOIL_HUMIDITY_PERCENT) : 0);
    double stomatal = need(Condition.STOMATAL_RESISTANCE_S_M);
    double internal = or(Condition.INTERNAL_RESISTANCE_S_M, 0);
    return Json.object(
        "aerodynamic_resistance_s_m",
        leaf.aerodynamicSPerM(),
        "leaf_boundary_resistance_s_m",
        leaf.leafBoundarySPerM(),
        "stomatal_resistance_s_m",
        stomatal,
        "internal_resistance_s_m",
        internal,
        "cuticle_resistance_s_m",
        leaf.cuticleSPerM(),
        "in_canopy_resistance_s_m",
        leaf.inCanopySPerM(),
        "soil_boundary_resistance_s_m",
        leaf.soilBoundarySPerM(),
        "soil_resistance_s_m",
        leaf.soilSPerM(),
        "vd_ground_area_cm_s",
        100 * leaf.vdMPerS(stomatal, internal));
  }
}
