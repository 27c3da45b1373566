package org.leafsink.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafsink.fia.Weighting;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.monitors.MonitorSummary;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.UncountedLand;
import org.leafsink.pipeline.settings.LaiSettings;
import org.leafsink.pipeline.settings.LandCoverSettings;
import org.leafsink.pipeline.settings.No2ModelSettings;
import org.leafsink.pipeline.settings.Quantity;
import org.leafsink.pipeline.settings.SpeciesSettings;
import org.leafsink.pipeline.uptake.schemes.DepositionSettings;
import org.leafsink.pipeline.uptake.schemes.DryingSoil;
import org.leafsink.pipeline.uptake.schemes.Scheme;
import org.leafsink.pipeline.uptake.schemes.Shading;
import org.leafsink.text.Numbers;
import org.leafsink.weather.Condition;

/**
 * The choices that are varied in every run to which they apply.
 *
 * @param speciesTables the run's species values, shifted, by the shift's name
 */
record UsualChoices(Settings settings, RunRecord record, Map<String, Path> speciesTables) {
  private static final String NO_MONITORS = "The run has no [monitors], or they suggest no ratio.";
  private static final String WEIGHTING = "Plot weighting";
  private static final double FILL_KM = 5;

  /** The capacity that did best at the one forest where it was tried. */
  private static final double TESTED_SOIL_MM = 150;

  List<Choice> all() {
    return Stream.of(
            ofSpecies(WEIGHTING, this::weightings),
            ofSpecies("Plot threshold", this::threshold),
            ofSpecies(
                "Interpolation",
                topic -> others(topic, "interpolation.method", settings.interpolation().method())),
            ofSpecies("LAI composite", this::composite),
            ofSpecies("LAI filling", this::filling),
            others("Land-cover mode", "land_cover.mode", settings.landCover().mode()),
            wetlands("Woody wetlands"),
            ofSpecies("Species values", this::species),
            night("Night NO2"),
            List.of(atMonitors("NO2 level", "no2.factor", MonitorSummary::factor)),
            settings.no2().hasProfile()
                ? List.of(
                    Choice.of("NO2 profile", "spread evenly", No2ModelSettings.PROFILE, false))
                : List.<Choice>of(),
            schemes("Scheme"),
            ofSpecies("Shading", this::shading),
            soils("Soil"))
        .flatMap(List::stream)
        .toList();
  }

  private Choice atMonitors(
      String topic, String key, Function<MonitorSummary, Optional<MonitorSummary.Ratio>> ratio) {
    String option = "monitors' ratio";
    return record
        .monitors()
        .flatMap(ratio)
        .map(measured -> Choice.of(topic, option, key, measured.value()))
        .orElseGet(() -> Choice.leftOut(topic, option, NO_MONITORS));
  }

  private static List<Choice> none(String topic, String whyNot) {
    return List.of(Choice.leftOut(topic, "", whyNot));
  }

  private List<Choice> ofSpecies(String topic, Function<String, List<Choice>> choices) {
    return settings.deposition().usesSpecies()
        ? choices.apply(topic)
        : none(topic, "The run's scheme uses neither LAI nor plots and their species.");
  }

  private static <E extends Enum<E>> List<Choice> others(String topic, String key, E chosen) {
    return EnumSet.complementOf(EnumSet.of(chosen)).stream()
        .map(other -> option(topic, key, other))
        .toList();
  }

  private static Choice option(String topic, String key, Enum<?> value) {
    String name = value.name().toLowerCase(Locale.ROOT);
    return Choice.of(topic, name.replace('_', ' '), key, name);
  }

  static Choice weighting(Weighting weight) {
    return option(WEIGHTING, "inventory.weight", weight);
  }

  private List<Choice> weightings(String topic) {
    return settings.inventory().table().isPresent()
        ? none(topic, "A plain plot table has only counts; other weights need FIA's trees.")
        : others(topic, "inventory.weight", settings.inventory().weight());
  }

  private List<Choice> threshold(String topic) {
    return Stream.of(0.25, 0.5, 0.75)
        .filter(share -> share != settings.inventory().minCoveredShare())
        .map(share -> Choice.of(topic, "share " + share, "inventory.min_covered_share", share))
        .toList();
  }

  private List<Choice> composite(String topic) {
    LaiSettings.Observed lai = settings.lai().observed();
    boolean single =
        lai.files().all().size() == 1
            && !settings.keys().has("lai.band")
            && Set.copyOf(record.found(StageName.LAI).dates()).size() <= 1;
    return single
        ? none(
            topic,
            "The LAI is a single map, so there are no dates to combine. Other LAI files can still"
                + " move the answer.")
        : others(topic, "lai.composite", lai.composite());
  }

  private List<Choice> filling(String topic) {
    String key = "lai.fill_within_km";
    if (settings.lai().isFilled()) {
      return List.of(Choice.of(topic, "none", key, 0));
    }
    return record.totals().forestKm2WithoutValue().getOrDefault(Status.NO_LAI, 0.0) > 0
        ? List.of(Choice.of(topic, "within " + Numbers.exact(FILL_KM) + " km", key, FILL_KM))
        : none(topic, "All the forest has LAI.");
  }

  private List<Choice> wetlands(String topic) {
    if (!settings.landCover().isNlcd()) {
      return none(
          topic,
          "The forest classes are not NLCD's. Try others with --vary land_cover.forest_classes.");
    }
    String key = "land_cover.forest_classes";
    Set<Integer> classes = new TreeSet<>(settings.landCover().forestClasses());
    if (classes.remove(LandCoverSettings.WOODY_WETLANDS)) {
      return List.of(Choice.of(topic, "not forest", key, List.copyOf(classes)));
    }
    if (UncountedLand.of(record).filter(land -> land.woodyWetlandsKm2() > 0).isEmpty()) {
      return none(topic, "The region has none.");
    }
    classes.add(LandCoverSettings.WOODY_WETLANDS);
    Request.Change counted = Choice.change(key, List.copyOf(classes));
    if (settings.deposition().usesSpecies()
        || Stream.of("deciduous", "evergreen", "mixed")
            .anyMatch(kind -> classesOf(kind).contains(LandCoverSettings.WOODY_WETLANDS))) {
      return List.of(new Choice(topic, "as forest", List.of(counted), "", false));
    }
    // Wesely's scheme must know the type of each forest class.
    List<Integer> mixed =
        Stream.concat(classesOf("mixed").stream(), Stream.of(LandCoverSettings.WOODY_WETLANDS))
            .toList();
    return List.of(
        new Choice(
            topic,
            "as mixed forest",
            List.of(counted, Choice.change("deposition.mixed_classes", mixed)),
            "",
            false));
  }

  private List<Integer> classesOf(String kind) {
    return record.settings().all().get("deposition").get(kind + "_classes").items().stream()
        .map(code -> (int) code.number())
        .toList();
  }

  private List<Choice> species(String topic) {
    return speciesTables.entrySet().stream()
        .map(
            table -> Choice.of(topic, table.getKey(), "species.table", table.getValue().toString()))
        .toList();
  }

  private List<Choice> night(String topic) {
    String key = "no2.night_factor";
    OptionalDouble given = record.settings().nightFactor();
    return given.isEmpty()
        ? none(
            topic,
            "The night's NO2 comes from its own files, a model or a daily cycle, not from a"
                + " factor.")
        : List.of(
            Choice.of(topic, "halved", key, given.getAsDouble() / 2),
            Choice.of(topic, "doubled", key, given.getAsDouble() * 2),
            atMonitors(topic, key, MonitorSummary::nightFactor));
  }

  private List<Choice> shading(String topic) {
    boolean shaded = settings.deposition().scheme().extinction() > 0;
    return List.of(Choice.of(topic, shaded ? "none" : "by day", Shading.KEY, !shaded));
  }

  private List<Choice> soils(String topic) {
    String key = Quantity.SOIL_CAPACITY.setting();
    if (settings.period().isEmpty() || !settings.deposition().usesSpecies()) {
      return none(topic, "A soil dries only under Emberson's scheme in a [period].");
    }
    if (settings.deposition().weather().given().containsKey(Condition.SOIL_WATER_MPA)) {
      return none(topic, "weather.soil_water_mpa gives the soil's water.");
    }
    Optional<DryingSoil> soil = settings.deposition().scheme().soil();
    if (soil.isEmpty()) {
      return List.of(Choice.of(topic, Numbers.exact(TESTED_SOIL_MM) + " mm", key, TESTED_SOIL_MM));
    }
    double mm = soil.get().capacityMm().constant();
    return Stream.concat(
            Stream.of(Choice.of(topic, "always wet", key, List.of())),
            (Double.isNaN(mm) ? Stream.of(TESTED_SOIL_MM) : Stream.of(mm / 2, mm * 2))
                .filter(Quantity.SOIL_CAPACITY::admits)
                .map(other -> Choice.of(topic, Numbers.exact(other) + " mm", key, other)))
        .toList();
  }

  private List<Choice> schemes(String topic) {
    return DepositionSettings.SCHEMES.stream()
        .filter(type -> !type.equals(settings.deposition().scheme().type()))
        .map(type -> scheme(topic, type))
        .toList();
  }

  private Choice scheme(String topic, Scheme.Type type) {
    if (type.weather().isEmpty() && settings.deposition().weather().isHourly()) {
      return Choice.leftOut(
          topic, type.name(), "This scheme has no weather, so it gives no total over a period.");
    }
    if (type.usesSpecies()
        && (settings.lai().observed().files().isEmpty()
            || settings.inventory().files().isEmpty())) {
      return Choice.leftOut(topic, type.name(), "This scheme needs [lai] and [inventory].");
    }
    if (!type.usesSpecies() && !settings.scenarios().isEmpty()) {
      return Choice.leftOut(
          topic, type.name(), "This scheme uses no leaf area, so it can have no scenario.");
    }
    List<Request.Change> changes =
        new ArrayList<>(List.of(Choice.change("deposition.scheme", type.name())));
    if (!type.usesSpecies() && !settings.species().maps().isEmpty()) {
      changes.add(Choice.change(SpeciesSettings.MAPS, List.of()));
    }
    return new Choice(topic, type.name(), changes, "", false);
  }
}
