package org.leafsink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.leafsink.input.InputException;
import org.leafsink.input.Scratch;
import org.leafsink.text.Text;

/** How a command or an outside program ended, and what it printed. */
public record Exit(int status, String out, String err) {
  public static final String PYTHON = "/usr/bin/python3";

  /** Runs a program to its end. Under {@code scripts/test --quick} it skips the test instead. */
  public static Exit program(Map<String, String> environment, Object... args) {
    assumeFalse(Boolean.getBoolean("tests.quick"), "the quick tests start no other program");
    try (Scratch scratch = new Scratch()) {
      Path errors = scratch.newFolder().resolve("errors");
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(args).map(String::valueOf).toList())
              .redirectError(errors.toFile());
      builder.environment().putAll(environment);
      Process process = builder.start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Exit(process.onExit().join().exitValue(), out, Text.read(errors, 64));
    } catch (IOException e) {
      return new Exit(127, "", e.toString());
    }
  }

  /** Runs an outside judge. Where it is not installed the test is skipped, but never in CI. */
  public static String judge(Object... args) {
    Exit result =
        program(Map.of("QT_QPA_PLATFORM", "offscreen", "PYTHONDONTWRITEBYTECODE", "1"), args);
    assumeTrue(
        System.getenv("CI") != null
            || !(result.status == 127 || result.err.contains("ModuleNotFoundError")),
        args[0] + " or one of its modules is not installed");
    return result.ok().out;
  }

  public Exit ok() {
    assertThat(status).as(err + out).isZero();
    return this;
  }

  public void refused(String... phrases) {
    assertThat(err).contains(phrases).doesNotContain("\tat ", "Exception");
    assertThat(status).as(err).isEqualTo(2);
  }

  /** Runs a library call that prints to "out" and "err", and ends as a command would. */
  public static Exit of(BiConsumer<Consumer<String>, Consumer<String>> call) {
    StringBuffer out = new StringBuffer();
    StringBuffer err = new StringBuffer();
    try {
      call.accept(line -> out.append(line + "\n"), line -> err.append(line + "\n"));
      return new Exit(0, out.toString(), err.toString());
    } catch (InputException e) {
      return new Exit(2, out.toString(), err + e.getMessage());
    }
  }
}
