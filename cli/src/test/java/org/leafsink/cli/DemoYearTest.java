package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.results.MonthsCsv;

@Tag("slow")
class DemoYearTest {
  @TempDir Path dir;

  @Test
  void aSmallStatesYearHasTwelveMonthsThatAddUpAndPeakInTheWarmSeason() {
    assertThat(Cli.leafsink("demo", "--year", "--states", "RI", "--out", dir).ok().out())
        .contains("synthetic", "2019");
    List<Double> months = MonthsCsv.readRegion(dir);
    assertThat(months).hasSize(12).allMatch(kg -> kg > 0);
    assertThat(months.get(5)).isGreaterThan(months.get(0));
    assertThat(months.stream().mapToDouble(kg -> kg).sum())
        .isCloseTo(
            SavedRow.read(dir.resolve("totals.csv")).get(0).number("deposition_kg_n"),
            withinPercentage(0.001));
    for (String name :
        List.of("deposition_total.tif", "months/deposition_2019-12.tif", "report.html")) {
      assertThat(dir.resolve(name)).isNotEmptyFile();
    }
  }
}
