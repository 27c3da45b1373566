package org.leafsink.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.leafsink.jobs.toml.Request;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The run file, and the options that change its settings. */
public final class RunFileOptions {
  @Parameters(index = "0", paramLabel = "FILE.toml", description = "The run file.")
  private Path runFile;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run's folder of results, in place of output.dir.")
  private @Nullable Path out;

  @Mixin private SpeciesOption species;

  @Mixin private SetOption settings;

  @Nullable Path out() {
    return out;
  }

  /** Returns what was asked for. */
  public Request request() {
    Request request = settings.appliedTo(Request.of(runFile));
    request = out == null ? request : request.withPath("output.dir", out, "--out");
    return species.appliedTo(request);
  }
}
