package org.leafsink.weather;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafsink.input.InputException;
import org.leafsink.table.TableReader;
import org.leafsink.text.Numbers;

/**
 * One pass over a weather or tower table: its rows' numbers, times and places as they are written.
 */
final class TableRows {
  private static final String IDENTIFIER = "location_id|(station|stn|site)(_id)?|stid";

  private final TableLayout layout;
  private final ColumnChoice choice;
  private final List<String> lines = new ArrayList<>();
  private final List<String> identifiers = new ArrayList<>();
  private final Optional<RowClock> clock;
  private @Nullable RowTimes times;
  private @Nullable String whyNoTimes;

  /** Reads the table. Unless it {@code needsTimes}, times that cannot be read are only noted. */
  TableRows(
      TableLayout layout,
      List<Measure> wanted,
      boolean needsTimes,
      Function<TableReader, Runnable> visitor) {
    this.layout = layout;
    choice =
        new ColumnChoice(
            layout,
            Stream.concat(wanted.stream(), Stream.of(Measurements.LATITUDE, Measurements.LONGITUDE))
                .toList());
    Optional<TableReader.Column> identifier = layout.find(IDENTIFIER).map(Heading::column);
    try (TableReader table = layout.open()) {
      Runnable visit = visitor.apply(table);
      times = needsTimes || RowTimes.areIn(layout) ? new RowTimes(layout, table) : null;
      table.forEachRow(
          () -> {
            if (layout.isTopAgain(table)) {
              return;
            }
            if (lines.size() == Measurements.MOST_ROWS) {
              throw table.problem(
                  "past the limit of "
                      + Numbers.whole(Measurements.MOST_ROWS)
                      + " rows. Split the table.");
            }
            visit.run();
            readTime(needsTimes);
            choice.read(table);
            lines.add(table.place());
            identifiers.add(identifier.map(table::text).orElse(""));
          });
    }
    if (lines.isEmpty()) {
      throw new InputException(layout + " has no rows. Add one for each time below the header.");
    }
    clock = Optional.ofNullable(times).map(RowTimes::clock);
    choice.finish(clock.filter(rows -> rows.stepS() > 0).isPresent());
  }

  private void readTime(boolean needed) {
    try {
      if (times != null) {
        times.read();
      }
    } catch (InputException e) {
      if (needed) {
        throw e;
      }
      times = null;
      whyNoTimes = e.getMessage();
    }
  }

  TableLayout layout() {
    return layout;
  }

  ColumnChoice choice() {
    return choice;
  }

  int size() {
    return lines.size();
  }

  /** Returns where a row stands, such as "line 12". */
  String line(int row) {
    return lines.get(row);
  }

  /** Returns the station that a row names, or "". */
  String identifier(int row) {
    return identifiers.get(row);
  }

  Optional<RowClock> clock() {
    return clock;
  }

  Optional<String> whyNoTimes() {
    return Optional.ofNullable(whyNoTimes);
  }
}
