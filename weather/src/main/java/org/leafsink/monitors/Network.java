package org.leafsink.monitors;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.leafsink.input.Faults;
import org.leafsink.jobs.Warning;
import org.leafsink.table.TableReader;
import org.leafsink.text.Numbers;

/** The sites that have been met so far, and the count of what was left out. */
final class Network {
  /** Values beyond these are codes for a gap, such as -999 or 9999. */
  private static final double LEAST_PPB = -50;

  private static final double MOST_PPB = 998;
  private static final double SAME_PLACE_DEGREES = 0.05;
  private static final int MOST_NAMED = 5;
  private final Selection wanted;
  private final Map<String, SiteReadings> sites = new HashMap<>();
  private final Map<String, Long> leftOut = new TreeMap<>();

  private final Set<String> unplaced = new TreeSet<>();
  private final List<String> emptyFiles = new ArrayList<>();
  private long rows;

  Network(Selection wanted) {
    this.wanted = wanted;
  }

  /** Reads a file, and notes it if it has no rows. */
  void read(Path file) {
    long before = rows;
    MonitorFile.read(file, this);
    if (rows == before) {
      emptyFiles.add(file.toString());
    }
  }

  /** Counts a row, and hands it to its reader. */
  void readRow(Runnable reader) {
    rows++;
    reader.run();
  }

  void readRows(TableReader table, Runnable reader) {
    table.forEachRow(() -> readRow(reader));
  }

  /** Returns whether a condition holds, and counts a row as left out if it does not. */
  boolean keeps(boolean condition, String otherwise) {
    if (!condition) {
      leftOut.merge(otherwise, 1L, Long::sum);
    }
    return condition;
  }

  boolean keepsDates(LocalDate from, LocalDate to) {
    return keeps(!to.isBefore(wanted.start()) && !from.isAfter(wanted.end()), "outside_dates");
  }

  boolean keepsValue(double ppb) {
    return keeps(!Double.isNaN(ppb), "no_value")
        && keeps(ppb >= LEAST_PPB && ppb <= MOST_PPB, "impossible_value");
  }

  Optional<SiteReadings> known(String code) {
    return Optional.ofNullable(sites.get(code));
  }

  /** Returns a row's site, if it is wanted. Its first row with a position places it. */
  Optional<SiteReadings> site(Fields row, String code) {
    SiteReadings site = sites.get(code);
    if (site == null) {
      double lat = row.number(Terms.LAT);
      double lon = row.number(Terms.LON);
      if (!keeps(!Double.isNaN(lat + lon) && (lat != 0 || lon != 0), "no_position")) {
        unplaced.add(code);
        return Optional.empty();
      }
      if (Math.abs(lat) > 90) {
        throw row.unexpected(
            Terms.LAT, "degrees north from -90 to 90. Check that lat and lon are not swapped");
      }
      if (lon < -180 || lon > 360) {
        throw row.unexpected(Terms.LON, "degrees east from -180 to 180");
      }
      lon = lon > 180 ? lon - 360 : lon;
      site = new SiteReadings(code, lat, lon, wanted);
      sites.put(code, site);
    }
    if (!site.wanted) {
      return Optional.empty();
    }
    site.describe(row);
    return Optional.of(site);
  }

  /** Refuses a row that puts a known site somewhere else. */
  static void checkPlace(SiteReadings site, Fields row) {
    if (Math.abs(row.number(Terms.LAT) - site.lat) > SAME_PLACE_DEGREES
        || Math.abs(Math.IEEEremainder(row.number(Terms.LON) - site.lon, 360))
            > SAME_PLACE_DEGREES) {
      throw row.problem(
          "site "
              + Faults.quote(site.code)
              + " was at "
              + site.lat
              + ", "
              + site.lon
              + " in an earlier row. Give each place a code of its own.");
    }
  }

  Monitors monitors() {
    List<Monitor> found = new ArrayList<>();
    TreeSet<LocalDate> dates = new TreeSet<>();
    for (SiteReadings site : new TreeMap<>(sites).values()) {
      if (keeps(site.wanted, "sites_outside_region")) {
        Optional<SiteReadings.Result> result = site.finest();
        if (keeps(result.isPresent(), "sites_with_too_few_values")) {
          found.add(result.orElseThrow().monitor());
          dates.addAll(result.orElseThrow().dates());
        }
      }
    }
    unplaced.removeAll(sites.keySet());
    unplaced.forEach(code -> keeps(false, "sites_without_position"));
    return new Monitors(
        List.copyOf(found),
        dates.isEmpty() ? List.of() : List.of(dates.first(), dates.last()),
        Collections.unmodifiableMap(leftOut),
        warnings());
  }

  private List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (!emptyFiles.isEmpty()) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              "There are no rows in "
                  + Numbers.count(emptyFiles.size(), "file")
                  + " of monitors: "
                  + firstFew(emptyFiles)
                  + ". Check the dates and the place that were asked for, and download again."));
    }
    if (!unplaced.isEmpty()) {
      warnings.add(
          Warning.Kind.INCOMPLETE.of(
              "Left out of the monitors for lack of a position: "
                  + Numbers.count(unplaced.size(), "site")
                  + ", "
                  + firstFew(unplaced.stream().map(Faults::quote).toList())
                  + ". Fill in lat and lon."));
    }
    return warnings;
  }

  private static String firstFew(List<String> names) {
    return names.size() <= MOST_NAMED
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMED))
            + " and "
            + (names.size() - MOST_NAMED)
            + " more";
  }
}
