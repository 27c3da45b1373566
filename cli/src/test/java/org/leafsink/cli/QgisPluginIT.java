package org.leafsink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Exit;
import org.leafsink.jobs.reuse.Version;

/** Installs the plugin's zip in real headless QGIS, and uses it with the packaged program. */
class QgisPluginIT {
  @TempDir Path dir;

  @Test
  void thePluginDrivesThePackagedProgram() {
    Exit.judge(Exit.PYTHON, "-c", "import qgis.gui");
    Exit.judge("tar", "-xzf", "target/leafsink-" + Version.NUMBER + ".tar.gz", "-C", dir);
    // Not Exit.judge, which would take a module that is missing from the zip for a reason to skip.
    Exit tests =
        Exit.program(
            Map.of(),
            Exit.PYTHON,
            "src/test/python/judge_plugin.py",
            "target/leafsink-qgis-" + Version.NUMBER + ".zip",
            dir.resolve("leafsink-" + Version.NUMBER),
            dir.resolve("work"));
    assertThat(tests.ok().err()).contains("\nOK");
  }
}
