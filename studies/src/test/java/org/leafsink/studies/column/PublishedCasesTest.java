package org.leafsink.studies.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafsink.jobs.Workers;
import org.leafsink.text.Json;

@Tag("slow")
class PublishedCasesTest {
  private static final PublishedCases CASES =
      PublishedCases.run(List.of(), Workers.all(), line -> {});

  private static double[] ours(String quantity) {
    return CASES.rows().stream()
        .map(Json::new)
        .filter(row -> row.get("quantity").text().equals(quantity))
        .mapToDouble(row -> row.get("ours").number())
        .toArray();
  }

  /** The expected shares were worked out with humidity peaking at 1 h, which adds 0.2 at most. */
  @Test
  void ozoneIsOfMiddayAndDepositionsShareOfDaytime() {
    assertThat(ours("ozone production efficiency"))
        .containsExactly(new double[] {23.9, 19.3, 13.4}, within(0.1));
    assertThat(ours("deposition, % of loss from 6 to 18 h"))
        .containsExactly(new double[] {37.4, 16.6}, within(0.2));
  }

  @Test
  void theReleasedKeysAndValuesStay() {
    for (Map<String, Object> row : CASES.rows()) {
      assertThat(row.keySet()).startsWith("conditions", "quantity", "published", "ours", "verdict");
      assertThat(row)
          .containsEntry(
              "verdict",
              Map.of("agreed", "met", "not_run", "not run")
                  .getOrDefault(row.get("group"), "missed"));
      assertThat(row.containsKey("reason"))
          .isEqualTo("missed_with_reason".equals(row.get("group")));
    }
    assertThat(ours("HNO3, % of chemical loss at 100 ppb, at least")).hasSize(1);
  }

  /**
   * The expected values are those of a trial of transport and deposition, built apart from this
   * one.
   */
  @Test
  void cafeWithoutChemistryAgreesWithAnIndependentBuild() {
    assertThat(ours("near-field correction"))
        .containsExactly(new double[] {0.074, 0.447, 0.715, 0.973}, within(6e-4));
    Map.of(
            "HNO3 velocity, cm/s",
            new double[] {3.65},
            "HNO3, % more at the ground",
            new double[] {-12.5},
            "alkyl nitrate velocity, cm/s",
            new double[] {2.4},
            "hydroperoxide velocity, cm/s",
            new double[] {1.3},
            "diffusivity at canopy top, m2/s",
            new double[] {2.78})
        .forEach(
            (quantity, expected) -> {
              for (int i = 0; i < expected.length; i++) {
                assertThat(ours(quantity)[i])
                    .as(quantity)
                    .isCloseTo(expected[i], withinPercentage(5));
              }
            });
    // The trial has 9.3 for narrow leaves, but does not say of which storeys. This is the paper's
    // range.
    assertThat(ours("HNO3 velocity, cm/s")[1]).isBetween(7.0, 10.0);
    assertThat(Arrays.copyOfRange(ours("residence time, s"), 4, 8))
        .containsExactly(new double[] {1519, 252, 157, 116}, within(1.5));
  }

  @Test
  void theTablesFitATerminal() {
    assertThat(CASES.lines()).allMatch(line -> line.length() <= 100);
  }

  @Test
  void theManualShowsTheCasesAsTheyRun() throws IOException {
    List<String> expected = new ArrayList<>(List.of(CASES.counts()));
    for (String line : CASES.lines()) {
      String text = line.strip();
      if (text.contains("  ")) {
        expected.add("| " + text.replaceAll("  +", " | ") + " |");
      } else if (!text.isEmpty()) {
        expected.add(line.startsWith(" ") ? text : "## " + text);
      }
    }
    assertThat(
            Files.readAllLines(Path.of("../docs/published-cases.md")).stream()
                .map(String::strip)
                .collect(Collectors.joining(" ")))
        .containsSubsequence(expected);
  }

  @Test
  void theReadmeGivesTheCounts() throws IOException {
    assertThat(Files.readString(Path.of("../README.md")).replaceAll("\\s+", " "))
        .contains(CASES.counts());
  }
}
