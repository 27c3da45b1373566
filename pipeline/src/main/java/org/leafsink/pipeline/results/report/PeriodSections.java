package org.leafsink.pipeline.results.report;

import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafsink.jobs.Chart;
import org.leafsink.pipeline.layers.Caveat;
import org.leafsink.pipeline.layers.Layer;
import org.leafsink.pipeline.layers.Maps;
import org.leafsink.pipeline.results.MapView;
import org.leafsink.pipeline.results.MonthsCsv;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.RunTotals;
import org.leafsink.pipeline.results.Summary;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.uptake.ZoneTotals;
import org.leafsink.text.Numbers;

/** What leads the page of a run with a period: its total, its map, its months and its mean day. */
record PeriodSections(RunRecord record, Period period, List<MapView> views) {
  /** With more months than this, their pictures would swell the page. */
  private static final int MOST_PICTURES = 24;

  void addTo(Page page) {
    RunTotals totals = record.totals();
    ZoneTotals.Deposited deposited = totals.deposited().orElseThrow();
    page.headline(
        "Deposited in " + period,
        RunTotals.nitrogen(deposited.kgN()),
        "as NO2 alone"
            + totals
                .depositedError()
                .map(
                    error ->
                        "; 90 % interval "
                            + error.intervalOfTotal()
                            + record.settings().intervalsCover())
                .orElse(""));
    page.headline(
        "On the forest",
        Numbers.amount(deposited.kgNPerHaOfForest()) + " kg N/ha",
        "of forest; " + Numbers.amount(deposited.kgNPerHa()) + " kg N/ha of land");
    String filled = Summary.filledIn(record);
    page.section(
            "Deposition",
            List.of(
                RunPage.GREYS,
                filled.isEmpty()
                    ? "No month of LAI or NO2 and no interval of weather had to be filled in."
                    : "Filled in from other times: " + filled + "."),
            Caveat.texts(record.caveats(), Caveat.Kind.PERIOD::equals))
        .maps(
            Stream.of(Maps.depositionTotal(""), Maps.depositionPerForest(""))
                .map(map -> MapView.find(views, map))
                .toList());
    new TrustSection(record).addTo(page);
    List<MapView> months =
        views.stream().filter(view -> view.layer().role() == Layer.Role.MONTH).toList();
    page.section(
            "Months and hours",
            Stream.concat(
                    drought(),
                    Stream.of(
                        "Each month has a map of what is deposited per hectare of land, in the"
                            + " folder months and in maps.qgs. They share one colour scale."))
                .toList(),
            List.of())
        .charts(List.of(months(), meanDay()), record.settings().label());
    if (months.size() > 1 && months.size() <= MOST_PICTURES) {
      page.series(months, period.months().stream().map(YearMonth::toString).toList());
    }
    new PartSections(totals.parts()).addTo(page);
  }

  private Chart months() {
    List<Double> kg = MonthsCsv.readRegion(record.dir());
    boolean tonnes = kg.stream().anyMatch(ofMonth -> ofMonth >= 10_000);
    double divisor = tonnes ? 1000 : 1;
    boolean oneYear = period.start().getYear() == period.end().getYear();
    boolean whole =
        period.start().getDayOfMonth() == 1 && period.end().plusDays(1).getDayOfMonth() == 1;
    DateTimeFormatter name = DateTimeFormatter.ofPattern(oneYear ? "MMM" : "uuuu-MM", Locale.US);
    return new Chart(
        "Deposition by month",
        whole ? "The whole region, " + period : "Only the days from " + period,
        new Chart.Axis(
            "Month", Chart.Scaling.LINEAR, period.months().stream().map(name::format).toList()),
        Chart.Axis.of(tonnes ? "t N" : "kg N"),
        record.settings().hasDryingSoil()
            ? List.of(
                line("without drought", MonthsCsv.readRegionOnWetSoil(record.dir()), 0, divisor),
                line("as the soil dries", kg, 0, divisor))
            : List.of(line("", kg, 0, divisor)));
  }

  /** Says what a soil that dries has cost, if the run has one. */
  private Stream<String> drought() {
    if (!record.settings().hasDryingSoil()) {
      return Stream.empty();
    }
    double wetKg = MonthsCsv.readRegionOnWetSoil(record.dir()).stream().mapToDouble(kg -> kg).sum();
    double lostKg = wetKg - MonthsCsv.readRegion(record.dir()).stream().mapToDouble(kg -> kg).sum();
    return Stream.of(
        "Without drought the forest would have taken up "
            + RunTotals.nitrogen(wetKg)
            + "."
            + (lostKg > 0
                ? " Dry soil cost " + Numbers.digits(100 * lostKg / wetKg, 2) + " % of that."
                : " Dry soil cost none of it."));
  }

  private Chart meanDay() {
    return new Chart(
        "The mean day",
        "The whole region, " + period,
        new Chart.Axis("Mean solar time, h", Chart.Scaling.HOURS),
        Chart.Axis.of("Uptake, kg N/h"),
        List.of(line("", MonthsCsv.readMeanDay(record.dir()), 0.5, 1)));
  }

  private static Chart.Series line(
      String name, List<Double> values, double firstX, double divisor) {
    return Chart.Series.line(
            name,
            IntStream.range(0, values.size()).boxed().toList(),
            i -> firstX + i,
            i -> values.get(i) / divisor)
        .withDots();
  }
}
