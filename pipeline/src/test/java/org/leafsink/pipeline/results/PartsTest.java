package org.leafsink.pipeline.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.Hours;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;
import org.leafsink.pipeline.settings.Period;
import org.leafsink.pipeline.settings.PeriodPart;
import org.leafsink.text.Text;

class PartsTest extends InWorld {
  private static List<String> inWords(List<PeriodPart> parts) {
    return parts.stream()
        .map(
            part ->
                part.name()
                    + " "
                    + Math.round(part.hours() / 24)
                    + (part.complete() ? "" : " part"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2019-01-01 | 2019-12-31 | dec-feb 90, mar-may 92, jun-aug 92, sep-nov 91 | 2019 365
          2019-12-01 | 2020-02-29 | dec-feb 91 | 2019 31 part, 2020 60 part
          2019-12-01 | 2020-02-28 | dec-feb 90 part | 2019 31 part, 2020 59 part
          2019-06-15 | 2020-06-14 | dec-feb 91, mar-may 92, jun-aug 92, sep-nov 91 | 2019 200 part, 2020 166 part
          2018-01-01 | 2019-06-30 | dec-feb 149 part, mar-may 184, jun-aug 122 part, sep-nov 91 | 2018 365, 2019 181 part
          """)
  void daysAreThoseOfTheCalendar(LocalDate start, LocalDate end, String seasons, String years) {
    Period period = new Period(start, end);
    assertThat(inWords(PeriodPart.seasons(period))).containsExactly(seasons.split(", "));
    assertThat(inWords(PeriodPart.years(period))).containsExactly(years.split(", "));
  }

  /** The 70 ha of forest have eight lit hours a day, and a tenth of the open velocity at night. */
  @Test
  void seasonsAndYearsHoldTheirHoursUptake() {
    double kgPerH = 70 * Hours.kgPerHa(World.FLUX, 1) * (Hours.OPENING / 3 + 0.1 * 2 / 3);
    Hours.sunny(world, "station1.csv", 1000);
    world.run(Hours.over()).ok();
    List<SavedRow> seasons = SavedRow.read(world.out.resolve("seasonal_totals.csv")).subList(0, 2);
    assertThat(seasons)
        .extracting(row -> row.text("season") + " " + row.text("complete"))
        .containsExactly("mar-may false", "jun-aug false");
    assertThat(seasons.get(0).number("deposition_kg_n"))
        .isCloseTo(48 * kgPerH, withinPercentage(0.02));
    assertThat(seasons.get(1).number("deposition_per_forest_kg_n_ha"))
        .isCloseTo(744 * kgPerH / 70, withinPercentage(0.02));
    assertThat(
            SavedRow.read(world.out.resolve("yearly_totals.csv")).get(0).number("deposition_kg_n"))
        .isCloseTo(792 * kgPerH, withinPercentage(0.02));
    assertThat(world.record().get("totals").get("by_season").get(1).get("deposition_kg_n").number())
        .isCloseTo(744 * kgPerH, withinPercentage(0.02));
    assertThat(RunRecord.read(world.out).totals().parts().years())
        .extracting(PartTotal::name, PartTotal::complete)
        .containsExactly(tuple("2019", false));
    assertThat(Text.read(world.out.resolve("report.html"), 9))
        .contains("Jun–Aug (in part)")
        .doesNotContain("Years are calendar years", "Without drought");
    assertThat(seasons.get(0).fields()).doesNotContainKey("deposition_wet_soil_kg_n");
  }
}
