package org.leafsink.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFolderTest {
  /** A run that names its scratch folder, and then waits. */
  static final class WaitingRun {
    private WaitingRun() {}

    public static void main(String[] args) throws IOException {
      try (Scratch scratch = new Scratch()) {
        System.out.println(Files.writeString(scratch.newFolder().resolve("spool"), "data"));
        TemporaryFolder.clearAbandoned();
        System.out.println("waiting");
        System.in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  @Test
  void onlyWhatADeadRunLeftIsCleared(@TempDir Path dir) throws IOException, InterruptedException {
    Path unrelated = Files.createDirectory(dir.resolve("leafsink-0.2.0"));
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.io.tmpdir=/tmp",
            "-cp",
            System.getProperty("java.class.path"),
            WaitingRun.class.getName());
    builder.environment().put("TMPDIR", dir.toString());
    Process run = builder.start();
    try (BufferedReader said = run.inputReader(UTF_8)) {
      Path spool = Path.of(said.readLine());
      assertThat(said.readLine()).isEqualTo("waiting");
      TemporaryFolder.clearAbandoned(dir);
      assertThat(spool).startsWith(dir).exists();
    } finally {
      run.destroyForcibly().waitFor();
    }
    TemporaryFolder.clearAbandoned(dir);
    assertThat(dir.toFile().listFiles()).containsExactly(unrelated.toFile());
  }

  @Test
  void onlyAFailureInTheFolderGetsItsRemedy() {
    IOException full = new IOException("No space left on device");
    try (Scratch scratch = new Scratch()) {
      assertThat(TemporaryFolder.remedy(new IoFailure("write " + scratch.newFolder(), full)))
          .contains(TemporaryFolder.path().toString(), "TMPDIR");
    }
    assertThat(TemporaryFolder.remedy(TemporaryFolder.unusable(full))).contains("TMPDIR");
    assertThat(
            TemporaryFolder.remedy(
                new IoFailure("write " + TemporaryFolder.path().resolve("out"), full)))
        .isEmpty();
  }
}
