package org.leafsink.studies.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Exit;
import org.leafsink.Samples;
import org.leafsink.column.Canopy;
import org.leafsink.column.ColumnModel;
import org.leafsink.column.Mixing;
import org.leafsink.column.ReactionNetwork;
import org.leafsink.column.SteadySite;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.jobs.toml.Request;
import org.leafsink.text.Json;

@Tag("slow")
class CafeTest {
  private static final Path CAFE = Path.of("../config/sites/blodgett-cafe.toml");

  @TempDir Path dir;

  private Exit column(Path site, String... settings) {
    return Exit.of(
        (out, err) -> {
          ColumnStudy.Printout outcome =
              new ColumnStudy(Request.of(site).withSettings(List.of(settings), "--set"), List.of())
                  .run(dir.resolve("out"), Workers.all(), line -> {});
          out.accept(outcome.record().compact());
          outcome.notes().forEach(err);
        });
  }

  private Json summary(String... settings) {
    return Json.parse(column(CAFE, settings).ok().out(), "column");
  }

  private List<SavedRow> table(String name) {
    return SavedRow.read(dir.resolve("out").resolve(name));
  }

  private static String mechanism(Path file) {
    return "chemistry.mechanism=" + new Json(file.toString()).compact();
  }

  private static Path sample(String name) {
    return Samples.path("formats/chemistry/" + name);
  }

  private void assertSound(Json summary) {
    assertThat(summary.get("nitrogen_imbalance").number()).isCloseTo(0, within(1e-9));
    for (SavedRow row : table("budget.csv")) {
      double[] parts =
          Stream.of("emission", "deposition", "chemistry", "advection", "storage")
              .mapToDouble(term -> row.number(term + "_nmol_m2_s"))
              .toArray();
      assertThat(Arrays.stream(parts).sum())
          .isCloseTo(row.number("upward_nmol_m2_s"), within(1e-7));
    }
    assertThat(table("profiles.csv"))
        .hasSize(86)
        .allMatch(row -> row.number("oh_ppb") >= 0 && row.number("no_ppb") >= 0);
  }

  @Test
  void withoutAMechanismItRunsAndHalfTheStepChangesLittle() {
    Json half = summary("run.step_s=0.5");
    Json whole = summary();
    assertSound(whole);
    whole
        .members()
        .forEach(
            (name, value) -> {
              if (Math.abs(value.number()) > 1e-9) {
                assertThat(value.number())
                    .as(name)
                    .isCloseTo(half.get(name).number(), withinPercentage(1));
              }
            });
    assertThat(table("canopy_top.csv"))
        .extracting(row -> row.text("species"))
        .contains("voc", "alkyl_nitrates")
        .doesNotContain("mbo");
  }

  /** At 30 °C, 1 µg C/g/h from 219 + 377 g/m² is 596/120.11 µmol of a monoterpene in an hour. */
  @Test
  void emissionIsItsBasalRateTimesTheDryLeaf() {
    summary(
        "run.minutes=1",
        "weather.temperature_c=[30,30]",
        "emissions.mbo.basal_ug_c_g_h=[0,0]",
        "emissions.c5h8.basal_ug_c_g_h=[0,0]",
        "emissions.bpinene.basal_ug_c_g_h=[0,0]",
        "emissions.apinene.basal_ug_c_g_h=[1,1]",
        "output.species=VOC");
    assertThat(table("canopy_top.csv").get(0).number("emission_nmol_m2_s"))
        .isCloseTo(596 / 120.11 / 3.6, withinPercentage(1e-6));
  }

  @Test
  void aGasWithNoSourceOrSinkStaysEvenlyMixed() {
    summary("run.minutes=5", "chemistry.enabled=false", "output.species=CO");
    assertThat(table("profiles.csv")).allMatch(row -> Math.abs(row.number("co_ppb") - 116) < 1e-7);
  }

  @Test
  void nitrogenThatAMechanismDropsIsANamedSink() throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("synthetic.fac"), "VARIABLE NO NO2 O3 OH ;\n% 1D-3 : NO2 = OH ;");
    Exit exit = column(CAFE, mechanism(file), "chemistry.skip_missing=true", "run.minutes=2").ok();
    Json summary = Json.parse(exit.out(), "column");
    assertSound(summary);
    // 0.8 ppb in 800 m of air at about 34.5 mol/m³, decaying for two minutes.
    assertThat(summary.get("nitrogen_dropped_nmol_m2_s").number())
        .isCloseTo(0.8 * 800 * 34.5 * -Math.expm1(-0.12) / 120, withinPercentage(2));
    assertThat(exit.err()).contains("in 1 reaction, on line 2", "MBO");
  }

  @Test
  void whatAMechanismLacksIsNamedWithItsPlace() throws IOException {
    Path file =
        Files.writeString(
            dir.resolve("synthetic.fac"), "VARIABLE NO NO2 O3 ;\n% J<4> : NO2 = NO + O3 ;");
    assertThat(column(CAFE, mechanism(file)).err())
        .containsPattern("blodgett-cafe.toml line \\d+: emissions.mbo.* synthetic.fac lacks")
        .containsPattern("line \\d+: initial.co_ppb names");
    Files.writeString(file, "\n% KX : NO2 = NO ;", StandardOpenOption.APPEND);
    assertThat(column(CAFE, mechanism(file)).err()).contains("synthetic.fac line 3: ", "KX");
    assertThat(column(Path.of("../config/sites/blodgett.toml"), mechanism(file)).err())
        .contains("needs a site with run.mode");
    assertThat(dir.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "initial.ch2o_ppb=2|initial.hcho_ppb",
        "families.n=[\"nox\"]|holds the family",
        "deposition.n02=[0.1,1,0]|built-in reactions lack",
        "initial.n02_ppb=5|built-in reactions lack",
        "emissions.mbo.beta_per_k=[0.1,0.1]|only with response",
        "lumped.rooh=PAN|another lump",
        "weather.temperature_heights_m=[100,103]|at the ground",
        "run.mode=daily|describes steady conditions"
      })
  void aSettingThatWouldMisleadIsRefused(String setting, String cause) {
    column(CAFE, setting).refused(cause);
  }

  @Test
  void theCafeSubsetRunsWithEveryAtomAccountedFor() {
    Json summary = summary(mechanism(sample("mcm31-cafe-subset.fac")), "run.minutes=3");
    assertThat(summary.get("species").number()).isEqualTo(736);
    assertSound(summary);
  }

  /** With no leaves, soil, mixing or advection, the lowest box is a closed one. */
  @Test
  void theSmallExportRunsAsSciPyRunsIt() throws IOException {
    List<String> start =
        List.of("O3=40", "NO=1", "NO2=2", "CO=100", "CH3OH=5", "C2H5OH=3", "BUT2OL=4", "SO2=1");
    Path mechanism = sample("mcm331_alcohols_export.fac");
    String printed =
        Exit.judge(
            Stream.concat(
                    Stream.of(
                        Exit.PYTHON,
                        "src/test/python/box_by_scipy.py",
                        mechanism,
                        sample("mcm-photolysis-v3.3.1.txt"),
                        298.15,
                        1e5,
                        0.01,
                        30,
                        3600),
                    start.stream())
                .toArray());
    ReactionNetwork network = ReactionNetwork.ofFacsimile(Files.readString(mechanism));
    assertThat(network.reactionCount()).isEqualTo(324);
    Map<Integer, Double> initial =
        start.stream()
            .map(each -> each.split("="))
            .collect(
                Collectors.toMap(
                    each -> network.species().indexOf(each[0]), each -> Double.valueOf(each[1])));
    SteadySite box =
        new SteadySite(
            new Canopy(0.2, 0.1, 0, 0, 1, 1, 0),
            List.of(0.2, 0.4, 0.6),
            new SteadySite.Weather(
                1000, 30, 0, 10, 0, new SteadySite.Reading(0, 25), new SteadySite.Reading(1, 25)),
            new Mixing(0, 0, 2),
            new SteadySite.Aloft(0.2, 0),
            network,
            1,
            new SteadySite.Sources(0, new SteadySite.Storeys(0, 0), List.of()),
            Map.of(),
            initial,
            0,
            60,
            1);
    double[] ppb = ColumnModel.run(box, () -> {}).levels().get(0).ppb();
    assertThat(printed.lines())
        .hasSize(ppb.length)
        .allSatisfy(
            line -> {
              double expected = Double.parseDouble(line.split(" ")[1]);
              assertThat(ppb[network.species().indexOf(line.split(" ")[0])])
                  .as(line)
                  .isCloseTo(expected, within(1e-3 * expected + 1e-12));
            });
  }
}
