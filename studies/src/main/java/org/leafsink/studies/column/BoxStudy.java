package org.leafsink.studies.column;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.column.SingleBox;
import org.leafsink.jobs.Chart;
import org.leafsink.studies.TextResults;
import org.leafsink.table.CsvText;
import org.leafsink.text.Json;
import org.leafsink.text.Numbers;

/** The single box's losses over a range of NOx. */
public record BoxStudy(SingleBox box, List<Double> noxPpb) {
  /** From 0.01 to 100 ppb, in tenths of a decade. */
  private static final List<Double> RANGE =
      IntStream.rangeClosed(-20, 20).mapToObj(i -> StrictMath.pow(10, i / 10.0)).toList();

  /** Returns a row for each level of NOx. */
  public List<Map<String, Object>> rows() {
    return noxPpb.stream()
        .map(box::at)
        .map(
            at ->
                Json.object(
                    "nox_ppb", at.noxPpb(),
                    "hno3_share", at.toHno3() / at.total(),
                    "rono2_share", at.toRono2() / at.total(),
                    "deposition_share", at.deposited() / at.total(),
                    "loss_ppb_h", at.total(),
                    "lifetime_h", at.noxPpb() / at.total(),
                    "oh_molec_cm3", at.ohPerCm3()))
        .toList();
  }

  /** Writes the table, the chart and the record. */
  public void write(Path dir) {
    List<SingleBox.Losses> curve =
        Stream.concat(RANGE.stream(), noxPpb.stream()).sorted().map(box::at).toList();
    Chart.Axis nox = new Chart.Axis("NO + NO2, ppb", Chart.Scaling.LOGARITHMIC);
    String detail =
        "LAI " + Numbers.exact(box.lai()) + ", Vd " + Numbers.exact(box.vdCmPerS()) + " cm/s";
    List<Chart> charts =
        List.of(
            new Chart(
                "Where NOx goes",
                detail,
                nox,
                Chart.Axis.of("share of the loss"),
                List.of(
                    Chart.Series.line(
                        "to HNO3", curve, SingleBox.Losses::noxPpb, at -> at.toHno3() / at.total()),
                    Chart.Series.line(
                        "to RONO2",
                        curve,
                        SingleBox.Losses::noxPpb,
                        at -> at.toRono2() / at.total()),
                    Chart.Series.line(
                        "deposition",
                        curve,
                        SingleBox.Losses::noxPpb,
                        at -> at.deposited() / at.total()))),
            new Chart(
                "Lifetime of NOx",
                detail,
                nox,
                Chart.Axis.of("hours"),
                List.of(
                    Chart.Series.line(
                        "", curve, SingleBox.Losses::noxPpb, at -> at.noxPpb() / at.total()))));
    Map<String, Object> settings =
        Json.object(
            "reactivity_per_s",
            box.reactivityPerS(),
            "radical_source_molec_cm3_s",
            box.sourcePerCm3S(),
            "alpha",
            box.nitrateYield(),
            "no2_over_no",
            box.no2OverNo(),
            "vd_cm_s",
            box.vdCmPerS(),
            "lai",
            box.lai(),
            "mixing_height_m",
            box.mixingHeightM());
    new TextResults()
        .add("box.csv", CsvText.of(rows(), ""))
        .add("box.svg", Chart.svg(charts, ""))
        .write(dir, "box.json", Json.object("settings", settings, "rows", rows()), List.of());
  }
}
