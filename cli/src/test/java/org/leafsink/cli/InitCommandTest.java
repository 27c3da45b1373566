package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.leafsink.pipeline.InWorld;

class InitCommandTest extends InWorld {
  @Test
  void theFileThatInitWritesHasOnlyKnownKeysAndIsNeverOverwritten() throws IOException {
    Path file = dir.resolve("new.toml");
    Cli.leafsink("init", file).ok();
    Cli.leafsink("init", file).refused("exists already");
    Files.writeString(file, Files.readString(file).replaceAll("(?m)^# (\\w+ = )", "$1"));
    for (Path runFile : List.of(file, Path.of("../config/california.toml"))) {
      assertThat(Cli.leafsink("check", runFile).err())
          .contains("no file matches")
          .doesNotContain("unknown key", "expected", "TOML");
    }
  }

  @Test
  void aStateAndCountiesAreFilledIn() throws IOException {
    Path file = dir.resolve("lane.toml");
    Cli.leafsink("init", file, "--county", "Lane").refused("not a county of CA", "add --state");
    Cli.leafsink("init", file, "--state", "Oregan").refused("Did you mean Oregon?");
    assertThat(file).doesNotExist();
    Cli.leafsink("init", file, "--state", "oregon", "--county", "Lane", "--county", "Linn").ok();
    assertThat(Files.readString(file))
        .contains(
            "\nstate = \"OR\"",
            "\ncounty = [\"Lane\",",
            "OR_PLOT.csv",
            "\ntable = [\"built-in\", \"generic\"]",
            "\nforest_classes = [41, 42, 43]",
            "OR_TREE.csv",
            "# crs = \"EPSG:5070\"");
    assertThat(Cli.leafsink("check", file).err())
        .contains("no file matches")
        .doesNotContain("region.");
  }
}
