package org.leafsink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(strings = {"completion", "--version"})
  void resultsThatCannotBeWrittenAreAFailure(String command) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int unused) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    StringWriter err = new StringWriter();
    assertThat(
            Main.execute(
                new PrintWriter(new PrintStream(full, true, UTF_8), true, UTF_8),
                new PrintWriter(err),
                command))
        .isEqualTo(1);
    assertThat(err.toString()).contains("cannot write the results to standard output");
  }
}
