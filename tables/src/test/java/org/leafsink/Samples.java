package org.leafsink;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real data, which are not ours to ship. CONTRIBUTING.md says how to point the tests at them. */
public final class Samples {
  private Samples() {}

  /** Returns a sample, and skips the test where it is absent. */
  public static Path path(String name) {
    assumeFalse(Boolean.getBoolean("tests.quick"), "the quick tests read no real samples");
    Path file =
        Path.of(System.getenv().getOrDefault("LEAFSINK_SAMPLES", "../../shared/data"))
            .resolve(name)
            .toAbsolutePath()
            .normalize();
    assumeTrue(Files.exists(file), "the sample " + name + " is absent; see LEAFSINK_SAMPLES");
    return file;
  }
}
