package org.leafsink.weather;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.leafsink.table.TableTop;

/** EnergyPlus weather files, whose columns have no names. */
final class Epw {
  /**
   * The first columns. The minute is 60 or 0 in hourly files, whatever the hour, so it gets no
   * name.
   */
  private static final List<String> TITLES =
      List.of(
          "Year",
          "Month",
          "Day",
          "Hour",
          "",
          "",
          "Dry bulb (C)",
          "Dew point (C)",
          "Relative humidity (%)",
          "Pressure (Pa)",
          "",
          "",
          "",
          "Global horizontal radiation (Wh/m2)");

  private static final int LATITUDE = 6;
  private static final int LONGITUDE = 7;
  private static final int TIME_ZONE = 8;

  private Epw() {}

  /** Returns whether a row is the last one above the data. */
  static boolean endsTop(List<String> row) {
    return !row.isEmpty() && row.get(0).equals("DATA PERIODS");
  }

  /** Returns whether a table's first row is that of such a file. */
  static boolean starts(List<String> row) {
    return row.size() > TIME_ZONE && row.get(0).equals("LOCATION");
  }

  /** Puts the columns' names in place of the last row above the data. */
  static TableTop named(TableTop top) {
    List<List<String>> rows = new ArrayList<>(top.rows());
    List<String> titles = new ArrayList<>(TITLES);
    int width = rows.stream().skip(top.header() + 1L).mapToInt(List::size).max().orElse(0);
    titles.addAll(Collections.nCopies(Math.max(0, width - titles.size()), ""));
    rows.set(top.header(), titles);
    return new TableTop(top.source(), top.delimiter(), rows, top.header());
  }

  static void readPlace(List<String> firstRow, TableFacts facts) {
    facts.place(firstRow.get(LATITUDE), firstRow.get(LONGITUDE), firstRow.get(TIME_ZONE));
  }
}
