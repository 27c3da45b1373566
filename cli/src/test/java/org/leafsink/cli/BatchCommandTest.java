package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.pipeline.InWorld;
import org.leafsink.pipeline.World;

class BatchCommandTest extends InWorld {
  @Test
  void aBatchGoesOnPastAFailureAndResumes() throws IOException {
    Path batch =
        world.text(
            "batch.toml",
            """
            base = "run.toml"
            [[runs]]
            name = "bad"
            lai.files = ["missing.tif"]
            [[runs]]
            name = "good"
            [grid]
            "no2.night_factor" = [1, 2]
            """);
    Cli.leafsink("batch", batch).refused("missing.tif");
    List<String> rows = Files.readAllLines(dir.resolve("outputs/batch/summary.csv"));
    assertThat(rows).hasSize(5);
    assertThat(rows.get(4)).startsWith("good_night_factor-2,done,,2,0.7");
    assertThat(World.read(dir.resolve("outputs/batch/good_night_factor-2/flux_night.tif"))[0])
        .isCloseTo(World.FLUX / 5, withinPercentage(0.02));
    List<SavedRow> zones = SavedRow.read(dir.resolve("outputs/batch/zones.csv"));
    assertThat(zones)
        .extracting(row -> row.text("zone"))
        .containsExactly("region", "Tuolumne", "unassigned", "region", "Tuolumne", "unassigned");
    assertThat(zones.get(4).fields())
        .containsEntry("run", "good_night_factor-2")
        .containsEntry("no2.night_factor", "2")
        .containsEntry("id", "06109")
        .containsAllEntriesOf(
            SavedRow.read(dir.resolve("outputs/batch/good_night_factor-2/totals.csv"))
                .get(1)
                .fields());
    Files.copy(dir.resolve("lai.tif"), dir.resolve("missing.tif"));
    assertThat(Cli.leafsink("batch", batch).ok().err().split("already done")).hasSize(3);
    world.text("batch.toml", "base = \"run.toml\"\n[grid]\nlai.compsite = [\"max\"]\n");
    Cli.leafsink("batch", batch).refused("batch.toml line 3", "lai.composite?");
  }

  @Test
  void aTableOfZonesThatIsTheUsersOwnIsKept() {
    Path batch = world.text("batch.toml", "base = \"run.toml\"\n[[runs]]\nname = \"a\"\n");
    Path usersTable = world.text("zones.csv", "mine\n");
    Cli.leafsink("batch", batch, "--out", dir).refused("zones.csv was not written by leafsink");
    assertThat(usersTable).hasContent("mine");
  }
}
