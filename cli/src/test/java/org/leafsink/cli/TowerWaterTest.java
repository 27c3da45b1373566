package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.Samples;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.InWorld;
import org.leafsink.text.Json;

/**
 * The synthetic tower has 20 °C, a deficit of 1 kPa, 100 kPa, and a photon flux of 1000 from 6 to
 * 18 h. Its H and LE, 300 and 100 W/m², are behind 20 s/m.
 */
class TowerWaterTest extends InWorld {
  private static final String PLACE = " --latitude 45 --longitude 0 --utc-offset-h 0";
  private static final String FOREST = "--lai 3 --vd-day-cm-s 0.3" + PLACE;
  private static final String USUAL = FOREST + " --aerodynamic-resistance-s-m 20";
  private static final String METOLIUS =
      "--lai 2.389 --species 122 --latitude 44.4523 --longitude -121.5574 --utc-offset-h -8"
          + " --months 5,6,7,8,9 --soil-capacity-mm 150";
  private static final LocalDateTime START = LocalDateTime.of(2019, 6, 28, 0, 0);
  private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMddHHmm");

  /** 100 × 65.84 / 20 / (144.3 × 400 + 1194 × 1000 / 20 − 100 × (144.3 + 65.84)), in cm/s. */
  private static final double CONDUCTANCE = 0.3414;

  private Exit tower(Path table, String options) {
    return Cli.leafsink(
        Stream.concat(
                Stream.of("tower", table, "--from-water", "--json", "--out", world.out),
                Stream.of(options.split(" ")))
            .toArray());
  }

  private static Json water(Exit exit) {
    return Json.parse(exit.ok().out(), "tower").get("water");
  }

  private static double ratio(Json water, String scheme) {
    return water.get("ratios").get(scheme).number();
  }

  private static int ppfd(LocalDateTime start) {
    return start.getHour() >= 6 && start.getHour() < 18 ? 1000 : 0;
  }

  private static Stream<LocalDateTime> starts(int days, int stepMinutes) {
    return IntStream.range(0, days * 1440 / stepMinutes)
        .mapToObj(i -> START.plusMinutes((long) i * stepMinutes));
  }

  /** Writes AmeriFlux's layout with further columns. A row whose fields are "" is absent. */
  private Path table(
      int days, int stepMinutes, String titles, Function<LocalDateTime, String> fields) {
    return world.text(
        "synthetic.csv",
        starts(days, stepMinutes)
            .filter(start -> !fields.apply(start).isEmpty())
            .map(
                start ->
                    String.join(
                        ",",
                        STAMP.format(start),
                        STAMP.format(start.plusMinutes(stepMinutes)),
                        "20,10,100," + ppfd(start),
                        fields.apply(start)))
            .collect(
                Collectors.joining(
                    "\n",
                    "TIMESTAMP_START,TIMESTAMP_END,TA,VPD,PA,PPFD_IN," + titles + "\n",
                    "\n")));
  }

  private Path dryDays(int days, int stepMinutes) {
    return table(days, stepMinutes, "H,LE,P", start -> "300,100,0");
  }

  @Test
  void theTowerAndTheSchemesAreThoseWorkedByHand() {
    Json water = water(tower(dryDays(2, 30), USUAL));
    double tower = 1 / (1.6 / CONDUCTANCE + 0.6 / 3);
    assertThat(water.get("rows").number()).isEqualTo(12);
    assertThat(water.get("no2_velocity_mean_cm_s").number())
        .isCloseTo(tower, withinPercentage(0.1));
    assertThat(ratio(water, "laboratory")).isCloseTo(0.9 / tower, withinPercentage(0.1));
    assertThat(ratio(water, "laboratory_shaded"))
        .isCloseTo(0.3 * (1 - Math.exp(-1.2)) / 0.4 / tower, withinPercentage(0.1));
    assertThat(ratio(water, "emberson"))
        .isCloseTo(0.9 * (1 - Math.exp(-1)) / tower, withinPercentage(0.1));
    assertThat(SavedRow.read(world.out.resolve("water_rows.csv"))).hasSize(12);
    assertThat(SavedRow.read(world.out.resolve("water_by_hour.csv"))).hasSize(12);
  }

  /** A friction velocity of 1 m/s and a wind of 13.8 m/s give 13.8 + 6.2 s/m. */
  @Test
  void theWindGivesTheResistance() {
    Path table = table(1, 30, "H,LE,WS,USTAR", start -> "300,100,13.8,1");
    assertThat(water(tower(table, FOREST)).get("conductance_median_cm_s").number())
        .isCloseTo(CONDUCTANCE, withinPercentage(0.1));
  }

  /** Rain from 13 h wets the canopy up to 13 h two days later, with or without the day between. */
  @ParameterizedTest
  @CsvSource({"30, false, 12, 12", "60, false, 6, 6", "30, true, 12, 6", "60, true, 6, 3"})
  void rainCountsFor48HoursByTheClock(int stepMinutes, boolean gap, int dry, int wet) {
    Path table =
        table(
            4,
            stepMinutes,
            "H,LE,P",
            start ->
                gap && start.getDayOfMonth() == 29
                    ? ""
                    : "300,100," + (start.equals(START.withHour(13)) ? 0.3 : 0));
    Json water = water(tower(table, USUAL));
    assertThat(water.get("rows").number()).isEqualTo(dry);
    assertThat(water.get("left_out").get("over 0.2 mm of rain fell in 48 hours").number())
        .isEqualTo(wet);
  }

  /**
   * Without shade or uptake at night, a sunny hour takes 1.6 × velocity × VPD / (461.5 T) × 3600 mm
   * from a soil that is over half full. June's three days count, though only July is compared.
   */
  @ParameterizedTest
  @ValueSource(ints = {30, 60})
  void theSoilDriesThroughMonthsThatAreNotChosen(int stepMinutes) {
    String options = " --months 7 --extinction 0.01 --vd-night-cm-s 0 --soil-capacity-mm 100";
    tower(dryDays(4, stepMinutes), USUAL.replace("--lai 3", "--lai 0.5") + options).ok();
    double mmPerH = 1.6 * 0.0015 * (1 - Math.exp(-1)) * 1000 / (461.5 * 293.15) * 3600;
    SavedRow first = SavedRow.read(world.out.resolve("water_rows.csv")).get(0);
    assertThat(100 - first.number("soil_water_mm")).isCloseTo(42 * mmPerH, withinPercentage(1));
  }

  @Test
  void aSoilUnderHalfFullClosesTheStomataInProportion() {
    tower(dryDays(2, 30), USUAL + " --soil-capacity-mm 3").ok();
    SavedRow last = SavedRow.read(world.out.resolve("water_rows.csv")).get(11);
    assertThat(last.number("soil_water_mm")).isBetween(0.2, 1.4);
    assertThat(last.number("emberson_shaded_dry_soil_cm_s") / last.number("emberson_shaded_cm_s"))
        .isCloseTo(last.number("soil_water_mm") / 1.5, within(1e-4));
  }

  /** Of the three hours, the first has the first fields, and so on. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H_F_MDS,H_F_MDS_QC,LE_CORR,LE_F_MDS,LE_F_MDS_QC | 300,0,150,100,0 | 300,1,90,60,0 | 300,0,90,60,2 | 1
          H,LE,LE_PI_F                  | 300,100,100   | 300,-9999,60  | 300,100,100  | 2
          H,LE,H_SSITC_TEST,LE_SSITC_TEST | 300,100,1,0 | 300,60,0,2  | 300,100,-9999,-9999 | 2
          H_1_1_1,LE_1_1_1,LE_SSITC_TEST_1_2_1,LE_SSITC_TEST_1_1_1 | 300,100,2,0 | 300,100,2,1 | 300,60,0,2 | 2
          H,LE,qc_H,qc_LE               | 300,100,1,3   | 300,100,1,2   | 300,60,1,7   | 2
          H,LE,LE_QC                    | 300,100,1     | 300,60,9      | 300,60,6     | 1
          H,LE,LE_qc                    | 300,100,0     | 300,60,1      | 300,60,2     | 1
          H,LE,latent_heat_flag,qc_LE   | 300,100,0,2   | 300,60,1,0    | 300,60,1,0   | 1
          """)
  void eachFlagIsReadByItsOwnConvention(
      String titles, String first, String second, String third, int kept) {
    List<String> fields = List.of(first, second, third);
    Json water = water(tower(table(1, 60, titles, at -> fields.get(at.getHour() % 3)), USUAL));
    assertThat(water.get("rows").number()).isEqualTo(kept);
    assertThat(water.get("no2_velocity_mean_cm_s").number())
        .isCloseTo(1 / (1.6 / CONDUCTANCE + 0.2), withinPercentage(0.1));
  }

  /** Its times end their intervals, so the filled row of 15:00 is the afternoon's last. */
  @ParameterizedTest
  @CsvSource({"LE_fqc, -, 0, 1", "LE_orig, Wm-2, 100, -9999"})
  void reddyProcIsReadAsItComes(String title, String unit, String measured, String filled) {
    String rows =
        IntStream.range(1, 48)
            .mapToObj(
                i ->
                    "2019\t179\t"
                        + i / 2.0
                        + (i > 12 && i <= 36 ? "\t500" : "\t0")
                        + "\t20\t10\t300\t0\t"
                        + (i == 30 ? "60\t" + filled : "100\t" + measured))
            .collect(Collectors.joining("\n"));
    Path table =
        world.text(
            "synthetic.txt",
            "Year\tDoY\tHour\tRg_f\tTair_f\tVPD_f\tH_f\tH_fqc\tLE_f\t"
                + title
                + "\n-\t-\t-\tWm-2\tdegC\thPa\tWm-2\t-\tWm-2\t"
                + unit
                + "\n"
                + rows);
    Json water = water(tower(table, USUAL + " --pressure-pa 100000"));
    assertThat(water.get("rows").number()).isEqualTo(5);
    assertThat(water.get("conductance_median_cm_s").number())
        .isCloseTo(CONDUCTANCE, withinPercentage(0.1));
  }

  @Test
  void aTableWithoutRainOrFlagsDrawsWarningsAndAllowsNoSoil() {
    Path table = table(1, 30, "H_F_MDS,LE_F_MDS", start -> "300,100");
    assertThat(tower(table, USUAL).ok().err())
        .contains("warning: The table has no rain", "warning: LE is gap-filled");
    assertThat(tower(table, USUAL + " --soil-capacity-mm 150").err())
        .contains("leave out --soil-capacity-mm");
  }

  @Test
  void whatIsMissingOrIdleIsNamed() {
    Path table = dryDays(1, 30);
    assertThat(tower(table, USUAL + " --months 1").err())
        .contains("no row left", "48 rows where the month is not chosen");
    assertThat(tower(table, FOREST).err()).contains("or give --aerodynamic-resistance-s-m");
    assertThat(tower(table, "--species 122" + PLACE).err()).contains("Give --lai");
    assertThat(tower(table, "--lai 3 --species 122").err()).contains("Give --latitude");
    assertThat(tower(table, "--lai 3").err()).contains("either --vd-day-cm-s or --species");
    assertThat(tower(table, "--species elm").err()).contains("ponderosa pine");
    assertThat(tower(table, USUAL + " --soil-capacity-mm 0").err()).contains("out of range");
    assertThat(tower(table, USUAL + " --season 1").err()).contains("--season would have no effect");
    assertThat(Cli.leafsink("tower", table, "--species", "122").err())
        .contains("without --from-water");
    assertThat(tower(table(1, 30, "H", start -> "300"), USUAL).err()).contains("no heat flux LE");
  }

  /**
   * The expected values are from an independent calculation, row by row. It keeps 317 deficits of
   * 2006 and 2007 that exceed saturation, and has 1.15 for that record's drying soil. A NumPy loop
   * gives 1.154 with them and 1.178 without them, as leafsink reads the table.
   */
  @ParameterizedTest
  @CsvSource({
    "US-Me2_2019-2020.csv, " + "'" + METOLIUS + "', 549, 0.257, 2.51 1.62 1.59 1.21 1.14",
    "US-Me2_2005-2007.zip, '"
        + METOLIUS
        + " --aerodynamic-resistance-s-m 13.5 --pressure-pa 86000', 1514, 0.196, 3.29 2.12 1.98"
        + " 1.49 1.178",
    "DE-Tha_2014-06.csv, --lai 3.16 --vd-day-cm-s 0.29 --latitude 50.9636 --longitude 13.5669"
        + " --utc-offset-h 1, 90, 0.304, 3.01 1.71 1.75 1.13",
    "FR-Pue_2012-05.csv, --lai 2.208 --vd-day-cm-s 0.25 --latitude 43.7414 --longitude 3.5958"
        + " --utc-offset-h 1, 78, 0.204, 2.71 1.80 1.68 1.30"
  })
  void genuineForestsAgreeWithAnIndependentCalculation(
      String file, String options, double rows, double cmPerS, String ratios) {
    Json water = water(tower(Samples.path("forests/" + file), options));
    assertThat(water.get("rows").number()).isCloseTo(rows, withinPercentage(2));
    assertThat(water.get("no2_velocity_mean_cm_s").number()).isCloseTo(cmPerS, withinPercentage(2));
    List<String> schemes =
        List.of(
            "laboratory",
            "laboratory_shaded",
            "emberson",
            "emberson_shaded",
            "emberson_shaded_dry_soil");
    String[] expected = ratios.split(" ", -1);
    for (int i = 0; i < expected.length; i++) {
      assertThat(ratio(water, schemes.get(i)))
          .as(schemes.get(i))
          .isCloseTo(Double.parseDouble(expected[i]), withinPercentage(2));
    }
  }

  @Test
  void genuineEddyProOutputIsReadWithItsFlags() {
    Exit exit =
        tower(
            Samples.path("formats/towers/eddypro_full_output.csv"),
            "--lai 3 --vd-day-cm-s 0.3 --latitude 47.1 --longitude 8.5 --utc-offset-h 1");
    assertThat(exit.ok().err()).contains("qc_le is 2", "no light", "no rain");
  }
}
