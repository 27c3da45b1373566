package org.leafsink.cli;

import org.leafsink.input.InputException;
import org.leafsink.stage.Workers;
import picocli.CommandLine.Option;

/** How many threads to work on. */
public final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to use (default: all).")
  private int threads = Workers.all().threads();

  /** Returns the workers that were asked for. */
  public Workers workers() {
    if (threads < 1 || threads > 1024) {
      throw new InputException("--threads is " + threads + "; expected a number from 1 to 1024.");
    }
    return new Workers(threads);
  }
}
