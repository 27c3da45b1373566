package org.leafsink.monitors;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafsink.input.Problems;
import org.leafsink.jobs.Warning;

/**
 * The ground monitors of some files.
 *
 * @param sites sorted by site, each at its finest averaging that has enough values
 * @param dates the first and last local date of their values, or none
 * @param leftOut counts by reason; a reason that starts with "sites_" counts sites, and any other
 *     rows
 * @param warnings name the empty files, and the sites without a position
 */
public record Monitors(
    List<Monitor> sites, List<LocalDate> dates, Map<String, Long> leftOut, List<Warning> warnings) {
  /**
   * Streams EPA's, AirNow's or OpenAQ's files, or plain tables. It is no error if no site is left.
   *
   * @param siteTable gives the sites' names and settings
   */
  public static Monitors read(List<Path> files, Optional<Path> siteTable, Selection wanted) {
    Network network = new Network(wanted);
    Problems problems = new Problems();
    for (Path file : files) {
      problems.attempt(
          () -> {
            network.read(file);
            return file;
          });
    }
    siteTable.ifPresent(
        file ->
            problems.attempt(
                () -> {
                  SiteTable.read(file, network);
                  return file;
                }));
    problems.throwIfAny();
    return network.monitors();
  }
}
