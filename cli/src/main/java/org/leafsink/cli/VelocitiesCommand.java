package org.leafsink.cli;

import java.nio.file.Path;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.VelocityRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a run's deposition velocities on a model's grid.",
    footer = "%nExample: leafsink velocities run.toml --like GRIDCRO2D.nc --out vd.nc")
final class VelocitiesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE.toml", description = "The run file.")
  private Path runFile;

  @Mixin private GridOptions grid;

  @Option(names = "--mean-day", description = "Write each month's 24 mean hours, not every hour.")
  private boolean meanDay;

  @Option(
      names = {"--out", "-o"},
      paramLabel = "FILE.nc",
      description = "The file to write (default: outputs/velocities.nc).")
  private Path out = Path.of("outputs", "velocities.nc");

  @Mixin private SpeciesOption species;
  @Mixin private SetOption settings;
  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    new VelocityRun(
            grid.target(), meanDay, threads.workers(), new Terminal(spec.commandLine().getErr()))
        .run(species.appliedTo(settings.appliedTo(Request.of(runFile))), out)
        .forEach(spec.commandLine().getOut()::println);
  }
}
