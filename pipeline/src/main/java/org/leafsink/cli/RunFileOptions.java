package org.leafsink.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafsink.settings.Request;
import org.leafsink.text.Json;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The run file, and the options that change its settings. */
public final class RunFileOptions {
  @Parameters(index = "0", paramLabel = "FILE.toml", description = "The run file.")
  private Path runFile;

  @Option(names = "--out", paramLabel = "DIR", description = "Where the results go.")
  private @Nullable Path out;

  @Option(
      names = "--species",
      paramLabel = "CSV",
      description = "The species table, or built-in; repeat it to lay tables over each other.")
  private List<String> species = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "section.key=value",
      description = "Changes a setting; may be repeated.")
  private List<String> settings = new ArrayList<>();

  /** Returns what was asked for. */
  public Request request() {
    Request request = Request.of(runFile);
    for (String setting : settings) {
      request = request.withSetting(setting);
    }
    request = out == null ? request : request.withPath("output.dir", out, "--out");
    return species.isEmpty()
        ? request
        : request.with(
            new Request.Change("species.table", new Json(species).compact(), "--species", ""));
  }
}
