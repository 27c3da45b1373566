package org.leafsink.cli;

import java.util.ArrayList;
import java.util.List;
import org.leafsink.jobs.toml.Request;
import org.leafsink.text.Json;
import picocli.CommandLine.Option;

/** The option that replaces a run file's species tables. */
final class SpeciesOption {
  @Option(
      names = "--species",
      paramLabel = "CSV",
      description =
          "A species table, built-in, eastern or generic; repeat it to lay tables over each other.")
  private List<String> tables = new ArrayList<>();

  Request appliedTo(Request request) {
    return tables.isEmpty()
        ? request
        : request.with(
            new Request.Change(
                "species.table", new Json(tables).compact(), "--species", "", false));
  }
}
