package org.leafsink.studies.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Exit;
import org.leafsink.column.Compound;
import org.leafsink.column.Mechanism;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.jobs.toml.Request;
import org.leafsink.physics.Air;
import org.leafsink.text.Json;

@Tag("slow")
class ColumnTest {
  private static final Path BLODGETT = Path.of("../config/sites/blodgett.toml");

  @TempDir Path dir;

  private Exit column(Path site, String... settings) {
    Map<Boolean, List<String>> swept =
        Stream.of(settings)
            .collect(
                Collectors.partitioningBy(
                    each -> each.startsWith("--sweep="),
                    Collectors.mapping(each -> each.replace("--sweep=", ""), Collectors.toList())));
    return Exit.of(
        (out, err) -> {
          ColumnStudy.Printout outcome =
              new ColumnStudy(
                      Request.of(site).withSettings(swept.get(false), "--set"), swept.get(true))
                  .run(dir.resolve("out"), Workers.all(), line -> {});
          out.accept(outcome.record().compact());
          outcome.notes().forEach(err);
        });
  }

  private Json summary(Path site, String... settings) {
    return Json.parse(column(site, settings).ok().out(), "column");
  }

  private List<SavedRow> table(String name) {
    return SavedRow.read(dir.resolve("out").resolve(name));
  }

  @Test
  void theBuiltInConstantsAreAsIndependentlyComputed() {
    Mechanism reactions = SiteFile.inorganicReactions();
    Map.of(
            "NO O3", 1.955e-14, "NO2 OH", 9.249e-12, "NO3 NO2", 1.179e-12, "N2O5", 0.04066,
            "PA NO2", 8.687e-12, "PAN", 3.815e-4)
        .forEach(
            (names, expected) ->
                assertThat(
                        reactions.constant(
                            new Air(298, 101_325),
                            Stream.of(names.split(" "))
                                .map(Compound::valueOf)
                                .toArray(Compound[]::new)))
                    .as(names)
                    .isCloseTo(expected, withinPercentage(0.05)));
  }

  /** The expected values are those of another program, built apart from the same description. */
  @Test
  void aSweepAgreesWithAnIndependentBuild() {
    List<Json> runs =
        summary(BLODGETT, "stomata.scheme=wesely", "--sweep=stomata.g_max_cm_s=0,0.3,1.4")
            .get("runs")
            .items();
    assertThat(runs.get(0).get("ventilated_fraction").number()).isCloseTo(0.97, within(0.006));
    assertThat(runs.get(2).get("ventilated_fraction").number()).isCloseTo(0.46, within(0.006));
    assertThat(runs.stream().mapToDouble(run -> run.get("lifetime_h").number()).toArray())
        .containsExactly(new double[] {11.0, 8.6, 5.9}, within(0.15));
    assertThat(
            runs.stream()
                .mapToDouble(run -> run.get("ozone_production_efficiency").number())
                .toArray())
        .containsExactly(new double[] {18.3, 13.8, 8.8}, within(0.35));
    assertThat(
            runs.stream()
                .mapToDouble(run -> run.get("ozone_production_efficiency_midday").number())
                .toArray())
        .containsExactly(new double[] {23.9, 19.3, 13.4}, within(0.1));
    assertThat(table("sweep.csv"))
        .extracting(row -> row.text("stomata.g_max_cm_s"))
        .containsExactly("0", "0.3", "1.4");
    assertThat(
            summary(
                    BLODGETT,
                    "stomata.scheme=wesely",
                    "stomata.g_max_cm_s=1.4",
                    "stomata.shaded=true")
                .get("ventilated_fraction")
                .number())
        .isCloseTo(0.69, within(0.006));
    assertThat(dir.resolve("out/run-1")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "blodgett run.days=3",
        "umbs advection.nox=true",
        "blodgett advection.nox=true advection.no2_ppb=20 emissions.soil_no_ppt_m_s=100 run.days=1",
        "blodgett layers.tops_m=[0.1,1,2,4,7,10,12,30,60,1500]"
            + " layers.day_tops_m=[0.1,1,2,4,7,10,12,300,1400,1500] run.days=1"
      })
  void nitrogenIsKeptNothingIsNegativeAndHalfTheStepChangesLittle(String words) {
    List<String> all = List.of(words.split(" "));
    Path site = BLODGETT.resolveSibling(all.get(0) + ".toml");
    Json fine =
        summary(
            site,
            Stream.concat(all.stream().skip(1), Stream.of("run.step_s=1")).toArray(String[]::new));
    Json usual = summary(site, all.stream().skip(1).toArray(String[]::new));
    assertThat(usual.get("nitrogen_imbalance").number()).isCloseTo(0, within(1e-9));
    assertThat(usual.get("ventilated_fraction").number()).isBetween(0.0, 1.0);
    usual
        .members()
        .forEach(
            (name, value) -> {
              if (value.value() instanceof Double number && !name.equals("nitrogen_imbalance")) {
                assertThat(fine.get(name).number()).as(name).isCloseTo(number, withinPercentage(1));
              }
            });
    for (SavedRow row : table("profiles.csv")) {
      assertThat(
              row.fields().keySet().stream().filter(name -> name.endsWith("_ppb")).map(row::number))
          .hasSize(19)
          .allMatch(ppb -> ppb >= 0);
    }
    assertThat(table("budget.csv"))
        .hasSize(48)
        .allSatisfy(
            row ->
                assertThat(
                        Stream.of("soil", "advection", "deposition", "to_hno3", "to_rono2")
                            .mapToDouble(term -> row.number(term + "_nmol_m2_s"))
                            .sum())
                    .isCloseTo(row.number("storage_nmol_m2_s"), within(1e-7)));
  }

  @Test
  void aChemistsOwnReactionsAreUsedOrNamed() throws IOException {
    String shipped = Files.readString(Path.of("../config/chemistry/canopy.txt"));
    Path usersReactions =
        Files.writeString(dir.resolve("own.txt"), shipped + "42 | NO2 -> HNO3 | 1 / 60\n");
    assertThat(
            summary(
                    BLODGETT,
                    "chemistry.reactions=" + usersReactions,
                    "run.days=1",
                    "initial.no2_ppb=0")
                .get("lifetime_h")
                .number())
        .isBetween(1 / 60.0, 0.1);
    Files.writeString(usersReactions, shipped + "42 | NO2 -> HNO3 | 1e6\n");
    column(BLODGETT, "chemistry.reactions=" + usersReactions).refused("NO2 lives for under");
    Files.writeString(usersReactions, "\n1 | NO -> O3 | 1");
    column(BLODGETT, "chemistry.reactions=" + usersReactions).refused("own.txt line 2", "nitrogen");
  }

  @Test
  void aWrongSiteIsRefusedWithAllItsProblems() throws IOException {
    column(
            BLODGETT,
            "canopy.height_m=11",
            "stomata.gmax_cm_s=1",
            "weather.temperature_c=[300,310,14]",
            "run.step_s=7")
        .refused(
            "must include canopy.height_m",
            "Did you mean stomata.g_max_cm_s",
            "weather.temperature_c",
            "divide");
    column(Files.writeString(dir.resolve("empty.toml"), ""))
        .refused("canopy.lai is missing", "layers.tops_m is missing");
    column(BLODGETT, "--sweep=canopy.lai=1,x").refused("--sweep: canopy.lai");
    assertThat(dir.resolve("out")).doesNotExist();
  }

  @Test
  void anUnsettledDayAndAKeyWithoutEffectAreTold() {
    assertThat(column(BLODGETT, "run.days=1", "advection.no2_ppb=5").ok().err())
        .contains("not settled", "advection.no2_ppb");
    assertThat(summary(BLODGETT, "run.days=8", "run.step_s=10").get("notes").items()).isEmpty();
    column(BLODGETT, "weather.relative_humidity_percent=[0.3,0.65,1]").refused("fraction");
  }

  @Test
  void withoutSoilNoThereIsNoVentilatedFraction() {
    assertThat(
            summary(BLODGETT, "emissions.soil_no_ppt_m_s=0", "run.days=1")
                .get("ventilated_fraction")
                .isPresent())
        .isFalse();
  }

  /** The expected value is from the comparison with the authors' program. */
  @Test
  void theDaytimeShareIsAMeanOfSharesWhileTheSunIsUp() {
    assertThat(
            summary(
                    BLODGETT,
                    "weather.relative_humidity_percent=[40,65,1]",
                    "weather.soil_water_mpa=[-2.0,-1.7,9]")
                .get("deposition_share_of_loss_daytime")
                .number())
        .isCloseTo(0.166, within(0.0005));
  }

  @Test
  void withoutSunThereIsNoDaytimeShare() {
    assertThat(
            summary(BLODGETT, "site.latitude=-75", "run.days=1", "run.step_s=10")
                .get("deposition_share_of_loss_daytime")
                .isPresent())
        .isFalse();
  }
}
