package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafsink.Exit;

class HelpTest {
  @TempDir Path dir;

  private static List<String> commandsIn(String help) {
    return help.lines()
        .dropWhile(line -> !line.equals("Commands:"))
        .filter(line -> line.matches("  [a-z]+  .*"))
        .map(line -> line.strip().split(" ")[0])
        .toList();
  }

  /** Returns the help of each command, and of each command inside one. */
  private static Map<String, String> helpByCommand() {
    Map<String, String> helps = new LinkedHashMap<>();
    Deque<String> commands = new ArrayDeque<>(commandsIn(Cli.leafsink("--help").ok().out()));
    assertThat(commands).hasSizeGreaterThan(15);
    while (!commands.isEmpty()) {
      String command = commands.remove();
      String help = Cli.leafsink((Object[]) (command + " --help").split(" ")).ok().out();
      helps.put(command, help);
      commandsIn(help).forEach(inner -> commands.add(command + " " + inner));
    }
    return helps;
  }

  private static List<String> optionsIn(String text) {
    return Pattern.compile("--[a-z][\\w-]*")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Test
  void everyCommandHasAnExampleWithItsOwnOptionsAndAPlaceInTheManual() throws IOException {
    assertThat(Cli.leafsink("--help").ok().out())
        .containsSubsequence("  run ", "process models", "  column ", "Example");
    StringBuilder manual = new StringBuilder(Files.readString(Path.of("../README.md")));
    for (File page : new File("../docs").listFiles((folder, name) -> name.endsWith(".md"))) {
      manual.append(Files.readString(page.toPath()));
    }
    helpByCommand()
        .forEach(
            (command, text) -> {
              String[] help = text.split("Example:");
              assertThat(help[1]).as(command).contains("leafsink " + command);
              optionsIn(help[1].replaceAll("-\n", "-"))
                  .forEach(option -> assertThat(help[0]).contains(option));
              assertThat(manual).contains("leafsink " + command);
            });
  }

  @Test
  void everyOptionIsDocumentedUnderItsCommandOrAsShared() throws IOException {
    Map<String, List<String>> documented = new HashMap<>();
    for (String section : Files.readString(Path.of("../docs/commands.md")).split("(?m)^## ", -1)) {
      documented.put(
          section.lines().findFirst().orElse("").replace("`", "").strip(),
          Pattern.compile("`[^`]+`")
              .matcher(section.replaceAll("(?s)```.*?```", ""))
              .results()
              .flatMap(code -> optionsIn(code.group()).stream())
              .toList());
    }
    List<String> missing = new ArrayList<>();
    helpByCommand()
        .forEach(
            (command, help) -> {
              String outer = command.split(" ", -1)[0];
              assertThat(documented.keySet()).containsAnyOf(command, outer);
              List<String> found =
                  Stream.of(command, outer, "Options of every command", "Shared options")
                      .flatMap(heading -> documented.getOrDefault(heading, List.of()).stream())
                      .toList();
              help.lines()
                  .filter(line -> line.matches("(  -\\w, | {6})--.*"))
                  .map(line -> optionsIn(line).get(0))
                  .filter(option -> !found.contains(option))
                  .forEach(option -> missing.add(command + " " + option));
            });
    assertThat(missing).as("options that docs/commands.md lacks").isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "col,column",
    "fetch --dry,--dry-run",
    "species co,coverage",
    "leaf --scheme emb,emberson",
    "leaf --land-use dec,deciduous",
    "leaf --gas P,PAN"
  })
  void bashCompletesCommandsOptionsAndChoices(String typed, String completed) throws IOException {
    Path script =
        Files.writeString(dir.resolve("completion"), Cli.leafsink("completion").ok().out());
    assertThat(
            Exit.judge(
                    "bash",
                    "-c",
                    "source \"$1\"; COMP_LINE=\"leafsink $2\"; COMP_WORDS=($COMP_LINE);"
                        + " COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_leafsink; echo"
                        + " \"${COMPREPLY[@]}\"",
                    "bash",
                    script,
                    typed)
                .strip())
        .isEqualTo(completed);
  }
}
