package org.leafsink.fetch;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.leafsink.fetch.http.Http;
import org.leafsink.fetch.http.RemoteFile;
import org.leafsink.fetch.http.Retries;
import org.leafsink.input.Scratch;
import org.leafsink.jobs.Warning;
import org.leafsink.table.TableReader;
import org.leafsink.table.TableSource;

/**
 * A year's hourly NO2 at all of EPA's monitors, and its list of sites. A run can do without them.
 */
record EpaMonitors(Order order) implements Product {
  private static final long MOST_BYTES = 1L << 30;
  private static final String SITES = "monitors/aqs_sites.zip";

  @Override
  public Order.Input input() {
    return Order.Input.MONITORS;
  }

  @Override
  public List<String> plan() {
    return List.of(
        "EPA's ground monitors of NO2, from " + order.services().epa(),
        hourly() + " and aqs_sites.zip, for the whole country");
  }

  private String hourly() {
    return "hourly_42602_" + order.span().first().getYear() + ".zip";
  }

  @Override
  public String pattern() {
    return "monitors/" + hourly();
  }

  @Override
  public String credit() {
    return "Monitors: U.S. Environmental Protection Agency, Air Quality System.";
  }

  @Override
  public boolean needsLogin() {
    return false;
  }

  @Override
  public List<List<RemoteFile>> list(Http http, Retries retries, Consumer<Warning> warnings) {
    return List.of(
        List.of(remote(pattern(), "Sample Measurement")),
        List.of(remote(SITES, "Location Setting")));
  }

  private RemoteFile remote(String path, String column) {
    Path target = order.dir().resolve(path);
    return new RemoteFile(
        URI.create(order.services().epa() + "/" + target.getFileName()),
        target,
        MOST_BYTES,
        file -> check(file, column));
  }

  /** Reading to the end checks the zip's checksum. */
  private static void check(Path file, String column) {
    List<String> columns = List.of("State Code", column);
    try (Scratch scratch = new Scratch();
        TableReader rows = new TableReader(TableSource.single(file, columns, scratch), columns)) {
      rows.forEachRow(() -> {});
    }
  }

  /** Returns the run file's section. It names only what is there, so that the run can start. */
  String section() {
    if (!Files.exists(order.dir().resolve(pattern()))) {
      return "";
    }
    return "\n[monitors] # EPA's; they are compared with the map, and do not change it\nfiles = [\""
        + pattern()
        + "\"]\n"
        + (Files.exists(order.dir().resolve(SITES)) ? "sites = \"" + SITES + "\"\n" : "")
        + "start = "
        + order.span().first()
        + "\nend = "
        + order.span().last()
        + "\n";
  }
}
