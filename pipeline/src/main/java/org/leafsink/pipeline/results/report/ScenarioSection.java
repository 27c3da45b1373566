package org.leafsink.pipeline.results.report;

import java.util.List;
import org.leafsink.input.Faults;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.ScenarioEffect;
import org.leafsink.pipeline.results.TotalsCsv;

/** The part of a run's page that says what its scenarios are, and what they cost each zone. */
record ScenarioSection(RunRecord record, ScenarioEffect effect) {
  void addTo(Page page) {
    page.subtitle("This is not today's forest, but the forest after " + effect.names() + ".");
    page.headline(
        "Change by the " + (effect.scenarios().size() > 1 ? "scenarios" : "scenario"),
        effect.main().percentInWords(),
        effect.againstUnchanged());
    boolean overPeriod = effect.deposited().isPresent();
    TotalsCsv.Column before =
        overPeriod
            ? TotalsCsv.Column.UNCHANGED_DEPOSITION_KG_N
            : TotalsCsv.Column.UNCHANGED_UPTAKE_DAY_KG_N_H;
    TotalsCsv.Column after =
        overPeriod ? TotalsCsv.Column.DEPOSITION_KG_N : TotalsCsv.Column.UPTAKE_DAY_KG_N_H;
    String unit = overPeriod ? ", kg N" : ", kg N/h by day";
    page.section(
            "What if",
            effect.scenarios().stream()
                .map(each -> "Scenario " + Faults.quote(each.name()) + " " + each.inWords() + ".")
                .toList(),
            List.of(
                "Every map and total on this page is that of the changed forest. "
                    + ScenarioEffect.NO2_IS_FIXED))
        .rankedTable(
            List.of("Zone", "Unchanged" + unit, "After" + unit, "Lost" + unit, "Change, %"),
            TotalsCsv.read(record.dir()).stream()
                .map(
                    row -> {
                      ScenarioEffect.Change change =
                          new ScenarioEffect.Change(row.get(before), row.get(after));
                      return List.of(
                          row.zone().name(),
                          change.unchanged(),
                          change.after(),
                          0 - change.amount(),
                          change.percent());
                    })
                .toList(),
            3,
            1);
  }
}
