package org.leafsink.pipeline.settings;

import java.nio.file.Path;
import java.util.List;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.physics.FluxUnit;

/**
 * The {@code [output]} section.
 *
 * @param label a word such as "synthetic" that every output carries, or ""
 */
public record OutputSettings(
    Path dir,
    FluxUnit fluxUnit,
    String label,
    String title,
    List<String> credits,
    Ranges ranges,
    boolean report,
    boolean netcdf) {
  /** Reads the section. */
  public static OutputSettings read(Keys keys, String name) {
    return new OutputSettings(
        keys.path("output.dir", "outputs/" + name),
        keys.choice("output.flux_unit", FluxUnit.NG_N),
        keys.text("output.label", ""),
        keys.text("output.title", ""),
        keys.texts("output.credits"),
        Ranges.read(keys),
        keys.flag("output.report", true),
        keys.flag("output.netcdf", false));
  }
}
