package org.leafsink.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Request;
import org.leafsink.studies.column.ColumnStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Run the canopy column: mixing, emissions, chemistry and deposition.",
    footer =
        "%nExample: leafsink column config/sites/blodgett.toml --sweep"
            + " stomata.g_max_cm_s=0,0.3,1.4")
final class ColumnCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SITE.toml", description = "The site file; config/sites has three.")
  private Path site;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go (default: outputs/ and the site file's name).")
  private @Nullable Path out;

  @Mixin private SetOption settings;

  @Option(
      names = "--sweep",
      paramLabel = "section.key=a,b,c",
      description = "Runs each value; several sweeps run every combination.")
  private List<String> sweeps = new ArrayList<>();

  @Mixin private JsonOption json;
  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Request request = settings.appliedTo(Request.of(site));
    Workers workers = threads.workers();
    ColumnStudy study = new ColumnStudy(request, sweeps);
    Path dir = out == null ? Path.of("outputs", request.name()) : out;
    ColumnStudy.Printout outcome =
        study.run(dir, workers, new Terminal(spec.commandLine().getErr()));
    json.print(spec, outcome.record(), outcome.lines());
    outcome.notes().forEach(note -> spec.commandLine().getErr().println("note: " + note));
    spec.commandLine().getErr().println("Tables and charts are in " + dir);
  }
}
