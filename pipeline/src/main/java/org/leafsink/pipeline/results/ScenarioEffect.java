package org.leafsink.pipeline.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.leafsink.input.Faults;
import org.leafsink.pipeline.layers.ByTime;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.layers.velocity.Scenario;
import org.leafsink.pipeline.uptake.Totals;
import org.leafsink.pipeline.uptake.UptakeSums;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.pipeline.uptake.Zones;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/**
 * A run's scenarios, and what they have done to the region's totals.
 *
 * @param deposited in kg N, if the run has hourly weather
 */
public record ScenarioEffect(
    List<Scenario> scenarios, ByTime<Change> uptakeKgNPerH, Optional<Change> deposited) {
  /** Said wherever a scenario's result is. */
  public static final String NO2_IS_FIXED =
      "NO2 is held fixed, though less uptake would leave more of it in the air.";

  /** A total of the unchanged forest, and the same after the scenarios. */
  public record Change(double unchanged, double after) {
    /** Returns the rise; a loss is negative. */
    public double amount() {
      return after - unchanged;
    }

    /** Returns the rise as a percentage of the unchanged total. */
    public double percent() {
      return 100 * amount() / unchanged;
    }

    /** Returns that with its sign, for people. */
    public String percentInWords() {
      return amount() == 0
          ? "0 %"
          : (percent() > 0 ? "+" : "") + Numbers.digits(percent(), 3) + " %";
    }

    private Map<String, Object> toJson() {
      return Json.object(
          "unchanged", unchanged, "after", after, "change", amount(), "change_percent", percent());
    }

    private static Change of(Json json) {
      return new Change(json.get("unchanged").number(), json.get("after").number());
    }
  }

  /** Compares a run's totals with those of its unchanged forest, if it has scenarios. */
  public static Optional<ScenarioEffect> of(List<Scenario> scenarios, Totals totals) {
    ZoneTotals after = totals.sums().region();
    return totals
        .unchanged()
        .map(UptakeSums::region)
        .map(
            before ->
                new ScenarioEffect(
                    scenarios,
                    ByTime.of(
                        time ->
                            new Change(before.kgNitrogenPerH(time), after.kgNitrogenPerH(time))),
                    totals
                        .deposited(Zones.REGION)
                        .map(total -> new Change(before.deposited().kgN(), total.kgN()))));
  }

  /** Returns their names, as in "scenario fire". */
  public String names() {
    return (scenarios.size() > 1 ? "scenarios " : "scenario ")
        + scenarios.stream()
            .map(each -> Faults.quote(each.name()))
            .collect(Collectors.joining(", then "));
  }

  /** Returns the change in the run's main total: that of its period, or else its rate by day. */
  public Change main() {
    return deposited.orElse(uptakeKgNPerH.day());
  }

  /** Says what the main total was before, and how it has changed. */
  public String inWords() {
    return main().percentInWords() + " " + againstUnchanged();
  }

  /** Says what the change is measured against. */
  public String againstUnchanged() {
    return "against the unchanged forest's "
        + deposited
            .map(total -> RunTotals.nitrogen(total.unchanged))
            .orElse(Numbers.amount(uptakeKgNPerH.day().unchanged) + " kg N/h by day");
  }

  /** Returns what every output says of them. */
  public Caveat caveat() {
    return Caveat.Kind.SCENARIO.of(
        "This is the forest after " + names() + ": " + inWords() + ". " + NO2_IS_FIXED);
  }

  /** Adds them to a run's record. */
  void addTo(Map<String, Object> json) {
    json.put("scenarios", scenarios.stream().map(ScenarioEffect::toJson).toList());
    Map<String, Object> changes = new LinkedHashMap<>();
    TimeOfDay.both().forEach(time -> changes.put(key(time), uptakeKgNPerH.at(time).toJson()));
    deposited.ifPresent(total -> changes.put("deposition_kg_n", total.toJson()));
    json.put("scenario_change", changes);
  }

  private static Map<String, Object> toJson(Scenario scenario) {
    Map<String, Object> json =
        Json.object(
            "name",
            scenario.name(),
            "description",
            scenario.inWords(),
            "species",
            scenario.species());
    scenario.replaceWith().ifPresent(spcd -> json.put("replace_with", spcd));
    return json;
  }

  private static String key(TimeOfDay time) {
    return "uptake_" + time.key() + "_kg_n_h";
  }

  /** Reads them from a run's record, if it has any. */
  static Optional<ScenarioEffect> read(Json record) {
    return Optional.of(record.get("scenario_change"))
        .filter(Json::isPresent)
        .map(
            changes ->
                new ScenarioEffect(
                    record.get("scenarios").items().stream().map(ScenarioEffect::scenario).toList(),
                    ByTime.of(time -> Change.of(changes.get(key(time)))),
                    Optional.of(changes.get("deposition_kg_n"))
                        .filter(Json::isPresent)
                        .map(Change::of)));
  }

  private static Scenario scenario(Json json) {
    return new Scenario(
        json.get("name").text(),
        json.get("species").items().stream().map(code -> (int) code.number()).toList(),
        Optional.of(json.get("replace_with"))
            .filter(Json::isPresent)
            .map(code -> (int) code.number()),
        json.get("description").text());
  }
}
