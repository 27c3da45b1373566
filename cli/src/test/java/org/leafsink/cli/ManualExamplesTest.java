package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Exit;

/**
 * Follows the README and the tutorial in an empty folder, as a reader would. Each line of an {@code
 * sh} block goes to a shell. A {@code text} block shows lines that the block before it printed. A
 * {@code csv} block is saved under the last file name before it, and a {@code toml} block shows
 * what that file holds.
 */
class ManualExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)(.*?)^```(\\w+)\n(.*?)^```$");
  private static final Pattern FILE_NAME = Pattern.compile("`(\\S+\\.(?:csv|toml))`");
  private static final Pattern DOWNLOAD =
      Pattern.compile("leafsink fetch (?!.*--dry-run).*--into (\\S+)");
  private static final Pattern TEMPLATE = Pattern.compile("leafsink init (\\S+)");

  @TempDir Path dir;

  /** Paths that are of no use until the reader has downloaded data. */
  private final List<String> awaitingData = new ArrayList<>();

  private int ran;

  /** Stands in for the checkout's launcher, which would start a second build. */
  @BeforeEach
  void writeLauncher() throws IOException {
    Path launcher =
        Files.writeString(
            dir.resolve("leafsink"),
            "#!/bin/sh\nexec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -XX:+UseParallelGC "
                + Main.class.getName()
                + " \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"README.md,7", "docs/tutorial.md,7"})
  void theCommandsWorkAsWrittenAndPrintWhatIsShown(String page, int fewestRun) throws IOException {
    StringBuilder printed = new StringBuilder();
    Matcher block = BLOCK.matcher(Files.readString(Path.of("..", page)));
    while (block.find()) {
      String body = block.group(3);
      switch (block.group(2)) {
        case "sh" -> {
          printed.setLength(0);
          body.replace("\\\n", "").lines().forEach(line -> printed.append(follow(line)));
        }
        case "text" ->
            assertThat(printed.toString().lines()).containsSubsequence(body.lines().toList());
        case "csv" -> Files.writeString(lastFileIn(block.group(1)), body);
        case "toml" -> assertThat(lastFileIn(block.group(1))).content().contains(body);
        default ->
            throw new AssertionError(page + " has a block of the unknown kind " + block.group(2));
      }
    }
    assertThat(ran).as("commands run").isGreaterThanOrEqualTo(fewestRun);
  }

  private Path lastFileIn(String prose) {
    return dir.resolve(
        FILE_NAME.matcher(prose).results().reduce((first, last) -> last).orElseThrow().group(1));
  }

  /**
   * Returns what a command prints. A download becomes a dry run. Only the test suite itself and
   * commands that need downloaded data are skipped.
   */
  private String follow(String line) {
    String command = line.replaceFirst("\\s+#.*", "");
    if (command.equals("scripts/test")
        || awaitingData.stream().anyMatch(path -> command.contains(" " + path))) {
      return "";
    }
    assertThat(command).startsWith("./leafsink ");
    Stream.of(DOWNLOAD, TEMPLATE)
        .flatMap(pattern -> pattern.matcher(command).results())
        .forEach(found -> awaitingData.add(found.group(1)));
    boolean downloads = command.contains(" fetch ") && !command.contains("--dry-run");
    Exit exit =
        Exit.program(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "CLASSPATH",
                System.getProperty("java.class.path")),
            "sh",
            "-c",
            "cd \"$0\" && " + command + (downloads ? " --dry-run" : ""),
            dir);
    assertThat(exit.status()).as("%s%n%s", command, exit.err()).isZero();
    ran++;
    return exit.err() + exit.out();
  }
}
