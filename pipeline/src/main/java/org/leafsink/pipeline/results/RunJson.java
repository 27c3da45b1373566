package org.leafsink.pipeline.results;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.folder.Manifest;
import org.leafsink.jobs.folder.OutputFolder;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.Status;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.monitors.MonitorSummary;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.text.Json;
import org.leafsink.text.Text;

/** The stored form of a {@link RunRecord}. Its keys are a promise to other programs. */
public final class RunJson implements Output.OneText {
  private static final String CAVEATS_WITH_KINDS = "caveats_with_kinds";

  @Override
  public String name() {
    return RunRecord.NAME;
  }

  @Override
  public String text(FinishedRun run) {
    return text(run.record());
  }

  /** Returns the text of run.json. */
  public static String text(RunRecord record) {
    Map<String, Object> found = new LinkedHashMap<>();
    Map<String, Object> leftOut = new LinkedHashMap<>();
    record
        .found()
        .forEach(
            (stage, ofStage) -> {
              found.put(
                  stage,
                  stage.equals(StageName.INVENTORY.key())
                      ? Json.object("facts", ofStage.facts())
                      : Json.object("facts", ofStage.facts(), "dates", ofStage.dates()));
              leftOut.put(stage, ofStage.leftOut());
            });
    RunRecord.Extent grid = record.grid();
    Map<String, Object> json = Manifest.start(record.version());
    json.put("name", record.name());
    json.put("place", record.place());
    json.put("identity", record.identity());
    json.put("settings", record.settings().all());
    json.put(
        "grid",
        Json.object(
            "crs",
            grid.crs(),
            "columns",
            grid.columns(),
            "rows",
            grid.rows(),
            "west",
            grid.west(),
            "north",
            grid.north(),
            "cell_size",
            grid.cellSize()));
    json.put("inputs", record.inputs().stream().map(RunJson::toJson).toList());
    json.put("found", found);
    json.put("left_out", leftOut);
    json.put("totals", toJson(record.totals()));
    if (record.totals().day().error().isPresent()) {
      json.put("intervals_cover", record.settings().uncertainty().covers());
    }
    record.scenarios().ifPresent(effect -> effect.addTo(json));
    record.monitors().ifPresent(summary -> json.put("monitors", toJson(summary)));
    json.put("caveats", Caveat.texts(record.caveats()));
    json.put(
        CAVEATS_WITH_KINDS,
        record.caveats().stream()
            .map(caveat -> Json.object("kind", caveat.kind().key(), "text", caveat.text()))
            .toList());
    json.put("warnings", record.warnings());
    json.put("notes", record.notes());
    json.put("reused", record.reused());
    json.put("outputs", record.outputs());
    return new Json(json).pretty();
  }

  private static Map<String, Object> toJson(RunRecord.Input input) {
    return Json.object(
        "setting",
        input.setting(),
        "path",
        input.path(),
        "bytes",
        input.bytes(),
        "sha256",
        input.sha256());
  }

  private static Map<String, Object> toJson(RunTotals totals) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("cells", totals.cells());
    json.put("cells_by_status", byKey(totals.cellsByStatus()));
    json.put("area_km2", totals.areaKm2());
    json.put("forest_km2", totals.forestKm2());
    json.put("forest_without_value_km2", byKey(totals.forestKm2WithoutValue()));
    json.put("forest_with_filled_lai_km2", totals.forestKm2WithFilledLai());
    json.put("forest_km2_beyond_km_from_plot", totals.forestKm2BeyondKm());
    json.put("plots", totals.plots());
    json.put("plots_used", totals.plotsUsed());
    totals
        .plotsInRegion()
        .ifPresent(
            inRegion -> {
              json.put("plots_in_region", inRegion.all());
              json.put("plots_used_in_region", inRegion.used());
            });
    TimeOfDay.both().forEach(time -> json.put(overForest(time), totals.of(time).forestLifetimeH()));
    TimeOfDay.both().forEach(time -> json.put(uptake(time, ""), totals.of(time).uptakeKgNPerH()));
    TimeOfDay.both().forEach(time -> json.put(median(time), totals.of(time).medianLifetimeH()));
    TimeOfDay.both().forEach(time -> json.put(shares(time), totals.of(time).sharesByBasis()));
    for (TimeOfDay time : TimeOfDay.values()) {
      totals
          .of(time)
          .error()
          .ifPresent(
              error -> {
                json.put(uptake(time, "_sd"), error.sd());
                json.put(uptake(time, "_low"), error.low());
                json.put(uptake(time, "_high"), error.high());
              });
    }
    totals
        .deposited()
        .ifPresent(
            deposited -> {
              json.put("deposition_kg_n", deposited.kgN());
              json.put("deposition_kg_n_ha", deposited.kgNPerHa());
              json.put("deposition_per_forest_kg_n_ha", deposited.kgNPerHaOfForest());
            });
    totals
        .depositedError()
        .ifPresent(
            error -> {
              json.put("deposition_sd_kg_n", error.sd());
              json.put("deposition_low_kg_n", error.low());
              json.put("deposition_high_kg_n", error.high());
            });
    json.putAll(PartsJson.of(totals.parts()));
    return json;
  }

  private static Map<String, Object> toJson(MonitorSummary monitors) {
    Map<String, Object> json = new LinkedHashMap<>();
    monitors.factor().ifPresent(ratio -> json.put("suggested_factor", toJson(ratio)));
    monitors
        .factorWithoutModel()
        .ifPresent(ratio -> json.put("suggested_factor_without_model", toJson(ratio)));
    monitors.nightFactor().ifPresent(ratio -> json.put("suggested_night_factor", toJson(ratio)));
    json.put("uptake_share_beyond_km", monitors.shareBeyondKm());
    json.put("rural_mean_day_ppb", monitors.ruralDayPpb());
    json.put("other_mean_day_ppb", monitors.otherDayPpb());
    return json;
  }

  private static Map<String, Object> toJson(MonitorSummary.Ratio ratio) {
    return Json.object(
        "value", ratio.value(), "low", ratio.low(), "high", ratio.high(), "sites", ratio.sites());
  }

  private static MonitorSummary monitors(Members json) {
    Function<String, Optional<MonitorSummary.Ratio>> ratio =
        key ->
            Optional.ofNullable(json.all().get(key))
                .map(Members::new)
                .map(
                    members ->
                        new MonitorSummary.Ratio(
                            members.number("value"),
                            members.number("low"),
                            members.number("high"),
                            (int) members.number("sites")));
    Function<String, List<Double>> day =
        key -> json.get(key).items().stream().map(Json::number).toList();
    return new MonitorSummary(
        ratio.apply("suggested_factor"),
        ratio.apply("suggested_factor_without_model"),
        ratio.apply("suggested_night_factor"),
        json.map("uptake_share_beyond_km", Integer::valueOf, share -> share),
        day.apply("rural_mean_day_ppb"),
        day.apply("other_mean_day_ppb"));
  }

  private static Map<String, Object> byKey(Map<Status, ?> values) {
    Map<String, Object> json = new LinkedHashMap<>();
    values.forEach((status, value) -> json.put(status.key(), value));
    return json;
  }

  private static String uptake(TimeOfDay time, String part) {
    return "uptake_" + time.key() + part + "_kg_n_h";
  }

  private static String median(TimeOfDay time) {
    return "median_lifetime_" + time.key() + "_h";
  }

  private static String overForest(TimeOfDay time) {
    return "forest_lifetime_" + time.key() + "_h";
  }

  private static String shares(TimeOfDay time) {
    return "share_by_basis_" + time.key();
  }

  static RunRecord read(Path dir) {
    OutputFolder.recover(dir);
    Path file = dir.resolve(RunRecord.NAME);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          dir + " has no " + RunRecord.NAME + ". Name the output folder of a finished run.");
    }
    Json whole = Json.parse(Text.read(file, 256), file);
    if (!whole.get("format_version").isPresent() || !whole.get("outputs").isPresent()) {
      throw Faults.damaged(file, "it is not the record of a leafsink run");
    }
    Manifest.checkVersion(whole, file);
    try {
      return record(dir, new Members(whole), ScenarioEffect.read(whole));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw Faults.damaged(file, Faults.reason(e));
    }
  }

  private static RunRecord record(Path dir, Members json, Optional<ScenarioEffect> scenarios) {
    RecordedSettings settings = new RecordedSettings(json.get("settings"));
    if (settings.findFluxUnit().isEmpty()) {
      throw new IllegalArgumentException("it has no flux unit");
    }
    Map<String, RunRecord.Found> found = new LinkedHashMap<>();
    json.get("found")
        .members()
        .forEach(
            (stage, ofStage) ->
                found.put(
                    stage,
                    new RunRecord.Found(
                        ofStage.get("facts").texts(),
                        ofStage.get("dates").texts().stream().map(LocalDate::parse).toList(),
                        json.in("left_out").map(stage, reason -> reason, Math::round))));
    Members grid = json.in("grid");
    RunTotals totals = totals(json.in("totals"));
    return new RunRecord(
        dir,
        json.text("version"),
        json.text("name"),
        json.text(json.all().containsKey("place") ? "place" : "name"),
        json.text("identity"),
        settings,
        new RunRecord.Extent(
            grid.text("crs"),
            (int) grid.number("columns"),
            (int) grid.number("rows"),
            grid.number("west"),
            grid.number("north"),
            grid.number("cell_size")),
        json.get("inputs").items().stream()
            .map(Members::new)
            .map(
                input ->
                    new RunRecord.Input(
                        input.text("setting"),
                        input.text("path"),
                        (long) input.number("bytes"),
                        input.text("sha256")))
            .toList(),
        found,
        totals,
        scenarios,
        Optional.ofNullable(json.all().get("monitors")).map(Members::new).map(RunJson::monitors),
        json.all().containsKey(CAVEATS_WITH_KINDS)
            ? json.get(CAVEATS_WITH_KINDS).items().stream()
                .map(Members::new)
                .map(RunJson::caveat)
                .toList()
            : caveatsByOrder(
                json.get("caveats").texts(), found.containsKey(StageName.CANOPY.key()), totals),
        json.get("warnings").texts(),
        json.all().containsKey("notes") ? json.get("notes").texts() : List.of(),
        json.get("reused").texts(),
        json.get("outputs").texts());
  }

  private static RunTotals totals(Members json) {
    return new RunTotals(
        (long) json.number("cells"),
        json.map("cells_by_status", Status::valueOfKey, Math::round),
        json.number("area_km2"),
        json.number("forest_km2"),
        json.map("forest_without_value_km2", Status::valueOfKey, km2 -> km2),
        json.number("forest_with_filled_lai_km2"),
        json.map("forest_km2_beyond_km_from_plot", Integer::valueOf, km2 -> km2),
        (int) json.number("plots"),
        (int) json.number("plots_used"),
        json.optional("plots_in_region")
            .map(
                all ->
                    new RunTotals.InRegion(
                        all.intValue(), (int) json.number("plots_used_in_region"))),
        rates(json, TimeOfDay.DAY),
        rates(json, TimeOfDay.NIGHT),
        json.optional("deposition_kg_n")
            .map(
                kg ->
                    new ZoneTotals.Deposited(
                        kg,
                        json.number("deposition_kg_n_ha"),
                        json.number("deposition_per_forest_kg_n_ha"))),
        json.optional("deposition_sd_kg_n")
            .map(
                sd ->
                    new RunTotals.Spread(
                        sd,
                        json.number("deposition_low_kg_n"),
                        json.number("deposition_high_kg_n"))),
        PartsJson.read(json.all()));
  }

  private static RunTotals.Rates rates(Members json, TimeOfDay time) {
    return new RunTotals.Rates(
        json.number(uptake(time, "")),
        json.optional(uptake(time, "_sd"))
            .map(
                sd ->
                    new RunTotals.Spread(
                        sd, json.number(uptake(time, "_low")), json.number(uptake(time, "_high")))),
        json.optional(overForest(time)).orElse(Double.NaN),
        json.number(median(time)),
        json.map(shares(time), basis -> basis, share -> share));
  }

  private static Caveat caveat(Members json) {
    String key = json.text("kind");
    return Stream.of(Caveat.Kind.values())
        .filter(kind -> kind.key().equals(key))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("it has a caveat of the unknown kind " + key))
        .of(json.text("text"));
  }

  /**
   * Earlier releases stored only the caveats' texts, in the order of their kinds: any number about
   * species, and then one of each further kind that such a run has.
   */
  private static List<Caveat> caveatsByOrder(
      List<String> texts, boolean hasScheme, RunTotals totals) {
    Set<Caveat.Kind> others = EnumSet.of(Caveat.Kind.NIGHT_NO2, Caveat.Kind.DAY_HOURS);
    if (hasScheme) {
      others.add(Caveat.Kind.SCHEME);
    }
    totals.deposited().ifPresent(unused -> others.add(Caveat.Kind.PERIOD));
    totals.day().error().ifPresent(unused -> others.add(Caveat.Kind.ERRORS));
    List<Caveat.Kind> kinds =
        new ArrayList<>(
            Collections.nCopies(Math.max(0, texts.size() - others.size()), Caveat.Kind.SPECIES));
    kinds.addAll(others);
    return IntStream.range(0, texts.size()).mapToObj(i -> kinds.get(i).of(texts.get(i))).toList();
  }

  /** The members of a JSON object. Asking for one that is not there fails; null is NaN. */
  private record Members(Map<String, Json> all) {
    Members(Json object) {
      this(object.members());
    }

    Json get(String key) {
      Json value = all.get(key);
      if (value == null) {
        throw new IllegalArgumentException("it lacks " + key);
      }
      return value;
    }

    Members in(String key) {
      return new Members(get(key));
    }

    String text(String key) {
      return get(key).text();
    }

    double number(String key) {
      return get(key).number();
    }

    Optional<Double> optional(String key) {
      return Optional.ofNullable(all.get(key)).map(Json::number);
    }

    <K, V> Map<K, V> map(String key, Function<String, K> name, DoubleFunction<V> value) {
      Map<K, V> map = new LinkedHashMap<>();
      get(key)
          .members()
          .forEach((member, number) -> map.put(name.apply(member), value.apply(number.number())));
      return map;
    }
  }
}
