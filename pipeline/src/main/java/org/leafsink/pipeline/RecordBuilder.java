package org.leafsink.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.leafsink.jobs.Warning;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.reuse.Version;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Findings;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.layers.StageName;
import org.leafsink.pipeline.layers.TimeOfDay;
import org.leafsink.pipeline.monitors.MonitorSummary;
import org.leafsink.pipeline.monitors.RegionMonitors;
import org.leafsink.pipeline.results.CoverageWarnings;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.MonitorUse;
import org.leafsink.pipeline.results.RecordedSettings;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.RunTotals;
import org.leafsink.pipeline.results.ScenarioEffect;
import org.leafsink.pipeline.tiles.MapFolder;
import org.leafsink.pipeline.uptake.MonthSums;
import org.leafsink.pipeline.uptake.PlaceName;
import org.leafsink.pipeline.uptake.SpeciesSums;
import org.leafsink.pipeline.uptake.TotalVariances;
import org.leafsink.pipeline.uptake.Totals;
import org.leafsink.pipeline.uptake.UptakeSums;
import org.leafsink.pipeline.uptake.schemes.WeatherReach;

/** What a run's finished stages come to: totals, warnings and caveats. */
record RecordBuilder(Plan plan, List<StageExecution> stages, Workers workers) {

  Totals totals() {
    return new Totals(
        plan.zones(),
        sums(UptakeSums.class).orElseThrow(),
        sums(TotalVariances.class),
        plan.settings().uncertainty(),
        plan.periodH(),
        sums(MonthSums.class),
        plan.chosen().table(),
        sums(SpeciesSums.class).orElseGet(SpeciesSums::new),
        sums(UptakeSums.class, PlannedStage::isOfUnchangedForest));
  }

  private <S> Optional<S> sums(Class<S> type) {
    return sums(type, stage -> !stage.isOfUnchangedForest());
  }

  private <S> Optional<S> sums(Class<S> type, Predicate<PlannedStage> among) {
    return stages.stream()
        .filter(stage -> among.test(stage.stage()))
        .flatMap(stage -> stage.sums().get(type).stream())
        .findFirst();
  }

  private Optional<ScenarioEffect> scenarios() {
    return ScenarioEffect.of(plan.chosen().scenarios(), totals());
  }

  /** Returns the record of the results in a folder. */
  RunRecord record(MapFolder maps, List<MapView> views, List<String> outputs) {
    Findings plots = plan.plots().findings(plan.settings().inventory());
    Map<String, RunRecord.Found> found = new LinkedHashMap<>();
    List<Warning> warnings = new ArrayList<>();
    List<String> reused =
        new ArrayList<>(plan.inventoryReused() ? List.of(StageName.INVENTORY.key()) : List.of());
    for (StageExecution stage : stages) {
      String key = stage.stage().name().key();
      if (!stage.findings().facts().isEmpty()) {
        found.put(
            key,
            new RunRecord.Found(
                stage.findings().facts(), stage.findings().firstAndLastDate(), stage.leftOut()));
      }
      warnings.addAll(stage.findings().warnings());
      reused.addAll(stage.reused() ? List.of(key) : List.of());
    }
    found.put(
        StageName.INVENTORY.key(),
        new RunRecord.Found(plots.facts(), List.of(), plots.leftOut().counts()));
    plan.monitors()
        .map(RegionMonitors::findings)
        .ifPresent(
            ofMonitors ->
                found.put(
                    StageName.MONITORS.key(),
                    new RunRecord.Found(
                        ofMonitors.facts(),
                        ofMonitors.firstAndLastDate(),
                        ofMonitors.leftOut().counts())));
    Stream.of(plots.warnings(), plan.warnings(), lateWarnings()).forEach(warnings::addAll);
    RecordedSettings settings = RecordedSettings.of(plan.settings().keys());
    Optional<MonitorSummary> monitors =
        plan.monitors()
            .map(
                network ->
                    network.summary(
                        maps,
                        Maps.flux(TimeOfDay.DAY, plan.settings().output().fluxUnit()),
                        plan.settings().no2(),
                        workers));
    return new RunRecord(
        maps.folder(),
        Version.NUMBER,
        plan.settings().name(),
        PlaceName.of(plan.region()),
        plan.identity(),
        settings,
        RunRecord.Extent.of(plan.region().grid()),
        plan.inputs().recorded(),
        found,
        RunTotals.of(
            totals(),
            plan.settings().period(),
            plan.region(),
            plan.plots(),
            plan.settings().deposition().usesSpecies(),
            views,
            workers),
        scenarios(),
        monitors,
        caveats(monitors.map(summary -> new MonitorUse(summary, settings))),
        warnings.stream().filter(each -> !each.isNote()).map(Warning::text).toList(),
        warnings.stream().filter(Warning::isNote).map(Warning::text).toList(),
        reused,
        outputs);
  }

  private List<Caveat> caveats(Optional<MonitorUse> monitors) {
    List<Caveat> found =
        new ArrayList<>(
            plan.settings().deposition().usesSpecies() ? plan.plots().caveats() : List.of());
    stages.forEach(stage -> found.addAll(stage.findings().caveats()));
    scenarios().map(ScenarioEffect::caveat).ifPresent(found::add);
    double genericShare =
        totals()
            .species()
            .sharesByBasis(plan.chosen().table(), TimeOfDay.DAY)
            .getOrDefault("generic", 0.0);
    return new RunCaveats(plan.settings(), genericShare, monitors).with(found);
  }

  List<Warning> lateWarnings() {
    List<Warning> warnings =
        new ArrayList<>(
            CoverageWarnings.of(
                totals(),
                plan.region(),
                plan.settings().zones().boundary().isPresent(),
                plan.plots().advice()));
    sums(WeatherReach.class).flatMap(WeatherReach::finding).ifPresent(warnings::add);
    return warnings;
  }
}
