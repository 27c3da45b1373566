package org.leafsink.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.leafsink.cli.demo.SyntheticInputs;
import org.leafsink.jobs.toml.Request;
import org.leafsink.pipeline.MapRun;
import org.leafsink.pipeline.results.RunRecord;
import org.leafsink.pipeline.results.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Make a synthetic California and map it.",
    footer = "%nExample: leafsink demo --out outputs/demo")
final class DemoCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private ThreadsOption threads;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the inputs and results go (default: outputs/demo).")
  private Path out = Path.of("outputs", "demo");

  @Option(
      names = "--full-size",
      description = "Only write inputs, as large as real ones, for benchmarks.")
  private boolean fullSize;

  @Option(names = "--year", description = "Add up a whole year, with seasons and hourly weather.")
  private boolean year;

  @Option(
      names = {"--states", "--state"},
      split = ",",
      paramLabel = "CODE",
      description = "Other states than California.")
  private List<String> states = new ArrayList<>();

  @Override
  public void run() {
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    terminal.say("Making synthetic inputs: the places are real, the data are made up");
    Path runFile =
        SyntheticInputs.write(
            out.resolve("synthetic-inputs"),
            states.isEmpty() ? List.of("CA") : states,
            fullSize,
            year,
            threads.workers());
    if (fullSize) {
      spec.commandLine().getOut().println("Wrote the synthetic run " + runFile);
      return;
    }
    RunRecord record =
        MapRun.local(false, threads.workers(), terminal)
            .run(Request.of(runFile).withPath("output.dir", out, "--out"));
    Summary.of(record).forEach(spec.commandLine().getOut()::println);
    spec.commandLine()
        .getOut()
        .println(
            "The synthetic maps are in "
                + out.toAbsolutePath().normalize()
                + ". Open report.html in a browser, or maps.qgs in QGIS.");
  }
}
