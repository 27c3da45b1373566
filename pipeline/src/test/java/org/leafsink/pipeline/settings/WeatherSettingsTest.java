package org.leafsink.pipeline.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafsink.Folders;
import org.leafsink.input.Problems;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;

/** The {@code [weather]} section, as a run file and {@code --set} give it. */
class WeatherSettingsTest {
  @Test
  void variablesOfTheFileAndOfTheCommandLineAreJoined(@TempDir Path dir) {
    Path file =
        Folders.write(
            dir.resolve("run.toml"), "[weather]\nvariables = { temperature_c = \"T\" }\n");
    Keys keys =
        RunFile.keys(
            Request.of(file)
                .withSettings(List.of("weather.variables.irradiance_w_m2=ssrd [W/m2]"), "--set"),
            new Problems());
    assertThat(WeatherSettings.read(keys, List.of(), DateRange.ALL).variables().columns())
        .isEqualTo(Map.of("temperature_c", "T", "irradiance_w_m2", "ssrd [W/m2]"));
  }
}
