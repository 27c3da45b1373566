package org.leafsink.studies.tower;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.Folders;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.weather.Condition;
import org.leafsink.weather.TableOptions;
import org.leafsink.weather.Whereabouts;

class TowerTest {
  @TempDir Path dir;

  private Exit tower(String table, String... options) {
    Map<String, String> given =
        Stream.of(options)
            .map(option -> option.split("="))
            .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    Map<Condition, Double> conditions = new EnumMap<>(Condition.class);
    TowerStudy.OPTIONS.stream()
        .filter(each -> given.containsKey(each.option()))
        .forEach(each -> conditions.put(each, Double.valueOf(given.get(each.option()))));
    Path file = Folders.write(dir.resolve("tower.csv"), table);
    return Exit.of(
        (out, err) -> {
          TowerStudy study =
              new TowerStudy(
                  file,
                  TableOptions.NONE,
                  Whereabouts.UNKNOWN,
                  conditions,
                  given.getOrDefault("--reference", TowerStudy.USUAL_REFERENCE),
                  Optional.empty());
          study.write(dir.resolve("out"), "");
          study.text().forEach(out);
          study.notes().forEach(note -> err.accept(note.line()));
        });
  }

  private double[] column(String name) {
    return SavedRow.read(dir.resolve("out/records.csv")).stream()
        .mapToDouble(row -> row.number(name))
        .toArray();
  }

  /**
   * Farmer and Cohen (2008). In summer the reference is set to the 1.58 s/m that their row implies.
   */
  @Test
  void thePublishedNoonValuesAreRecovered() {
    tower(
            """
            time,co2_difference_ppm,co2_flux_ppm_m_s,no2_ppt,no2_flux_ppt_m_s,pns_flux_ppt_m_s,ans_flux_ppt_m_s,hno3_ppt,hno3_flux_ppt_m_s,hno3_vd_cm_s
            2005-01-15 12:00,1.06,0.186,223,1.4,-0.89,-2.46,50,-1.5,
            2005-07-15 12:00,1.58,1,300,7,5,-6,500,5,3.4
            """)
        .ok();
    assertThat(column("no2_exchange_velocity_cm_s")[0]).isCloseTo(0.63, within(0.005));
    Map.of(
            "no2",
            new double[] {8.0, 11},
            "pns",
            new double[] {-5.1, 7.9},
            "ans",
            new double[] {-14, -9.5},
            "hno3",
            new double[] {-8.6, 7.9})
        .forEach(
            (gas, published) ->
                assertThat(column(gas + "_inferred_difference_ppt"))
                    .as(gas)
                    .containsExactly(published, within(0.065)));
    assertThat(column("hno3_chemical_difference_ppt")[1]).isCloseTo(34.8, within(0.05));
  }

  /** The velocities are those computed apart for 0, 165 and 300 s/m, to three digits. */
  @Test
  void aKnownInternalResistanceIsRecoveredAndBadRowsAreCounted() {
    String out =
        tower(
                """
                TIMESTAMP_END;USTAR;stomatal_resistance_s_m;no2_ppb;no2_flux_ng_n_m2_s
                201907011230;0,3;100;1;-3,504
                201907021230;0,3;100;1;-2,170
                201907031230;0,3;100;1;-1,763
                201907041230;0,3;600;1;-1
                201907051230;0,3;100;1;0,5
                201907061230;0,3;100;-9999;-1
                """,
                "--height-m=2",
                "--canopy-height-m=0.2",
                "--lai=3.9",
                "--temperature-c=25")
            .ok()
            .out();
    assertThat(Arrays.copyOf(column("no2_internal_resistance_s_m"), 3))
        .containsExactly(new double[] {0, 165, 300}, within(1.5));
    assertThat(out)
        .contains(
            "1 where NO2 is not being deposited",
            "1 where an input is missing",
            "1 where the stomatal resistance");
    assertThat(SavedRow.read(dir.resolve("out/daily_cycles.csv")))
        .filteredOn(row -> row.text("quantity").contains("internal"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(
                        new double[] {row.number("hour"), row.number("rows"), row.number("median")})
                    .containsExactly(new double[] {12, 3, 165}, within(0.8)));
  }

  @Test
  void theChemistryCorrectionIsTheIntegralOfTheNetProduction() {
    tower(
            """
            time,ustar,j_no2_per_s,no_ppb,no2_ppb,o3_ppb,no_flux_ppb_m_s,no2_flux_ppb_m_s,o3_flux_ppb_m_s
            2019-07-01 12:00,0.3,0.008,1,3,50,0.002,-0.01,-0.25
            2019-07-01 23:00,3,0,0,0.1,1,0.002,-0.01,-0.25
            """,
            "--height-m=2",
            "--canopy-height-m=0.2",
            "--top-height-m=4",
            "--temperature-c=24.85",
            "--lower-height-m=0.5")
        .ok();
    double k = 1.955e-14 * 7.339e21 / 298 * 1e-9;
    double chemicalS = 2 / Math.sqrt(0.008 * 0.008 + Math.pow(49 * k, 2) + 2 * 0.008 * k * 57);
    assertThat(column("damkoehler_above")[0])
        .isCloseTo(56.96 * 1.84 / chemicalS, withinPercentage(0.1));
    assertThat(column("damkoehler_in_canopy")[0])
        .isCloseTo(274.5 * 0.14 * k * 50, withinPercentage(0.1));
    assertThat(column("gradient_resistance_s_m")[0])
        .isCloseTo(Math.log(1.86 / 0.36) / 0.12, within(1e-6));
    double made = 0;
    for (int i = 0; i < 100_000; i++) {
      double perFlux = -Math.log((i + 0.5) * 1.86e-5 / 3.86) / 0.12;
      made += 1.86e-5 * perFlux * (k * (1 * -0.25 + 50 * 0.002) - 0.008 * -0.01);
    }
    assertThat(column("no2_surface_flux_ppt_m_s"))
        .containsExactly(new double[] {1000 * (-0.01 - made), -10}, within(1e-3));
    assertThat(column("no_surface_flux_ppt_m_s")[0]).isCloseTo(1000 * (0.002 + made), within(1e-3));
  }

  /** At 25 °C and 100 kPa there are 40.34 mol in a cubic metre. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "TIMESTAMP_START,TA,PA,O3_1_1_1,FO3\n"
            + "201907011200,25,100,40,-8.068\n"
            + "201907011230,25,100,40,-9999\n",
        "filename,date,time,DOY,air_temperature,air_pressure,o3_mole_fraction,o3_flux\n"
            + ",,,,[K],[Pa],[µmol+1mol_a-1],[µmol+1s-1m-2]\n"
            + "a,2019-07-01,12:30,182,298.15,1e5,0.04,-0.008068\n"
            + "b,2019-07-01,13:00,182,298.15,1e5,0.04,-9999\n",
        "time,O3 (ppbv),o3_flux (ppb m s-1)\n2019-07-01 12:00,40,-0.2\n2019-07-01 12:30,40,-99\n"
      })
  void networksNamesAndUnitsGiveTheSameVelocity(String table) {
    assertThat(tower(table).ok().out()).contains("1 where an input is missing");
    assertThat(column("o3_exchange_velocity_cm_s")[0]).isCloseTo(-0.5, within(1e-4));
    assertThat(SavedRow.read(dir.resolve("out/daily_cycles.csv")).get(0).number("hour"))
        .isEqualTo(12);
  }

  @Test
  void whatIsAmbiguousIsRefusedAndWhatIsMissingIsNamed() {
    String head = "time,no2_ppb,no2_flux_ppb_m_s\n";
    assertThat(tower(head + "6/13/2019 1:30 PM,2,-0.004\n6/1/2019 12:00 AM,2,-0.004\n").ok().err())
        .contains("No internal resistance: it needs height_m");
    assertThat(SavedRow.read(dir.resolve("out/records.csv")))
        .extracting(row -> row.text("time"))
        .containsExactly("2019-06-01T00:00", "2019-06-13T13:30");
    tower(head + "6/1/2019 12:00,2,-0.004\n").refused("line 2", "two ways");
    tower(head + "2019-06-01 12:00,2,-1\n2019-06-01 12:00,3,-1\n").refused("line 3", "again");
    tower("time,n2o5_ppb,n2o5_flux_ng_n_m2_s\n2019-06-01 12:00,2,-1\n").refused("one atom");
    tower(head + "2019-06-01 12:00,2,-1\n", "--reference=h2o").refused("h2o_flux");
    assertThat(tower(head + "2019-06-01 12:00,2,-7\n").ok().err())
        .contains("faster than turbulence");
    tower("time,no2,flux\n2019-06-01 12:00,2,-1\n").refused("allows no analysis");
    tower("time,no2_ppb,no2_flux_nmol_m2_s\n2019-06-01 12:00,2,-1\n").refused("temperature_c");
  }

  @Test
  void ninesAreMissingAndARepeatedRowCountsOnce() {
    assertThat(
            tower(
                    "time,no2_ppb,no2_flux_ppb_m_s\n2019-06-01 11:00,9999,-0.01\n"
                        + "2019-06-01 12:00,2,-0.01\n".repeat(2))
                .ok()
                .err())
        .contains("9999 (1 row)", "1 repeated row");
    assertThat(SavedRow.read(dir.resolve("out/records.csv")))
        .extracting(row -> row.text("no2_exchange_velocity_cm_s"))
        .containsExactly("", "-0.5");
  }

  @Test
  void aKnownColumnThatCannotBeUsedIsNamedWithItsCause() {
    tower("TIMESTAMP_START,CO2,FC,TA\n201906011100,-9999,-3,20\n").refused("CO2 has no values");
    tower("time,NO2 (ug/m3),no2_flux_ppb_m_s\n2019-06-01 11:00,4,-0.01\n")
        .refused("cannot be converted to ppb");
    tower("time,NO2,no2_flux_ppb_m_s\n2019-06-01 11:00,4,-0.01\n").refused("NO2 states no unit");
  }
}
