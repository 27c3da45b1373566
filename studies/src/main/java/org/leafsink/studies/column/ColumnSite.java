package org.leafsink.studies.column;

import java.nio.file.Path;
import java.util.List;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Workers;
import org.leafsink.jobs.toml.Keys;
import org.leafsink.jobs.toml.Request;
import org.leafsink.text.Json;

/** A site file of either mode, read and checked. */
sealed interface ColumnSite permits SiteFile, SteadySiteFile {
  /** Whether the site's day repeats, or its conditions stand still. */
  enum Mode {
    DAILY,
    STEADY
  }

  /** Reads a site file with the request's changes, and throws all its problems together. */
  static ColumnSite read(Request request) {
    Problems problems = new Problems();
    Keys keys = request.keys(problems);
    Mode mode = keys.choice("run.mode", Mode.DAILY);
    if (mode == Mode.DAILY && keys.has("weather.zenith_deg")) {
      keys.reject(
          "weather.zenith_deg", " describes steady conditions. Add mode = \"steady\" under [run].");
    }
    problems.throwIfAny();
    return switch (mode) {
      case DAILY -> SiteFile.read(request, keys, problems);
      case STEADY -> SteadySiteFile.read(request, keys, problems);
    };
  }

  String name();

  String label();

  /** Returns every key with the value that it came to. */
  Json settings();

  /** Returns the site file, and any file of reactions. */
  List<Path> inputs();

  /** Returns how many minutes of model time a run reports; none if it is over in a moment. */
  int reportedMinutes();

  ColumnResult run(Workers workers, Runnable eachMinute);
}
