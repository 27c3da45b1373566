package org.leafsink.studies.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.leafsink.jobs.Workers;
import org.leafsink.text.Json;

class PublishedCasesTest {
  private static final PublishedCases CASES = PublishedCases.run(List.of(), Workers.all());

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
          .containsEntry("verdict", "agreed".equals(row.get("group")) ? "met" : "missed");
      assertThat(row.containsKey("reason"))
          .isEqualTo("missed_with_reason".equals(row.get("group")));
    }
    assertThat(ours("HNO3, % of chemical loss at 100 ppb, at least")).hasSize(1);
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
