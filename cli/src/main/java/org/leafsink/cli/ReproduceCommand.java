package org.leafsink.cli;

import java.io.PrintWriter;
import org.leafsink.studies.column.PublishedCases;
import org.leafsink.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "Run the published column and box cases, and show them beside ours.",
    footer =
        "%nExample: leafsink reproduce --set chemistry.mechanism=mcm_export.fac%nThat setting adds"
            + " CAFE's cases with chemistry; all others change the eight-box cases.")
final class ReproduceCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private SetOption settings;
  @Mixin private JsonOption json;
  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    PublishedCases cases =
        PublishedCases.run(
            settings.all(), threads.workers(), new Terminal(spec.commandLine().getErr()));
    json.print(spec, new Json(cases.rows()), cases.lines());
    PrintWriter err = spec.commandLine().getErr();
    err.println(cases.counts());
    if (!settings.all().stream().allMatch(PublishedCases::givesMechanism)) {
      err.println("The reasons were found without --set, and may not hold with your changes.");
    }
    err.println("docs/published-cases.md discusses the misses.");
  }
}
