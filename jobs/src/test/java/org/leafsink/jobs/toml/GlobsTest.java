package org.leafsink.jobs.toml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobsTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*.{zip,csv} | a.zip b.csv",
        "{b.csv,a.zip} | a.zip b.csv",
        "* | a.zip",
        "*.txt | c.txt"
      })
  void tablesAndNotesAreFoundOnlyWhereTheirSuffixIsSpelled(String pattern, String found)
      throws IOException {
    for (String name : List.of("a.zip", "b.csv", "c.txt")) {
      Files.writeString(dir.resolve(name), "synthetic");
    }
    assertThat(Globs.expand(dir, pattern).stream().map(file -> file.getFileName().toString()))
        .containsExactly(found.split(" "));
  }
}
