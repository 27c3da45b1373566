package org.leafsink.studies.column;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafsink.column.Canopy;
import org.leafsink.column.ChemistryException;
import org.leafsink.column.ColumnModel;
import org.leafsink.column.Mixing;
import org.leafsink.column.ReactionNetwork;
import org.leafsink.column.SteadySite;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;
import org.leafsink.text.Text;

/**
 * A site file of steady conditions, read and checked.
 *
 * @param inputs the site file, and then any file of reactions
 * @param notes what was left out or is in doubt
 */
record SteadySiteFile(
    String name,
    SteadySite site,
    Shown shown,
    String label,
    Json settings,
    List<Path> inputs,
    List<String> notes)
    implements ColumnSite {
  static final String MECHANISM = "chemistry.mechanism";

  private static final int MOST_BOXES = 200;
  private static final int MOST_MECHANISM_MIB = 8;
  private static final int MOST_LINES_NAMED = 12;
  private static final Pattern OF_BUILT_IN =
      Pattern.compile("lumped\\..*|chemistry\\.(k_oh_cm3_s|k_no3_cm3_s|alpha|beta)");

  private static final Pattern OF_RATES =
      Pattern.compile("chemistry\\.(photolysis_factor|k_oh_cm3_s|k_no3_cm3_s|alpha|beta)");

  /**
   * The species and families to write out, and those among which the NOy below a height is shared.
   */
  record Shown(List<SpeciesGroup> species, List<SpeciesGroup> noy, double noyToM) {}

  static SteadySiteFile read(Request request, Keys keys, Problems problems) {
    Optional<Path> mechanism = keys.file(MECHANISM);
    Optional<Path> copy = keys.file("chemistry.reactions");
    if (mechanism.isPresent() && copy.isPresent()) {
      keys.reject(MECHANISM, " and chemistry.reactions are both given. Keep one.");
    }
    List<Path> inputs =
        Stream.of(Optional.of(Path.of(request.runFile())), mechanism, copy)
            .flatMap(Optional::stream)
            .toList();
    try {
      // Species can be looked up only in reactions that have been read.
      Map<String, Double> parameters =
          mechanism.isEmpty() ? SiteKeys.reactionParameters(keys) : Map.of();
      problems.throwIfAny();
      ReactionNetwork network =
          mechanism
              .map(file -> ReactionNetwork.ofFacsimile(Text.read(file, MOST_MECHANISM_MIB)))
              .orElseGet(() -> ReactionNetwork.of(SiteKeys.reactions(copy, parameters)));
      SpeciesNames names = new SpeciesNames(keys, network.species(), mechanism);
      SteadySite site =
          site(
              keys,
              keys.flag("chemistry.enabled", true) ? network : network.inert(),
              new SpeciesKeys(keys, names));
      Shown shown = shown(keys, names);
      String label = keys.text("output.label", "");
      keys.under("chemistry.").stream()
          .filter(key -> mechanism.isPresent() && OF_BUILT_IN.matcher(key).matches())
          .forEach(keys::raw);
      keys.rejectUnknown();
      problems.throwIfAny();
      ColumnModel.check(site);
      List<String> notes = notes(site.network(), mechanism, names.missing());
      SiteKeys.withoutEffect(
              keys
                  .setAside(
                      key ->
                          (mechanism.isPresent() && OF_BUILT_IN.matcher(key).matches())
                              || (site.network().reactionCount() == 0
                                  && OF_RATES.matcher(key).matches()))
                  .stream()
                  .filter(keys::isTyped)
                  .toList())
          .ifPresent(notes::add);
      return new SteadySiteFile(request.name(), site, shown, label, keys.resolved(), inputs, notes);
    } catch (ChemistryException e) {
      throw SiteKeys.named(inputs.get(inputs.size() - 1), e);
    }
  }

  private static SteadySite site(Keys keys, ReactionNetwork network, SpeciesKeys species) {
    Canopy canopy = SiteKeys.canopy(keys);
    List<Double> tops = SiteKeys.tops(keys, MOST_BOXES);
    double frictionMPerS = keys.required("mixing.midday_friction_m_s", 0.001, 5);
    SteadySite.Aloft aloft =
        new SteadySite.Aloft(
            keys.required("mixing.aloft_from_m", 0.2, 4000),
            keys.number("mixing.least_aloft_m2_s", 0.1, 0, 100));
    if (SiteKeys.canopyBoxes(keys, tops, canopy.heightM()) > 0
        && (aloft.fromM() < canopy.heightM() || aloft.fromM() >= tops.get(tops.size() - 1))) {
      keys.reject(
          "mixing.aloft_from_m",
          " must lie between canopy.height_m and the last of layers.tops_m. Change it.");
    }
    double stepS = keys.number("run.step_s", 1, 0.01, 10);
    if (Math.abs(Math.IEEEremainder(60, stepS)) > 1e-9) {
      keys.reject("run.step_s", " does not divide a minute. Use a step such as 0.5, 1 or 2.");
    }
    return new SteadySite(
        canopy,
        tops,
        weather(keys),
        new Mixing(
            frictionMPerS, frictionMPerS, keys.number("mixing.timescale_ratio", 2, 1.01, 100)),
        aloft,
        network,
        keys.number("chemistry.photolysis_factor", 1, 0, 10),
        new SteadySite.Sources(
            keys.required("emissions.soil_no_ng_n_m2_s", 0, 1000),
            SpeciesKeys.storeys(keys, "canopy.dry_leaf_g_m2", 5000),
            species.emissions()),
        species.deposited(),
        species.initialPpb(),
        keys.number("advection.rate_per_h", 0.3, 0, 100),
        keys.whole("run.minutes", 120, 1, 1440),
        stepS);
  }

  private static SteadySite.Weather weather(Keys keys) {
    String ofHeights = "two rising heights, at least 1 m apart";
    String ofTemperatures =
        "the temperatures at those two heights, from -40 to 50 and at most 1 K apart for each"
            + " metre";
    keys.require("weather.temperature_heights_m", ofHeights);
    keys.require("weather.temperature_c", ofTemperatures);
    List<Double> heights =
        keys.numbers(
            "weather.temperature_heights_m",
            List.of(0.0, 100.0),
            ofHeights,
            v -> v.size() == 2 && v.get(0) >= 0 && v.get(1) >= v.get(0) + 1 && v.get(1) <= 200);
    List<Double> celsius =
        keys.numbers(
            "weather.temperature_c",
            List.of(0.0, 0.0),
            ofTemperatures,
            v ->
                v.size() == 2
                    && v.stream().allMatch(value -> value >= -40 && value <= 50)
                    && Math.abs(v.get(1) - v.get(0)) <= heights.get(1) - heights.get(0));
    double groundC =
        celsius.get(0)
            - heights.get(0)
                * (celsius.get(1) - celsius.get(0))
                / (heights.get(1) - heights.get(0));
    if (groundC < -40 || groundC > 60) {
      keys.reject(
          "weather.temperature_c",
          " goes on to "
              + Numbers.digits(groundC, 3)
              + " C at the ground. Give a temperature from lower down.");
    }
    return new SteadySite.Weather(
        keys.required("weather.pressure_hpa", 400, 1100),
        keys.required("weather.zenith_deg", 0, 180),
        keys.required("weather.ppfd_umol_m2_s", 0, 3000),
        keys.required("weather.water_mmol_mol", 0, 100),
        keys.required("weather.vpd_kpa", 0, 12),
        new SteadySite.Reading(heights.get(0), celsius.get(0)),
        new SteadySite.Reading(heights.get(1), celsius.get(1)));
  }

  private static Shown shown(Keys keys, SpeciesNames names) {
    Shown shown =
        new Shown(
            names.groups("output.species", List.of("NO", "NO2", "O3", "HNO3")),
            names.groups("output.noy", List.of("NO", "NO2", "HNO3")),
            keys.number("output.noy_to_m", 30, 0.05, 4000));
    if (shown.species.isEmpty()) {
      keys.reject(
          "output.species", " holds nothing that the reactions have. Name a species such as O3.");
    }
    List<Integer> shared = shown.noy.stream().flatMap(group -> group.members().stream()).toList();
    if (Set.copyOf(shared).size() < shared.size()) {
      keys.reject(
          "output.noy", " counts a species twice, so its shares would not add up. Remove a name.");
    }
    return shown;
  }

  private static List<String> notes(
      ReactionNetwork network, Optional<Path> mechanism, Set<String> missing) {
    List<String> notes = new ArrayList<>();
    notes.add(
        network.reactionCount() == 0
            ? "There is no chemistry in this run."
            : mechanism.isPresent()
                ? "If the mechanism is from the Master Chemical Mechanism, its authors ask that you"
                    + " cite it."
                : "The run has lumped reactions with one VOC, not explicit chemistry. For that,"
                    + " give chemistry.mechanism; see docs/cafe.md.");
    if (!missing.isEmpty()) {
      notes.add(
          "Left out, as the reactions lack them ("
              + missing.size()
              + "): "
              + String.join(", ", missing).replaceAll("\\p{Cc}", "?")
              + ".");
    }
    List<Integer> lines = network.unbalancedLines();
    if (!lines.isEmpty()) {
      notes.add(
          "The mechanism does not balance nitrogen in "
              + Numbers.count(lines.size(), "reaction")
              + ", on line "
              + lines.stream()
                  .limit(MOST_LINES_NAMED)
                  .map(String::valueOf)
                  .collect(Collectors.joining(", "))
              + (lines.size() > MOST_LINES_NAMED ? " and more" : "")
              + ". What they lose is counted as nitrogen_dropped_nmol_m2_s.");
    }
    return notes;
  }

  @Override
  public int reportedMinutes() {
    return site.minutes();
  }

  @Override
  public SteadyResult run(Workers workers, Runnable eachMinute) {
    try {
      return new SteadyResult(this, ColumnModel.run(site, eachMinute));
    } catch (ChemistryException e) {
      throw SiteKeys.named(inputs.get(inputs.size() - 1), e);
    }
  }
}
