package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Exit;
import org.leafsink.fetch.Agencies;
import org.leafsink.jobs.reuse.Version;

/** Installs the plugin's zip in real headless QGIS, and uses it with the packaged program. */
class QgisPluginIT {
  @TempDir Path dir;

  /**
   * LEAFSINK_TEST_QGIS may hold the words that start the Python of another QGIS, in which no test
   * may be skipped.
   */
  private static Object[] python(Object... args) {
    String words = System.getenv().getOrDefault("LEAFSINK_TEST_QGIS", Exit.PYTHON);
    return Stream.concat(Stream.of(words.strip().split(" +")), Stream.of(args)).toArray();
  }

  @Test
  void thePluginDrivesThePackagedProgram() throws IOException {
    Exit.judge(python("-c", "import qgis.gui"));
    Exit.judge("tar", "-xzf", "target/leafsink-" + Version.NUMBER + ".tar.gz", "-C", dir);
    try (Agencies agencies = new Agencies(dir)) {
      Map<String, String> addresses = new HashMap<>();
      agencies
          .addresses()
          .forEach(
              (name, url) ->
                  addresses.put(
                      "LEAFSINK_" + name.toUpperCase(Locale.ROOT).replace('-', '_') + "_URL", url));
      // Not Exit.judge, which would take a module that is missing from the zip for a reason to
      // skip.
      Exit tests =
          Exit.program(
              addresses,
              python(
                  "src/test/python/judge_plugin.py",
                  "target/leafsink-qgis-" + Version.NUMBER + ".zip",
                  dir.resolve("leafsink-" + Version.NUMBER),
                  dir.resolve("work")));
      assertThat(tests.ok().err())
          .contains(System.getenv("LEAFSINK_TEST_QGIS") == null ? "\nOK" : "\nOK\n");
    }
  }
}
