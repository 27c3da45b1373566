package org.leafsink.fetch;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.leafsink.fetch.http.Gate;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.jobs.Warning;

/** One of a run's inputs, at its source. */
interface Product {
  Order.Input input();

  /** Says what would be fetched, without the network: a heading, and then details. */
  List<String> plan();

  /** Returns the pattern by which a run file finds its files, or some of them. */
  String pattern();

  boolean needsLogin();

  /** Names its source and version, with the credit that its makers ask for. */
  String credit();

  /** Returns the same gate each time, as one may remember earlier requests. */
  default Gate gate() {
    return Gate.OPEN;
  }

  /** Returns the lines that its section of a run file needs besides the files. */
  default String settings() {
    return "";
  }

  /** Estimates the size of all its files, without the network; 0 if it cannot. */
  default double aboutBytes() {
    return 0;
  }

  /** Lists what to download; any one of an item's files will do, and the first is preferred. */
  List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings)
      throws IOException;
}
