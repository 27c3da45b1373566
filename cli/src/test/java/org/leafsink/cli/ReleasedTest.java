package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafsink.Folders;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.World;
import org.leafsink.text.Json;

/** What users have stored, or written into scripts, keeps working. */
class ReleasedTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = "format-1")
  void aStoredRunOpensWholeAndRunsAgain(String format) throws IOException {
    for (String name : Folders.snapshot(RESOURCES.resolve(format)).keySet()) {
      Files.createDirectories(dir.resolve(name).getParent());
      Files.copy(RESOURCES.resolve(format).resolve(name), dir.resolve(name));
    }
    Path stored = dir.resolve("stored");
    Set<String> names = Folders.snapshot(stored).keySet();
    Json cell =
        Json.parse(
            Cli.leafsink("explain", stored, "--at", "38.02,-119.99", "--json").ok().out(),
            "explain");
    assertThat(cell.get("day").get("flux").number())
        .isCloseTo(5.725 * 2 * 0.3 * 4.5, withinPercentage(0.02));
    Cli.leafsink("report", stored).ok();
    Cli.leafsink("run", dir.resolve("run.toml"), "--out", dir.resolve("today")).ok();
    assertThat(Folders.snapshot(dir.resolve("today")).keySet()).containsAll(names);
    Cli.leafsink("compare", stored, dir.resolve("today"), "--out", dir.resolve("change")).ok();
    assertThat(World.read(dir.resolve("change/flux_day_ratio.tif")))
        .containsOnly(new float[] {1}, within(1e-6f));
    assertThat(SavedRow.read(dir.resolve("change/species_change.csv")))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.number("difference")).isCloseTo(0, within(1e-6)));
    Cli.leafsink("run", dir.resolve("run.toml")).ok();
  }

  @Test
  void everyReleasedCommandKeepsItsOptions() throws IOException {
    for (String line : Files.readAllLines(RESOURCES.resolve("released-options.txt"))) {
      String[] parts = line.split(":", -1);
      assertThat(
              Cli.leafsink((Object[]) (parts[0] + " --help").split(" "))
                  .ok()
                  .out()
                  .split("[\\s=\\[\\],]+"))
          .as(parts[0])
          .contains((parts[1] + " --help").strip().split(" "));
    }
  }
}
