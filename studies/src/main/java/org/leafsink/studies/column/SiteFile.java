package org.leafsink.studies.column;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafsink.column.Canopy;
import org.leafsink.column.ChemistryException;
import org.leafsink.column.ColumnModel;
import org.leafsink.column.Compound;
import org.leafsink.column.Mechanism;
import org.leafsink.column.Mixing;
import org.leafsink.column.Site;
import org.leafsink.column.Stomata;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.weather.PlantSettings;

/**
 * A site file whose day repeats, read and checked.
 *
 * @param settings every key with the value that it came to
 * @param inputs the site file, and any file of reactions
 * @param ignored the keys that were typed but have no effect; the file's own may wait unused
 */
public record SiteFile(
    String name, Site site, String label, Json settings, List<Path> inputs, List<String> ignored)
    implements ColumnSite {
  private static final int MOST_BOXES = 40;

  /** In ppb, from the program of Delaria and Cohen (2020). The rest start at zero. */
  private static final Map<Compound, Double> INITIAL =
      Map.of(
          Compound.NO,
          0.02,
          Compound.NO2,
          0.2,
          Compound.O3,
          40.0,
          Compound.HNO3,
          0.25,
          Compound.H2O2,
          0.8,
          Compound.CH2O,
          0.2,
          Compound.CH3CHO,
          0.5,
          Compound.VOC,
          0.1);

  /**
   * What blows in besides the site's NO2 and O3, in ppb, from the program of Delaria and Cohen
   * (2020).
   */
  private static final Map<Compound, Double> ADVECTED =
      Map.of(
          Compound.HNO3,
          0.25,
          Compound.H2O2,
          0.8,
          Compound.CH2O,
          1.0,
          Compound.CH3CHO,
          0.5,
          Compound.VOC,
          0.5);

  static SiteFile read(Request request, Keys keys, Problems problems) {
    if (keys.raw("chemistry.mechanism") != null) {
      keys.reject(
          "chemistry.mechanism",
          " needs a site with run.mode = \"steady\", which names its emissions as a mechanism does."
              + " Start from blodgett-cafe.toml.");
    }
    double latitude = keys.required("site.latitude", -75, 75);
    keys.require("site.date", "a date such as 2009-06-30");
    LocalDate date = keys.date("site.date", LocalDate.EPOCH);
    Canopy canopy = SiteKeys.canopy(keys);
    Site.Layers layers = layers(keys, canopy.heightM());
    Site.Weather weather =
        new Site.Weather(
            cycle(keys, "weather.temperature_c", -40, 50),
            cycle(keys, "weather.relative_humidity_percent", 0, 100),
            cycle(keys, "weather.soil_water_mpa", -20, 0));
    if (weather.humidityPercent().most() > 0 && weather.humidityPercent().most() <= 1) {
      keys.reject(
          "weather.relative_humidity_percent",
          " never passes 1, so it looks like a fraction. Multiply it by 100.");
    }
    Mixing mixing =
        new Mixing(
            keys.required("mixing.midday_friction_m_s", 0.001, 5),
            keys.required("mixing.night_friction_m_s", 0.001, 5),
            keys.number("mixing.timescale_ratio", 2, 1.01, 100));
    Site.Emissions emissions =
        new Site.Emissions(
            cycle(keys, "emissions.soil_no_ppt_m_s", 0, 1000),
            keys.required("emissions.voc_molec_cm2_s", 0, 1e13),
            keys.required("emissions.understory_voc_molec_cm2_s", 0, 1e13));
    Stomata stomata = stomata(keys);
    Site.Advection advection = advection(keys);
    Map<Compound, Double> initial = new EnumMap<>(INITIAL);
    initial.replaceAll((gas, ppb) -> keys.number("initial." + key(gas), ppb, 0, 500));
    Map<String, Double> parameters = SiteKeys.reactionParameters(keys);
    Optional<Path> reactions = keys.file("chemistry.reactions");
    int days = keys.whole("run.days", 3, 1, 60);
    double stepS = keys.number("run.step_s", 2, 0.1, 10);
    if (Math.abs(Math.IEEEremainder(ColumnModel.SAMPLE_S, stepS)) > 1e-6) {
      keys.reject("run.step_s", " does not divide half an hour. Use a step such as 0.5, 1 or 2.");
    }
    String label = keys.text("output.label", "");
    keys.rejectUnknown();
    problems.throwIfAny();
    Path file = Path.of(request.runFile());
    try {
      Mechanism mechanism = SiteKeys.reactions(reactions, parameters);
      Site site =
          new Site(
              latitude, date, canopy, layers, weather, mixing, emissions, stomata, advection,
              initial, mechanism, days, stepS);
      ColumnModel.check(site);
      List<String> ignored =
          keys.setAside(key -> !isUsed(key, site)).stream().filter(keys::isTyped).toList();
      return new SiteFile(
          request.name(),
          site,
          label,
          keys.resolved(),
          Stream.concat(Stream.of(file), reactions.stream()).toList(),
          ignored);
    } catch (ChemistryException e) {
      throw SiteKeys.named(reactions.orElse(file), e);
    }
  }

  @Override
  public int reportedMinutes() {
    return 0;
  }

  @Override
  public ColumnRun run(Workers workers, Runnable eachMinute) {
    return ColumnRun.of(this, workers);
  }

  private static boolean isUsed(String key, Site site) {
    Stomata.Scheme scheme = site.stomata().scheme();
    return switch (key) {
      case "advection.no2_ppb" -> site.advectsNox();
      case "stomata.g_min_cm_s" -> scheme != Stomata.Scheme.EMBERSON;
      case "stomata.shaded" -> scheme != Stomata.Scheme.FIXED;
      case "weather.soil_water_mpa" -> scheme == Stomata.Scheme.EMBERSON;
      case "stomata.plant" -> true;
      default ->
          scheme == Stomata.Scheme.EMBERSON
              || !PlantSettings.KEYS.contains(key.replace("stomata.", ""));
    };
  }

  /** Returns the built-in reactions for air without VOC. */
  public static Mechanism inorganicReactions() {
    return SiteKeys.reactions(
        Optional.empty(), Map.of("k_OH", 0.0, "k_NO3", 0.0, "alpha", 0.0, "beta", 0.0));
  }

  private static String key(Compound gas) {
    return gas.name().toLowerCase(Locale.ROOT) + "_ppb";
  }

  private static Site.Layers layers(Keys keys, double canopyM) {
    List<Double> night = SiteKeys.tops(keys, MOST_BOXES);
    List<Double> day = SiteKeys.tops(keys, "layers.day_tops_m", night, MOST_BOXES);
    int inCanopy = SiteKeys.canopyBoxes(keys, night, canopyM);
    int last = night.size() - 1;
    if (inCanopy > 0
        && (day.size() != night.size()
            || !day.subList(0, inCanopy).equals(night.subList(0, inCanopy))
            || !day.get(last).equals(night.get(last)))) {
      keys.reject(
          "layers.day_tops_m",
          " must have as many tops as layers.tops_m, and the same ones in the canopy and at the"
              + " very top. Move only those between.");
    }
    return new Site.Layers(night, day);
  }

  private static Stomata stomata(Keys keys) {
    return new Stomata(
        keys.choice("stomata.scheme", Stomata.Scheme.EMBERSON),
        PlantSettings.read(
            keys, "stomata", usual -> keys.number("stomata.g_max_cm_s", usual, 0, 100)),
        keys.number("stomata.g_min_cm_s", 0.004, 0, 100),
        keys.number("stomata.mesophyll_resistance_s_cm", 0.1, 0, 1000),
        keys.flag("stomata.shaded", false));
  }

  private static Site.Advection advection(Keys keys) {
    Map<Compound, Site.Cycle> ppb = new EnumMap<>(Compound.class);
    boolean nox = keys.flag("advection.nox", false);
    if (nox || keys.has("advection.no2_ppb")) {
      ppb.put(Compound.NO2, cycle(keys, "advection.no2_ppb", 0, 100));
    }
    ppb.keySet().removeIf(gas -> !nox);
    ppb.put(Compound.O3, cycle(keys, "advection.o3_ppb", 0, 500));
    new EnumMap<>(ADVECTED)
        .forEach((gas, usual) -> ppb.put(gas, cycle(keys, "advection." + key(gas), usual, 0, 500)));
    Stream.of(Compound.CH3O2, Compound.PA, Compound.CH3OOH)
        .forEach(gas -> ppb.put(gas, new Site.Cycle(0, 0, 0)));
    return new Site.Advection(keys.number("advection.rate_per_h", 0.3, 0, 100), ppb);
  }

  private static Site.Cycle cycle(Keys keys, String key, double min, double max) {
    keys.require(key, "[least, most, hour of the most]");
    return cycle(keys, key, min, min, max);
  }

  private static Site.Cycle cycle(Keys keys, String key, double usual, double min, double max) {
    List<Double> given =
        keys.numbers(
            key,
            List.of(usual),
            "one number, or [least, most, hour of the most], from "
                + Numbers.exact(min)
                + " to "
                + Numbers.exact(max),
            v ->
                (v.size() == 1
                        || (v.size() == 3
                            && v.get(0) <= v.get(1)
                            && v.get(2) >= 0
                            && v.get(2) <= 24))
                    && v.get(0) >= min
                    && v.get(v.size() / 2) <= max);
    return new Site.Cycle(
        given.get(0), given.get(given.size() / 2), given.size() == 1 ? 0 : given.get(2));
  }
}
