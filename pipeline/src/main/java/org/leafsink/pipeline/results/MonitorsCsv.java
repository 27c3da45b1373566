package org.leafsink.pipeline.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.leafsink.input.Faults;
import org.leafsink.input.InputException;
import org.leafsink.jobs.folder.SavedRow;
import org.leafsink.monitors.Monitor;
import org.leafsink.pipeline.monitors.MonitorPair;
import org.leafsink.table.CsvText;
import org.leafsink.text.Numbers;

/** Each monitor beside the cell that holds it. */
public final class MonitorsCsv implements Output.OneText {
  private static final String NAME = "monitors.csv";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean needsMonitors() {
    return true;
  }

  @Override
  public String text(FinishedRun run) {
    CsvText csv =
        new CsvText()
            .row(
                List.of(
                    "site",
                    "lat",
                    "lon",
                    "monitor_day_ppb",
                    "monitor_night_ppb",
                    "map_day_ppb",
                    "map_night_ppb",
                    "monitor_mean_ppb",
                    "averaging",
                    "values",
                    "setting",
                    "instrument",
                    "forest_fraction",
                    "name",
                    "label"));
    for (MonitorPair pair : run.monitors()) {
      Monitor monitor = pair.monitor();
      csv.row(
          List.of(
              monitor.site(),
              monitor.lat(),
              monitor.lon(),
              monitor.dayPpb(),
              monitor.nightPpb(),
              Numbers.asInMap(pair.mapDayPpb()),
              Numbers.asInMap(pair.mapNightPpb()),
              monitor.meanPpb(),
              key(monitor.averaging()),
              monitor.values(),
              key(monitor.setting()),
              key(monitor.instrument()),
              Numbers.asInMap(pair.forestFraction()),
              monitor.name(),
              run.label()));
    }
    return csv.toString();
  }

  private static String key(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  private static <E extends Enum<E>> E choice(SavedRow row, String column, E[] values) {
    return Stream.of(values)
        .filter(value -> key(value).equals(row.text(column)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    NAME
                        + " has been changed: "
                        + column
                        + " is "
                        + Faults.quote(row.text(column))
                        + ". Run leafsink again to restore it."));
  }

  /** Reads the pairs from an output folder, without their hours. */
  public static List<MonitorPair> read(Path dir) {
    return SavedRow.read(dir.resolve(NAME)).stream()
        .map(
            row ->
                new MonitorPair(
                    new Monitor(
                        row.text("site"),
                        row.text("name"),
                        row.number("lat"),
                        row.number("lon"),
                        choice(row, "setting", Monitor.Setting.values()),
                        choice(row, "instrument", Monitor.Instrument.values()),
                        choice(row, "averaging", Monitor.Averaging.values()),
                        row.number("monitor_day_ppb"),
                        row.number("monitor_night_ppb"),
                        row.number("monitor_mean_ppb"),
                        (long) row.number("values"),
                        List.of()),
                    row.number("map_day_ppb"),
                    row.number("map_night_ppb"),
                    row.number("forest_fraction")))
        .toList();
  }
}
