package org.leafsink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.leafsink.cli.Main;
import org.leafsink.input.Scratch;
import org.leafsink.text.Text;

/** The outcome of a command, run in this process or as another. */
record Cli(int status, String out, String err) {
  static final String PYTHON = "/usr/bin/python3";

  static Cli leafsink(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  static Cli program(Map<String, String> environment, Object... args) {
    try (Scratch scratch = new Scratch()) {
      Path errors = scratch.newFolder().resolve("errors");
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(args).map(String::valueOf).toList())
              .redirectError(errors.toFile());
      builder.environment().putAll(environment);
      Process process = builder.start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Cli(process.onExit().join().exitValue(), out, Text.read(errors, 64));
    } catch (IOException e) {
      return new Cli(127, "", e.toString());
    }
  }

  /** Runs an outside judge. Where it is not installed the test is skipped, but never in CI. */
  static String judge(Object... args) {
    Cli result =
        program(Map.of("QT_QPA_PLATFORM", "offscreen", "PYTHONDONTWRITEBYTECODE", "1"), args);
    assumeTrue(
        System.getenv("CI") != null
            || !(result.status == 127 || result.err.contains("ModuleNotFoundError")),
        args[0] + " or one of its modules is not installed");
    return result.ok().out;
  }

  /** Returns a sample of real data, and skips the test where the samples are absent. */
  static Path sample(String name) {
    Path file = Path.of("../../shared/data").resolve(name).toAbsolutePath().normalize();
    assumeTrue(Files.exists(file), "the sample data are absent");
    return file;
  }

  Cli ok() {
    assertThat(status).as(err + out).isZero();
    return this;
  }

  void refused(String... phrases) {
    assertThat(err).contains(phrases).doesNotContain("\tat ", "Exception");
    assertThat(status).as(err).isEqualTo(2);
  }
}
